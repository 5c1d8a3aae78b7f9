/** The control for one option, made from its declaration. */

import type { Setting } from "../engine/declarations.js";
import { element } from "./dom.js";
import { hintOf, labelOf, titleOf } from "./words.js";

export interface Field {
  setting: Setting;
  row: HTMLElement;
  /** The texts to set the option to: none if it is left alone. */
  values(): string[];
  clear(): void;
}

export function fieldFor(setting: Setting): Field {
  if (setting.repeats && setting.choices) return chipsFor(setting, setting.choices);
  const control = controlFor(setting);
  const help = element("p", { className: "small", id: `help-${setting.name}` }, hintOf(setting));
  control.name = setting.name;
  control.setAttribute("aria-describedby", help.id);
  const label = element("label", {}, element("span", {}, labelOf(setting.name)), control);
  const box = control instanceof HTMLInputElement && control.type === "checkbox" ? control : undefined;
  return {
    setting,
    row: element("div", { className: "field" }, label, help),
    values() {
      if (box) return box.checked ? ["true"] : [];
      const lines = control.value.split("\n").map((line) => line.trim());
      return lines.filter(Boolean);
    },
    clear() {
      if (box) box.checked = false;
      else control.value = "";
    },
  };
}

/** An option that takes any number of these `choices`. */
export function chipsFor(setting: Setting, choices: string[]): Field {
  const boxes = choices.map((value) => element("input", { type: "checkbox", name: setting.name, value }));
  const chips = element("div", { className: "chips" });
  for (const box of boxes) chips.append(element("label", {}, box, element("span", {}, box.value)));
  const [legend, help] = [element("legend", {}, labelOf(setting.name)), hintOf(setting)];
  // A layer is picked from those that there are, so its help about spelling does not apply.
  const hint = setting.choices ? [element("p", { className: "small" }, help)] : [];
  return {
    setting,
    row: element("fieldset", { className: "field" }, legend, chips, ...hint),
    values: () => boxes.filter((box) => box.checked).map((box) => box.value),
    clear() {
      for (const box of boxes) box.checked = false;
    },
  };
}

function controlFor(setting: Setting): HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement {
  if (setting.value === "switch") return element("input", { type: "checkbox", role: "switch" });
  if (setting.choices) {
    const options = setting.choices.map((name) => new Option(setting.name === "from" ? titleOf(name) : name, name));
    return element("select", {}, new Option("Default", ""), ...options);
  }
  const typed = { spellcheck: false, autocapitalize: "off" };
  if (setting.repeats) return element("textarea", { ...typed, rows: 2, placeholder: "one to a line" });
  const placeholder = setting.placeholder === "N" ? "number" : setting.placeholder.toLowerCase();
  return element("input", { ...typed, type: "text", placeholder: placeholder.replaceAll("|", " or ") });
}
