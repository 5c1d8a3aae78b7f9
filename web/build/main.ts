/** Usage, in `web/`: main VERSION NOTICES FOLDER. `.ci/package-web` runs it, once the module is in `generated/`. */

import { readFileSync } from "node:fs";
import { generate } from "./generate.js";
import { buildPackage } from "./package.js";
import { buildPage } from "./page.js";

const [version, noticesFile, folder] = process.argv.slice(2) as [string, string, string];
const module = readFileSync("generated/bindings_bg.wasm");
const notices = readFileSync(noticesFile, "utf8");

await generate(module);
buildPackage(version, notices, folder);
buildPage(version, notices, module, folder);
