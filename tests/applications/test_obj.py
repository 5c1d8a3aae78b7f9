"""OBJ files in the importer of Blender 5.0."""

import pytest

from geometry import SAMPLES, assert_follows
from importers import SINGLE_PRECISION, imported, one_shape


def test_blender_draws_the_true_curve(splinecast, bpy, sample):
    (thing,) = imported(bpy, splinecast.convert(sample.document(), "curve.obj"))
    assert (thing["name"], thing["type"]) == (sample.name, "MESH" if sample.name == "corners" else "CURVE")
    assert_follows(sample.pieces, thing["edges"], SINGLE_PRECISION)


@pytest.mark.parametrize("names", [("corners", "circle", "spatial"), ("bezier", "corners")])
def test_blender_draws_every_contour_of_a_shape(splinecast, bpy, names):
    document, pieces = one_shape(*names)
    things = imported(bpy, splinecast.convert(document, "shape.obj"))
    assert_follows(pieces, [edge for thing in things for edge in thing["edges"]], SINGLE_PRECISION)


def test_blender_keeps_lines_and_curves_apart(splinecast, bpy):
    chosen = [SAMPLES[name] for name in ("weighted", "corners", "closed")]
    curves = [curve for sample in chosen for curve in sample.document(layer="paths")["curves"]]
    things = imported(bpy, splinecast.convert({"splinecast": 1, "curves": curves}, "three.obj"))
    edges = {thing["name"]: thing["edges"] for thing in things}
    assert len(edges) == len(chosen)
    for sample in chosen:
        assert_follows(sample.pieces, edges[sample.name], SINGLE_PRECISION)
