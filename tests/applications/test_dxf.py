"""DXF in ezdxf, Inkscape and OpenSCAD."""

import re
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from ezdxf.render import hatching
from scipy.spatial import KDTree

from conftest import Program
from geometry import SAMPLES, Sample, arc, assert_follows, b_spline, bezier, polyline, trace

TOLERANCE = 1e-3
ENTITIES = {
    "exact": {"SPLINE", "LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE"},
    "compatible": {"SPLINE", "LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE"},
    "arcs": {"LINE", "ARC", "CIRCLE"},
    "polylines": {"POLYLINE"},
    "lines": {"POLYLINE"},
}


def with_knots(name, inner):
    """A cubic that is smooth at its fifth point, which a triple second knot puts on the curve."""
    knots = [0] * 4 + inner + [9] * 4
    points = [[12 * i, y] for i, y in enumerate([0, 30, 5, 10, 15, 20, 45, 0, 25])]
    return Sample(name, [{"type": "b-spline", "points": points, "knots": knots}], b_spline(points, 3, knots))


def slot():
    curves = [
        {"type": "polyline", "points": [[0, 0], [50, 0]]},
        {
            "type": "arc",
            "points": [[50, 10]],
            "radius": 10,
            "start": -90,
            "sweep": 270,
            "continues": "contour",
        },
        {"type": "polyline", "points": [[40, 10], [0, 30], [0, 0]], "continues": "contour", "closes": True},
    ]
    pieces = polyline([[0, 0], [50, 0]]) + arc([50, 10], 10 * np.eye(2), -90, 270)
    return Sample("bulge", curves, pieces + polyline([[40, 10], [0, 30], [0, 0]]), closed=True)


def clockwise_ellipse():
    axes = [[-9, 12], [40, 30]]
    curve = {"type": "arc", "points": [[55, 45]], "axes": axes, "start": 20, "sweep": 230}
    return Sample("clockwise-ellipse", [curve], arc([55, 45], axes, 20, 230))


FLAT = [sample for sample in SAMPLES.values() if sample.flat] + [
    with_knots("double-knot", [1, 2, 2, 4, 7]),
    with_knots("triple-knot", [1, 2, 2, 2, 7]),
    slot(),
    clockwise_ellipse(),
]
each_flat_sample = pytest.mark.parametrize("sample", FLAT, ids=lambda sample: sample.name)


def written(splinecast, document, profile):
    return splinecast.convert(document, "curve.dxf", "--dxf-profile", profile, "--tolerance", TOLERANCE)


def audited(path):
    """The drawing, which ezdxf must load strictly and find nothing to repair in."""
    drawing = ezdxf.readfile(path)
    auditor = drawing.audit()
    assert [finding.message for finding in auditor.errors + auditor.fixes] == []
    return drawing


def drawn(entity):
    """Polylines along an entity. Splines go to scipy, since ezdxf misreads some knots."""
    match entity.dxftype():
        case "LINE":
            return [[entity.dxf.start, entity.dxf.end]]
        case "SPLINE":
            weights = list(entity.weights) or None
            return [trace(b_spline(entity.control_points, entity.dxf.degree, entity.knots, weights), 60)]
        case "POLYLINE" | "LWPOLYLINE":
            return [line for part in entity.virtual_entities() for line in drawn(part)]
        case _:
            return [list(entity.flattening(TOLERANCE))]


def assert_ezdxf_follows(path, profile, pieces):
    entities = audited(path).modelspace()
    assert {entity.dxftype() for entity in entities} <= ENTITIES[profile]
    lines = [line for entity in entities for line in drawn(entity)]
    assert_follows(pieces, lines, 1e-9 if profile == "exact" else TOLERANCE)


@each_flat_sample
@pytest.mark.parametrize("profile", ENTITIES)
def test_ezdxf_draws_every_profile(splinecast, sample, profile):
    assert_ezdxf_follows(written(splinecast, sample.document("mm"), profile), profile, sample.pieces)


@pytest.mark.parametrize("profile", ["exact", "compatible"])
def test_ezdxf_draws_curves_in_space(splinecast, profile):
    axes = [[0, 12, 16], [-20, 0, 0]]
    tilted = {"type": "arc", "points": [[5, 6, 7]], "axes": axes, "start": 30, "sweep": -200}
    document = {"splinecast": 1, "curves": [tilted, *SAMPLES["spatial"].curves]}
    pieces = arc([5, 6, 7], axes, 30, -200) + SAMPLES["spatial"].pieces
    assert_ezdxf_follows(written(splinecast, document, profile), profile, pieces)


