"""DXF in FreeCAD, KiCad and LibreCAD: each draws the whole of its profiles, at true size."""

import json
import os
import re
import subprocess
import time
import zlib
from contextlib import ExitStack

import numpy as np
import pytest

from conftest import Program, find
from geometry import SAMPLES, arc, assert_follows, bezier, distance_to_curve, polyline, trace

TOLERANCE = 0.01
MM_IN_AN_INCH = 25.4
ELLIPSE = [[30, 0], [0, 12]]

IN_FREECAD = """
import json, FreeCAD, Import
document = FreeCAD.newDocument()
Import.readDXF("part.dxf", document.Name)
edges = [edge for thing in document.Objects for edge in thing.Shape.Edges]
with open("freecad.json", "w") as file:
    json.dump([[tuple(point) for point in edge.discretize(Deflection=1e-3)] for edge in edges], file)
"""


def part(with_ellipse=True):
    """Several contours on layer 0, in mm: their curves, and their true shape."""
    corners = [[20, 150], [90, 150], [90, 190]]
    curves = [
        {"type": "polyline", "points": corners, "closed": True},
        {"type": "arc", "points": [[130, 170]], "radius": 15},
        {"type": "polyline", "points": [[20, 120], [60, 120]], "dashes": [3, 1]},
    ]
    pieces = polyline([*corners, corners[0]]) + arc([130, 170], 15 * np.eye(2))
    pieces += polyline([[20, 120], [60, 120]])
    if with_ellipse:
        curves += [{"type": "arc", "points": [[130, 120]], "axes": ELLIPSE, "start": 20, "sweep": 140}]
        pieces += arc([130, 120], ELLIPSE, 20, 140)
    return curves + SAMPLES["weighted"].curves, pieces + SAMPLES["weighted"].pieces


def written(splinecast, curves, profile, unit="mm"):
    """The DXF, and what splinecast said."""
    (splinecast.folder / "part.json").write_text(
        json.dumps({"splinecast": 2, "unit": "mm", "curves": curves})
    )
    options = ["--dxf-profile", profile, "--to-unit", unit, "--tolerance", f"{TOLERANCE}mm"]
    return splinecast.folder / "part.dxf", splinecast(
        "convert", "part.json", "-o", "part.dxf", *options
    ).stderr


def in_freecad(path):
    path.with_name("read.py").write_text(IN_FREECAD)
    Program([find("freecadcmd")], path.parent, {"HOME": str(path.parent), "PATH": "/usr/bin:/bin"})("read.py")
    return json.loads(path.with_name("freecad.json").read_text())


@pytest.mark.parametrize(("profile", "unit"), [("arcs", "in"), ("polylines", "cm"), ("lines", "mm")])
def test_freecad_draws_the_r12_profiles(splinecast, profile, unit):
    curves, pieces = part()
    assert_follows(pieces, in_freecad(written(splinecast, curves, profile, unit)[0]), TOLERANCE + 2e-3)


def test_freecad_draws_splines_and_one_3d_polyline_after_another(splinecast):
    curves, pieces = part(with_ellipse=False)
    for rail in ([[0, 90, 0], [30, 90, 6], [40, 99, 9]], [[0, 95, 0], [25, 95, 6], [35, 104, 9]]):
        curves, pieces = [{"type": "polyline", "points": rail}, *curves], pieces + polyline(rail)
    path, said = written(splinecast, curves, "exact", "m")
    assert "FreeCAD" not in said
    assert_follows(pieces, in_freecad(path), 2e-3)


def test_what_freecad_misdraws_comes_with_a_note(splinecast):
    curves, pieces = part()
    path, said = written(splinecast, curves, "exact")
    assert re.search("FreeCAD.*--dxf-profile arcs", said)
    with pytest.raises(AssertionError, match="from the curve"):
        assert_follows(pieces, in_freecad(path), 1)


def in_librecad(path):
    """LibreCAD prints in whole dots of 1/1200 in, down from the top. The origin is at the page's foot."""
    environment = {"HOME": str(path.parent), "QT_QPA_PLATFORM": "offscreen"}
    Program([find("librecad")], path.parent, environment)(
        "dxf2pdf", "--scale", 1, "-o", "part.pdf", path.name
    )
    page = re.search(rb"stream\r?\n(.*?)endstream", path.with_suffix(".pdf").read_bytes(), re.DOTALL)
    sheet, _, drawing = zlib.decompress(page[1]).decode().partition("W* n")
    height = int(re.search(r"^0 (\d+) l$", sheet, re.MULTILINE)[1])
    lines, here = [], None
    for numbers, operator in re.findall(r"^([-\d. ]+) ([mlc])$", drawing, re.MULTILINE):
        dots = np.array(numbers.split(), dtype=float).reshape(-1, 2)
        points = (dots - [0, height]) * [1, -1] * MM_IN_AN_INCH / 1200
        if operator != "m":
            lines.append(trace(bezier([here, *points]), 1 if operator == "l" else 30))
        here = points[-1]
    return lines


