"""SVG files in Inkscape and Blender, and text in the DejaVu fonts, which `run` installs."""

import json
import math

import ezdxf
import numpy as np
import pytest
from ezdxf import path as dxf_path
from PIL import Image

from geometry import SAMPLES, assert_follows, trace
from importers import imported

FLAT = [name for name, sample in SAMPLES.items() if sample.flat]
FONT = 'font-family="DejaVu Sans" font-size="12"'
TEXTS = {
    "plain": f'<text {FONT} x="10" y="50">Bo8 AVé</text>',
    "spans": f'<text {FONT} x="5" y="30">A<tspan font-weight="bold" dy="9">g</tspan></text>',
    "anchored": f'<text {FONT} text-anchor="middle" transform="translate(50 40) rotate(30)">Turn</text>',
    "cloned": '<style>.big { font-family: "DejaVu Serif"; font-size: 30px }</style>'
    '<defs><text id="t" y="50">Hg</text></defs><g class="big"><use href="#t" x="40"/></g>',
    "on a path": f'<path id="p" d="M50 5V95" fill="none"/>'
    f'<text {FONT}><textPath xlink:href="#p">Down</textPath></text>',
}
# Inkscape outlines a clone's original in the style of the original, so it is given the same text plainly.
PLAINLY = {"cloned": '<text font-family="DejaVu Serif" font-size="30" x="40" y="50">Hg</text>'}

#: The holes of the letter are each a rectangle and half a disc, in square mm.
HOLES = [8 * 12 + math.pi * 6**2 / 2, 9 * 14 + math.pi * 7**2 / 2]

# Blender's importer computes its scale s as 1 + (s - 1) in 32 bits, so every SVG arrives 0.019 % short in Y.
PIXEL = np.array([0.0254 / 90, -0.0254 / 90, 1])
BLENDER_STRETCH = (np.float32(PIXEL) - np.float32(1) + np.float32(1)) / PIXEL

FILLED_AREA = """
import runpy, sys
import bpy
bpy.ops.wm.read_factory_settings(use_empty=True)
runpy.run_path(sys.argv[1], run_name="__main__")
letter = bpy.data.objects["B"]
letter.data.resolution_u = letter.data.render_resolution_u = 64
for spline in letter.data.splines:
    spline.resolution_u = 64
mesh = letter.evaluated_get(bpy.context.evaluated_depsgraph_get()).to_mesh()
mesh.transform(letter.matrix_world)
open("area.json", "w").write(str(sum(face.area for face in mesh.polygons)))
"""


@pytest.fixture
def page(tmp_path):
    def write(body, name="page.svg"):
        spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        size = 'width="100mm" height="100mm" viewBox="0 0 100 100"'
        (tmp_path / name).write_text(f"<svg {spaces} {size}>{body}</svg>", encoding="utf-8")
        return tmp_path / name

    return write


def messages(splinecast, source, **how):
    return splinecast("convert", source, "-o", "out.json", **how).stderr


@pytest.mark.parametrize("name", FLAT)
def test_blender_draws_the_curve_at_true_size(splinecast, bpy, name):
    sample = SAMPLES[name]
    (thing,) = imported(bpy, splinecast.convert(sample.document("cm"), "curve.svg"))
    edges = np.array(thing["edges"]) * 100 / BLENDER_STRETCH
    # The drawing lies on its page, and no longer at its own coordinates.
    edges += trace(sample.pieces, 4000).min(axis=0) - edges.min(axis=(0, 1))
    assert_follows(sample.pieces, edges, 1e-4 * sample.size)


def test_inkscape_measures_the_true_size(splinecast, inkscape):
    disc = {"type": "arc", "name": "disc", "fill": "#000000", "points": [[7, -3]], "axes": [[2, 0], [0, 1]]}
    path = splinecast.convert({"splinecast": 1, "unit": "in", "curves": [disc]}, "disc.svg")
    pixels = inkscape(path, "--query-id=disc", "--query-width", "--query-height").stdout.split()
    assert [float(side) / 96 for side in pixels] == pytest.approx([4, 2], abs=1e-4)


