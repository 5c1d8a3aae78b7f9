/** Which part of the drawing is on the screen. */

import type { Point } from "../engine/results.js";

export type Pair = [number, number];

/** The directions in space that point right and up. */
export const VIEWS = {
  top: { right: [1, 0, 0], up: [0, 1, 0] },
  front: { right: [1, 0, 0], up: [0, 0, 1] },
  side: { right: [0, 1, 0], up: [0, 0, 1] },
  corner: { right: [0.8, 0.6, 0], up: [-0.28, 0.373, 0.885] },
} satisfies Record<string, { right: Point; up: Point }>;

export type View = keyof typeof VIEWS;

export interface Camera {
  view: View;
  /** The place in the view, in the drawing's unit, that is at the top left of the screen. */
  left: number;
  top: number;
  /** CSS pixels to one of the drawing's units. */
  scale: number;
}

export interface Box {
  min: Point;
  max: Point;
}

export function dot(axis: Point, x: number, y: number, z: number): number {
  return axis[0] * x + axis[1] * y + axis[2] * z;
}

/** The view that a flat drawing lies in; for any other, the corner. */
export function naturalView({ min, max }: Box): View {
  const [x, y, z] = [max[0] - min[0], max[1] - min[1], max[2] - min[2]];
  const thin = 1e-6 * Math.hypot(x, y, z);
  if (z <= thin) return "top";
  if (y <= thin) return "front";
  return x <= thin ? "side" : "corner";
}

export function fitted({ min, max }: Box, view: View, [width, height]: Pair): Camera {
  const { right, up } = VIEWS[view];
  const middle = (axis: Point) => (dot(axis, ...min) + dot(axis, ...max)) / 2;
  const extent = (axis: Point) => {
    const reach = axis.map(Math.abs) as Point;
    return dot(reach, ...max) - dot(reach, ...min);
  };
  const margin = Math.min(64, 0.18 * Math.min(width, height));
  const best = Math.min((width - 2 * margin) / extent(right), (height - 2 * margin) / extent(up));
  // A drawing may be a single point.
  const scale = Number.isFinite(best) && best > 0 ? best : 1;
  return { view, scale, left: middle(right) - width / 2 / scale, top: middle(up) + height / 2 / scale };
}

export function panned(camera: Camera, [x, y]: Pair): Camera {
  return { ...camera, left: camera.left - x / camera.scale, top: camera.top + y / camera.scale };
}

/** At another `scale`, with the same place under the pixel at `x` and `y`. */
export function zoomed(camera: Camera, scale: number, [x, y]: Pair): Camera {
  return panned({ ...panned(camera, [-x, -y]), scale }, [x, y]);
}
