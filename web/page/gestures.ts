/** Dragging, pinching, the wheel and the keys, as pans and zooms. */

import type { Pair } from "./camera.js";

export interface Steerable {
  pan(by: Pair): void;
  /** About a pixel, or else about the middle. */
  zoom(factor: number, about?: Pair): void;
  fit(): void;
}

const KEY_PAN = 48;
export const ZOOM_STEP = 1.6;

export function steer(surface: HTMLElement, target: Steerable): void {
  const pointers = new Map<number, Pair>();
  const place = (event: MouseEvent): Pair => [event.offsetX, event.offsetY];

  surface.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return;
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, place(event));
  });
  for (const end of ["pointerup", "pointercancel"] as const) {
    surface.addEventListener(end, (event) => pointers.delete(event.pointerId));
  }
  surface.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip(pointers);
    const after = grip(pointers.set(event.pointerId, place(event)));
    target.pan([after.middle[0] - before.middle[0], after.middle[1] - before.middle[1]]);
    if (before.spread > 0 && after.spread > 0) target.zoom(after.spread / before.spread, after.middle);
  });
  surface.addEventListener("dblclick", (event) => target.zoom(ZOOM_STEP ** 2, place(event)));

  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    // A pinch on a trackpad arrives as a slow wheel with the control key.
    target.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), place(event));
  };
  surface.addEventListener("wheel", onWheel, { passive: false });

  const keys: Record<string, () => void> = {
    ArrowLeft: () => target.pan([KEY_PAN, 0]),
    ArrowRight: () => target.pan([-KEY_PAN, 0]),
    ArrowUp: () => target.pan([0, KEY_PAN]),
    ArrowDown: () => target.pan([0, -KEY_PAN]),
    "+": () => target.zoom(ZOOM_STEP),
    "=": () => target.zoom(ZOOM_STEP),
    "-": () => target.zoom(1 / ZOOM_STEP),
    "0": () => target.fit(),
  };
  surface.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

/** The middle of the first two pointers, and the distance between them. */
function grip(pointers: Map<number, Pair>): { middle: Pair; spread: number } {
  const [a = [0, 0], b = a] = pointers.values();
  return { middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: Math.hypot(a[0] - b[0], a[1] - b[1]) };
}
