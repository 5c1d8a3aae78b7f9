/** What the page asks of the converter's worker, and what it gets back. */

import type { Choice } from "../engine/engine.js";
import type { Fault } from "../engine/error.js";
import type { Info, Report } from "../engine/results.js";

/** Curves to draw. Nothing in it needs copying piece by piece on its way through the page. */
export interface Sketch {
  /** An array of `CountedContour`, as JSON. */
  contours: string;
  points: Float64Array<ArrayBuffer>;
  nodes: Float64Array<ArrayBuffer>;
}

export interface Results {
  detect: { format: string | undefined };
  inspect: { info: Info; sketch: Sketch | undefined };
  convert: { report: Report; output: Blob; sketch: Sketch | undefined; isMoved: boolean };
}

export interface Job {
  task: keyof Results;
  module: WebAssembly.Module;
  file: File;
  choices: Choice[];
}

export type Reply<Result> = { result: Result } | { fault: Fault };
