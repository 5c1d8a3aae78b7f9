"""Adds curves from splinecast to the Blender scene, and removes nothing from it.

As a script, run it with `blender --python FILE.py`, or from Blender's text editor.
"""

from __future__ import annotations

import json
import math
from array import array
from collections import Counter
from typing import Any

import bpy
from mathutils import Matrix

Record = dict[str, Any]

IDENTITY: list[float] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]
HANDLE_TYPES = {"F": "FREE", "A": "ALIGNED", "V": "VECTOR"}
# From each letter to the number that Blender stores.
HANDLE_CODES = bytes.maketrans(b"FVA", bytes([0, 2, 3]))
# Setting one handle's type recalculates its whole spline, so this is the most points to do that for.
FEW_POINTS = 300
LAST_FRAME = 1_048_574
# The longest name that Blender 3.4 holds.
NAME_BYTES = 63

# Custom properties, which let an export restore what Blender has no place for.
MEMO = "splinecast"
ORIGIN = "splinecast_origin"


class Refusal(Exception):
    """Something that cannot be done, in words for the person who asked."""


def run(text: str) -> None:
    """What a script does with its data."""
    for warning in load(json.loads(text)):
        print(f"splinecast: warning: {warning}")


def load(*files: Record) -> list[str]:
    """Adds the objects, selects them, and returns warnings. After a failure the scene is as it was."""
    loader = Loader(bpy.context.scene)
    try:
        for file in files:
            loader.add(file)
    except BaseException:
        bpy.data.batch_remove(loader.made)
        raise
    loader.show()
    return list(dict.fromkeys(loader.warnings))


def unit_scale(scene: bpy.types.Scene) -> float:
    """The metres in one Blender unit, as the decimal that was typed before it became 32 bits."""
    settings = scene.unit_settings
    return 1.0 if settings.system == "NONE" else float(f"{settings.scale_length:.7g}")


