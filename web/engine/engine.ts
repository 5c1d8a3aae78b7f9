/** Calls into the WebAssembly module, and outlives its traps. */

import * as bindings from "../generated/bindings.js";
import { type Fault, SplinecastError } from "./error.js";

export type Bindings = typeof bindings;

/** A flag and the text of its value. */
export type Choice = [flag: string, text: string];

/** How messages name an option. */
export interface Spelling {
  /** What each flag is called. */
  names: Record<string, string>;
  /** A pattern with `{name}`. */
  alone: string;
  /** A pattern with `{name}` and `{value}`. */
  valued: string;
}

export interface Answer<Json> {
  json: Json;
  bytes: Uint8Array<ArrayBuffer>;
  points: Float64Array<ArrayBuffer>;
  nodes: Float64Array<ArrayBuffer>;
}

export class Engine {
  constructor(
    module: WebAssembly.Module,
    private readonly spelling: Spelling,
  ) {
    bindings.initSync({ module });
  }

  /** Makes a request of these `choices`, and copies the answer out of the module. */
  ask<Json>(choices: Choice[], call: (module: Bindings, request: string) => bindings.Answer): Answer<Json> {
    return this.run((module) => {
      const answer = call(module, JSON.stringify({ options: choices, spelling: this.spelling }));
      const { json, bytes, points, nodes } = answer;
      answer.free();
      return { json: JSON.parse(json), bytes, points, nodes } as Answer<Json>;
    });
  }

  /** Whatever `work` throws becomes a `SplinecastError`. */
  run<T>(work: (module: Bindings) => T): T {
    try {
      return work(bindings);
    } catch (thrown) {
      // Rust's own errors are JSON. Anything else has left the module's memory in no known state.
      throw new SplinecastError(typeof thrown === "string" ? parseFault(thrown) : recover(thrown));
    }
  }
}

function parseFault(json: string): Fault {
  return JSON.parse(json, (_, value: unknown) => value ?? undefined);
}

function recover(trap: unknown): Fault {
  const panic = lastPanic();
  bindings.__wbg_reset_state();
  if (panic) {
    return { kind: "internal", cause: `splinecast failed on this input: ${panic}`, help: "the file may be damaged" };
  }
  const cause = `splinecast was stopped (${trap}), most likely for lack of memory`;
  return { kind: "internal", cause, help: "the command line can use more than WebAssembly can" };
}

function lastPanic(): string {
  try {
    return bindings.last_panic();
  } catch {
    return "";
  }
}
