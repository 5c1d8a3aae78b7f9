/** The canvas. It moves the last picture at once, while the painter's worker makes the next. */

import type { Info } from "../engine/results.js";
import { type Box, type Camera, fitted, naturalView, type Pair, panned, type View, zoomed } from "./camera.js";
import { byId, scriptAddress } from "./dom.js";
import { type Steerable, steer, ZOOM_STEP } from "./gestures.js";
import type { Sketch } from "./jobs.js";
import type { Frame, Layer, Order } from "./painter.worker.js";
import { measured } from "./words.js";

/** Times the scale that fits. A sketch is true to a millionth of its size, which any closer would show. */
const MOST_ZOOM = 1000;
const LEAST_ZOOM = 0.1;
const LEAST_GRID_PIXELS = 36;

export class Stage implements Steerable {
  private readonly canvas = byId<HTMLCanvasElement>("canvas");
  private readonly views = byId<HTMLSelectElement>("view");
  private readonly painter = new Worker(scriptAddress("painter"));
  private camera: Camera = { view: "top", left: 0, top: 0, scale: 1 };
  private box: Box | undefined;
  private unit: string | null = null;
  private isFitted = true;
  private picture: { bitmap: ImageBitmap; frame: Frame } | undefined;
  /** The frame that the painter has in hand, and whether another is due after it. */
  private painting: Frame | undefined;
  private isStale = false;

  constructor() {
    steer(this.canvas, this);
    byId("zoom-in").onclick = () => this.zoom(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.zoom(1 / ZOOM_STEP);
    byId("fit").onclick = this.views.onchange = () => this.fit();
    byId("legend").onchange = matchMedia("(prefers-color-scheme: dark)").onchange = () => this.refresh();
    new ResizeObserver(() => (this.isFitted ? this.fit() : this.refresh())).observe(this.canvas);
    this.painter.onmessage = ({ data: bitmap }: MessageEvent<ImageBitmap>) => {
      this.picture?.bitmap.close();
      this.picture = this.painting && { bitmap, frame: this.painting };
      this.painting = undefined;
      if (this.isStale) this.refresh();
      else this.draw();
    };
  }

  clear(): void {
    this.box = this.picture = undefined;
    this.views.hidden = true;
    this.send("source", undefined);
    this.showResult(undefined);
  }

  /** The camera stays where it is, unless the drawing has moved. */
  showSource({ min, max, unit }: Info, sketch: Sketch | undefined): void {
    const [before, box] = [this.box, min && max ? { min, max } : undefined];
    [this.box, this.unit] = [box, unit];
    this.send("source", sketch);
    this.showResult(undefined);
    if (!box || JSON.stringify(box) === JSON.stringify(before)) return;
    this.views.value = naturalView(box);
    this.views.hidden = this.views.value === "top";
    this.fit();
  }

  showResult(sketch: Sketch | undefined): void {
    this.send("result", sketch);
    this.refresh();
  }

  pan(by: Pair): void {
    this.move(panned(this.camera, by), false);
  }

  zoom(factor: number, about: Pair = [this.size[0] / 2, this.size[1] / 2]): void {
    if (!this.box) return;
    const whole = fitted(this.box, this.camera.view, this.size).scale;
    const scale = Math.min(Math.max(this.camera.scale * factor, LEAST_ZOOM * whole), MOST_ZOOM * whole);
    this.move(zoomed(this.camera, scale, about), false);
  }

  fit(): void {
    this.move(this.box ? fitted(this.box, this.views.value as View, this.size) : this.camera, true);
  }

  private get size(): Pair {
    return [this.canvas.clientWidth, this.canvas.clientHeight];
  }

  private move(camera: Camera, isFitted: boolean): void {
    [this.camera, this.isFitted] = [camera, isFitted];
    this.refresh();
  }

  private send(layer: Layer, sketch: Sketch | undefined): void {
    this.painter.postMessage(
      { layer, sketch } satisfies Order,
      sketch ? [sketch.points.buffer, sketch.nodes.buffer] : [],
    );
  }

  private colour(name: string): string {
    return getComputedStyle(this.canvas).getPropertyValue(`--${name}`);
  }

  private refresh(): void {
    this.isStale = this.painting !== undefined;
    if (!this.painting) {
      const ink = (layer: Layer) => (byId<HTMLInputElement>(`shows-${layer}`).checked ? this.colour(layer) : undefined);
      const inks = { source: ink("source"), result: ink("result") };
      const { camera, size } = this;
      this.painting = { camera, size, inks, pixelRatio: devicePixelRatio, paper: this.colour("paper") };
      this.painter.postMessage({ frame: this.painting } satisfies Order);
    }
    this.draw();
  }

  private draw(): void {
    const { canvas, camera, size } = this;
    const [width, height] = size.map((side) => Math.round(side * devicePixelRatio)) as Pair;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.ariaBusy = String(this.painting !== undefined);
    const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, ...size);
    byId("stage").classList.toggle("empty", !this.box);
    if (!this.box) return;
    this.drawGrid(pen);
    if (this.picture?.frame.camera.view !== camera.view) return;
    const { bitmap, frame } = this.picture;
    const growth = camera.scale / frame.camera.scale / frame.pixelRatio;
    const [x, y] = [(frame.camera.left - camera.left) * camera.scale, (camera.top - frame.camera.top) * camera.scale];
    pen.drawImage(bitmap, x, y, bitmap.width * growth, bitmap.height * growth);
  }

  private drawGrid(pen: CanvasRenderingContext2D): void {
    const [{ left, top, scale }, [width, height]] = [this.camera, this.size];
    const step = roundStep(LEAST_GRID_PIXELS / scale);
    const pixels = step * scale;
    pen.fillStyle = this.colour("grid");
    for (let x = (-left % step) * scale; x < width; x += pixels) pen.fillRect(Math.round(x), 0, 1, height);
    for (let y = (top % step) * scale; y < height; y += pixels) pen.fillRect(0, Math.round(y), width, 1);
    const ruler = byId("ruler");
    ruler.textContent = measured([step], this.unit);
    ruler.style.setProperty("--step", `${pixels}px`);
  }
}

/** The least of 1, 2, 5, 10, 20… that is no less than `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5].map((digit) => digit * power).find((step) => step >= least) ?? 10 * power;
}
