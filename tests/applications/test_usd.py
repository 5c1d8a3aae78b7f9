"""USD in OpenUSD itself, and in the importer of Blender 5.0."""

import json
import sys
import zipfile

import numpy as np
import pytest
from pxr import Gf, Sdf, Usd, UsdGeom

import geometry
from conftest import Program
from geometry import SAMPLES, assert_follows
from importers import SINGLE_PRECISION, imported, one_shape


def curve_prims(stage):
    return [prim for prim in stage.Traverse() if prim.IsA(UsdGeom.Curves)]


def drawn(prim):
    """Points along the curves of a prim, in the world. USD has no evaluator, so it gives only the numbers."""
    curves, lines = UsdGeom.Curves(prim), []
    counts = list(curves.GetCurveVertexCountsAttr().Get())
    runs = np.split(np.array(curves.GetPointsAttr().Get(), dtype=float), np.cumsum(counts)[:-1])
    if prim.IsA(UsdGeom.NurbsCurves):
        nurbs = UsdGeom.NurbsCurves(prim)
        knots, weights = list(nurbs.GetKnotsAttr().Get()), list(nurbs.GetPointWeightsAttr().Get())
        for run, order, drawn_range in zip(
            runs, nurbs.GetOrderAttr().Get(), nurbs.GetRangesAttr().Get(), strict=True
        ):
            own = knots[: len(run) + order]
            assert tuple(drawn_range) == (own[order - 1], own[len(run)])
            lines.append(geometry.trace(geometry.b_spline(run, order - 1, own, weights[: len(run)]), 100))
            del knots[: len(own)], weights[: len(run)]
        assert knots == weights == []
    else:
        basis = UsdGeom.BasisCurves(prim)
        assert basis.GetBasisAttr().Get() == "bezier"
        step = 1 if basis.GetTypeAttr().Get() == "linear" else 3
        for run in runs:
            run = np.vstack([run, run[0]]) if basis.GetWrapAttr().Get() == "periodic" else run
            assert (len(run) - 1) % step == 0
            spans = [geometry.bezier(run[i : i + step + 1])[0] for i in range(0, len(run) - 1, step)]
            lines.append(geometry.trace(spans, 100))
    matrix = np.array(curves.ComputeLocalToWorldTransform(Usd.TimeCode.Default()))
    return [line @ matrix[:3, :3] + matrix[3, :3] for line in lines]


def test_usd_holds_the_true_curve_within_the_reported_bound(splinecast, sample, tmp_path):
    stage = Usd.Stage.Open(
        str(splinecast.convert(sample.document("mm"), "curve.usda", "--report", "report.json"))
    )
    assert (UsdGeom.GetStageUpAxis(stage), UsdGeom.GetStageMetersPerUnit(stage)) == ("Z", 0.001)
    assert stage.GetDefaultPrim()
    (prim,) = curve_prims(stage)
    bound = reported_bound(tmp_path / "report.json")
    assert bound < 1e-7 * sample.size
    assert_follows(sample.pieces, drawn(prim), bound + 1e-12)


def reported_bound(path):
    return json.loads(path.read_text())["inputs"][0]["outputs"][0]["bound"]


def test_survey_coordinates_survive_32_bits(splinecast):
    offset = np.array([512_345.678, 5_412_345.678, 321.5])
    points = geometry.in_space(SAMPLES["catmull-rom"].curves[0]["points"])
    document = {"splinecast": 1, "curves": [{"type": "catmull-rom", "points": (points + offset).tolist()}]}
    stage = Usd.Stage.Open(str(splinecast.convert(document, "far.usda")))
    assert_follows(
        SAMPLES["catmull-rom"].pieces, [line - offset for line in drawn(*curve_prims(stage))], 1e-5
    )


