import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { visit } from "./browser.js";

test("a bundle works on a browser's own thread, with no plugin", async (t) => {
  const input = 'import { cubics } from "splinecast"; document.title = cubics([[0, 0], [4, 1], [6, 5]]).summary;';
  execFileSync("esbuild", ["--bundle", "--outfile=bundle.js", "--log-level=warning"], { input });
  writeFileSync("bundle.html", '<!doctype html><meta charset="utf-8"><script src="bundle.js"></script>');
  assert.match(await (await visit(t, "bundle.html")).title(), /^1 curve, 2 cubics, exact/);
});