class Loader:
    """Builds everything apart from the scene, which only `show` changes."""

    def __init__(self, scene: bpy.types.Scene) -> None:
        self.scene = scene
        self.made: list[bpy.types.ID] = []
        self.warnings: list[str] = []
        self.layers: dict[str | None, list[bpy.types.Object]] = {}
        self.materials: dict[str, bpy.types.Material] = {}
        self.untyped: list[tuple[bpy.types.Object, list[Record]]] = []
        self.origin: list[float] = list(scene.get(ORIGIN, ()))
        self.fps: float | None = None
        self.last_frame = 0.0

    def add(self, file: Record) -> None:
        scale = file["scale"] / unit_scale(self.scene) if "scale" in file else 1.0
        origin, shift = self.share_origin([value * scale for value in file.get("origin", (0, 0, 0))])
        self.fps = file.get("fps", self.fps)
        records = file["objects"]
        labels = unique_labels([record.get("name") or "Curve" for record in records])
        # Blender keeps its lists sorted by name, which is quick only if they are filled in that order.
        order = sorted(range(len(records)), key=lambda i: labels[i].lower())
        objects = {i: self.curve_object(records[i], labels[i], scale, shift) for i in order}
        for i, record in enumerate(records):
            motions = record.get("motions", ())
            movers = [self.mover(motion, objects[i].name, scale, shift) for motion in motions]
            self.layers.setdefault(record.get("layer"), []).extend([objects[i], *movers])
            if any(origin):
                objects[i][ORIGIN] = origin

    def share_origin(self, origin: list[float]) -> tuple[list[float], list[float]]:
        """The origin to use, and the file's place from there. Surveys of one site must line up."""
        if any(origin) and not self.origin:
            self.origin = origin
        if any(origin) and math.dist(origin, self.origin) < 0.01 * math.hypot(*origin):
            return self.origin, [own - self.origin[axis] for axis, own in enumerate(origin)]
        if any(origin):
            self.warnings.append(
                "these curves are far from the scene's earlier ones, and have their own origin"
            )
        return origin, [0.0, 0.0, 0.0]

    def new(self, blocks: Any, *arguments: object) -> Any:
        self.made.append(blocks.new(*arguments))
        return self.made[-1]

    def curve_object(self, record: Record, label: str, scale: float, shift: list[float]) -> bpy.types.Object:
        curve = self.new(bpy.data.curves, label, "CURVE")
        curve.dimensions = "2D" if record.get("flat") else "3D"
        if record.get("flat"):
            curve.fill_mode = "BOTH" if "fill" in record else "NONE"
        curve.resolution_u = record.get("resolution", 12)
        color = record.get("fill") or record.get("stroke")
        if color:
            curve.materials.append(self.material(color))

        made = self.new(bpy.data.objects, label, curve)
        memo = {"name": record.get("name"), "label": made.name}
        if "fill" in record and "stroke" in record:
            memo["stroke"] = record["stroke"]
        if "stroke_width" in record:
            memo["stroke_width"] = record["stroke_width"] * scale
        made[MEMO] = json.dumps(memo)

        rest = place(made, record.get("matrix", IDENTITY), scale, shift)
        splines = [moved(spline, scale, rest) for spline in record["splines"]]
        is_small = sum(len(spline["points"]) for spline in splines) <= 3 * FEW_POINTS
        typed = [add_spline(curve, spline, is_small) for spline in splines]
        if not all(typed):
            self.untyped.append((made, splines))
        return made

    def material(self, color: str) -> bpy.types.Material:
        if color not in self.materials:
            rgba = [*(to_linear(value / 255) for value in bytes.fromhex(color[1:])), 1.0]
            material = self.materials[color] = self.new(bpy.data.materials, color)
            material.diffuse_color = rgba
            if material.node_tree is None:
                material.use_nodes = True
            for node in material.node_tree.nodes:
                if node.type == "BSDF_PRINCIPLED":
                    node.inputs["Base Color"].default_value = rgba
        return self.materials[color]

    def mover(self, motion: Record, name: str, scale: float, shift: list[float]) -> bpy.types.Object:
        """An Empty whose location follows the motion."""
        fps = self.fps or self.scene.render.fps / self.scene.render.fps_base
        frames = [time * fps for time in motion["times"]]
        if frames[-1] > LAST_FRAME:
            raise Refusal(f"at {fps:g} frames a second, the motion passes Blender's {LAST_FRAME} frames")
        thirds = [(frames[i + 1] - frames[i]) / 3 for i in range(len(frames) - 1)]
        if 3 * min(thirds) < max(0.01, frames[-1] * 2**-22):
            self.warnings.append(
                "some keys are so close in time that Blender may merge them; raise the frame rate"
            )
        self.last_frame = max(self.last_frame, frames[-1])
        thirds = [thirds[0], *thirds, thirds[-1]]
        columns = {
            "co": (frames, motion["points"]),
            "handle_left": ([frame - thirds[i] for i, frame in enumerate(frames)], motion["left"]),
            "handle_right": ([frame + thirds[i + 1] for i, frame in enumerate(frames)], motion["right"]),
        }
        empty = self.new(bpy.data.objects, shortened(name, NAME_BYTES - 7) + " motion", None)
        empty.empty_display_size = 0.05 * scale * max(extent(motion["points"][axis::3]) for axis in range(3))
        action = empty.animation_data_create().action = self.new(bpy.data.actions, empty.name)
        for axis in range(3):
            if hasattr(action, "fcurve_ensure_for_datablock"):
                keys = action.fcurve_ensure_for_datablock(empty, "location", index=axis).keyframe_points
            else:
                keys = action.fcurves.new("location", index=axis).keyframe_points
            keys.add(len(frames))
            for key in keys:
                key.interpolation = "BEZIER"
                key.handle_left_type = key.handle_right_type = "FREE"
            for attribute, (times, points) in columns.items():
                values = [value * scale + shift[axis] for value in points[axis::3]]
                keys.foreach_set(attribute, interleaved(times, values))
        return empty

    def show(self) -> None:
        """Puts what was built into the scene, selected."""
        if bpy.context.mode != "OBJECT":
            bpy.ops.object.mode_set(mode="OBJECT")
        for selected in bpy.context.selected_objects:
            selected.select_set(False)
        for name, objects in self.layers.items():
            collection = self.scene.collection
            if name is not None:
                collection = bpy.data.collections.new(unique_labels([name or "Layer"])[0])
                collection[MEMO] = json.dumps({"name": name, "label": collection.name})
                self.scene.collection.children.link(collection)
            for made in objects:
                collection.objects.link(made)
        if self.untyped:
            type_handles_in_edit_mode(self.untyped)
        for objects in self.layers.values():
            for made in objects:
                made.select_set(True)
            bpy.context.view_layer.objects.active = objects[0]
        if self.origin:
            self.scene[ORIGIN] = self.origin
        if self.last_frame:
            self.scene.frame_start = 0
            self.scene.frame_end = max(self.scene.frame_end, math.ceil(self.last_frame))
        if self.last_frame and self.fps:
            self.scene.render.fps = math.ceil(self.fps)
            self.scene.render.fps_base = math.ceil(self.fps) / self.fps


