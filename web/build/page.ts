/** Puts the page, its workers and the module into `splinecast.html`. */

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bundle } from "./bundle.js";

export function buildPage(version: string, notices: string, module: Buffer, folder: string): void {
  const text = (path: string) => readFileSync(path, "utf8");
  const script = (name: string) => bundle(`page/${name}.ts`, "--minify", "--format=iife", "--loader:.svg=text");
  const [main, style] = [script("main"), bundle("page/style.css", "--minify")];
  const licences = [text("../LICENSE-MIT"), text("../LICENSE-APACHE"), notices].join("\n\n");
  const parts: Record<string, string> = {
    version,
    style,
    main,
    policy: policy(main, style),
    converter: script("converter.worker"),
    painter: script("painter.worker"),
    module: gzipSync(module, { level: 9 }).toString("base64"),
    licences: licences.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  };
  const html = text("page/index.html").replace(/(?:\/\* )?\{\{(\w+)\}\}(?: \*\/)?/g, (_, name: string) => {
    const part = parts[name];
    if (part === undefined) throw new Error(`index.html asks for ${name}, which is no part of the page`);
    return part;
  });
  writeFileSync(join(folder, "splinecast.html"), html);
}

/** Allows the page's own script and style, and no request of any kind. */
function policy(script: string, style: string): string {
  const hash = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return [
    "default-src 'none'",
    `script-src ${hash(script)} 'wasm-unsafe-eval'`,
    `style-src ${hash(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
