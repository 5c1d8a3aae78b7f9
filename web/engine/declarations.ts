/** The shape of `Options::settings_to_json()`. */
export interface Declarations {
  formats: FormatDeclaration[];
  /** The flags that most people need, in the order in which to offer them. */
  common: string[];
  settings: Setting[];
}

export interface FormatDeclaration {
  name: string;
  description: string;
  /** The first is the one to write. */
  extensions: string[];
}

export type Section = "writing" | "editing" | "reading" | "point-lists" | "limits";

export interface Setting {
  /** Its flag, such as `dxf-profile`. */
  name: string;
  help: string;
  section: Section;
  value: "switch" | "choice" | "unit" | "integer" | "number" | "length" | "numbers" | "text";
  choices: string[] | null;
  placeholder: string;
  repeats: boolean;
  /** The formats that have a use for it; null stands for all. */
  formats: string[] | null;
}

/** Its help, without the command line's way to give several values. */
export function helpOf(setting: Setting): string {
  return setting.help.replace("; repeat for more", "");
}

export function camelCase(name: string): string {
  return name.replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());
}
