"""Adds the objects of the data to the scene."""

from __future__ import annotations

import json
from pathlib import Path

import bpy

from .keyframes import START, Timeline, mover_label, new_mover
from .materials import new_material
from .memos import remember, unique_labels
from .origins import NO_SHIFT, ORIGIN, begin_survey, is_same_site, scene_origin
from .outliner import Folder, file_collection, folders_of
from .placing import lift, moved, place
from .records import IDENTITY, Blocks, Record, unit_scale
from .splines import add_splines, type_handles_in_edit_mode


def run(text: str) -> None:
    """What a script does with its data."""
    title = Path(globals().get("__file__", "")).stem or "splinecast"
    for warning in load([(title, json.loads(text))]):
        print(f"splinecast: warning: {warning}")


def load(files: list[tuple[str, Record]]) -> list[str]:
    """Adds each file under its title, and returns warnings. After a failure the scene is as it was."""
    loader = Loader(bpy.context.scene, [file for _, file in files])
    try:
        for title, file in files:
            loader.add(title, file)
    except BaseException:
        loader.blocks.remove()
        raise
    loader.show()
    return list(dict.fromkeys(loader.warnings))


class Loader:
    """Builds everything apart from the scene, which only `show` changes."""

    def __init__(self, scene: bpy.types.Scene, files: list[Record]) -> None:
        self.scene = scene
        self.blocks = Blocks()
        self.warnings: list[str] = []
        self.timeline = Timeline(scene, files, self.warnings)
        self.files: list[tuple[str, dict[tuple[Folder, ...], list[bpy.types.Object]]]] = []
        self.materials: dict[tuple[str, float], bpy.types.Material] = {}
        self.untyped: list[tuple[bpy.types.Object, list[Record]]] = []
        self.origin = scene_origin(scene)

    def add(self, title: str, file: Record) -> None:
        scale = file["scale"] / unit_scale(self.scene) if "scale" in file else 1.0
        origin, shift = self.share_origin([value * scale for value in file.get("origin", NO_SHIFT)])
        records, delay, painted = file["objects"], self.timeline.delay(file), len(bpy.data.objects)
        labels = unique_labels([record.get("name") or record.get("layer") or "Curve" for record in records])
        # Blender keeps its lists sorted by name, which is quick only if they are filled in that order.
        order = sorted(range(len(records)), key=lambda i: labels[i].lower())
        drawn = (i for i in order if records[i]["splines"] or "motions" not in records[i])
        curves = {i: self.curve_object(records[i], labels[i], scale, shift, painted + i) for i in drawn}

        contents: dict[tuple[Folder, ...], list[bpy.types.Object]] = {}
        for i, record in enumerate(records):
            objects = [curves[i]] if i in curves else []
            label = mover_label(curves[i].name) if i in curves else labels[i]
            for motion in record.get("motions", ()):
                placed = moved(motion, scale, [1, 0, 0, shift[0], 0, 1, 0, shift[1], 0, 0, 1, shift[2]])
                objects.append(
                    new_mover(self.blocks, label, placed, self.timeline.frames(motion["times"], delay))
                )
                objects[-1][START] = float(self.timeline.zero if delay else file.get("start", 0))
                remember(objects[-1], record.get("name"), {})
            for made in objects if any(origin) else ():
                made[ORIGIN] = origin
            contents.setdefault(folders_of(record), []).extend(objects)
        self.files.append((title, contents))

    def share_origin(self, origin: list[float]) -> tuple[list[float], list[float]]:
        """The origin to use, and the file's place from there. Surveys of one site must line up."""
        if not any(origin):
            return origin, NO_SHIFT
        if not any(self.origin):
            self.origin = origin
        if is_same_site(origin, self.origin):
            return self.origin, [own - self.origin[axis] for axis, own in enumerate(origin)]
        self.warnings.append("these curves are far from the scene's earlier ones, and have their own origin")
        return origin, NO_SHIFT

    def curve_object(
        self, record: Record, label: str, scale: float, shift: list[float], order: int
    ) -> bpy.types.Object:
        curve = self.blocks.new(bpy.data.curves, label, "CURVE")
        curve.dimensions = "2D" if record.get("flat") else "3D"
        if record.get("flat"):
            curve.fill_mode = "BOTH" if "fill" in record else "NONE"
        curve.resolution_u = record.get("resolution", 12)
        shown = "fill" if "fill" in record else "stroke"
        opacity = record.get(f"{shown}_opacity", 1)
        if shown in record or opacity < 1:
            curve.materials.append(self.material(record.get(shown, "#000000"), opacity))

        made = self.blocks.new(bpy.data.objects, label, curve)
        if shown == "fill" and opacity < 1:
            # Its shadow would darken what shows through it.
            made.visible_shadow = made.visible_diffuse = False
        rest = place(made, record.get("matrix", IDENTITY), scale, shift)
        splines = [moved(spline, scale, rest) for spline in record["splines"]]
        if not add_splines(curve, splines):
            self.untyped.append((made, splines))

        memo: Record = {"order": order} | lift(made, record.get("lift", 0) * scale)
        if shown == "fill":
            memo |= {key: record[key] for key in ("stroke", "stroke_opacity") if key in record}
        if "stroke_width" in record:
            memo["stroke_width"] = record["stroke_width"] * scale
        if splines and all("width" in spline for spline in splines):
            memo["has_widths"] = True
        remember(made, record.get("name"), memo)
        return made

    def material(self, color: str, opacity: float) -> bpy.types.Material:
        if (color, opacity) not in self.materials:
            self.materials[color, opacity] = new_material(self.blocks, color, opacity)
        return self.materials[color, opacity]

    def show(self) -> None:
        """Puts what was built into the scene, selected."""
        if bpy.context.mode != "OBJECT":
            bpy.ops.object.mode_set(mode="OBJECT")
        for selected in bpy.context.selected_objects:
            selected.select_set(False)
        if self.origin != scene_origin(self.scene):
            begin_survey(self.scene, self.origin)
        for title, contents in self.files:
            self.scene.collection.children.link(file_collection(title, contents))
        if self.untyped:
            type_handles_in_edit_mode(self.untyped)
        objects = [made for _, contents in self.files for inside in contents.values() for made in inside]
        for made in objects:
            made.select_set(True)
        bpy.context.view_layer.objects.active = next(iter(objects), None)
        self.timeline.apply_to(self.scene)
