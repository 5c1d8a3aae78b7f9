/** What the page says about the file, the result, and what went wrong. */

import { type Fault, SplinecastError } from "../engine/error.js";
import type { Info, Warning } from "../engine/results.js";
import { byId, element } from "./dom.js";
import type { Results } from "./jobs.js";
import { capitalized, counted, fileSize, measured, titleOf } from "./words.js";

export function showName(name: string): void {
  byId("name").textContent = name;
  for (const id of ["size", "contents", "fault", "warnings"]) byId(id).replaceChildren();
}

export function showInfo({ size, unit, format, contours, points, layers }: Info): void {
  const hasDepth = size && size[2] > 1e-9 * Math.hypot(...size);
  byId("size").textContent = size ? measured(size.slice(0, hasDepth ? 3 : 2), unit) : "No curves";
  const facts = [titleOf(format), counted(contours, "path"), counted(points, "point")];
  if (layers.length > 0) facts.push(counted(layers.length, "layer"));
  if (!unit) facts.push("no unit");
  byId("contents").textContent = facts.join(" · ");
}

export function showWorking(): void {
  showStatus("working", "Converting…", "");
}

export function showResult({ report, output, sketch, isMoved }: Results["convert"]): void {
  const losses = report.warnings.filter(({ note }) => !note);
  const notes = report.warnings.filter(({ note }) => note).map((note) => item("note", "Note", told(note)));
  if (!sketch) notes.push(item("note", "Note", "This output cannot be read back, so only the source is drawn."));
  if (isMoved) {
    notes.push(item("note", "Note", "The output has its own origin or scale. Here it is laid over the source."));
  }
  const lost = losses.map((loss) => item("loss", "Warning", told(loss)));
  const summary = item("fine", "Result", `${capitalized(report.summary)}.`);
  byId("fault").replaceChildren();
  byId("warnings").replaceChildren(...lost, summary, ...notes);

  // The library rounds the bound up, so that it stays a promise.
  const accuracy = /(?:exact|within [^;]+)(?=;|$)/.exec(report.summary)?.[0] ?? "ready";
  const warnings = losses.length ? counted(losses.length, "warning") : "no warnings";
  showStatus("done", capitalized(accuracy), `${fileSize(output.size)} · ${warnings}`);
}

export function showFault(error: unknown): void {
  const fault: Fault = error instanceof SplinecastError ? error : { kind: "internal", cause: String(error) };
  const parts: HTMLElement[] = [element("strong", {}, capitalized(fault.cause))];
  if (fault.line) parts.push(element("p", { className: "small" }, `Line ${fault.line}, column ${fault.column}`));
  if (fault.excerpt) {
    const [before, marked, after] = fault.excerpt;
    parts.push(element("pre", {}, before, element("mark", {}, marked), after));
  }
  if (fault.help) parts.push(element("p", {}, capitalized(fault.help)));
  byId("fault").replaceChildren(...parts);
  byId("warnings").replaceChildren();
  showStatus("failed", "Not converted", capitalized(fault.cause));
}

function showStatus(state: "working" | "done" | "failed", verdict: string, summary: string): void {
  byId("workspace").dataset.state = state;
  byId("verdict").textContent = verdict;
  byId("summary").textContent = summary;
  byId<HTMLButtonElement>("download").disabled = state !== "done";
}

function told({ message, count }: Warning): string {
  return `${capitalized(message)}${count > 1 ? ` (${count.toLocaleString("en")})` : ""}.`;
}

function item(className: string, tag: string, text: string): HTMLElement {
  return element("li", { className }, element("b", {}, tag), element("span", {}, text));
}
