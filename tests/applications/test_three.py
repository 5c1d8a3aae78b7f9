"""The JSON of three.js, in three.js."""

import json

import numpy as np
import pytest

import geometry
from geometry import SAMPLES, assert_follows

# Prints points along each curve of a file. A path measures itself as a camera that follows it would.
LOAD = """
import { readFileSync } from "node:fs";
import * as THREE from "three";
import { NURBSCurve } from "three/addons/curves/NURBSCurve.js";

function load(json) {
  if (json.type === "TubeGeometry") return load(json.path);
  return (json.type === "Curve" ? new NURBSCurve() : new THREE[json.type]()).fromJSON(json);
}
function lines(curve) {
  if (!curve.curves) return [curve.getPoints(100 * (curve.points?.length ?? 2)).map((p) => p.toArray())];
  const closing = curve.autoClose ? [[1, 0].map((t) => curve.getPoint(t).toArray())] : [];
  return [...[...curve.curves, ...(curve.holes ?? [])].flatMap(lines), ...closing];
}
const curves = [JSON.parse(readFileSync(process.argv[1], "utf8"))].flat().map(load);
console.log(JSON.stringify({ lines: curves.flatMap(lines), lengths: curves.map((c) => c.getLength()) }));
"""

SAVE_ELLIPSES = """
import { EllipseCurve } from "three";

const turn = 2 * Math.PI;
const angles = [[0, turn], [1, 2.5], [2.5, 1], [-1, 9], [0, -turn], [0.5, 0.5 + 2 * turn], [7, -8]];
const curves = angles.flatMap(([from, to]) =>
  [false, true].map((clockwise) => new EllipseCurve(3, -2, 5, 2, from, to, clockwise, 0.7)));
console.log(JSON.stringify(curves));
"""

# Prints the area of the triangles that three.js fills each shape of a file with.
FILL = """
import { readFileSync } from "node:fs";
import { Shape, ShapeGeometry, Triangle } from "three";

const areas = [JSON.parse(readFileSync(process.argv[1], "utf8"))].flat().map((json) => {
  const { index, attributes } = new ShapeGeometry(new Shape().fromJSON(json), 200);
  let area = 0;
  for (let i = 0; i < index.count; i += 3) {
    const corners = index.array.slice(i, i + 3);
    area += new Triangle().setFromAttributeAndIndices(attributes.position, ...corners).getArea();
  }
  return area;
});
console.log(JSON.stringify(areas));
"""

AS_THREE = ("--to", "three")


def in_three(node, path):
    return json.loads(node(LOAD, path).stdout)


def true_shape(splinecast, path):
    """What splinecast reads in a file, by way of the B-splines that hold it exactly."""
    pieces = []
    for curve in splinecast.read(path, "--as", "b-spline")["curves"]:
        pieces += geometry.b_spline_record(curve)
    return pieces


def test_three_draws_the_true_curve(splinecast, node, sample):
    drawn = in_three(node, splinecast.convert(sample.document(), "curve.json", *AS_THREE))
    is_exact = sample.cubic or sample.name in ("circle", "ellipse", "mixed")
    assert_follows(sample.pieces, drawn["lines"], (1e-12 if is_exact else 1e-5) * sample.size)
    length = np.linalg.norm(np.diff(geometry.trace(sample.pieces), axis=0), axis=1).sum()
    assert drawn["lengths"] == [pytest.approx(length, rel=1e-3)]


@pytest.mark.parametrize("name", ["catmull-rom", "uniform", "closed", "spatial"])
def test_a_catmull_rom_spline_keeps_its_points(splinecast, name):
    written = json.loads(splinecast.convert(SAMPLES[name].document(), "curve.json", *AS_THREE).read_text())
    assert written["type"] == "CatmullRomCurve3"
    assert written["points"] == geometry.in_space(SAMPLES[name].curves[0]["points"]).tolist()


@pytest.mark.parametrize("axes", [[[4, 1], [2, 3]], [[1, 1], [3, -2]], [[0, 2], [5, 0]], [[0, 3], [-3, 0]]])
@pytest.mark.parametrize(("start", "sweep"), [(17.3, 360), (-201.7, -360), (400, -100)])
def test_any_flat_arc_is_exact(splinecast, node, axes, start, sweep):
    arc = {"type": "arc", "points": [[1, 2]], "axes": axes, "start": start, "sweep": sweep}
    path = splinecast.convert({"splinecast": 1, "curves": [arc]}, "arc.json", *AS_THREE)
    (line,) = in_three(node, path)["lines"]
    pieces = geometry.arc([1, 2], axes, start, sweep)
    assert_follows(pieces, [line], 1e-12)
    assert geometry.distance_to_curve(pieces[:1], line[:10]) < 1e-12, "it starts elsewhere, or runs backwards"


@pytest.mark.parametrize("options", [(), ("--precision", "4")], ids=["exact", "rounded"])
def test_three_fills_a_shape_round_its_hole(splinecast, node, options):
    tab = {"type": "polyline", "fill": "#2060c0", "points": [[0, 40], [0, 0], [30, 0], [30, 40]]}
    arc = {"type": "arc", "points": [[15, 40]]}
    end = arc | {"continues": "contour", "closes": True, "radius": 15, "sweep": 180}
    hole = arc | {"continues": "shape", "radius": 6, "sweep": -360}
    island = arc | {"continues": "shape", "radius": 2}
    document = {"splinecast": 1, "curves": [tab, end, hole, island]}
    areas = json.loads(node(FILL, splinecast.convert(document, "tab.json", *AS_THREE, *options)).stdout)
    assert areas == pytest.approx([30 * 40 + np.pi * (15**2 / 2 - 6**2), np.pi * 2**2], rel=1e-4)


def test_the_fixtures_are_read_as_three_draws_them(splinecast, node, repository):
    paths = sorted((repository / "fixtures/three").glob("*.json"))
    assert paths
    for path in paths:
        assert_follows(true_shape(splinecast, path), in_three(node, path)["lines"], 1e-12)


def test_ellipses_are_read_as_three_draws_them(splinecast, node, tmp_path):
    path = tmp_path / "ellipses.json"
    path.write_text(node(SAVE_ELLIPSES).stdout)
    for arc, line in zip(splinecast.read(path)["curves"], in_three(node, path)["lines"], strict=True):
        pieces = geometry.arc(arc["points"][0], arc["axes"], arc.get("start", 0), arc.get("sweep", 360))
        assert geometry.trace(pieces[:1], 50) == pytest.approx(geometry.in_space(line[:51]), abs=1e-12)
        assert_follows(pieces, [line], 1e-12)
