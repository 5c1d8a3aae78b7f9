"""Each preset, against the tool that it is named for, at the same parameter of every span."""

import ctypes
import json

import numpy as np
import pytest
import splines

import geometry

UNEVEN = [[0, 0], [12, 30], [20, 34], [55, 8], [70, 41]]
REPEATED = [[0, 0], [12, 30], [12, 30], [55, 8], [70, 41], [70, 41]]
TINY = [[0, 0], [2e-9, 1e-9], [3e-5, 4e-5], [0.5, 0.1], [1, 1]]
STEPS = np.array([0, 0.25, 0.5, 0.75])

open_and_closed = pytest.mark.parametrize("closed", [False, True], ids=["open", "closed"])

IN_THREE = """
import { CatmullRomCurve3, Vector3 } from "three";

const [points, closed, type, tension] = JSON.parse(process.argv[1]);
const vectors = points.map((point) => new Vector3(...point));
const curve = new CatmullRomCurve3(vectors, closed, type ?? undefined, tension ?? undefined);
console.log(JSON.stringify(curve.getPoints(4 * (points.length - !closed)).map((point) => point.toArray())));
"""

IN_D3 = """
import * as d3 from "d3-shape";

const [points, name, settings] = JSON.parse(process.argv[1]);
const curve = Object.entries(settings).reduce((curve, [key, value]) => curve[key](value), d3[name]);
const controls = [];
const add = (...numbers) => controls.push(...numbers);
d3.line().curve(curve).context({ moveTo: add, bezierCurveTo: add, closePath() {} })(points);
console.log(JSON.stringify(controls));
"""

IN_BABYLON = """
import { Curve3 } from "@babylonjs/core/Maths/math.path.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";

const [points, closed] = JSON.parse(process.argv[1]);
const curve = Curve3.CreateCatmullRomSpline(points.map(([x, y]) => new Vector3(x, y, 0)), 4, closed);
console.log(JSON.stringify(curve.getPoints().map((point) => point.asArray())));
"""


def along(controls):
    """Four points on each span of a chain of cubics."""
    spans = [geometry.bezier(controls[i : i + 4])[0] for i in range(0, len(controls) - 1, 3)]
    return np.vstack([span(STEPS) for span in spans])


@pytest.fixture
def ours(splinecast, tmp_path):
    def draw(preset, points, closed=False, **keys):
        given = {key: value for key, value in keys.items() if value is not None}
        curve = {"type": "catmull-rom", "preset": preset, "points": points, "closed": closed, **given}
        (tmp_path / "preset.json").write_text(json.dumps({"splinecast": 1, "curves": [curve]}))
        (chain,) = splinecast.read("preset.json", "--as", "bezier")["curves"]
        return along(chain["points"] + (chain["points"][:1] if closed else []))

    return draw


def same(points, tolerance=1e-12):
    return pytest.approx(geometry.in_space(points), abs=tolerance, rel=0)


@open_and_closed
@pytest.mark.parametrize("points", [UNEVEN, REPEATED, TINY], ids=["uneven", "repeated", "tiny"])
@pytest.mark.parametrize(
    ("curve_type", "alpha", "tension"),
    [(None, None, None), ("chordal", 1, 0.9), ("catmullrom", 0, None), ("catmullrom", 0, 0.2)],
)
def test_three(ours, node, points, closed, curve_type, alpha, tension):
    theirs = json.loads(node(IN_THREE, json.dumps([points, closed, curve_type, tension])).stdout)
    assert ours("three", points, closed, alpha=alpha, tension=tension) == same(theirs[:-1])


@pytest.mark.parametrize("points", [UNEVEN, REPEATED], ids=["uneven", "repeated"])
@pytest.mark.parametrize("variant", ["", "Open", "Closed"])
@pytest.mark.parametrize(
    ("name", "settings"),
    [("curveCatmullRom", {}), ("curveCatmullRom", {"alpha": 1}), ("curveCardinal", {"tension": 0.3})],
)
def test_d3(ours, node, points, variant, name, settings):
    controls = json.loads(node(IN_D3, json.dumps([points, name + variant, settings])).stdout)
    # d3 starts a loop at its second point.
    theirs = np.roll(along(np.reshape(controls, (-1, 2))), 4 * (variant == "Closed"), axis=0)
    keys = settings | ({"alpha": 0} if name == "curveCardinal" else {})
    assert ours(
        "d3", points, variant == "Closed", ends="drop" if variant == "Open" else None, **keys
    ) == same(theirs)


