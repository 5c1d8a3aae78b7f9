/** Packs `splinecast-VERSION.tgz`. */

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundle } from "./bundle.js";

export function buildPackage(version: string, notices: string, folder: string): void {
  const stage = mkdtempSync(join(tmpdir(), "splinecast-package-"));
  const types = "./types/package/index.d.ts";
  const manifest = {
    name: "splinecast",
    version,
    description: "Moves curves between SVG, DXF, PDF, CAD, 3D tools and point lists without changing their shape",
    keywords: ["spline", "bezier", "nurbs", "svg", "dxf", "three", "d3"],
    license: "MIT OR Apache-2.0",
    type: "module",
    main: "./index.js",
    types,
    exports: { ".": { types, default: "./index.js" }, "./package.json": "./package.json" },
    sideEffects: false,
    engines: { node: ">=18" },
  };
  try {
    writeFileSync(join(stage, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    writeFileSync(join(stage, "index.js"), bundle("package/index.ts", "--format=esm"));
    writeFileSync(join(stage, "THIRD-PARTY-LICENSES"), notices);
    copyFileSync("package/README.md", join(stage, "README.md"));
    for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) copyFileSync(join("..", licence), join(stage, licence));
    execFileSync("tsc", ["--project", "package", "--outDir", join(stage, "types")], { stdio: "inherit" });
    execFileSync("npm", ["pack", "--silent", "--pack-destination", folder], { cwd: stage });
  } finally {
    rmSync(stage, { recursive: true });
  }
}
