import { execFileSync } from "node:child_process";

/** One file of everything that `entry` imports. */
export function bundle(entry: string, ...flags: string[]): string {
  const usual = ["--bundle", "--target=es2022", "--log-level=warning", "--charset=utf8"];
  return execFileSync("esbuild", [entry, ...usual, ...flags], { encoding: "utf8", maxBuffer: 2 ** 26 });
}
