/** Draws the curves into a picture, away from the page's thread, however many there are. */

import type { CountedContour } from "../engine/results.js";
import { type Camera, dot, type Pair, VIEWS } from "./camera.js";
import type { Sketch } from "./jobs.js";

export type Layer = "source" | "result";

export interface Frame {
  camera: Camera;
  /** In CSS pixels. */
  size: Pair;
  pixelRatio: number;
  /** The colour of each layer that is shown, and of the paper. */
  inks: Partial<Record<Layer, string>>;
  paper: string;
}

export type Order = { layer: Layer; sketch: Sketch | undefined } | { frame: Frame };

/** A contour on the screen: x and y of its start, and then of three points to a cubic. */
interface Placed {
  contour: CountedContour;
  places: Float64Array;
}

/** More would hide the curves. */
const MOST_NODES = 1200;
const MOST_RINGS = 160;
/** With more contours than this on the screen, lines are thin. */
const CROWD = 1500;
/** The time to stroke a path grows faster than the path. */
const CONTOURS_TO_A_STROKE = 16;

const sketches: Partial<Record<Layer, Omit<Sketch, "contours"> & { contours: CountedContour[] }>> = {};
const canvas = new OffscreenCanvas(1, 1);
// Drawing in software is done when the picture is handed over. On the GPU, the page would have to wait for it.
const pen = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;

self.onmessage = ({ data: order }: MessageEvent<Order>) => {
  if ("layer" in order) {
    sketches[order.layer] = order.sketch && { ...order.sketch, contours: JSON.parse(order.sketch.contours) };
    return;
  }
  paint(order.frame);
  const picture = canvas.transferToImageBitmap();
  self.postMessage(picture, { transfer: [picture] });
};

function paint(frame: Frame): void {
  const { size, pixelRatio, inks } = frame;
  canvas.width = Math.max(1, Math.round(size[0] * pixelRatio));
  canvas.height = Math.max(1, Math.round(size[1] * pixelRatio));
  pen.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
  pen.lineCap = pen.lineJoin = "round";

  const [source, result] = [visible("source", frame), visible("result", frame)];
  const isCrowded = Math.max(source.length, result.length) > CROWD;
  if (inks.source) {
    fill(source);
    stroke(source, inks.source, isCrowded ? 1 / pixelRatio : 5);
  }
  if (inks.result && sketches.result) {
    stroke(result, inks.result, isCrowded ? 1 / pixelRatio : 1.5);
    mark(project(sketches.result.nodes, frame.camera), frame);
  }
}

function project(points: Float64Array, { view, left, top, scale }: Camera): Float64Array {
  const { right, up } = VIEWS[view];
  const places = new Float64Array((points.length / 3) * 2);
  for (let from = 0, to = 0; from < points.length; from += 3, to += 2) {
    const [x = 0, y = 0, z = 0] = [points[from], points[from + 1], points[from + 2]];
    places[to] = (dot(right, x, y, z) - left) * scale;
    places[to + 1] = (top - dot(up, x, y, z)) * scale;
  }
  return places;
}

/** The sides of the screen that a place lies beyond, as bits. */
function outcode(x: number, y: number, [width, height]: Pair): number {
  const reach = 4;
  return +(x < -reach) | (+(x > width + reach) << 1) | (+(y < -reach) << 2) | (+(y > height + reach) << 3);
}

function visible(layer: Layer, { camera, size, inks }: Frame): Placed[] {
  const sketch = sketches[layer];
  if (!sketch || !inks[layer]) return [];
  const all = project(sketch.points, camera);
  const placed: Placed[] = [];
  let start = 0;
  for (const contour of sketch.contours) {
    const places = all.subarray(start, start + 2 + 6 * contour.count);
    start += places.length;
    let beyond = ~0;
    for (let at = 0; beyond && at < places.length; at += 2) {
      beyond &= outcode(places[at] ?? 0, places[at + 1] ?? 0, size);
    }
    if (!beyond) placed.push({ contour, places });
  }
  return placed;
}

function trace({ places }: Placed): void {
  const at = (index: number) => places[index] ?? 0;
  pen.moveTo(at(0), at(1));
  for (let i = 2; i < places.length; i += 6) {
    pen.bezierCurveTo(at(i), at(i + 1), at(i + 2), at(i + 3), at(i + 4), at(i + 5));
  }
}

/** A tint of each shape's own fill, by which to know the drawing. */
function fill(contours: Placed[]): void {
  pen.globalAlpha = 0.16;
  pen.beginPath();
  contours.forEach((placed, index) => {
    const { shape, fill, fillRule } = placed.contour;
    if (!fill) return;
    trace(placed);
    if (contours[index + 1]?.contour.shape === shape) return;
    pen.fillStyle = fill;
    pen.fill(fillRule);
    pen.beginPath();
  });
  pen.globalAlpha = 1;
}

function stroke(contours: Placed[], ink: string, width: number): void {
  pen.strokeStyle = ink;
  pen.lineWidth = width;
  for (let start = 0; start < contours.length; start += CONTOURS_TO_A_STROKE) {
    pen.beginPath();
    contours.slice(start, start + CONTOURS_TO_A_STROKE).forEach(trace);
    pen.stroke();
  }
}

/** A dot at each node, unless there are too many to tell apart. */
function mark(nodes: Float64Array, { size, paper }: Frame): void {
  const shown: Pair[] = [];
  for (let at = 0; at < nodes.length; at += 2) {
    const place: Pair = [nodes[at] ?? 0, nodes[at + 1] ?? 0];
    if (!outcode(...place, size) && shown.push(place) > MOST_NODES) return;
  }
  // Rings that touch would cover the curve between them.
  const [radius, middle] = shown.length > MOST_RINGS ? [1.2, pen.strokeStyle] : [2.8, paper];
  pen.fillStyle = middle;
  pen.lineWidth = radius / 2;
  for (const [x, y] of shown) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
}
