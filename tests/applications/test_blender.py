"""Scripts and the add-on, in Blender 3.4 and 5.0. Each Blender starts once, and plays blender_inside.py."""

import json
import math
import os
from pathlib import Path

import ezdxf
import jsonschema
import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from scipy.spatial.transform import Rotation, Slerp

import geometry
from conftest import Program, Splinecast, find
from geometry import SAMPLES, Sample, assert_follows

#: What 32-bit numbers allow, as a share of a curve's size.
SINGLE = 5e-6
NAMES = [
    "a \"b\" 'c' '''",
    "back\\slash\\",
    "two\r\nlines\0",
    "Straße 道 🙂",
    "é" * 200,
    "twin",
    "twin",
    None,
    "",
]
SITE = np.array([512345.678, 5403210.987, 310.5])
PATH = np.array([[0, 0, 0], [12.345, 30.001, 0.5], [20.002, 34.567, 1], [55.555, 8.003, 0.25]])
TIMES = np.cumsum([0, *(0.4 + 0.37 * np.sin(3 * np.arange(39)))]).round(4)
POSES = np.column_stack([3 * np.cos(TIMES), 2 * np.sin(1.7 * TIMES), 0.2 * TIMES]).round(4)
STACK = """<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100">
  <rect id="sky" width="80" height="60" fill="blue"/>
  <g id="house"><rect id="wall" x="10" y="10" width="30" height="30" fill="red"/>
    <rect id="pane" x="20" y="20" width="5" height="5" fill="blue" fill-opacity="0.4"/></g>
  <rect id="shed" x="40" y="20" width="10" height="30" fill="red"/>
  <rect id="apart" x="90" width="10" height="10" fill="blue"/></svg>"""
TANGLED = """<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100">
  <path id="tie" d="M0 0L8 6V0L0 6Z"/>
  <path id="open" d="M10 0H20V10"/>
  <path id="overlap" d="M30 0H40V10H30ZM35 5H45V15H35Z"/>
  <path id="window" d="M50 0H60V10H50ZM55 5H65V15H55Z" fill-rule="evenodd"/>
  <path id="discs" d="M0 50a9 9 0 0 1 18 0 9 9 0 0 1-18 0m9 0a9 9 0 0 1 18 0 9 9 0 0 1-18 0"/></svg>"""
#: The properties that the first release's operators have.
RELEASED_IMPORT = (
    "unit up tolerance layer include_hidden join dpi no_text curve closed preset alpha tension ends degree "
    "tcb columns decimal blank_lines animate fps"
)
RELEASED_EXPORT = "format tolerance to_unit to_up as_ plane dxf_profile spacing"


def more_samples():
    """The ways into Blender that the common samples do not take."""
    points, weights = [[0, 0], [12, 30], [40, 34], [55, 8], [70, 41], [30, -20]], [1, 2, 0.5, 1, 3, 1.5]
    spline = {"type": "b-spline", "points": points, "weights": weights}
    clamped, loop = [0, 0, 0, 0, 1, 2, 3, 3, 3, 3], [0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4]
    yield "own-clamped", [spline], geometry.b_spline(points, 3, clamped, weights)
    yield "own-uniform", [spline | {"ends": "drop"}], geometry.b_spline(points, 3, np.arange(10), weights)
    periodic = geometry.b_spline(points + points[:3], 3, np.arange(13), weights + weights[:3])
    yield "own-periodic", [spline | {"closed": True}], periodic
    home = {"points": points + points[:1], "weights": [*weights, 1], "knots": loop, "closed": True}
    yield "own-loop", [spline | home], geometry.b_spline(home["points"], 3, loop, home["weights"])
    drop = [[0, 0], [60, 50], [-60, 50], [0, 0]]
    (whole,) = geometry.bezier(drop)
    halves = [lambda t: whole(t / 2), lambda t: whole((1 + t) / 2)]
    yield "lone-loop", [{"type": "bezier", "points": drop[:3], "closed": True}], halves
    quarter = {"type": "arc", "points": [[30, 0]], "radius": 20, "sweep": 90, "continues": "contour"}
    pieces = geometry.polyline([[0, 0], [50, 0]]) + geometry.arc([30, 0], 20 * np.eye(2), 0, 90)
    yield "open-corner", [{"type": "polyline", "points": [[0, 0], [50, 0]]}, quarter], pieces
    wiggle = [[6 * i, 40 * math.sin(i * i)] for i in range(16)]
    yield "degree-15", [{"type": "bezier", "degree": 15, "points": wiggle}], geometry.bezier(wiggle)


