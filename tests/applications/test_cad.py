"""STEP and IGES in OpenCASCADE, and Rhino files in rhino3dm: what they make of ours, and we of theirs."""

import json
import math

import numpy as np
import pytest
import rhino3dm
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeSphere
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader, IGESControl_Writer
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from geometry import SAMPLES, assert_follows

# Each polyline of the samples has 1, 2 or 4 sides, so these steps land on its corners.
STEPS = 241


def edges_of(shape):
    explorer, edges = TopExp_Explorer(shape, TopAbs_EDGE), []
    while explorer.More():
        edges.append(BRepAdaptor_Curve(TopoDS.Edge(explorer.Current())))
        explorer.Next()
    return edges


def in_cascade(path):
    """The edges of a file, in mm."""
    reader = STEPControl_Reader() if path.suffix == ".step" else IGESControl_Reader()
    assert reader.ReadFile(str(path)) == IFSelect_RetDone
    assert reader.WS().ModelCheckList().IsEmpty(True), "OpenCASCADE finds faulty entities"
    reader.TransferRoots()
    return edges_of(reader.OneShape())


def along_edge(edge):
    return np.array(
        [edge.Value(t).Coord() for t in np.linspace(edge.FirstParameter(), edge.LastParameter(), STEPS)]
    )


def along_curve(curve):
    points = (curve.PointAt(t) for t in np.linspace(curve.Domain.T0, curve.Domain.T1, 4 * STEPS - 3))
    return np.array([[point.X, point.Y, point.Z] for point in points])


def in_rhino(path):
    model = rhino3dm.File3dm.Read(str(path))
    assert all(item.Geometry.IsValid for item in model.Objects)
    return model


@pytest.mark.parametrize("suffix", ["step", "igs"])
def test_opencascade_draws_the_true_curve(splinecast, sample, suffix):
    edges = in_cascade(splinecast.convert(sample.document("in"), f"curve.{suffix}"))
    assert_follows(sample.pieces, [along_edge(edge) / 25.4 for edge in edges], 1e-8)


@pytest.mark.parametrize("suffix", ["step", "igs"])
def test_opencascade_finds_a_circle(splinecast, suffix):
    (edge,) = in_cascade(splinecast.convert(SAMPLES["circle"].document("cm"), f"circle.{suffix}"))
    assert edge.Circle().Radius() == pytest.approx(350, abs=1e-9)


@pytest.mark.parametrize("suffix", ["step", "igs"])
def test_the_edges_of_a_solid_are_as_long_as_opencascade_says(splinecast, tmp_path, suffix):
    drill = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(8, 1, -40), gp_Dir(0, 0.1, 1)), 9, 80).Shape()
    solid = BRepAlgoAPI_Common(BRepPrimAPI_MakeSphere(20).Shape(), drill).Shape()
    path = tmp_path / f"core.{suffix}"
    if suffix == "step":
        writer = STEPControl_Writer()
        writer.Transfer(solid, STEPControl_AsIs)
    else:
        writer = IGESControl_Writer("MM", 1)
        writer.AddShape(solid)
    writer.Write(str(path))
    lengths = GProp_GProps()
    BRepGProp.LinearProperties_s(solid, lengths, True)
    info = json.loads(splinecast("info", path, "--json").stdout)
    assert info["length"] == pytest.approx(lengths.Mass(), rel=1e-5)


def test_rhino_draws_the_true_curve(splinecast, sample):
    document = sample.document("ft", layer="Pläne", stroke="#2060c0")
    model = in_rhino(splinecast.convert(document, "curve.3dm"))
    (item,), (layer,) = model.Objects, model.Layers
    assert model.Settings.ModelUnitSystem == rhino3dm.UnitSystem.Feet
    assert (item.Attributes.Name, layer.Name, layer.Color[:3]) == (sample.name, "Pläne", (0x20, 0x60, 0xC0))
    assert item.Geometry.IsClosed == sample.closed
    assert_follows(sample.pieces, [along_curve(item.Geometry)], 1e-9)


def test_rhino_finds_no_fault_with_awkward_contours(splinecast):
    far = [[0, 0], [4e6, 1], [4e6, 1], [9e6, 5]]
    curves = [
        {"type": "polyline", "points": [[0, 0], [5, 0]], "closed": True},
        {"type": "polyline", "points": far},
        {"type": "bezier", "continues": "contour", "points": [[9e6, 5.000001], [0, 9e6], [1, 9e6], [2, 2]]},
        {"type": "polyline", "points": [[9, 0], [3, 0]]},
        {"type": "arc", "continues": "contour", "points": [[0, 0]], "radius": 3},
    ]
    model = in_rhino(splinecast.convert({"splinecast": 1, "unit": "mm", "curves": curves}, "awkward.3dm"))
    assert len(model.Objects) == 3


def test_an_object_in_a_layout_is_left_out(splinecast, tmp_path):
    model = rhino3dm.File3dm()
    for length, space in ((3, rhino3dm.ActiveSpace.ModelSpace), (5, rhino3dm.ActiveSpace.PageSpace)):
        attributes = rhino3dm.ObjectAttributes()
        attributes.ActiveSpace = space
        model.Objects.AddLine(rhino3dm.Point3d(0, 0, 0), rhino3dm.Point3d(length, 0, 0), attributes)
    model.Write(str(tmp_path / "sheet.3dm"), 8)
    assert [curve["points"][1][0] for curve in splinecast.read("sheet.3dm")["curves"]] == [3]


def test_an_extrusion_has_the_edges_of_its_solid(splinecast, tmp_path):
    point = rhino3dm.Point3d
    profile = rhino3dm.PolyCurve()
    profile.AppendSegment(rhino3dm.PolylineCurve([point(0, 4, 0), point(-6, 5, 0), point(0, 0, 0)]))
    profile.Append(rhino3dm.Arc(point(0, 0, 0), point(1, 2, 0), point(0, 4, 0)))
    extrusion = rhino3dm.Extrusion.Create(profile, 7, True)
    extrusion.Rotate(math.pi / 5, rhino3dm.Vector3d(1, 2, 3), point(4, 0, 0))
    model = rhino3dm.File3dm()
    model.Objects.AddExtrusion(extrusion)
    model.Write(str(tmp_path / "prism.3dm"), 7)
    edges = [along_curve(edge) for edge in extrusion.ToBrep(True).Edges]
    info = json.loads(splinecast("info", "prism.3dm", "--json").stdout)
    assert info["length"] == pytest.approx(
        sum(np.linalg.norm(np.diff(e, axis=0), axis=1).sum() for e in edges)
    )
