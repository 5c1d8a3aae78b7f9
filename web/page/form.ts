/** The options: the common ones first, and only those that the two formats have a use for. */

import type { FormatDeclaration, Setting } from "../engine/declarations.js";
import type { Choice } from "../engine/engine.js";
import { declarations } from "../generated/declarations.js";
import { element } from "./dom.js";
import { chipsFor, type Field, fieldFor } from "./field.js";
import { labelOf, SECTION_TITLES, titleOf } from "./words.js";

/** Milliseconds after the last key, so that half a number is not converted. */
const TYPING_PAUSE = 350;

export class Form {
  private readonly target = element("select", { name: "to" });
  private readonly fields: Field[];
  private readonly sections: HTMLDetailsElement[] = [];
  private isTargetChosen = false;
  private detected: string | undefined;
  private layers: string[] = [];

  /** `onEdit` is called at once when the result no longer fits the form, and `onChange` when it is time to convert. */
  constructor(form: HTMLFormElement, onEdit: () => void, onChange: () => void) {
    const { common, formats, settings } = declarations;
    this.target.append(...formats.map((it) => new Option(`${titleOf(it.name)} (.${it.extensions[0]})`, it.name)));
    this.fields = settings
      .filter(({ name }) => name !== "to")
      .map((setting) => (setting.name === "layer" ? chipsFor(setting, []) : fieldFor(setting)));
    const rows = (test: (setting: Setting) => boolean) =>
      this.fields.filter(({ setting }) => test(setting)).map(({ row }) => row);

    form.append(element("label", { id: "target" }, element("span", {}, labelOf("to")), this.target));
    form.append(...common.flatMap((flag) => rows(({ name }) => name === flag)));
    for (const [key, title] of Object.entries(SECTION_TITLES)) {
      const others = rows(({ name, section }) => section === key && !common.includes(name));
      this.sections.push(element("details", {}, element("summary", {}, title), ...others));
    }
    form.append(...this.sections);

    let pause: number | undefined;
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", ({ target }) => {
      this.isTargetChosen ||= target === this.target;
      this.refresh();
      onEdit();
      window.clearTimeout(pause);
      pause = window.setTimeout(onChange, (target as Element).matches("[type=text], textarea") ? TYPING_PAUSE : 0);
    });
  }

  get format(): FormatDeclaration {
    return declarations.formats[this.target.selectedIndex] as FormatDeclaration;
  }

  /** Forgets what was said about the last file. What was said about the output stays. */
  clearInput(): void {
    for (const field of this.fields) if (field.setting.section !== "writing") field.clear();
    this.detected = undefined;
    this.offerLayers([]);
  }

  expect(format: string | undefined): void {
    this.detected = format;
    if (!this.isTargetChosen) this.target.value = format === "svg" ? "dxf" : "svg";
    this.refresh();
  }

  offerLayers(names: string[]): void {
    // New chips would take the keyboard's focus away.
    if (JSON.stringify(names) === JSON.stringify(this.layers)) return;
    const field = this.field("layer");
    const fresh = chipsFor(field.setting, names);
    field.row.replaceWith(fresh.row);
    Object.assign(field, fresh);
    this.layers = names;
    this.refresh();
  }

  /** All that is set and applies. */
  choices(): Choice[] {
    return [["to", this.target.value], ...this.choicesOf(this.fields)];
  }

  /** Those that bear on the source. Duplicates are found to within the tolerance. */
  sourceChoices(): Choice[] {
    const dedupes = this.field("dedupe").values().length > 0;
    return this.choicesOf(
      this.fields.filter(({ setting }) => setting.section !== "writing" || (dedupes && setting.name === "tolerance")),
    );
  }

  private choicesOf(fields: Field[]): Choice[] {
    const shown = fields.filter(({ row }) => !row.hidden);
    return shown.flatMap((field) => field.values().map((text): Choice => [field.setting.name, text]));
  }

  private field(flag: string): Field {
    return this.fields.find(({ setting }) => setting.name === flag) as Field;
  }

  private refresh(): void {
    for (const { setting, row } of this.fields) row.hidden = !this.applies(setting);
    for (const section of this.sections) {
      const shown = this.fields.filter(({ row }) => row.parentElement === section && !row.hidden);
      section.hidden = shown.length === 0;
      section.classList.toggle(
        "changed",
        shown.some((field) => field.values().length > 0),
      );
    }
  }

  private applies({ name, section, formats }: Setting): boolean {
    if (name === "layer") return this.layers.length > 1;
    const [from, to] = [this.field("from").values()[0] ?? this.detected, this.target.value];
    // Motion is both read and written.
    const sides = name === "animate" ? [from, to] : [section === "writing" ? to : from];
    return formats === null || formats.some((format) => sides.includes(format));
  }
}
