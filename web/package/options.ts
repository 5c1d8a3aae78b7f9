/** An object of options in camel case, as the flags and texts that the module reads. */

import { camelCase, type Setting } from "../engine/declarations.js";
import type { Choice, Spelling } from "../engine/engine.js";
import { SplinecastError } from "../engine/error.js";
import { declarations } from "../generated/declarations.js";

const SETTINGS = new Map(declarations.settings.map((setting) => [camelCase(setting.name), setting]));

export const SPELLING: Spelling = {
  names: Object.fromEntries([...SETTINGS].map(([key, setting]) => [setting.name, key])),
  alone: "`{name}`",
  valued: '`{name}: "{value}"`',
};

/** Each function takes the options for reading and editing, and those for `writing` that it names. */
export function toChoices(options: object | undefined, caller: string, writing: readonly string[] | "all"): Choice[] {
  if (typeof (options ?? {}) !== "object") refuse(`the options of ${caller} must be an object`);
  return Object.entries(options ?? {}).flatMap(([key, value]: [string, unknown]) => {
    const setting = SETTINGS.get(key) ?? refuse(`there is no option \`${key}\``, suggestion(key));
    if (value === undefined || value === null) return [];
    if (setting.section === "writing" && writing !== "all" && !writing.includes(key)) {
      refuse(`\`${key}\` is not an option of ${caller}`, "convert takes it");
    }
    return texts(key, setting, value).map((text): Choice => [setting.name, text]);
  });
}

function texts(key: string, setting: Setting, value: unknown): string[] {
  const takesList = setting.repeats || setting.value === "numbers" || setting.name === "columns";
  const items: unknown[] = takesList && Array.isArray(value) ? value : [value];
  const types = setting.value === "switch" ? ["boolean"] : ["string", "number"];
  if (!items.every((item) => types.includes(typeof item))) {
    refuse(`\`${key}\` takes a ${types.join(" or a ")}${takesList ? ", or an array of them" : ""}`);
  }
  return setting.repeats ? items.map(String) : [items.join(",")];
}

function suggestion(key: string): string | undefined {
  const letters = key.replace(/[-_]/g, "").toLowerCase();
  const meant = [...SETTINGS.keys()].find((known) => [letters, letters.slice(0, -1)].includes(known.toLowerCase()));
  return meant && `\`${meant}\` may be meant`;
}

function refuse(cause: string, help?: string): never {
  throw new SplinecastError({ kind: "request", cause, help });
}