@open_and_closed
@pytest.mark.parametrize(("alpha", "tension"), [(None, None), (0.5, None), (None, 0.4)])
def test_python_splines(ours, closed, alpha, tension):
    keys = {"alpha": alpha, "endconditions": "closed" if closed else "natural"}
    if tension is None:
        spline = splines.CatmullRom(UNEVEN, **keys)
    else:
        spline = splines.KochanekBartels(UNEVEN, tcb=(tension, 0, 0), **keys)
    times = np.array(spline.grid)[:-1, None] + np.outer(np.diff(spline.grid), STEPS)
    assert ours("splines", UNEVEN, closed, alpha=alpha, tension=tension) == same(
        spline.evaluate(times.ravel())
    )


@open_and_closed
@pytest.mark.parametrize("points", [UNEVEN, REPEATED], ids=["uneven", "repeated"])
def test_babylon(ours, node, points, closed):
    theirs = json.loads(node(IN_BABYLON, json.dumps([points, closed])).stdout)
    # Babylon.js starts a loop at its second point.
    assert ours("babylon", points, closed) == same(np.roll(theirs[:-1], 4 * closed, axis=0))


def in_gdi_plus(points, closed, tension):
    """The Bézier points of a curve in libgdiplus, the GDI+ of Mono."""
    gdi, path, count = ctypes.CDLL("libgdiplus.so.0"), ctypes.c_void_p(), ctypes.c_int()
    version = (ctypes.c_uint64 * 3)(1)
    assert gdi.GdiplusStartup(ctypes.byref(ctypes.c_void_p()), version, None) == 0
    assert gdi.GdipCreatePath(0, ctypes.byref(path)) == 0
    add = gdi.GdipAddPathClosedCurve2 if closed else gdi.GdipAddPathCurve2
    given = np.array(points, dtype=np.float32)
    assert add(path, given.ctypes, len(given), ctypes.c_float(tension)) == 0
    assert gdi.GdipGetPointCount(path, ctypes.byref(count)) == 0
    controls = np.zeros((count.value, 2), dtype=np.float32)
    assert gdi.GdipGetPathPoints(path, controls.ctypes, count) == 0
    return controls


@open_and_closed
@pytest.mark.parametrize("tension", [None, 0.2, 1])
def test_gdi(ours, closed, tension):
    theirs = along(in_gdi_plus(UNEVEN, closed, 0.5 if tension is None else tension))
    assert ours("gdi", UNEVEN, closed, tension=tension) == same(theirs, 1e-5)


@pytest.mark.parametrize(
    ("closed", "tension", "recorded"),
    [
        (
            False,
            None,
            [[3.09375, 8.109375], [13.6484375, 33.53125], [27.320313, 28.226563], [60.15625, 12.1015625]],
        ),
        (
            False,
            0.2,
            [[2.3625, 6.05625], [13.409375, 31.7875], [26.209375, 29.253124], [58.46875, 12.734375]],
        ),
        (
            True,
            0.2,
            [
                [0.05624962, 4.059375],
                [13.409375, 31.7875],
                [26.209375, 29.253124],
                [59.265625, 13.428125],
                [58.059376, 34.471874],
            ],
        ),
    ],
)
def test_bevy(ours, closed, tension, recorded):
    """Recorded from `CubicCardinalSpline` of bevy_math 0.18.1, a quarter of the way along each span."""
    assert ours("bevy", UNEVEN, closed, tension=tension)[1::4] == same(recorded, 1e-5)


@pytest.mark.parametrize(("preset", "tau"), [("usd", None), ("pomax", None), ("pomax", 0.4)])
def test_the_presets_that_are_formulas(ours, preset, tau):
    """The outer points only steer, and a handle is the chord between the neighbours, over 6τ."""
    p = np.array(UNEVEN)
    handles = (p[2:] - p[:-2]) / (6 * (tau or 1))
    controls = np.stack([p[1:-1] - handles, p[1:-1], p[1:-1] + handles], axis=1).reshape(-1, 2)[1:-1]
    assert ours(preset, UNEVEN, tension=tau) == same(along(controls))
