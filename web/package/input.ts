import { SplinecastError } from "../engine/error.js";

/** The bytes or the text of a file, or a list of points such as `[[0, 0], [4, 1]]` or `[{ x: 0, y: 0 }]`. */
export type Content =
  Uint8Array | ArrayBuffer | string | readonly (readonly number[])[] | readonly { x: number; y: number; z?: number }[];

/** Content alone, or with a file name, whose extension tells its format. */
export type Input = Content | { name: string; content: Content };

export function toFile(input: Input, nameless: string): { name: string; bytes: Uint8Array } {
  if (typeof input === "object" && input !== null && "content" in input) {
    return { name: String(input.name ?? nameless), bytes: toBytes(input.content) };
  }
  return { name: nameless, bytes: toBytes(input) };
}

/** `instanceof` would refuse bytes from another realm, such as a frame or a test runner's sandbox. */
function toBytes(content: Content): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (Array.isArray(content)) return toBytes(JSON.stringify(content.map(coordinatesOf)));
  const type = Object.prototype.toString.call(content).slice("[object ".length, -1);
  if (type === "Uint8Array") return content as Uint8Array;
  if (type === "ArrayBuffer") return new Uint8Array(content as ArrayBuffer);
  const cause = `the input must be a Uint8Array, an ArrayBuffer, a string or an array of points, not ${type}`;
  throw new SplinecastError({ kind: "request", cause });
}

/** JSON would turn NaN into null, and would take along whatever else an object holds. */
function coordinatesOf(point: unknown, index: number): unknown[] {
  const { x, y, z } = (point ?? {}) as Record<string, unknown>;
  const coordinates = Array.isArray(point) ? point : z === undefined ? [x, y] : [x, y, z];
  if (coordinates.every(Number.isFinite)) return coordinates;
  const cause = `the point at index ${index} has a coordinate that is not a finite number`;
  throw new SplinecastError({ kind: "invalid", cause, help: "a point is [x, y], [x, y, z] or { x, y, z }" });
}
