"""PDF files in Poppler."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.ndimage import uniform_filter

from conftest import Program, find
from geometry import SAMPLES, assert_follows, bezier, trace

FLAT = [name for name, sample in SAMPLES.items() if sample.flat]
MM_PER_POINT = 25.4 / 72
#: Cairo keeps coordinates in 256ths of a point.
CAIRO_STEP = MM_PER_POINT / 256


@pytest.fixture
def poppler(tmp_path):
    def run(tool, *arguments):
        process = Program([find(tool)], tmp_path)(*arguments)
        assert not process.stderr, "Poppler objects to the file"
        return process.stdout

    return run


def numbers(text):
    return np.array(re.findall(r"-?[\d.]+(?:e-?\d+)?", text), float)


def drawn(poppler, pdf):
    """Points along each piece that Poppler draws, in mm with Y up."""
    lines = []
    for path in ElementTree.fromstring(poppler("pdftocairo", "-svg", pdf, "-")).iterfind(".//{*}path"):
        matrix = numbers(path.get("transform", "1 0 0 1 0 0")).reshape(3, 2)
        here = start = None
        for command, operands in re.findall(r"([MLCZ])([^MLCZ]*)", path.get("d")):
            points = [
                *(numbers(operands).reshape(-1, 2) @ matrix[:2] + matrix[2]) * (MM_PER_POINT, -MM_PER_POINT)
            ]
            if command == "M":
                start = points[0]
            else:
                points = points or [start]
                lines.append(trace(bezier([here, *points]), 100))
            here = points[-1]
    return lines


@pytest.mark.parametrize("name", FLAT)
def test_poppler_draws_the_true_curve_at_true_size(splinecast, poppler, name):
    sample = SAMPLES[name]
    lines = drawn(poppler, splinecast.convert(sample.document("mm"), "curve.pdf", "--tolerance", "0.001mm"))
    # The drawing is moved onto its page.
    shift = sample.pieces[0](np.zeros(1))[0] - lines[0][0]
    assert_follows(sample.pieces, [line + shift for line in lines], 0.001 + 2 * CAIRO_STEP)


def picture(poppler, pdf, folder):
    poppler("pdftoppm", "-r", "200", "-singlefile", pdf, "page")
    _, size, _, pixels = (folder / "page.ppm").read_bytes().split(b"\n", 3)
    width, height = map(int, size.split())
    return uniform_filter(np.frombuffer(pixels, np.uint8).reshape(height, width, 3).astype(float), (5, 5, 1))


def assert_alike(before, after):
    assert before.shape == after.shape
    ink = (before.min(axis=2) < 240).sum()
    assert ink > 1000
    assert (abs(before - after).max(axis=2) > 60).sum() < 0.01 * ink


def test_layers_clips_and_dashes_look_the_same_after_reading(splinecast, poppler, repository, tmp_path):
    source = repository / "fixtures/pdf/tag.pdf"
    again = splinecast.convert(source, "again.pdf")
    assert_alike(picture(poppler, source, tmp_path), picture(poppler, again, tmp_path))


def test_text_from_inkscape_looks_the_same_as_outlines(splinecast, poppler, inkscape, tmp_path):
    (tmp_path / "sign.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="288pt" height="144pt" viewBox="0 0 200 100">'
        '<text font-family="DejaVu Sans" font-size="36" x="10" y="40" fill="#c02020">AVé Ωж</text>'
        '<text font-family="DejaVu Serif" font-size="30" transform="translate(20 90) rotate(-9)">Bo8</text>'
        "</svg>",
        encoding="utf-8",
    )
    inkscape("sign.svg", "--export-filename=sign.pdf")
    again = splinecast.convert("sign.pdf", "again.pdf", "--strict")
    assert_alike(picture(poppler, "sign.pdf", tmp_path), picture(poppler, again, tmp_path))
