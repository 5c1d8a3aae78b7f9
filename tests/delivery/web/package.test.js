import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { convert, cubics, diff, formats, info, SplinecastError } from "splinecast";
import * as THREE from "three";
import { CIRCLE, svg } from "./samples.js";

const fixture = (path) => ({ name: path, content: readFileSync(`fixtures/${path}`) });
const HELIX = [
  [0, 0, 0],
  [4, 1, 2],
  [6, 5, 4],
  [2, 7, 6],
];

function node(script, ...flags) {
  return execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script], { encoding: "utf8" });
}

test("a circle becomes lines that keep to the bound", () => {
  const { bytes, bound, unit, size } = convert(CIRCLE, { to: "points", tolerance: "0.01mm" });
  const [header, ...rows] = new TextDecoder()
    .decode(bytes)
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  const points = rows.map((row) => ["x", "y"].map((axis) => row[header.findIndex((name) => name[0] === axis)] - 50));
  const middles = points.slice(1).map(([x, y], index) => Math.hypot(x + points[index][0], y + points[index][1]) / 2);
  const sag = 20 - Math.min(...middles);
  assert.ok(0.005 < sag && sag <= bound && bound <= 0.01, `${sag}, ${bound}`);
  assert.deepEqual([unit, size.map(Math.round)], ["mm", [40, 40, 0]]);
});

test("every format is written, and read back at its length", () => {
  assert.ok(formats.length >= 15);
  for (const { name, extensions } of formats) {
    const { bytes } = convert(CIRCLE, { to: name });
    const { size, length } = info({ name: `circle.${extensions[0]}`, content: bytes });
    assert.ok(Math.abs(length / Math.max(...size) - Math.PI) < 1e-3, `${name}: ${length}, ${size}`);
  }
});

test("each bad fixture is refused with its cause, and none stops the module", () => {
  const bad = readdirSync("fixtures").filter((folder) => readdirSync(`fixtures/${folder}`).includes("bad"));
  const paths = bad.flatMap((folder) => readdirSync(`fixtures/${folder}/bad`).map((name) => `${folder}/bad/${name}`));
  assert.ok(paths.length > 20);
  for (const path of paths) {
    const isExplained = (error) => error instanceof SplinecastError && error.kind !== "internal";
    assert.throws(() => convert(fixture(path), { to: "json" }), isExplained, path);
  }
});

test("an error has its kind and its place", () => {
  assert.throws(() => convert("0,0\n1,oops\n2,2\n", { from: "points", to: "svg" }), {
    name: "SplinecastError",
    kind: "invalid",
    line: 2,
    column: 3,
    excerpt: ["1,", "oops", ""],
    message: /^line 2, column 3: .*oops/,
  });
});

test("a wrong request is an error that names the option", () => {
  for (const [call, message] of [
    [() => convert(CIRCLE, { to: "dxf", dxf_profile: "arcs" }), /no option `dxf_profile`.*`dxfProfile`/],
    [() => convert(CIRCLE, { to: "dxf", dxfProfile: "wavy" }), /"wavy".*`dxfProfile`/],
    [() => convert(CIRCLE, { to: "dxf", cutOrder: "no" }), /`cutOrder` takes a boolean/],
    [() => convert(CIRCLE), /`to: "svg"`/],
    [() => cubics(CIRCLE, { precision: 2 }), /`precision` is not an option of cubics/],
    [() => cubics(HELIX, { toUnit: "mm" }), /no unit.*`unit`/],
    [() => info(7), /not Number/],
  ]) {
    assert.throws(call, { kind: "request", message });
  }
  assert.throws(
    () =>
      cubics([
        [0, 0],
        [1, Number.NaN],
      ]),
    { kind: "invalid", message: /index 1/ },
  );
});

test("warnings spell options in camel case, and strict makes them an error", () => {
  const { warnings } = convert(HELIX, { to: "svg", dxfProfile: "arcs" });
  assert.match(warnings.find(({ kind }) => kind === "unused-option").message, /^`dxfProfile` /);
  assert.ok(warnings.some(({ kind, note }) => kind === "depth-lost" && !note));
  assert.throws(() => convert(HELIX, { to: "svg", strict: true }), { message: /`strict`.*depth/ });
});

