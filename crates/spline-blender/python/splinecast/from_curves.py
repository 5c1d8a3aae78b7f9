"""Describes Curve and Text objects. It copies Blender's numbers, and evaluates nothing."""

from __future__ import annotations

import math

import bpy

from .memos import memo_of
from .paints import material_in, paint
from .records import Record, column
from .remarks import Remarks
from .splines import add_spline

# Automatic handles are in line too, and are exported where Blender has put them.
HANDLE_LETTERS = {"FREE": "F", "VECTOR": "V"}
CUSTOM_KNOTS = "a NURBS with custom knots is left out, as Blender hides those from add-ons"


def curve_records(source: bpy.types.Object, graph: bpy.types.Depsgraph, warnings: Remarks) -> list[Record]:
    """One for each paint in the object, as Blender fills each material apart."""
    curve, memo = source.data, memo_of(source)
    is_flat = source.type == "FONT" or curve.dimensions == "2D"
    has_fill = is_flat and curve.fill_mode != "NONE"
    if source.modifiers or getattr(curve, "shape_keys", None):
        warnings.add("modifiers and shape keys are not applied", source)

    groups: dict[tuple[int, bool], list[Record]] = {}
    for spline in (source.to_curve(graph) if source.type == "FONT" else curve).splines:
        record = spline_record(spline)
        if has_hidden_knots(spline, record):
            warnings.add(CUSTOM_KNOTS, source)
            continue
        # A shape that was imported with a fill keeps it, even where Blender cannot show it.
        is_filled = has_fill and (spline.use_cyclic_u or bool(memo))
        depth = 0 if is_filled else curve.bevel_depth or curve.extrude
        if depth or memo.get("has_widths"):
            radii = record.pop("radius", [1] * (len(record["points"]) // 3))
            record["width"] = [2 * abs(radius * (depth or 1)) for radius in radii]
        is_solid = curve.bevel_depth and curve.extrude or is_filled and (curve.bevel_depth or curve.extrude)
        if is_solid or curve.bevel_object or curve.taper_object or curve.offset:
            warnings.add("a bevel, extrusion or offset is left out, and the path itself is exported", source)
        if source.type == "CURVE" and spline.type != "POLY" and spline.resolution_u != curve.resolution_u:
            record["resolution"] = spline.resolution_u
        groups.setdefault((spline.material_index, is_filled), []).append(record)
    if source.type == "FONT":
        source.to_curve_clear()

    shared = {key: memo.get(key) for key in ("stroke", "stroke_opacity", "stroke_width")}
    shared |= {"flat": is_flat or None, "resolution": curve.resolution_u}
    return [
        shared | paint(material_in(source, slot), is_filled) | {"splines": splines}
        for (slot, is_filled), splines in groups.items()
    ]


def spline_record(spline: bpy.types.Spline) -> Record:
    record: Record = {"type": spline.type, "cyclic": spline.use_cyclic_u}
    if spline.type == "BEZIER":
        points = spline.bezier_points
        record["points"] = column(points, "co", 3)
        for side in ("left", "right"):
            record[side] = column(points, f"handle_{side}", 3)
            types = (getattr(point, f"handle_{side}_type") for point in points)
            record[f"{side}_types"] = "".join(HANDLE_LETTERS.get(kind, "A") for kind in types)
    else:
        points = spline.points
        values = record["points"] = column(points, "co", 4)
        weights = values[3::4]
        del values[3::4]
        if spline.type == "NURBS":
            record |= {
                "order": spline.order_u,
                "endpoint": spline.use_endpoint_u,
                "bezier": spline.use_bezier_u,
            }
            if set(weights) != {1}:
                record["weights"] = weights
    for key, default in (("radius", 1), ("tilt", 0)):
        if set(values := column(points, key)) != {default}:
            record[key] = values
    return record


def has_hidden_knots(spline: bpy.types.Spline, record: Record) -> bool:
    """Later Blenders keep the knots of an imported NURBS, but no script can read them, or ask whether
    there are any. They show only in that a copy made from the record has another length."""
    if spline.type != "NURBS" or spline.order_u > len(spline.points) or bpy.app.version < (4, 4):
        return False
    scratch = bpy.data.curves.new("splinecast", "CURVE")
    try:
        add_spline(scratch, record, is_small=True)
        lengths = [each.calc_length(resolution=2) for each in (spline, scratch.splines[0])]
        return not math.isclose(*lengths, rel_tol=1e-6)
    finally:
        bpy.data.curves.remove(scratch)