ALL = SAMPLES | {name: Sample(name, *rest, cubic=name == "lone-loop") for name, *rest in more_samples()}
DRAWING_SIZE = geometry.size([piece for sample in ALL.values() for piece in sample.pieces])
each_sample = pytest.mark.parametrize("sample", ALL.values(), ids=ALL.keys())


def document(curves, **keys):
    return {"splinecast": 1, "curves": curves, **keys}


def artwork():
    def square(half, **keys):
        corners = [[half, half], [-half, half], [-half, -half], [half, -half]]
        return {"type": "polyline", "points": corners, "closed": True, **keys}

    plate = square(20, name="plate", layer="Cut", fill="#ff8000", stroke="#102030", stroke_width=0.5)
    hole = {"type": "arc", "points": [[0, 0]], "radius": 10, "sweep": -360, "continues": "shape"}
    wall = {"type": "polyline", "points": [[0, 7, 0], [30, 7, 0], [0, 7, 10]], "closed": True}
    line = {
        "type": "polyline",
        "points": [[0, 0], [10, 0]],
        "name": "hook",
        "layer": "Cut",
        "stroke": "#0000ff",
    }
    bend = {"type": "bezier", "points": [[10, 0], [15, 0], [20, 5], [20, 10], [20, 12], [9, 12], [5, 5]]}
    kink = {"type": "bezier", "points": [[5, 5], [3, 9], [1, 9], [0, 5]]}
    hook = [line, *(curve | {"continues": "contour"} for curve in (bend, kink))]
    return document([plate, hole, wall | {"name": "wall", "fill": "#ffffff"}, *hook], unit="cm")


