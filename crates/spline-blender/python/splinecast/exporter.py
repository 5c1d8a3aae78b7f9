"""Describes Curve objects as .blender.json. It copies Blender's numbers, and evaluates nothing."""

from __future__ import annotations

import json
import math
from array import array
from collections import Counter
from typing import Any

import bpy

from .loader import IDENTITY, MEMO, ORIGIN, Record, Refusal, add_spline, unit_scale
from .reader import VERSION, VERSION_KEY

# Automatic handles are in line too, and are exported where Blender has put them.
HANDLE_LETTERS = {"FREE": "F", "VECTOR": "V"}
UNITS = {
    "KILOMETERS": "km",
    "CENTIMETERS": "cm",
    "MILLIMETERS": "mm",
    "MICROMETERS": "um",
    "MILES": "mi",
    "FEET": "ft",
    "INCHES": "in",
    "THOU": "mil",
}


def describe(objects: list[bpy.types.Object]) -> tuple[Record, list[str]]:
    """The data, and warnings."""
    scene = bpy.context.scene
    curves = [each for each in objects if each.type in ("CURVE", "FONT")]
    origins = [origin_of(each, scene) for each in curves]
    exporter = Exporter(scene, next(filter(any, origins), [0.0, 0.0, 0.0]))
    if others := len(objects) - len(curves):
        exporter.warnings["an object that is neither a curve nor text is left out"] = others
    records = [record for each in curves for record in exporter.records(each)]
    warnings = [text if count == 1 else f"{text} ({count})" for text, count in exporter.warnings.items()]
    if not records:
        raise Refusal("; ".join(["select one or more curves to export", *warnings]))

    file: Record = {VERSION_KEY: VERSION}
    settings = scene.unit_settings
    if settings.system != "NONE":
        file["scale"] = unit_scale(scene)
        file["unit"] = UNITS.get(settings.length_unit, "m" if settings.system == "METRIC" else "ft")
    if any(exporter.origin):
        file["origin"] = exporter.origin
    return file | {"objects": records}, warnings


class Exporter:
    def __init__(self, scene: bpy.types.Scene, origin: list[float]) -> None:
        self.scene = scene
        self.origin = origin
        self.warnings = Counter[str]()
        # Getting the graph also brings each world matrix up to date.
        self.graph = bpy.context.evaluated_depsgraph_get()
        # An object's own `users_collection` searches them all.
        inside = reversed(scene.collection.children_recursive)
        self.collections = {each: collection for collection in inside for each in collection.objects}

    def records(self, source: bpy.types.Object) -> list[Record]:
        """One for each paint in the object, as Blender fills each material apart."""
        curve, memo = source.data, memo_of(source)
        has_fill = curve.dimensions == "2D" if source.type == "CURVE" else True
        has_fill = has_fill and curve.fill_mode != "NONE"
        if curve.bevel_depth or curve.bevel_object or curve.extrude or curve.offset:
            self.warnings["a bevel, extrusion or offset is left out; the path itself is exported"] += 1
        if source.modifiers or getattr(curve, "shape_keys", None):
            self.warnings["modifiers and shape keys are not applied"] += 1

        groups: dict[tuple[int, bool], list[Record]] = {}
        for spline in (source.to_curve(self.graph) if source.type == "FONT" else curve).splines:
            record = spline_record(spline)
            if has_hidden_knots(spline, record):
                self.warnings[
                    "a NURBS with custom knots is left out, as Blender hides those from add-ons"
                ] += 1
                continue
            # A shape that was imported with a fill keeps it, even where Blender cannot show it.
            is_filled = has_fill and (spline.use_cyclic_u or bool(memo))
            groups.setdefault((spline.material_index, is_filled), []).append(record)
        if source.type == "FONT":
            source.to_curve_clear()

        shared = {
            "name": name_of(source),
            "layer": name_of(self.collections[source]) if source in self.collections else None,
            "stroke": memo.get("stroke"),
            "stroke_width": memo.get("stroke_width"),
            "flat": has_fill or getattr(curve, "dimensions", "") == "2D" or None,
            "resolution": curve.resolution_u,
            "matrix": self.matrix(source),
        }
        records = []
        for (slot, is_filled), splines in groups.items():
            color = color_of(source, slot)
            paint = {"fill": color or "#000000"} if is_filled else {"stroke": color}
            record = shared | paint | {"splines": splines}
            records.append({key: value for key, value in record.items() if value is not None})
        return records

    def matrix(self, source: bpy.types.Object) -> list[float] | None:
        rows = [value for row in source.matrix_world[:3] for value in row]
        for axis, own in enumerate(origin_of(source, self.scene)):
            rows[4 * axis + 3] += own - self.origin[axis]
        return None if rows == IDENTITY else rows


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
        if set(values := column(points, key, 1)) != {default}:
            record[key] = values
    return record


def column(points: Any, attribute: str, width: int) -> list[float]:
    values = array("f", [0.0]) * (width * len(points))
    points.foreach_get(attribute, values)
    return values.tolist()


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


def memo_of(block: bpy.types.ID) -> Record:
    """What the loader noted on it. Anyone can edit a custom property, so it may be anything."""
    try:
        memo = json.loads(block.get(MEMO, "{}"))
    except (TypeError, ValueError):
        return {}
    return memo if isinstance(memo, dict) else {}


def name_of(block: bpy.types.ID) -> str | None:
    """The name that it was imported with, in full, unless it was renamed since."""
    memo = memo_of(block)
    name: str | None = memo.get("name") if memo.get("label") == block.name else block.name
    return name


def origin_of(source: bpy.types.Object, scene: bpy.types.Scene) -> list[float]:
    """An imported object goes back to where it came from, and one drawn beside it goes with it."""
    holder = source if MEMO in source or ORIGIN in source else scene
    return list(holder.get(ORIGIN, (0.0, 0.0, 0.0)))


def color_of(source: bpy.types.Object, slot: int) -> str | None:
    slots = source.material_slots
    material = slots[min(slot, len(slots) - 1)].material if slots else None
    if material is None:
        return None
    color = material.diffuse_color
    for node in material.node_tree.nodes if material.node_tree else ():
        if node.type == "BSDF_PRINCIPLED" and not node.inputs["Base Color"].is_linked:
            shaded = node.inputs["Base Color"].default_value
            # Whichever was changed from Blender's grey is the one that was meant.
            color = color if all(math.isclose(value, 0.8, rel_tol=1e-6) for value in shaded[:3]) else shaded
    return "#" + bytes(round(255 * to_srgb(min(max(value, 0), 1))) for value in color[:3]).hex()


def to_srgb(value: float) -> float:
    return value * 12.92 if value <= 0.0031308 else 1.055 * math.pow(value, 1 / 2.4) - 0.055
