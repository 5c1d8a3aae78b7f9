"""Builds splines from their records."""

from __future__ import annotations

from array import array

import bpy

from .records import Record, interleaved

HANDLE_TYPES = {"F": "FREE", "A": "ALIGNED", "V": "VECTOR"}
# From each letter to the number that Blender stores.
HANDLE_CODES = bytes.maketrans(b"FVA", bytes([0, 2, 3]))
# Setting one handle's type recalculates its whole spline, so this is the most points to do that for.
FEW_POINTS = 300


def add_splines(curve: bpy.types.Curve, records: list[Record]) -> bool:
    """Returns whether their handles have their types."""
    is_small = sum(len(record["points"]) for record in records) <= 3 * FEW_POINTS
    typed = [add_spline(curve, record, is_small) for record in records]
    return all(typed)


def add_spline(curve: bpy.types.Curve, record: Record, is_small: bool) -> bool:
    """Returns whether its handles have their types."""
    count = len(record["points"]) // 3
    # Blender draws a NURBS with too few points as lines, but setting its order would lower that.
    kind = "POLY" if record.get("order", 0) > count else record["type"]
    spline = curve.splines.new(kind)
    points = spline.bezier_points if kind == "BEZIER" else spline.points
    points.add(count - 1)
    spline.resolution_u = record.get("resolution", curve.resolution_u)
    spline.use_cyclic_u = record.get("cyclic", False)
    for key in record.keys() & {"radius", "tilt"}:
        points.foreach_set(key, array("f", record[key]))
    if "width" in record:
        points.foreach_set("radius", array("f", [width / 2 for width in record["width"]]))
    if kind == "BEZIER":
        is_typed = type_handles(points, record, is_small)
        set_handles(points, record)
        return is_typed
    axes = (record["points"][axis::3] for axis in range(3))
    points.foreach_set("co", interleaved(*axes, record.get("weights", [1.0] * count)))
    if kind == "NURBS":
        spline.order_u = record["order"]
        spline.use_endpoint_u = record.get("endpoint", False)
        spline.use_bezier_u = record.get("bezier", False)
    return True


def set_handles(points: bpy.types.SplineBezierPoints, record: Record) -> None:
    """This comes after the types, since setting those moves the handles."""
    for attribute, key in (("co", "points"), ("handle_left", "left"), ("handle_right", "right")):
        points.foreach_set(attribute, array("f", record[key]))


def type_handles(points: bpy.types.SplineBezierPoints, record: Record, is_small: bool) -> bool:
    """Returns whether it could be done. In Blender 3.4, `foreach_set` on the types does nothing."""
    for side in ("left", "right"):
        letters, attribute = record.get(f"{side}_types", ""), f"handle_{side}_type"
        probe = len(letters) - len(letters.lstrip("F"))
        if probe == len(letters):
            continue
        points.foreach_set(attribute, list(letters.encode().translate(HANDLE_CODES)))
        if getattr(points[probe], attribute) != HANDLE_TYPES[letters[probe]]:
            if not is_small:
                return False
            for i, letter in enumerate(letters):
                setattr(points[i], attribute, HANDLE_TYPES[letter])
    return True


def type_handles_in_edit_mode(untyped: list[tuple[bpy.types.Object, list[Record]]]) -> None:
    """The one way in Blender 3.4 that takes linear time: select the handles, and call the operator."""

    def beziers() -> list[tuple[bpy.types.SplineBezierPoints, Record]]:
        pairs = (
            (spline, records[i]) for made, records in untyped for i, spline in enumerate(made.data.splines)
        )
        return [(spline.bezier_points, record) for spline, record in pairs if record["type"] == "BEZIER"]

    def select(letter: str) -> None:
        for points, record in beziers():
            for side in ("left", "right"):
                letters = record.get(f"{side}_types") or "F" * len(points)
                points.foreach_set(f"select_{side}_handle", [each == letter for each in letters])

    # Blender draws the curves again at each operator, so they are coarse meanwhile.
    resolutions = {made.data: made.data.resolution_u for made, _ in untyped}
    for made, _ in untyped:
        made.data.resolution_u = 1
        made.select_set(True)
    bpy.context.view_layer.objects.active = untyped[0][0]
    bpy.ops.object.mode_set(mode="EDIT")
    for letter in "VA":
        select(letter)
        bpy.ops.curve.handle_type_set(type=HANDLE_TYPES[letter])
    bpy.ops.curve.select_all(action="DESELECT")
    bpy.ops.object.mode_set(mode="OBJECT")
    for points, record in beziers():
        set_handles(points, record)
    for made, records in untyped:
        # The curve's own resolution overwrites those of its splines.
        made.data.resolution_u = resolutions[made.data]
        for spline, record in zip(made.data.splines, records, strict=True):
            if "resolution" in record:
                spline.resolution_u = record["resolution"]
