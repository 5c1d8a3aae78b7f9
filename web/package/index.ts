/** Moves curves between tools without changing their shape. */

import { camelCase } from "../engine/declarations.js";
import { Engine } from "../engine/engine.js";
import type { Contour, CountedContour, Difference, Info, Point, Report } from "../engine/results.js";
import { declarations } from "../generated/declarations.js";
import { base64 } from "../generated/module.js";
import type { Format, ReadOptions, WriteOptions } from "../generated/options.js";
import { type Input, toFile } from "./input.js";
import { SPELLING, toChoices } from "./options.js";

export { type ErrorKind, SplinecastError } from "../engine/error.js";
export type { Difference, Info, Point, Report, Warning } from "../engine/results.js";
export type { Format, ReadOptions, Unit, WriteOptions } from "../generated/options.js";
export type { Content, Input } from "./input.js";

const DIFF_ALSO_TAKES = ["tolerance"] as const;
const CUBICS_ALSO_TAKES = ["tolerance", "simplify", "toUnit", "toUp"] as const;

export type ConvertOptions = ReadOptions & WriteOptions & { to: Format };
export type DiffOptions = ReadOptions & Pick<WriteOptions, (typeof DIFF_ALSO_TAKES)[number]>;
export type CubicsOptions = ReadOptions & Pick<WriteOptions, (typeof CUBICS_ALSO_TAKES)[number]>;

export interface Conversion extends Report {
  /** The file. `new TextDecoder().decode(bytes)` gives the text of one that is text. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** A cubic Bézier curve. */
export type Cubic = [start: Point, leaving: Point, arriving: Point, end: Point];

export interface Path extends Contour {
  /** Each starts where the one before ends. */
  cubics: Cubic[];
}

export interface Cubics extends Report {
  paths: Path[];
}

/** Every format, for `from` and `to`. The first extension is the one to write. */
export const formats = declarations.formats as readonly { name: Format; description: string; extensions: string[] }[];

/** Converts a file: exactly where the format can hold its curves, and otherwise within the tolerance. */
export function convert(input: Input, options: ConvertOptions): Conversion {
  const [{ name, bytes }, choices] = [toFile(input, "input"), toChoices(options, "convert", "all")];
  const answer = engine().ask<Report>(choices, (module, request) => module.convert(name, bytes, request, false));
  return { bytes: answer.bytes, ...answer.json };
}

/** Tells what a file holds, and what reading it leaves out. */
export function info(input: Input, options: ReadOptions = {}): Info {
  const [{ name, bytes }, choices] = [toFile(input, "input"), toChoices(options, "info", [])];
  return withCamelCase(engine().ask<Info>(choices, (module, request) => module.info(name, bytes, request, false)).json);
}

/** Measures the largest distance between the curves of two files. */
export function diff(first: Input, second: Input, options: DiffOptions = {}): Difference {
  const [a, b] = [toFile(first, "first"), toFile(second, "second")];
  const answer = engine().ask<Difference>(toChoices(options, "diff", DIFF_ALSO_TAKES), (module, request) =>
    module.diff(a.name, a.bytes, b.name, b.bytes, request),
  );
  return withCamelCase(answer.json);
}

/** Gives a file's curves as cubics, for a canvas, d3 or three.js. Z is up, unless `toUp` is `"y"`. */
export function cubics(input: Input, options: CubicsOptions = {}): Cubics {
  const [{ name, bytes }, choices] = [toFile(input, "input"), toChoices(options, "cubics", CUBICS_ALSO_TAKES)];
  const { json, points } = engine().ask<Report & { paths: CountedContour[] }>(choices, (module, request) =>
    module.cubics(name, bytes, request),
  );
  const point = (index: number) => [points[3 * index], points[3 * index + 1], points[3 * index + 2]] as Point;
  const cubic = (start: number): Cubic => [point(start), point(start + 1), point(start + 2), point(start + 3)];
  let next = 0;
  const paths = json.paths.map(({ count, ...contour }) => {
    const start = next;
    next += 1 + 3 * count;
    return { ...contour, cubics: Array.from({ length: count }, (_, index) => cubic(start + 3 * index)) };
  });
  return { ...json, paths };
}

let started: Engine | undefined;

/** The module is inside this file and starts at the first call, so a bundler needs no plugin and no `await`. */
function engine(): Engine {
  if (!started) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    started = new Engine(new WebAssembly.Module(bytes), SPELLING);
  }
  return started;
}

function withCamelCase<T extends object>(json: T): T {
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [camelCase(key), value])) as T;
}
