// DXF to SVG with the npm package dxf.
import { readFileSync, writeFileSync } from "node:fs";
import dxf from "dxf";

const [source, target] = process.argv.slice(2);
writeFileSync(target, dxf.toSVG(dxf.parseString(readFileSync(source, "utf8"))));
