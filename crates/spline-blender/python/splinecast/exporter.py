"""Describes the selection, as it is seen, as .blender.json."""

from __future__ import annotations

import re

import bpy
from mathutils import Matrix

from .from_motion import may_move, motions_of, start_of
from .instances import Selection
from .keyframes import mover_label
from .memos import MEMO, memo_of, name_of
from .origins import NO_SHIFT, own_origin, scene_origin
from .outliner import Folder
from .placing import moved
from .reader import VERSION_KEY, version_for
from .records import IDENTITY, Record, Refusal, unit_scale, without_nulls
from .remarks import Remarks
from .stacking import Placed, in_order_of_paint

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


class Exporter:
    def __init__(self, scene: bpy.types.Scene, selected: list[bpy.types.Object]) -> None:
        self.scene = scene
        self.selected = selected
        self.warnings, self.notes = Remarks(), Remarks()
        self.survey_origin = scene_origin(scene)
        self.folders: dict[bpy.types.Object, tuple[Folder, ...]] = {}
        self.find_folders(scene.collection, ())
        # Each record, with the selected object that shows it.
        self.placed: list[tuple[bpy.types.Object, Placed]] = []
        self.file: Record = {}

    def describe(self) -> Record:
        for each in self.selected:
            if each.mode == "EDIT":
                each.update_from_editmode()
        selection = Selection(self.selected, self.warnings)
        curveless = [each for each in self.selected if not self.add_curves(each, selection)]
        moving = self.add_motions([each for each in curveless if may_move(each)])
        for each in curveless:
            if not (each in moving or selection.is_repeated(each) or self.warnings.concern(each)):
                self.warnings.add("an object that shows no curve and does not move is left out", each)
        if not self.placed:
            raise Refusal("; ".join(["select one or more curves to export", *self.warnings.lines()]))

        settings = self.scene.unit_settings
        if settings.system != "NONE":
            self.file["scale"] = unit_scale(self.scene)
            self.file["unit"] = UNITS.get(settings.length_unit, "m" if settings.system == "METRIC" else "ft")
        self.put_in_place()
        ordered = in_order_of_paint([placed for _, placed in self.placed])
        self.file["objects"] = [without_nulls(placed.record) for placed in ordered]
        return {VERSION_KEY: version_for(self.file)} | self.file

    def find_folders(self, collection: bpy.types.Collection, around: tuple[Folder, ...]) -> None:
        """A collection is a layer, unless it was imported as a group or stands for a file."""
        for child in collection.children:
            name, instance = name_of(child), memo_of(child).get("instance")
            inside = around if name is None else (*around, (name, instance is None, instance or 0))
            self.find_folders(child, inside)
        for each in collection.objects:
            self.folders.setdefault(each, around)

    def add_curves(self, selected: bpy.types.Object, selection: Selection) -> bool:
        """Returns whether it shows any."""
        shown, folders = selection.shown_by(selected), self.folders.get(selected, ())
        for sighting, records in shown:
            around = (*folders, (selected.name, False, 0)) if sighting.source != selected else folders
            names, memo = named(sighting.source, around), memo_of(sighting.source)
            self.placed += [(selected, Placed(names | record, sighting.matrix, memo)) for record in records]
        if shown and may_move(selected):
            frame = self.scene.frame_current
            self.warnings.add(f"a curve that is animated is exported as it stands at frame {frame}", selected)
        return bool(shown)

    def add_motions(self, candidates: list[bpy.types.Object]) -> set[bpy.types.Object]:
        """Returns those that move. An imported Empty gives its times to its curve, if that is selected."""
        motions = motions_of(candidates, self.scene)
        start = min(map(start_of, motions), default=0.0)
        if start:
            self.file["start"] = start
        paths = {mover_label(each.name): placed for each, placed in self.placed if MEMO in each}
        for each, motion in motions.items():
            motion["times"] = [start_of(each) - start + time for time in motion["times"]]
            path = paths.get(re.sub(r"\.\d+$", "", each.name))
            if path is not None and runs_along(motion, path):
                path.record.setdefault("motions", []).append(motion)
            else:
                record = named(each, self.folders.get(each, ())) | {"splines": [], "motions": [motion]}
                self.placed.append((each, Placed(record, Matrix(), {})))
        return set(motions)

    def put_in_place(self) -> None:
        """The file has one origin, and each object keeps its own true place from there."""
        origins = {each: self.origin_of(each) for each, _ in self.placed}
        shared = next(filter(any, origins.values()), NO_SHIFT)
        if any(shared):
            self.file["origin"] = shared
        for each, placed in self.placed:
            x, y, z = shift = [own - shared[axis] for axis, own in enumerate(origins[each])]
            rows = placed.rows()
            rows[3::4] = [value + shift[axis] for axis, value in enumerate(rows[3::4])]
            placed.record["matrix"] = rows if placed.record["splines"] and rows != IDENTITY else None
            if motions := placed.record.get("motions"):
                placed.record["motions"] = [
                    moved(own, 1, [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z]) for own in motions
                ]

    def origin_of(self, source: bpy.types.Object) -> list[float]:
        """An imported object goes back to where it came from, and one drawn beside it goes with it."""
        origin = own_origin(source)
        if origin is None and any(self.survey_origin):
            place = ", ".join(f"{value:.12g}" for value in self.survey_origin)
            self.notes.add(f"what was drawn beside the survey is shifted by its origin ({place})", source)
        return origin or self.survey_origin


def named(source: bpy.types.Object, folders: tuple[Folder, ...]) -> Record:
    """Its name, and those of its layer and groups."""
    layers = [i for i, (_, is_layer, _) in enumerate(folders) if is_layer]
    groups = [
        without_nulls({"name": name, "layer": is_layer or None, "instance": instance or None})
        for name, is_layer, instance in (folders[1:] if layers == [0] else folders)
    ]
    return {
        "name": name_of(source),
        "layer": folders[layers[-1]][0] if layers else None,
        "groups": groups or None,
    }


def runs_along(motion: Record, path: Placed) -> bool:
    """Whether neither has been moved away from the other: the keys are the points of one of the splines."""
    keys = motion["points"]
    slack = 1e-5 * max(map(abs, keys))
    for spline in path.record["splines"]:
        points = moved(spline, 1, path.rows())["points"]
        points = points + points[:3] if spline["cyclic"] else points
        if len(points) == len(keys) and all(abs(a - b) <= slack for a, b in zip(points, keys, strict=True)):
            return True
    return False