def test_usd_reads_names_layers_and_style(splinecast):
    name = 'Tür "A"\\1\n\x01' + "7"
    document = SAMPLES["bezier"].document(name=name, layer="2nd floor", stroke="#ff8000", stroke_width=0.25)
    stage = Usd.Stage.Open(str(splinecast.convert(document, "named.usda")))
    (prim,) = curve_prims(stage)
    assert [part.GetMetadata("displayName") for part in (prim, prim.GetParent())] == [name, "2nd floor"]
    curves = UsdGeom.Curves(prim)
    assert (list(curves.GetWidthsAttr().Get()), curves.GetWidthsInterpolation()) == ([0.25], "constant")
    assert list(curves.GetDisplayColorAttr().Get()[0]) == pytest.approx([1, 0.2158605, 0], abs=1e-6)


def test_every_transform_operation_is_read_as_usd_applies_it(splinecast, tmp_path):
    stage = Usd.Stage.CreateNew(str(tmp_path / "moved.usda"))
    UsdGeom.SetStageUpAxis(stage, "Z")
    skew = Gf.Matrix4d(1, 0.5, 0, 0, 0.25, 2, 0, 0, 0, 1, -1, 0, 3, 4, 5, 1)
    values = {"Translate": (1, 2, 3), "Scale": (2, -1, 0.5), "Transform": skew}
    values["Orient"] = Gf.Quatf(0.5, 0.5, -0.5, 0.5)
    values |= {f"Rotate{order}": (20, -35, 110) for order in ("XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX")}
    values |= {f"{verb}{axis}": 12.5 for verb in ("Translate", "Scale", "Rotate") for axis in "XYZ"}
    outer = UsdGeom.Xform.Define(stage, "/outer")
    outer.AddTranslateOp().Set((7, 0, -2))
    outer.AddRotateYOp().Set(30)
    for operation, value in values.items():
        # USD inverts a scaling along one axis by negating it, which is no inverse.
        for manner in ("plain", "reset", *([] if operation[:-1] == "Scale" else ["inverse"])):
            line = UsdGeom.BasisCurves.Define(stage, f"/outer/{operation}_{manner}")
            line.CreateTypeAttr("linear")
            line.CreateCurveVertexCountsAttr([2])
            line.CreatePointsAttr([(1, 2, 4), (-3, 5, 0.5)])
            line.AddTranslateOp(opSuffix="first").Set((0.5, 1, 0))
            added = getattr(line, f"Add{operation}Op")(isInverseOp=manner == "inverse")
            added.GetAttr().Set(value)
            line.SetResetXformStack(manner == "reset")
    stage.Save()

    read = {curve["name"]: curve["points"] for curve in splinecast.read("moved.usda")["curves"]}
    assert len(read) == 3 * len(values) - 3
    for prim in curve_prims(stage):
        assert geometry.in_space(read[prim.GetName()]) == pytest.approx(drawn(prim)[0][[0, -1]], abs=1e-9), (
            prim
        )


def test_the_fixtures_are_valid_usd(repository):
    paths = sorted((repository / "fixtures/usd").glob("*.usda"))
    assert paths
    assert all(Sdf.Layer.FindOrOpen(str(path)) for path in paths)


@pytest.mark.parametrize("version", ["0.4.0", "0.6.0", "0.7.0", "0.8.0"])
def test_each_binary_version_gives_what_the_text_does(splinecast, repository, tmp_path, version):
    text = repository / "fixtures/usd/fence.usda"
    # USD takes the version from the environment, once for each process.
    script = "import sys; from pxr import Sdf; Sdf.Layer.FindOrOpen(sys.argv[1]).Export('fence.usdc')"
    Program([sys.executable, "-c", script], tmp_path)(
        text, environment={"USD_WRITE_NEW_USDC_FILES_AS_VERSION": version}
    )
    assert ".".join(map(str, (tmp_path / "fence.usdc").read_bytes()[8:11])) == version
    assert splinecast.read("fence.usdc") == splinecast.read(text)