def write_inputs(folder, splinecast):
    def put(name, content):
        (folder / name).write_text(content if isinstance(content, str) else json.dumps(content))

    splinecast("blender-addon", "-o", "addon.zip")
    put("samples.json", document([curve for sample in ALL.values() for curve in sample.document()["curves"]]))
    splinecast.convert("samples.json", "samples.py")
    line = {"type": "polyline", "points": [[0, 0], [1, 1]]}
    named = [line | {"name": name, "layer": name} for name in [*NAMES, "to rename"]]
    splinecast.convert(document(named), "names.py")
    put("artwork.json", artwork())
    for name, offset in (("survey", 0), ("neighbour", 700)):
        curve = {"type": "catmull-rom", "name": name, "points": (SITE + PATH + [offset, 0, 0]).tolist()}
        put(f"{name}.json", document([curve], unit="m"))
    wave = {"type": "catmull-rom", "name": "wave", "points": [[i, math.sin(i)] for i in range(1000)]}
    stairs = {"type": "polyline", "name": "stairs", "points": [[i // 2, (i + 1) // 2] for i in range(400)]}
    tail = {
        "type": "bezier",
        "points": [[199, 200], [190, 210], [190, 220], [199, 230]],
        "continues": "contour",
    }
    put("long.json", document([wave, stairs, tail]))
    rows = np.column_stack([TIMES + 1700000000, POSES])
    put("poses.txt", "".join(f"{t:.4f} {x} {y} {z} 0 0 0 1\n" for t, x, y, z in rows))
    put("stack.svg", STACK)
    put("tangled.svg", TANGLED)
    splinecast.convert("survey.json", "survey.v1.blender.json")
    put("camera.csv", "t,x,y,z\n0,0,0,0\n1,4,0,0\n2.5,4,5,1\n")
    splinecast.convert("camera.csv", "camera.v1.blender.json", "--animate")
    put("typo.csv", "0,0\n1,1\n5,O.5\n")
    put("day.csv", "t,x,y\n0,0,0\n40000,1,1\n86400,2,0\n")
    vertices = "".join(f"v {x} {y} 0\n" for x, y in SAMPLES["uneven-knots"].curves[0]["points"])
    curve = "cstype bspline\ndeg 3\ncurv 3 7 1 2 3 4 5 6 7\nparm u 0 0.5 2 3 3.7 4.1 6.2 7 7.5 9 10\nend\n"
    put("knots.obj", f"{vertices}o knots\n{curve}")


class Session:
    """What one Blender saw, printed and wrote."""

    def __init__(self, folder, splinecast, log):
        self.folder, self.splinecast, self.log = folder, splinecast, log
        self.results = self.file("seen.json")
        self.shapes = {}

    def __getitem__(self, scenario):
        assert "error" not in self.results[scenario], self.results[scenario]["error"]
        return self.results[scenario]["seen"]

    def file(self, name):
        return json.loads((self.folder / name).read_text())

    def exported(self, file):
        """The true shape of each object in an export, as splinecast reads it and scipy evaluates it."""
        if file not in self.shapes:
            shapes = self.shapes[file] = {}
            for curve in self.splinecast.read(file, "--as", "b-spline")["curves"]:
                if "continues" not in curve:
                    pieces = shapes[curve["name"]] = []
                pieces += geometry.b_spline_record(curve)
        return self.shapes[file]


def polylines(seen):
    """The edges that Blender drew, joined where one follows another."""
    runs = []
    for start, end in seen["edges"]:
        if runs and runs[-1][-1] == start:
            runs[-1].append(end)
        else:
            runs.append([start, end])
    return [np.array(seen["points"])[run] for run in runs]


def traced(pieces):
    return [geometry.trace([piece], 200) for piece in pieces]


@pytest.fixture(scope="module", params=["3.4", "5.0"])
def session(request, repository, tools, tmp_path_factory):
    folder = tmp_path_factory.mktemp("blender")
    binary = find(os.environ.get("SPLINECAST", repository / "target/release/splinecast"))
    splinecast = Splinecast([binary], folder)
    write_inputs(folder, splinecast)
    if request.param == "3.4":
        command = [
            find("blender"),
            "--background",
            "--factory-startup",
            "--python-exit-code",
            "1",
            "--python",
        ]
    else:
        command = [find(tools / "bpy/bin/python")]
    (folder / "user").mkdir()
    environment = {
        "BLENDER_USER_RESOURCES": str(folder / "user"),
        "PATH": "/usr/bin:/bin",
        "SPLINECAST": str(binary),
    }
    done = Program(command, folder, environment)(Path(__file__).with_name("blender_inside.py"))
    return Session(folder, splinecast, done.stdout + done.stderr)


@each_sample
@pytest.mark.parametrize("scenario", ["script", "imported", "edited"])
def test_blender_draws_the_true_curve(session, scenario, sample):
    seen = session[scenario][sample.name]
    # With the resolution that was written, the chords too are within the default tolerance of the drawing.
    assert_follows(sample.pieces, polylines(seen), SINGLE * sample.size, sag=1e-5 * DRAWING_SIZE)
    assert seen["types"] == ["POLY" if sample.name == "corners" else "BEZIER" if sample.cubic else "NURBS"]


def test_a_script_removes_nothing(session):
    assert "already there" in session["script"]


@each_sample
def test_an_export_is_the_true_curve(session, sample):
    session["imported"]
    pieces = session.exported("samples.blender.json")[sample.name]
    assert_follows(sample.pieces, traced(pieces), 2e-7 * sample.size)


def test_an_export_through_the_program_is_the_true_curve(session):
    session["imported"]
    entities = ezdxf.readfile(session.folder / "samples.dxf").modelspace()
    assert len(entities) == len(ALL)
    for sample, entity in zip(ALL.values(), entities, strict=True):
        if entity.dxftype() == "SPLINE":
            spline = (
                list(entity.control_points),
                entity.dxf.degree,
                list(entity.knots),
                list(entity.weights) or None,
            )
            pieces = geometry.b_spline(*spline)
        else:
            pieces = geometry.polyline(entity.get_points("xy"))
        assert_follows(sample.pieces, traced(pieces), 2e-7 * sample.size)


def test_uniform_knots_keep_their_own_control_points(session):
    session["imported"]
    own = [
        each for each in session.file("samples.blender.json")["objects"] if each["name"].startswith("own-")
    ]
    assert [len(each["splines"][0]["points"]) // 3 for each in own] == [6, 6, 6, 6]


def test_exports_follow_the_schema(session, repository):
    schema = json.loads((repository / "docs/schemas/blender.schema.json").read_text())
    session.splinecast.convert(
        "poses.txt", "poses.blender.json", "--columns=t,x,y,z", "--animate", "--fps=30"
    )
    for name in ("samples", "survey", "horn", "text", "poses", "sources", "old-site"):
        jsonschema.validate(session.file(f"{name}.blender.json"), schema)


def test_every_knot_mode_is_read_as_blender_draws_it(session):
    objects, exported = session["built"]["before"], session.exported("built.blender.json")
    assert set(exported) == set(objects)
    assert len(exported) == 101
    for name, pieces in exported.items():
        size, lines = geometry.size(pieces), polylines(objects[name])
        assert geometry.distance_to_curve(pieces, np.vstack(lines)) <= SINGLE * size, name
        # Blender 3.4 cuts the corners of an open NURBS.
        assert geometry.distance_to_polylines(lines, geometry.trace(pieces, 20)) <= 0.01 * size, name


def test_an_export_imports_as_it_was_even_when_sheared(session):
    before, after = session["built"]["before"], session["built"]["after"]
    assert set(before) == set(after)
    for name, seen in before.items():
        np.testing.assert_allclose(after[name]["points"], seen["points"], rtol=0, atol=2e-5, err_msg=name)


def test_hidden_knots_are_never_exported_as_others(session):
    seen = session["custom_knots"]
    if seen is None:
        assert session["registration"]["version"] < 4
    else:
        assert "custom knots" in seen["refusal"]["report"]


def test_artwork_has_its_layers_colours_fills_and_size(session):
    plate, wall, hook = (session["artwork"][name] for name in ("plate", "wall", "hook"))
    assert [each["collection"] for each in (plate, hook, wall)] == ["Cut", "Cut", "artwork"]
    assert plate["colors"] == [pytest.approx([1, 0.21586, 0, 1], abs=1e-5)]
    assert plate["types"] == ["NURBS"]
    # The file is in cm, and the scene in mm.
    assert plate["area"] == pytest.approx(400**2 - math.pi * 100**2, rel=1e-4)
    assert wall["area"] == pytest.approx(300 * 100 / 2)
    corners = sorted(wall["points"], key=lambda point: round(point[0] + point[2]))
    np.testing.assert_allclose(corners, [[0, 70, 0], [0, 70, 100], [300, 70, 0]], atol=1e-4)
    assert hook["area"] == 0


def test_artwork_returns_with_its_style_in_the_scenes_unit(session):
    session["artwork"]
    returned = session.file("artwork.out.json")
    plate = next(curve for curve in returned["curves"] if curve.get("name") == "plate")
    assert returned["unit"] == "mm"
    assert [plate[key] for key in ("layer", "fill", "stroke")] == ["Cut", "#ff8000", "#102030"]
    assert plate["stroke_width"] == pytest.approx(5)
    assert plate["points"][0] == [200, 200]
    assert 'fill="#ff8000"' in (session.folder / "artwork.svg").read_text()
    assert "Warning: artwork.svg: the xy view loses a depth" in session.log


def test_a_logo_has_its_true_size_and_extrudes(session):
    flat, solid = session["logo"]["flat"], session["logo"]["extruded"]
    layers = {name: seen["collection"] for name, seen in flat.items()}
    assert layers == {"drop": "Engrave", "wave": "Engrave", "plate": "Cut", "hanger": "Cut"}
    np.testing.assert_allclose(np.ptp(flat["plate"]["points"], axis=0), [0.076, 0.046, 0], atol=1e-7)
    np.testing.assert_allclose(np.ptp(solid["points"], axis=0), [0.022, 0.032, 0.004], atol=1e-6)
    # By Green's theorem, in mm: a half disc and two mirrored cubics, less the hole.
    x, y, _ = geometry.trace(geometry.bezier([[0, 9], [4, 16], [11, 22], [11, 30]]), 2000).T
    area = math.pi * 11**2 / 2 + 2 * np.trapezoid(x, y) - math.pi * 5**2
    assert flat["drop"]["area"] * 1e6 == pytest.approx(area, rel=1e-4)
    assert (
        "Warning: a bevel, extrusion or offset is left out, and the path itself is exported: drop"
        in session.log
    )


def test_handles_have_the_types_that_an_artist_would_give_them(session):
    assert session["artwork"]["hook"]["handles"] == "VV VA AA FF AA"
    assert session["long_curves"] == {"wave": " ".join(["AA"] * 1000), "stairs": "VV " * 399 + "VF AA"}


def test_typing_the_handles_of_a_long_curve_leaves_them_in_place(session):
    session["long_curves"]
    written = json.loads(session.splinecast.convert("long.json", "direct.blender.json").read_text())
    for before, after in zip(written["objects"], session.file("long.blender.json")["objects"], strict=True):
        for key in ("points", "left", "right"):
            assert np.float32(before["splines"][0][key]).tolist() == after["splines"][0][key]


def test_any_name_returns(session):
    session["names"]
    found = [(each.get("name"), each.get("layer")) for each in session.file("names.blender.json")["objects"]]
    assert sorted(found, key=repr) == sorted(
        [*zip(NAMES, NAMES, strict=True), ("renamed", "to rename")], key=repr
    )


def test_several_files_with_any_names_take_the_options(session):
    assert session["names"] == [["POLY", True]] * 2


def test_surveys_share_one_origin_and_return_to_their_place(session):
    seen, exported = session["survey"], session.exported("survey.blender.json")
    for name, offset in (("survey", 0), ("neighbour", 700)):
        truth = geometry.catmull_rom(PATH + [offset, 0, 0])
        lines = [line + (seen["origin"] - SITE) for line in polylines(seen["objects"][name])]
        assert_follows(truth, lines, 2e-5)
        assert_follows(truth, [line - SITE for line in traced(exported[name])], 1e-5)
    np.testing.assert_array_equal(exported["drawn here"][0](np.ones(1))[0], np.add(seen["origin"], [1, 2, 3]))


def test_radius_and_tilt_survive_or_warn(session):
    session["radius_and_tilt"]
    (spline,) = session.file("horn.blender.json")["objects"][0]["splines"]
    assert (spline["radius"], spline["tilt"]) == ([1, 0.75, 0.5, 0.25, 0.125], [0, 0.5, 1, 1.5, 2])
    assert "Warning: horn.dxf: not kept in DXF: widths along a curve, tilts" in session.log


def test_text_is_exported_as_outlines_with_holes(session):
    before, after = session["text"]
    assert before > 0.1
    assert after == pytest.approx(before, rel=1e-4)


@pytest.mark.parametrize(("asked", "fps"), [("", 24), ("29.97", 29.97)])
def test_an_animated_object_is_on_time_at_every_frame(session, asked, fps):
    seen = session["animated"][asked]
    places = np.array(seen["places"])
    assert seen["fps"] == pytest.approx(fps)
    assert places[0, 0] == 0
    assert places[-1, 0] >= TIMES[-1] * fps
    times = (TIMES + 1700000000).round(4) - 1700000000
    truth = CubicSpline(times, POSES, bc_type="natural")(np.minimum(places[:, 0] / fps, times[-1]))
    assert np.linalg.norm(places[:, 1:] - truth, axis=1).max() <= SINGLE * np.linalg.norm(
        np.ptp(truth, axis=0)
    )


def test_fills_are_stacked_as_they_were_painted(session):
    heights, collections = (
        {name: own[i] for name, own in session["stacked"]["objects"].items()} for i in (0, 1)
    )
    assert (
        0 == heights["sky"] == heights["apart"] < heights["wall"] == heights["shed"] < heights["pane"] < 1e-3
    )
    assert [collections[name] for name in ("sky", "wall", "pane")] == ["stack", "house", "house"]
    # The two lowest are one object. The red ones touch, which Blender would fill wrongly in one.
    assert session["stacked"]["gathered"] == [25, 300, 900, 4800 + 100]


def test_outlines_that_cross_or_are_open_fill_what_they_painted(session):
    discs = 9**2 * (4 * math.pi / 3 + math.sqrt(3) / 2)
    due = {"tie": 24, "open": 50, "overlap": 175, "window": 150, "discs": discs}
    assert session["tangled"] == pytest.approx(due, rel=1e-3)


def test_a_stack_is_exported_flat_and_in_the_order_that_is_seen(session):
    session["stacked"]
    flat, upright, raised = (
        session.file(f"{name}.out.json")["curves"] for name in ("stack", "upright", "raised")
    )
    assert [curve["name"] for curve in upright] == [curve["name"] for curve in flat]
    assert max(abs(point[1]) for curve in upright for point in curve["points"]) < 1e-7
    assert [curve["name"] for curve in flat] == ["sky", "wall", "pane", "shed", "apart"]
    assert [curve["name"] for curve in raised] == ["apart", "wall", "shed", "pane", "sky"]
    assert {len(point) for curve in flat for point in curve["points"]} == {2}
    assert (flat[2]["fill_opacity"], flat[2]["groups"]) == (0.4, [{"name": "house"}])


def test_all_that_shows_a_curve_is_exported_once_and_the_rest_is_named(session):
    assert session["sources"]["left_behind"] == 0
    curves = session.splinecast.read("sources.blender.json")["curves"]
    found = [(*sorted((*point, 0)[:3] for point in curve["points"]),) for curve in curves]
    assert sorted(found) == [
        ((10, 1, 0), (11, 1, 0)),
        ((10, 2, 0), (10, 2, 1)),
        ((20, 0, 0), (20, 0, 1)),
        ((21, 0, 0), (21, 0, 1)),
        ((30, 0, 0), (31, 0, 0)),
        ((31, 0, 0), (31, 1, 0)),
        ((31, 0, 0), (32, 0, 0)),
        ((40, 0, 0), (40, 3, 0)),
        ((50, 0, 0), (50, 0, 4)),
    ]
    assert "Warning: the faces of a mesh are left out: solid\n" in session.log
    assert "does not move is left out: lamp\n" in session.log
    assert '"Strict" allows no warning' in session["sources"]["strict"]["report"]


def test_an_object_turns_evenly_between_its_keys(session, repository):
    log = np.loadtxt(repository / "fixtures/points/gimbal.txt")
    truth = Slerp([0, 6, 12, 18], Rotation.from_quat(log[:, 4:]))(np.arange(19))
    played = Rotation.from_quat(session["turning"]["turns"], scalar_first=True)
    assert np.degrees((played * truth.inv()).magnitude()).max() < 0.01


def test_a_log_returns_once_with_its_clock_and_a_camera_on_it_takes_that_clock(session, repository):
    log = np.loadtxt(repository / "fixtures/points/gimbal.txt")
    assert session["turning"]["frame"] == 18
    (own,), (camera,) = (session.file(f"{name}.out.json")["curves"] for name in ("gimbal", "camera"))
    table = np.genfromtxt(session.folder / "gimbal.csv", delimiter=",", names=True)
    assert own["times"] == table["t"].tolist() == log[:, 0].tolist()
    np.testing.assert_allclose(own["points"], log[:, 1:4], atol=1e-6)
    # It stands still from the log's end to the scene's.
    np.testing.assert_allclose(np.subtract(camera["times"], log[0, 0]) * 24, [*range(19), 250], atol=1e-4)
    np.testing.assert_allclose(camera["points"][:19:6], log[:, 1:4] + [0, 0, 2], atol=1e-5)


def test_only_what_is_drawn_beside_a_survey_takes_its_origin(session):
    origin = session["beside_a_survey"]
    for file, name, shift in (("beside", "before", 0), ("beside", "after", origin), ("deleted", "after", 0)):
        end = session.exported(f"{file}.blender.json")[name][0](np.ones(1))[0]
        np.testing.assert_array_equal(end, np.add(shift, [1, 2, 3]))


@pytest.mark.parametrize("name", ["old-scene", "old-data"])
def test_what_the_first_release_made_is_exported_as_it_was(session, repository, name):
    session["released"]
    assert session.file(f"{name}.blender.json")["splinecast-blender"] == 1
    source = repository / "fixtures/released/0.1.0/curves.blender.json"
    session.splinecast("diff", source, f"{name}.blender.json", "--tolerance=1e-7m")

    def styles(file):
        shapes = (curve for curve in session.splinecast.read(file)["curves"] if "continues" not in curve)
        return sorted(
            repr([shape.get(key) for key in ("name", "layer", "fill", "stroke")]) for shape in shapes
        )

    assert styles(f"{name}.blender.json") == styles(source)


def test_a_survey_and_a_motion_of_the_first_release_keep_their_places(session):
    session["released"]
    assert [
        session.file(f"{name}.v1.blender.json")["splinecast-blender"] for name in ("survey", "camera")
    ] == [1, 1]
    curves = {
        curve.get("name"): curve for curve in session.splinecast.read("old-site.blender.json")["curves"]
    }
    assert len(session.file("old-site.blender.json")["objects"]) == 2
    np.testing.assert_allclose(curves["survey"]["points"][::3], SITE + PATH, rtol=0, atol=1e-5)
    assert (curves[None]["times"], curves[None]["points"]) == ([0, 1, 2.5], [[0, 0, 0], [4, 0, 0], [4, 5, 1]])


def test_a_native_module_converts_unless_a_program_is_named(session):
    (options,) = session["native"]["calls"]
    assert sorted(options) == [["dedupe", "true"], ["from", "svg"], ["layer", "Cut"], ["layer", "Engrave"]]
    assert "line 3, column 3" in session["native"]["refusal"]["report"]


def test_the_panels_have_the_common_options_first_and_keep_the_released_ones(session):
    seen = session["panels"]
    assert seen["import"][0] == "tolerance"
    assert seen["import all"][: len(seen["import"])] == seen["import"]
    assert {*RELEASED_IMPORT.split(), "objects", "crop", "rotate"} <= set(seen["import all"])
    assert {*RELEASED_EXPORT.split(), "svg_profile", "cut_order"} <= set(seen["export all"])
    assert set(seen["dxf"]) - set(seen["svg"]) >= {"dxf_profile"}
    assert set(seen["svg"]) - set(seen["dxf"]) == {"rotate"}


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("later-version.blender.json", "reads versions 1 to 2"),
        ("cut-short.blender.json", "line 2"),
        ("zero-weight.blender.json", 'object 1: spline 1: "weights" must be'),
        ("typo.csv", 'typo.csv: line 3, column 3: "O.5" is not a number'),
        ("absent.csv", "absent.csv"),
        ("option", "'much' for \"Alpha\""),
        ("contradiction", '"Frame Rate" needs "Animate"'),
        ("one of two", "typo.csv"),
        ("too long", "1048574 frames"),
        ("nothing selected", "select one or more curves"),
        ("program", "no-such-program"),
        ("folder", "No such file"),
    ],
)
def test_a_refusal_names_its_cause(session, case, words):
    assert words in session["refusals"][case]["report"]


def test_a_refusal_is_plain_and_leaves_the_scene_alone(session):
    for case, refusal in session["refusals"].items():
        assert refusal is not None, case
        assert refusal["unchanged"], case
        assert "Traceback" not in refusal["report"], case


def test_the_program_is_found_on_the_path_and_its_warnings_are_shown(session):
    assert session["on_the_path"] == 1
    assert 'Warning: road.csv: "Animate" has no effect' in session.log
    assert 'as in "Columns: t,x,y,z"' in session.log


def test_an_import_is_undone_in_one_step(session):
    assert session["undo"] == [3, 0]


def test_files_can_be_dropped_where_blender_allows_it_and_the_add_on_leaves_cleanly(session):
    seen = session["registration"]
    assert seen["drop"] == (seen["version"] >= 4)
    assert not seen["left"]
