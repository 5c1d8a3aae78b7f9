"""Describes hair, Grease Pencil and what Geometry Nodes make, which keep their curves in attributes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import bpy

from .from_curves import CUSTOM_KNOTS
from .paints import material_in, paint, painted
from .placing import moved
from .records import Blocks, Record, column
from .remarks import Remarks

CATMULL_ROM, POLY, BEZIER, NURBS = range(4)
VECTOR_HANDLE = 2
# The bits of a NURBS's `knots_mode`.
ENDPOINT_KNOTS, BEZIER_KNOTS, OWN_KNOTS = 1, 2, 4
# Grease Pencil before 4.3 gives a stroke's thickness in thousandths of a unit.
PIXEL = 0.001


class Strands:
    """The curves in a set of attributes. Each starts at one offset, and ends before the next."""

    def __init__(self, attributes: Any, offsets: list[int]) -> None:
        self.ranges = list(pairwise(offsets))
        self.attributes = attributes
        self.columns: dict[str, list[Any] | None] = {}

    def values(self, name: str) -> list[Any] | None:
        if name not in self.columns:
            found = self.attributes.get(name)
            if found is None or not len(found.data):
                self.columns[name] = None
            elif found.data_type == "FLOAT_VECTOR":
                self.columns[name] = column(found.data, "vector", 3)
            else:
                self.columns[name] = [each.value for each in found.data]
        return self.columns[name]

    def of_curve(self, index: int, name: str, default: int = 0) -> int:
        values = self.values(name)
        return default if values is None else int(values[index])

    def of_points(self, index: int, name: str, width: int = 1) -> list[Any]:
        first, end = self.ranges[index]
        return (self.values(name) or [])[width * first : width * end]

    def splines(self, source: bpy.types.Object, warnings: Remarks) -> Iterator[tuple[int, Record]]:
        """The material slot and the record of each."""
        for index in range(len(self.ranges)):
            if self.of_curve(index, "curve_type") == NURBS and self.of_curve(index, "knots_mode") & OWN_KNOTS:
                warnings.add(CUSTOM_KNOTS, source)
            else:
                yield self.of_curve(index, "material_index"), self.spline(index)

    def spline(self, index: int) -> Record:
        kind, points = self.of_curve(index, "curve_type"), self.of_points(index, "position", 3)
        record: Record = {"type": "POLY", "cyclic": bool(self.of_curve(index, "cyclic")), "points": points}
        if kind == CATMULL_ROM:
            record |= {"type": "BEZIER"} | catmull_rom_handles(points, record["cyclic"])
        elif kind == BEZIER:
            record["type"] = "BEZIER"
            for side in ("left", "right"):
                record[side] = self.of_points(index, f"handle_{side}", 3) or points
                if types := self.of_points(index, f"handle_type_{side}"):
                    record[f"{side}_types"] = "".join("V" if each == VECTOR_HANDLE else "F" for each in types)
        elif kind == NURBS:
            mode = self.of_curve(index, "knots_mode")
            record |= {"type": "NURBS", "order": self.of_curve(index, "nurbs_order", 4)}
            record |= {"endpoint": bool(mode & ENDPOINT_KNOTS), "bezier": bool(mode & BEZIER_KNOTS)}
            if set(weights := self.of_points(index, "nurbs_weight")) - {1}:
                record["weights"] = weights
        if set(radii := self.of_points(index, "radius")) - {1}:
            record["width"] = [2 * abs(radius) for radius in radii]
        if any(tilts := self.of_points(index, "tilt")):
            record["tilt"] = tilts
        return record


def catmull_rom_handles(points: list[float], cyclic: bool) -> Record:
    """Those of Blender's uniform spline, whose open ends stand twice."""
    padded = points[-3:] + points + points[:3] if cyclic else points[:3] + points + points[-3:]
    reaches = [(padded[i + 6] - padded[i]) / 6 for i in range(len(points))]
    return {
        side: [value + sign * reaches[i] for i, value in enumerate(points)]
        for side, sign in (("left", -1), ("right", 1))
    }


