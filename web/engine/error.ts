/**
 * `invalid`: the input is damaged or is not what it seems. `limit`: it is too large. `request`: the options cannot be
 * met. `io`: bytes could not be read or written. `internal`: splinecast ran out of memory, or has a fault.
 */
export type ErrorKind = "invalid" | "limit" | "request" | "io" | "internal";

/** What went wrong, and where. */
export interface Fault {
  kind: ErrorKind;
  /** What is wrong, without its place or the help. */
  cause: string;
  /** What to do about it. */
  help?: string | undefined;
  /** From 1, where the input is text and the fault has a place. */
  line?: number | undefined;
  /** In characters, from 1. */
  column?: number | undefined;
  /** The line in three parts: before the fault, the fault, and after it. */
  excerpt?: [string, string, string] | undefined;
}

/** Every failure is one of these. Its `message` holds the place, the cause and the help. */
export class SplinecastError extends Error implements Fault {
  override readonly name = "SplinecastError";
  readonly kind: ErrorKind;
  override readonly cause: string;
  readonly help: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly excerpt: [string, string, string] | undefined;

  constructor({ kind, cause, help, line, column, excerpt }: Fault) {
    super(`${line ? `line ${line}, column ${column}: ` : ""}${cause}${help ? ` (${help})` : ""}`);
    this.kind = kind;
    this.cause = cause;
    this.help = help;
    this.line = line;
    this.column = column;
    this.excerpt = excerpt;
  }
}
