/** Writes the sources that come from the module: its declarations, the options' types, and its own bytes. */

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { camelCase, type Declarations, helpOf, type Setting } from "../engine/declarations.js";

export async function generate(module: Buffer): Promise<void> {
  const bindings = await import(pathToFileURL("generated/bindings.js").href);
  bindings.initSync({ module });
  const json: string = bindings.settings();
  writeFileSync(
    "generated/declarations.ts",
    `import type { Declarations } from "../engine/declarations.js";\n\nexport const declarations: Declarations = ${json}`,
  );
  writeFileSync("generated/options.ts", optionTypes(JSON.parse(json)));
  writeFileSync("generated/module.ts", `export const base64: string = "${module.toString("base64")}";\n`);
}

function optionTypes({ formats, settings }: Declarations): string {
  const fields = (forWriting: boolean) =>
    settings
      .filter((setting) => (setting.section === "writing") === forWriting)
      .map((setting) => `  /** ${helpOf(setting)} */\n  ${camelCase(setting.name)}?: ${typeOf(setting)} | undefined;\n`)
      .join("");
  return `export type Format = ${union(formats.map((format) => format.name))};

export type Unit = ${union(settings.find((setting) => setting.value === "unit")?.choices ?? [])};

/** How to read an input, and what to do to its drawing. */
export interface ReadOptions {\n${fields(false)}}

/** How to write. */
export interface WriteOptions {\n${fields(true)}}
`;
}

function typeOf(setting: Setting): string {
  if (setting.name === "from" || setting.name === "to") return "Format";
  if (setting.name === "columns") return "string | readonly string[]";
  const one = {
    switch: "boolean",
    choice: union(setting.choices ?? []),
    unit: "Unit",
    integer: "number",
    number: "number",
    length: "number | string",
    numbers: "number | string | readonly (number | string)[]",
    text: setting.repeats ? "string" : "string | number",
  }[setting.value];
  return setting.repeats ? `${one} | readonly (${one})[]` : one;
}

function union(words: string[]): string {
  return words.map((word) => JSON.stringify(word)).join(" | ");
}
