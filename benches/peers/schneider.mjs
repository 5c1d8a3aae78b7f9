// Refits the polylines of an SVG with Schneider's algorithm. Arguments: TOLERANCE INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import fitCurve from "fit-curve";

const [tolerance, source, target] = process.argv.slice(2);
let svg = '<svg xmlns="http://www.w3.org/2000/svg">\n';
for (const rest of readFileSync(source, "utf8").split(' d="M').slice(1)) {
  const points = rest.slice(0, rest.indexOf('"')).split(" ").map((point) => point.split(",").map(parseFloat));
  // Its error is the square of a distance.
  const cubics = fitCurve(points, tolerance * tolerance).map(([, ...others]) => "C" + others.join(" "));
  svg += `<path d="M${points[0]}${cubics.join("")}"/>\n`;
}
writeFileSync(target, svg + "</svg>\n");