@pytest.mark.parametrize("profile", ENTITIES)
def test_ezdxf_finds_layers_colours_and_the_unit(splinecast, profile):
    names = ["cut", "CUT", "a/b", "a:b", 'Träger "1"\n0\nEOF', "切割"]
    line = {"type": "polyline", "points": [[0, 0], [3, 4]], "stroke": "#ff0000"}
    curves = [line | {"name": name, "layer": name} for name in names]
    drawing = audited(written(splinecast, {"splinecast": 1, "unit": "in", "curves": curves}, profile))
    layers = {entity.dxf.layer.lower() for entity in drawing.modelspace()}
    assert len(layers) == len(names) and "cut" in layers and all(layer in drawing.layers for layer in layers)
    assert {entity.dxf.color for entity in drawing.modelspace()} == {ezdxf.colors.RED}
    assert drawing.units == ezdxf.units.IN
    assert (drawing.dxfversion == "AC1009") == ("SPLINE" not in ENTITIES[profile])


@pytest.mark.parametrize("profile", ["exact", "polylines"])
def test_ezdxf_finds_dashes_and_opacity(splinecast, repository, profile):
    drawing = audited(written(splinecast, repository / "fixtures/dxf/section.dxf", profile))
    (axis,) = drawing.modelspace().query('*[layer=="axis"]')
    pattern = drawing.linetypes.get(axis.dxf.linetype).pattern_tags.tags
    assert [tag.value for tag in pattern if tag.code == 49] == [9, -2, 0, -2]
    hatch = drawing.modelspace().query('*[layer=="section"]').first
    assert hatch.transparency == pytest.approx(0.2 if profile == "exact" else 0)


def test_a_hatch_has_the_lines_that_ezdxf_finds(splinecast, tmp_path):
    drawing = ezdxf.new()
    hatch = drawing.modelspace().add_hatch()
    hatch.set_pattern_fill("HONEY", scale=1.7, angle=12)
    hatch.paths.add_polyline_path([(1, 2), (61, 5), (40, 23), (58, 47), (-3, 39)])
    hatch.paths.add_polyline_path([(10, 12), (27, 15), (15, 31)], flags=0)
    drawing.saveas(tmp_path / "hatch.dxf")
    due = [[start.vec2, end.vec2] for start, end in hatching.hatch_entity(hatch, jiggle_origin=False)]
    found = [np.array(curve["points"])[:, :2] for curve in splinecast.read("hatch.dxf")["curves"]]
    assert len(found) == len(due) > 50
    misses, _ = KDTree(np.reshape(found, (-1, 4))).query([[*start, *end] for start, end in due])
    # ezdxf rounds the place of each line to four decimals.
    assert misses.max() < 2e-4


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018"])
def test_what_ezdxf_saves_is_read(splinecast, tmp_path, version, form):
    drawing = ezdxf.new(version)
    block = drawing.blocks.new("part", base_point=(3, 4))
    block.add_arc((10, 5), 8, 300, 100)
    pieces = arc([10, 5], 8 * np.eye(2), 300, 160)
    if version != "R12":
        (spline,) = SAMPLES["weighted"].curves
        block.add_rational_spline(spline["points"], spline["weights"], knots=spline["knots"])
        pieces += SAMPLES["weighted"].pieces
    placing = {"layer": "Träger", "xscale": -2, "yscale": 0.5, "rotation": 25, "extrusion": (1, 2, -2)}
    matrix = drawing.modelspace().add_blockref("part", (7, -9, 2), placing).matrix44()
    drawing.saveas(tmp_path / "saved.dxf", fmt=form)

    def placed(piece):
        return lambda t: np.array(list(matrix.transform_vertices(piece(t))))

    curves = splinecast.read("saved.dxf", "--as", "polyline", "--tolerance", 0.02)["curves"]
    assert {curve["layer"] for curve in curves} == {"Träger"}
    assert_follows(list(map(placed, pieces)), [curve["points"] for curve in curves], 1e-9)


def elliptic_arc(start, numbers):
    """An arc of SVG, by section B.2.4 of the SVG 2 specification."""
    *radii, turn, is_large, is_positive, x, y = numbers
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    axes = np.array([[cos, sin], [-sin, cos]]) * np.array(radii)[:, None]
    half = (start - np.array([x, y])) / 2 @ np.linalg.inv(axes)
    across = np.sqrt(max(1 / (half @ half) - 1, 0)) * (-1 if is_large == is_positive else 1)
    center = across * np.array([half[1], -half[0]])
    first, last = (np.degrees(np.arctan2(*(end - center)[::-1])) for end in (half, -half))
    sweep = (last - first) % 360 - (0 if is_positive else 360)
    return arc((start + np.array([x, y])) / 2 + center @ axes, axes, first, sweep)


