// Points as CSV to a centripetal Catmull-Rom path in SVG, with every digit.
import { readFileSync, writeFileSync } from "node:fs";
import { curveCatmullRom, line } from "d3-shape";

const [source, target] = process.argv.slice(2);
const rows = readFileSync(source, "utf8").trimEnd().split("\n");
const draw = line().digits(null).curve(curveCatmullRom.alpha(0.5));
const data = draw(rows.map((row) => row.split(",").map(Number)));
writeFileSync(target, `<svg xmlns="http://www.w3.org/2000/svg"><path fill="none" stroke="black" d="${data}"/></svg>`);