@pytest.mark.parametrize(("profile", "unit"), [("compatible", "in"), ("lines", "cm")])
def test_librecad_draws_its_profiles(splinecast, profile, unit):
    curves, pieces = part()
    # Dashes would leave gaps in the print.
    curves = [{key: value for key, value in curve.items() if key != "dashes"} for curve in curves]
    assert_follows(pieces, in_librecad(written(splinecast, curves, profile, unit)[0]), 0.1, sag=0.3)


class KiCad:
    """The board editor on a screen of its own. Only its dialog imports a drawing, so this types keys."""

    def __init__(self, folder, cleanup):
        settings = folder / "6.0"
        settings.mkdir()
        # Without these, it would first ask about its libraries and about OpenGL.
        (settings / "kicad_common.json").write_text('{"meta": {"version": 2}}')
        (settings / "fp-lib-table").write_text("(fp_lib_table)")
        editor = {"meta": {"version": 2}, "graphics": {"canvas_type": 2}, "system": {"first_run_shown": True}}
        editor["import_graphics"] = {"interactive_placement": False}
        (settings / "pcbnew.json").write_text(json.dumps(editor))
        self.board = folder / "board.kicad_pcb"
        self.board.write_text("(kicad_pcb (version 20211014) (generator pcbnew))")
        self.seen = set()

        def start(*command, **options):
            process = cleanup.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, **options))
            cleanup.callback(process.terminate)
            return process

        screen = start(find("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", stdout=subprocess.PIPE, text=True)
        environment = {"DISPLAY": f":{screen.stdout.readline().strip()}", "HOME": str(folder)}
        environment |= {"KICAD_CONFIG_HOME": str(folder), "NO_AT_BRIDGE": "1", "LC_ALL": "C.UTF-8"}
        start(find("pcbnew"), self.board, env=os.environ | environment | {"PATH": "/usr/bin:/bin"})
        self.xdotool = Program(["timeout", 120, find("xdotool")], folder, environment)
        self.editor = self.window("board .*PCB Editor")

    def window(self, name):
        return self.xdotool("search", "--sync", "--onlyvisible", "--name", name).stdout.split()[0]

    def press(self, window, keys):
        self.xdotool("mousemove", "--window", window, 200, 200, "windowfocus", "--sync", window, "key", keys)

    def imported(self, path):
        """Polylines along what the import adds to the board, in mm, with Y up."""
        self.press(self.editor, "ctrl+shift+f")
        dialog = self.window("Import Vector Graphics")
        self.press(dialog, "ctrl+a")
        self.xdotool("type", "--delay", 1, path)
        self.press(dialog, "alt+o")
        for _ in range(100):
            time.sleep(0.5)
            self.press(self.editor, "ctrl+s")
            board = self.board.read_text()
            shapes = set(re.findall(r"\(gr_(\w+) (.*)", board)) - self.seen
            if shapes and board.endswith("\n)\n"):
                self.seen |= shapes
                return [trace(board_shape(*shape), 40) for shape in shapes]
        pytest.fail(f"KiCad imported nothing from {path}")


def board_shape(kind, text):
    points = re.findall(r"\((?:start|mid|end|center|xy) (\S+) ([^)]+)\)", text)
    points = np.array(points, dtype=float) * [1, -1]
    match kind:
        case "circle":
            return arc(points[0], np.linalg.norm(points[1] - points[0]) * np.eye(2))
        case "arc":
            chords = points[1:] - points[0]
            center = points[0] + np.linalg.solve(chords, (chords**2).sum(axis=1) / 2)
            start, middle, end = np.degrees(np.arctan2(*(points - center).T[::-1]))
            sweep = (end - start) % 360 - (0 if (middle - start) % 360 < (end - start) % 360 else 360)
            return arc(center, np.linalg.norm(points[0] - center) * np.eye(2), start, sweep)
        case _:
            return bezier(points)


@pytest.fixture(scope="module")
def kicad(tmp_path_factory):
    with ExitStack() as cleanup:
        yield KiCad(tmp_path_factory.mktemp("kicad"), cleanup)


def test_kicad_draws_lines(splinecast, kicad):
    curves, pieces = part()
    assert_follows(pieces, kicad.imported(written(splinecast, curves, "lines", "in")[0]), TOLERANCE + 2e-3)


@pytest.mark.parametrize(("radius", "is_right"), [(1500, True), (6000, False)])
def test_kicad_draws_arcs_unless_a_note_says_otherwise(splinecast, kicad, radius, is_right):
    curve = {"type": "arc", "points": [[50, 20 - radius]], "radius": radius, "start": 89.7, "sweep": 0.6}
    path, said = written(splinecast, [curve], "arcs", "cm")
    off = distance_to_curve(arc([50, 20 - radius], radius * np.eye(2), 89.7, 0.6), kicad.imported(path)[0])
    # KiCad itself moves the middle of the smaller arc by 0.008 mm.
    assert (off < TOLERANCE, "KiCad" not in said) == (is_right, is_right)


def test_an_ellipse_which_kicad_drops_comes_with_a_note(splinecast, kicad):
    curves, pieces = part()
    path, said = written(splinecast, curves, "compatible")
    assert re.search("KiCad.*--dxf-profile lines", said)
    lines = kicad.imported(path)
    assert_follows(part(with_ellipse=False)[1], lines, TOLERANCE + 2e-3)
    with pytest.raises(AssertionError):
        assert_follows(pieces, lines, 1)