test("text is left out with a warning", () => {
  const { warnings } = info(svg('<text y="9">Hello</text><path d="M0 0h9"/>'));
  assert.deepEqual(
    warnings.map(({ kind, message }) => [kind, /no fonts/.test(message)]),
    [["left-out", true]],
  );
});

test("info measures, and arrays are lists of values", () => {
  const { length, closedContours, format, min } = info(CIRCLE, { mirror: ["x", "y"], move: [1, "1cm"] });
  assert.ok(Math.abs(length - 40 * Math.PI) < 1e-9);
  assert.deepEqual([closedContours, format, min.slice(0, 2).map(Math.round)], [1, "svg", [-69, -60]]);
});

test("diff finds the gap between two circles", () => {
  const larger = CIRCLE.replace('r="20"', 'r="21"');
  const { same, distance, largestGap } = diff(CIRCLE, larger);
  assert.ok(!same && Math.abs(distance - 1) < 1e-3 && ["first", "second"].includes(largestGap.on));
  assert.ok(diff(CIRCLE, larger, { tolerance: "2mm" }).same);
});

test("cubics are the curve that three.js draws through the same points", () => {
  const vectors = HELIX.map((point) => new THREE.Vector3(...point));
  const truth = new THREE.CatmullRomCurve3(vectors, true);
  const { paths, bound } = cubics(vectors, { closed: true });
  assert.deepEqual([paths.length, paths[0].cubics.length, paths[0].closed, bound], [1, 4, true, 0]);
  paths[0].cubics.forEach((cubic, index) => {
    const curve = new THREE.CubicBezierCurve3(...cubic.map((point) => new THREE.Vector3(...point)));
    assert.ok(curve.getPoint(0.3).distanceTo(truth.getPoint((index + 0.3) / 4)) < 1e-9);
  });
});

test("cubics keep to their bound, in the unit and with the axis that are asked for", () => {
  const two = CIRCLE.replace("<circle", '<path d="M0 0h9"/><circle');
  const { paths, bound } = cubics(two, { tolerance: "0.001mm", toUnit: "cm", toUp: "y" });
  assert.deepEqual([paths[1].shape, paths[1].name, paths[1].stroke, paths[1].fill], [1, "hub", "#ff0000", null]);
  assert.ok(0 < bound && bound <= 1e-4);
  for (const cubic of paths[1].cubics) {
    for (const point of new THREE.CubicBezierCurve3(...cubic.map((at) => new THREE.Vector3(...at))).getPoints(9)) {
      assert.ok(Math.abs(point.distanceTo(new THREE.Vector3(5, 0, -5)) - 2) <= bound + 1e-12);
    }
  }
});

test("running out of memory is an error, after which the module works again", () => {
  const script = `
    import { convert } from "splinecast";
    const line = [[0, 0], [9, 0]];
    for (const round of [1, 2]) {
      try { convert(line, { to: "points", count: 4e6 }); } catch (error) { console.log(error.kind); }
      console.log(convert(line, { to: "svg" }).bound);
    }`;
  assert.equal(node(script, "--wasm-max-mem-pages=512"), "internal\n0\ninternal\n0\n");
});

test("the examples in its README run", () => {
  writeFileSync("logo.svg", CIRCLE);
  const examples = [...readFileSync("node_modules/splinecast/README.md", "utf8").matchAll(/```js\n(.*?)```/gs)];
  assert.equal(examples.length, 3);
  for (const [, example] of examples) node(example);
  assert.ok(diff(CIRCLE, readFileSync("logo.dxf")).same);
});

test("it holds its licences", () => {
  const read = (name) => readFileSync(`node_modules/splinecast/${name}`, "utf8");
  assert.match(read("LICENSE-MIT") + read("LICENSE-APACHE"), /Permission is hereby granted.*Apache License/s);
  assert.match(read("THIRD-PARTY-LICENSES"), /roxmltree/);
});

test("its types accept what is right and refuse what is wrong", () => {
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  const { status, stdout } = spawnSync("tsc", [...flags, "typed.ts"], { encoding: "utf8" });
  assert.deepEqual([status, stdout], [0, ""]);
});