def hair_records(source: bpy.types.Object, curves: bpy.types.Curves, warnings: Remarks) -> list[Record]:
    """One for each material."""
    offsets = [each.first_point_index for each in curves.curves] + [len(curves.points)]
    groups: dict[int, list[Record]] = {}
    for slot, spline in Strands(curves.attributes, offsets).splines(source, warnings):
        groups.setdefault(slot, []).append(spline)
    own = dict(enumerate(curves.materials))
    return [
        paint(own.get(slot) or material_in(source, slot), is_filled=False) | {"splines": splines}
        for slot, splines in groups.items()
    ]


def generated_records(source: bpy.types.Object, warnings: Remarks) -> list[Record]:
    """What an object's nodes give. A script sees it only in a Curves object, so one borrows it."""
    blocks = Blocks()
    try:
        tree = blocks.new(bpy.data.node_groups, "splinecast", "GeometryNodeTree")
        for side in ("INPUT", "OUTPUT"):
            if hasattr(tree, "interface"):
                tree.interface.new_socket("Geometry", in_out=side, socket_type="NodeSocketGeometry")
            else:
                getattr(tree, f"{side.lower()}s").new("NodeSocketGeometry", "Geometry")
        kinds = ("GeometryNodeObjectInfo", "GeometryNodeRealizeInstances", "NodeGroupOutput")
        nodes = [tree.nodes.new(kind) for kind in kinds]
        nodes[0].inputs["Object"].default_value = source
        for before, after in pairwise(nodes):
            tree.links.new(before.outputs["Geometry"], after.inputs[0])
        borrower = blocks.new(bpy.data.objects, "splinecast", blocks.new(bpy.data.hair_curves, "splinecast"))
        borrower.modifiers.new("splinecast", "NODES").node_group = tree
        bpy.context.scene.collection.objects.link(borrower)
        return hair_records(
            source, borrower.evaluated_get(bpy.context.evaluated_depsgraph_get()).data, warnings
        )
    finally:
        blocks.remove()


def pencil_records(source: bpy.types.Object, graph: bpy.types.Depsgraph, warnings: Remarks) -> list[Record]:
    """One for each stroke that shows at this frame."""
    evaluated, records = source.evaluated_get(graph), []
    for layer in (each for each in evaluated.data.layers if not each.hide):
        for slot, spline in layer_splines(source, layer, warnings):
            material = material_in(source, slot)
            style = material and material.grease_pencil
            if style and style.hide:
                continue
            # Every stroke has some thickness, so only one that varies is a width.
            if len(set(spline.get("width", ()))) < 2:
                spline.pop("width", None)
            record: Record = {"splines": [spline]}
            for part, key in (("stroke", "color"), ("fill", "fill_color")):
                if style and getattr(style, f"show_{part}"):
                    *rgb, alpha = getattr(style, key)
                    record |= painted(part, [*rgb, alpha * layer.opacity])
            records.append(record)
    return records


def layer_splines(source: bpy.types.Object, layer: Any, warnings: Remarks) -> Iterator[tuple[int, Record]]:
    """The material slot and the record of each stroke, in the object's space."""
    if source.type == "GPENCIL":
        # Evaluating has applied the layer's transform.
        for stroke in layer.active_frame.strokes if layer.active_frame else ():
            thickness = (stroke.line_width + layer.line_change) * PIXEL
            widths = [abs(thickness * pressure) for pressure in column(stroke.points, "pressure")]
            points = column(stroke.points, "co", 3)
            if points:
                yield (
                    stroke.material_index,
                    {"type": "POLY", "cyclic": stroke.use_cyclic, "points": points, "width": widths},
                )
    elif (frame := layer.current_frame()) and frame.drawing:
        rows = [value for row in layer.matrix_local[:3] for value in row]
        offsets = [each.value for each in frame.drawing.curve_offsets]
        for slot, spline in Strands(frame.drawing.attributes, offsets).splines(source, warnings):
            yield slot, moved(spline, 1, rows)