def subpaths(file):
    """The pieces of each subpath of an SVG file. Both applications write only absolute commands."""
    found, root = [], ElementTree.parse(file)
    for path in root.findall("{*}path") + root.findall("{*}g/{*}path"):
        for command, words in re.findall(r"([A-Za-df-z])([^A-Za-df-z]*)", path.get("d")):
            numbers = [float(word) for word in words.replace(",", " ").split()]
            if command == "M":
                found.append([])
                start = here = np.array(numbers[:2])
                numbers = numbers[2:]
            match command:
                case "M" | "L":
                    found[-1] += polyline([here, *np.reshape(numbers, (-1, 2))])
                case "C":
                    found[-1] += bezier([here, *np.reshape(numbers, (3, 2))])
                case "A":
                    found[-1] += elliptic_arc(here, numbers)
                case "z":
                    found[-1] += polyline([here, start])
                case _:
                    pytest.fail(f"the path has the command {command}")
            here = np.array(numbers[-2:]) if numbers else here
    return found


@pytest.fixture
def importer(inkscape, tmp_path):
    """The script with which Inkscape opens a DXF. Inkscape itself would first show a dialog."""
    folder = Path(inkscape("--system-data-directory").stdout.strip())
    return Program(["/usr/bin/python3", folder / "extensions/dxf_input.py"], tmp_path)


def in_inkscape(importer, path):
    """Inkscape draws in pixels, down from the top of an A4 page. It exits with 0 even if it fails."""
    assert importer(path, "--output", "inkscape.svg").stderr == ""
    pixels = [trace(pieces, 60) for pieces in subpaths(path.with_name("inkscape.svg"))]
    return [line * 25.4 / 96 * [1, -1, 1] + [0, 297, 0] for line in pixels]


@each_flat_sample
def test_inkscape_draws_the_compatible_profile(splinecast, importer, sample):
    lines = in_inkscape(importer, written(splinecast, sample.document("mm"), "compatible"))
    # It keeps six decimals, which moves a half circle by the root of that.
    assert_follows(sample.pieces, lines, TOLERANCE + 5e-3)


@pytest.mark.parametrize("name", ["weighted", "triple-knot", "ellipse"])
def test_what_inkscape_misdraws_comes_with_a_note(splinecast, importer, name):
    (sample,) = (sample for sample in FLAT if sample.name == name)
    path = written(splinecast, sample.document("mm"), "exact")
    assert "--dxf-profile compatible" in splinecast("convert", path, "-o", "again.dxf").stderr
    with pytest.raises(AssertionError, match="from the curve"):
        assert_follows(sample.pieces, in_inkscape(importer, path), 0.1)


def assert_openscad_follows(openscad, path, pieces):
    """OpenSCAD keeps only the paths that close, so this also shows that the entities meet."""
    path.with_suffix(".scad").write_text(f'import("{path.name}", $fn = 1440);')
    openscad(path.with_suffix(".scad"), "-o", "openscad.svg")
    outlines = [trace(lines, 1) * [1, -1, 1] for lines in subpaths(path.with_name("openscad.svg"))]
    # It snaps points to a grid of 1/1024, and writes six digits.
    assert_follows(pieces, outlines, TOLERANCE + 2e-3, sag=1e-2)


@each_flat_sample
def test_openscad_fills_the_arcs_profile(splinecast, openscad, sample):
    document, pieces = sample.document("mm"), sample.pieces
    if not sample.closed:
        start, end = trace(pieces)[[0, -1], :2].tolist()
        way_back = [end, [end[0] + 40, -30], [start[0] - 40, -30], start]
        document["curves"] += [
            {"type": "polyline", "points": way_back, "continues": "contour", "closes": True}
        ]
        pieces = pieces + polyline(way_back)
    assert_openscad_follows(openscad, written(splinecast, document, "arcs"), pieces)


def test_openscad_keeps_a_hole(splinecast, openscad):
    document = SAMPLES["closed"].document("mm")
    document["curves"] += [{"type": "arc", "points": [[35, 25]], "radius": 9, "continues": "shape"}]
    pieces = SAMPLES["closed"].pieces + arc([35, 25], 9 * np.eye(2))
    assert_openscad_follows(openscad, written(splinecast, document, "arcs"), pieces)