def place(made: bpy.types.Object, matrix: list[float], scale: float, shift: list[float]) -> list[float]:
    """Sets the object's matrix. Returns the part that an object cannot hold, for its points to take."""
    rows = [[*matrix[4 * i : 4 * i + 3], matrix[4 * i + 3] * scale + shift[i]] for i in range(3)]
    if [value for row in rows for value in row] == IDENTITY:
        return IDENTITY
    made.matrix_world = Matrix([*rows, [0, 0, 0, 1]])
    held = made.matrix_basis
    misses = [abs(held[i][j] - rows[i][j]) for i in range(3) for j in range(3)]
    if max(misses) > 1e-6 * max(abs(value) for row in rows for value in row[:3]):
        # A shear, such as a scaled parent gives.
        made.matrix_world = Matrix.Translation([row[3] for row in rows])
        if any(rows[2][:2]):
            made.data.dimensions = "3D"
    elif [row[:3] for row in rows] != [[1, 0, 0], [0, 1, 0], [0, 0, 1]]:
        return IDENTITY
    rest = [value for i, row in enumerate(rows) for value in (*row[:3], row[3] - made.location[i])]
    if made.data.dimensions == "2D":
        rest[11] = 0
    return rest


def moved(spline: Record, scale: float, matrix: list[float]) -> Record:
    """The spline with its points scaled, and then put through the matrix."""
    if scale == 1 and matrix == IDENTITY:
        return spline
    result = dict(spline)
    for key in spline.keys() & {"points", "left", "right"}:
        values = result[key] = [value * scale for value in spline[key]]
        if matrix != IDENTITY:
            x, y, z = values[0::3], values[1::3], values[2::3]
            for axis in range(3):
                a, b, c, d = matrix[4 * axis : 4 * axis + 4]
                values[axis::3] = [a * x[i] + b * y[i] + c * z[i] + d for i in range(len(x))]
    return result


def add_spline(curve: bpy.types.Curve, record: Record, is_small: bool) -> bool:
    """Returns whether its handles have their types."""
    count = len(record["points"]) // 3
    # Blender draws a NURBS with too few points as lines, but setting its order would lower that.
    kind = "POLY" if record.get("order", 0) > count else record["type"]
    spline = curve.splines.new(kind)
    points = spline.bezier_points if kind == "BEZIER" else spline.points
    points.add(count - 1)
    spline.resolution_u = curve.resolution_u
    spline.use_cyclic_u = record.get("cyclic", False)
    for key in record.keys() & {"radius", "tilt"}:
        points.foreach_set(key, array("f", record[key]))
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
    for curve, resolution in resolutions.items():
        curve.resolution_u = resolution


def unique_labels(names: list[str]) -> list[str]:
    """Names that Blender can hold: printable, short enough, and numbered where they repeat."""
    labels = [shortened("".join(c if c.isprintable() else " " for c in name), NAME_BYTES) for name in names]
    totals, seen = Counter(labels), Counter[str]()
    for i, label in enumerate(labels):
        if seen[label]:
            digits = max(3, len(str(totals[label])))
            labels[i] = f"{shortened(label, NAME_BYTES - 1 - digits)}.{seen[label]:0{digits}}"
        seen[label] += 1
    return labels


def shortened(name: str, size: int) -> str:
    return name.encode()[:size].decode(errors="ignore")


def interleaved(*columns: list[float]) -> array[float]:
    result = array("f", [0.0]) * (len(columns) * len(columns[0]))
    for i, column in enumerate(columns):
        result[i :: len(columns)] = array("f", column)
    return result


def extent(values: list[float]) -> float:
    return max(values) - min(values)


def to_linear(value: float) -> float:
    """From sRGB to the linear light of Blender's colours."""
    return value / 12.92 if value <= 0.04045 else math.pow((value + 0.055) / 1.055, 2.4)