def test_a_file_saved_by_inkscape_keeps_its_coordinates_names_and_layers(splinecast, inkscape):
    sample = SAMPLES["bezier"]
    path = splinecast.convert(sample.document("in", layer="Cut & score"), "ours.svg")
    inkscape(path, "--export-type=svg", "-o", "saved.svg")
    document = splinecast.read("saved.svg")
    (curve,) = document["curves"]
    assert (document["unit"], curve["name"], curve["layer"]) == ("in", "bezier", "Cut & score")
    assert np.array(curve["points"]) == pytest.approx(np.array(sample.curves[0]["points"]), abs=1e-5)


@pytest.mark.parametrize("profile", ["cubics", "compact"])
def test_inkscape_draws_a_conversion_as_its_source(splinecast, inkscape, repository, tmp_path, profile):
    badge = repository / "fixtures/svg/badge.svg"
    converted = splinecast.convert(badge, "converted.svgz", "--svg-profile", profile, "--strict")
    pictures = []
    for source in (badge, converted):
        inkscape(source, "--export-width=400", "--export-png-color-mode=RGBA_8", "-o", "picture.png")
        pictures.append(np.asarray(Image.open(tmp_path / "picture.png"), float))
    assert pictures[0].shape == pictures[1].shape == (300, 400, 4)
    assert pictures[0].std() > 20
    assert (abs(pictures[0] - pictures[1]).max(axis=2) > 48).mean() < 1e-3


def test_a_letter_keeps_its_holes_in_dxf_and_in_blender(splinecast, bpy, repository, tmp_path):
    letter = repository / "fixtures/svg/letter-with-holes.svg"
    drawing = ezdxf.readfile(splinecast.convert(letter, "letter.dxf", "--dxf-profile", "polylines"))
    assert [loop.is_closed for loop in drawing.modelspace()] == [True] * 3
    loops = [dxf_path.make_path(loop).flattening(1e-4) for loop in drawing.modelspace()]
    outline, *holes = (abs(ezdxf.math.area(loop)) for loop in loops)
    assert holes == pytest.approx(HOLES, rel=1e-3)

    bpy("-c", FILLED_AREA, splinecast.convert(letter, "letter.py"))
    square_metres = json.loads((tmp_path / "area.json").read_text())
    assert square_metres * 1e6 == pytest.approx(outline - sum(HOLES), rel=1e-3)


@pytest.mark.parametrize("case", TEXTS)
def test_text_has_the_outlines_that_inkscape_gives_it(splinecast, inkscape, page, case):
    plain = page(PLAINLY.get(case, TEXTS[case]), "plain.svg")
    inkscape(plain, "--export-text-to-path", "--export-plain-svg", "-o", "outlines.svg")
    assert "font" not in messages(splinecast, page(TEXTS[case]))
    theirs = splinecast.convert("outlines.svg", "outlines.json", "--no-text")
    splinecast("diff", "out.json", theirs, "--tolerance", "0.02mm")


def test_letters_keep_their_holes_colours_and_name(splinecast, repository):
    curves = splinecast.read(repository / "fixtures/svg/text.svg", "--strict")["curves"]
    starts = [curve for curve in curves if curve.get("continues") != "contour"]
    found = [(curve.get("name"), curve.get("fill")) for curve in starts]
    hole = (None, None)
    assert found == [("label", "#000080"), hole, hole, ("label", "#ff0000"), hole]


def test_text_that_names_no_font_needs_no_warning(splinecast, page):
    assert splinecast.read(page('<text y="20">A</text>'), "--strict")["curves"]


def test_hidden_text_is_left_out(splinecast, page):
    hidden = '<text display="none">A</text><text>B<tspan fill="none">C</tspan></text>'
    assert splinecast.read(page(hidden)) == splinecast.read(page("<text>B</text>", "shown.svg"))
    assert messages(splinecast, page(hidden)).count("left out") == 2


def test_a_missing_font_or_letter_is_a_warning(splinecast, page):
    said = messages(splinecast, page('<text font-family="No Such Face">A\U0010fff0</text>'))
    assert 'the font "No Such Face" is not installed' in said
    assert "letters that no installed font has" in said


def test_with_no_fonts_text_is_left_out_with_a_warning(splinecast, page, tmp_path):
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><dir>{tmp_path}/none</dir></fontconfig>")
    source = page('<text>A</text><circle r="1"/>')
    said = messages(splinecast, source, environment={"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")})
    assert "text was left out: no installed font could draw it" in said
