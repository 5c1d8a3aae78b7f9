/** What the page calls options and formats, and how it prints numbers. */

import { helpOf, type Section, type Setting } from "../engine/declarations.js";
import type { Spelling } from "../engine/engine.js";
import { declarations } from "../generated/declarations.js";

/** The flags that do not read well as they are. */
const LABELS: Record<string, string> = {
  as: "Rewrite as",
  curve: "Points describe",
  dedupe: "Remove duplicates",
  "cut-order": "Order for cutting",
  from: "Read as",
  join: "Join gaps up to",
  layer: "Only these layers",
  group: "Only these groups",
  "no-text": "Leave text out",
  single: "Single spline",
  strict: "Refuse any loss",
  to: "Convert to",
  "to-unit": "Output unit",
  "to-up": "Output up axis",
  unit: "Input unit",
  up: "Input up axis",
  width: "Scale to width",
  height: "Scale to height",
};

const FORMAT_TITLES: Record<string, string> = {
  points: "Point list",
  json: "splinecast JSON",
  blender: "Blender script",
  "blender-json": "Blender add-on data",
  three: "three.js",
  rhino: "Rhino",
  godot: "Godot 3D",
  "godot-2d": "Godot 2D",
};

/** In the order of the form. */
export const SECTION_TITLES: Record<Section, string> = {
  writing: "More for the output",
  editing: "Size, place and style",
  reading: "More for the input",
  "point-lists": "More for point lists",
  limits: "Limits",
};

export function labelOf(flag: string): string {
  const words = flag.replaceAll("-", " ").replace(/\b(dxf|svg|dpi|fps|tcb)\b/, (word) => word.toUpperCase());
  return LABELS[flag] ?? capitalized(words);
}

/** Its help, without a first word that the label or the chosen format has said already. */
export function hintOf(setting: Setting): string {
  const hint = helpOf(setting).replace(new RegExp(`^(DXF|SVG|Point lists|${labelOf(setting.name)}): `), "");
  return setting.choices?.some((choice) => hint.startsWith(`${choice} `)) ? hint : capitalized(hint);
}

export function titleOf(format: string): string {
  return FORMAT_TITLES[format] ?? format.toUpperCase();
}

export const SPELLING: Spelling = {
  names: Object.fromEntries(declarations.settings.map(({ name }) => [name, labelOf(name)])),
  alone: "“{name}”",
  valued: "“{name}: {value}”",
};

/** A first word such as `three.js` or a file's name keeps its case. */
export function capitalized(text: string): string {
  return text.replace(/^[a-z](?=[a-z-]*(?:[ ,:;]|$))/, (letter) => letter.toUpperCase());
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as `120 × 80 mm`. */
export function measured(lengths: number[], unit: string | null): string {
  return `${lengths.map((length) => Number(length.toPrecision(5))).join(" × ")}${unit ? ` ${unit}` : ""}`;
}

export function fileSize(bytes: number): string {
  if (bytes < 1000) return counted(bytes, "byte");
  const [number, unit] = bytes < 999_500 ? [bytes / 1e3, "kB"] : [bytes / 1e6, "MB"];
  return `${Number(number.toPrecision(3))} ${unit}`;
}
