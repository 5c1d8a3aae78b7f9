/** What the module answers. */

import type { Format, Unit } from "../generated/options.js";

export type Point = [x: number, y: number, z: number];

/** Something that was lost or assumed. */
export interface Warning {
  /** Such as `left-out`, `not-kept` or `assumed`. */
  kind: string;
  /** Whether it only informs. Every other warning tells of a loss. */
  note: boolean;
  message: string;
  /** How often it happened. */
  count: number;
}

export interface Report {
  /** No point of the result is further than this from the true curve. It is 0 if the result is exact. */
  bound: number;
  /** The unit of `bound` and `size`. */
  unit: Unit | null;
  /** The extent in x, y and z. */
  size: Point | null;
  /** Such as `1 curve, 2 cubics, exact`. */
  summary: string;
  warnings: Warning[];
}

/** What a file holds. */
export interface Info {
  /** Its name. */
  input: string;
  format: Format;
  unit: Unit | null;
  /** The box of its curves, if it has any. */
  size: Point | null;
  min: Point | null;
  max: Point | null;
  /** The length of all its curves together. */
  length: number;
  /** The distance from the end of each contour to the start of the next, in all. */
  travel: number;
  shapes: number;
  contours: number;
  closedContours: number;
  /** How many points define its curves. */
  points: number;
  layers: { name: string; curves: number }[];
  curves: { kind: string; degree: number; weighted: boolean; count: number }[];
  /** What reading it left out or assumed. */
  warnings: Warning[];
}

/** How far apart two files are. */
export interface Difference {
  /** Whether `distance` is within `tolerance`. */
  same: boolean;
  /** The largest distance from a point of either to the other. */
  distance: number;
  tolerance: number;
  unit: Unit | null;
  /** The input that this distance starts on, and its two ends. */
  largestGap: { on: string; at: Point; nearest: Point } | null;
  /** What was assumed, and what alone sets them apart if that is a view, a scale or a shift. */
  notes: string[];
  inputs: { input: string; format: Format; warnings: Warning[] }[];
}

/** One unbroken path. */
export interface Contour {
  /** Paths with the same number are one shape, so that one can be a hole in another. */
  shape: number;
  name: string | null;
  layer: string | null;
  closed: boolean;
  /** A colour such as `#ff0000`. */
  stroke: string | null;
  fill: string | null;
  fillRule: "nonzero" | "evenodd";
}

/** A contour whose control points lie in an array beside it: its start, and then three to each of `count` cubics. */
export interface CountedContour extends Contour {
  count: number;
}