def test_references_variants_and_classes_are_composed_as_usd_does(splinecast, repository, tmp_path):
    text = repository / "fixtures/usd/fence.usda"
    stage = Usd.Stage.Open(str(text))
    stage.Export(str(tmp_path / "flat.usdc"))
    read = splinecast.read(text)
    assert read == splinecast.read("flat.usdc")
    prims = [prim for prim in stage.Traverse(Usd.TraverseInstanceProxies()) if prim.IsA(UsdGeom.Curves)]
    for prim, curve in zip(prims, read["curves"], strict=True):
        matrix = UsdGeom.Curves(prim).ComputeLocalToWorldTransform(Usd.TimeCode.Default())
        due = [matrix.Transform(Gf.Vec3d(point)) for point in prim.GetAttribute("points").Get()]
        assert geometry.in_space(curve["points"]) == pytest.approx(np.array(due), abs=1e-4), prim


def test_usd_opens_a_package(splinecast):
    sample = SAMPLES["spatial"]
    path = splinecast.convert(sample.document(), "Brücke über den Fluss.usdz")
    assert zipfile.ZipFile(path).testzip() is None
    stage = Usd.Stage.Open(str(path))
    assert_follows(sample.pieces, drawn(*curve_prims(stage)), 1e-7 * sample.size)


def test_a_camera_moves_as_it_did(splinecast, repository):
    source = repository / "fixtures/usd/turntable.usda"
    before = Usd.Stage.Open(str(source))
    after = Usd.Stage.Open(str(splinecast.convert(source, "again.usda", "--animate", "--fps", 8)))
    assert (after.GetStartTimeCode(), after.GetEndTimeCode(), after.GetTimeCodesPerSecond()) == (0, 16, 8)
    for code in range(9):
        due = UsdGeom.Xformable(before.GetPrimAtPath("/rig/shot")).ComputeLocalToWorldTransform(code)
        moving = UsdGeom.Xformable(after.GetPrimAtPath("/curves/rig/shot_motion"))
        assert np.array(moving.ComputeLocalToWorldTransform(2 * code)) == pytest.approx(
            np.array(due), abs=1e-5
        )


BLENDER_EXPORT = """
import bpy
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.curve.primitive_bezier_curve_add(location=(0, 0, 3))
point = bpy.context.object.data.splines[0].bezier_points[1]
point.radius, point.tilt = 0.25, 0.5
bpy.ops.curve.primitive_nurbs_circle_add()
bpy.ops.wm.usd_export(filepath="scene.usdz")
"""


def test_blenders_own_package_is_read_with_radius_and_tilt(splinecast, bpy):
    bpy("-c", BLENDER_EXPORT)
    stage = Usd.Stage.Open(str(splinecast.convert("scene.usdz", "again.usda")))
    circle, bezier = sorted(curve_prims(stage), key=lambda prim: prim.IsA(UsdGeom.BasisCurves))
    assert np.linalg.norm(drawn(circle)[0], axis=1) == pytest.approx(1, abs=1e-6)
    assert not circle.GetAttribute("widths").Get()
    assert drawn(bezier)[0][[0, -1]] == pytest.approx(np.array([[-1, 0, 3], [1, 0, 3]]))
    assert [list(bezier.GetAttribute(name).Get()) for name in ("widths", "primvars:tilt")] == [
        [2, 0.5],
        [0, 0.5],
    ]


def test_blender_draws_the_true_curve(splinecast, bpy, sample):
    (thing,) = imported(bpy, splinecast.convert(sample.document(), "curve.usda"))
    assert_follows(sample.pieces, thing["edges"], SINGLE_PRECISION)


@pytest.mark.parametrize(
    "names", [("corners", "circle", "degree-5"), ("closed", "corners"), ("closed", "periodic")]
)
def test_blender_draws_every_contour_of_a_shape(splinecast, bpy, names):
    document, pieces = one_shape(*names)
    (thing,) = imported(bpy, splinecast.convert(document, "shape.usda"))
    assert_follows(pieces, thing["edges"], SINGLE_PRECISION)


@pytest.mark.parametrize("up", ["y", "z"])
def test_blender_applies_the_unit_and_the_up_axis(splinecast, bpy, up):
    sample = SAMPLES["spatial"]
    (thing,) = imported(bpy, splinecast.convert(sample.document("mm"), "curve.usda", "--to-up", up))
    assert_follows(sample.pieces, 1000 * np.array(thing["edges"]), SINGLE_PRECISION)
