"""Empties that play motions."""

from __future__ import annotations

import math
from itertools import pairwise

import bpy

from .memos import NAME_BYTES, shortened
from .records import Blocks, Record, Refusal, frame_rate, interleaved

LAST_FRAME = 1_048_574
# A custom property of the Empty: the seconds on its log's own clock at frame 0.
START = "splinecast_start"
# For each animated property, the keys of a motion that hold its values and their two handles.
CHANNELS = {
    "location": ("points", "left", "right"),
    "rotation_quaternion": ("orientations", "orientations_left", "orientations_right"),
}


class Timeline:
    """One for the files that are imported together, so that the logs of one take keep in step."""

    def __init__(self, scene: bpy.types.Scene, files: list[Record], warnings: list[str]) -> None:
        timed = [file for file in files if any("motions" in record for record in file["objects"])]
        self.zero: float = min((file.get("start", 0.0) for file in timed), default=0.0)
        self.given_rate: float | None = next((file["fps"] for file in reversed(files) if "fps" in file), None)
        self.rate = self.given_rate or frame_rate(scene)
        self.last_frame = 0.0
        self.warnings = warnings

    def delay(self, file: Record) -> float:
        """The seconds from frame 0 to the file's start."""
        delay: float = file.get("start", 0.0) - self.zero
        ends = [motion["times"][-1] for record in file["objects"] for motion in record.get("motions", ())]
        if ends and delay > 0 and (delay + max(ends)) * self.rate > LAST_FRAME:
            self.warnings.append("some logs start too far apart to keep in step, so each starts at frame 0")
            return 0.0
        return delay

    def frames(self, times: list[float], delay: float) -> list[float]:
        frames = [(delay + time) * self.rate for time in times]
        if frames[-1] > LAST_FRAME:
            raise Refusal(
                f"at {self.rate:g} frames a second, the motion passes Blender's {LAST_FRAME} frames"
            )
        if min(after - before for before, after in pairwise(frames)) < max(0.01, frames[-1] * 2**-22):
            self.warnings.append(
                "some keys are so close in time that Blender may merge them; raise the frame rate"
            )
        self.last_frame = max(self.last_frame, frames[-1])
        return frames

    def apply_to(self, scene: bpy.types.Scene) -> None:
        if self.last_frame:
            scene.frame_start = 0
            scene.frame_end = max(scene.frame_end, math.ceil(self.last_frame))
        if self.last_frame and self.given_rate:
            scene.render.fps = math.ceil(self.given_rate)
            scene.render.fps_base = math.ceil(self.given_rate) / self.given_rate


def mover_label(path_label: str) -> str:
    """An export pairs a curve with its Empty by this name."""
    return shortened(path_label, NAME_BYTES - 7) + " motion"


def new_mover(blocks: Blocks, label: str, motion: Record, frames: list[float]) -> bpy.types.Object:
    """An Empty that follows a motion, whose points are in the scene's unit."""
    empty = blocks.new(bpy.data.objects, label, None)
    axes = (motion["points"][axis::3] for axis in range(3))
    empty.empty_display_size = 0.05 * max(max(values) - min(values) for values in axes) or 1
    if "orientations" in motion:
        empty.rotation_mode, empty.empty_display_type = "QUATERNION", "ARROWS"
    action = empty.animation_data_create().action = blocks.new(bpy.data.actions, empty.name)

    thirds = [(after - before) / 3 for before, after in pairwise(frames)]
    before = [frame - third for frame, third in zip(frames, [thirds[0], *thirds], strict=True)]
    after = [frame + third for frame, third in zip(frames, [*thirds, thirds[-1]], strict=True)]
    for path, names in CHANNELS.items():
        width = len(motion.get(names[0], ())) // len(frames)
        for index in range(width):
            if hasattr(action, "fcurve_ensure_for_datablock"):
                keys = action.fcurve_ensure_for_datablock(empty, path, index=index).keyframe_points
            else:
                keys = action.fcurves.new(path, index=index).keyframe_points
            keys.add(len(frames))
            for key in keys:
                key.interpolation = "BEZIER"
                key.handle_left_type = key.handle_right_type = "FREE"
            values, left, right = (motion[name][index::width] for name in names)
            keys.foreach_set("co", interleaved(frames, values))
            keys.foreach_set("handle_left", interleaved(before, left))
            keys.foreach_set("handle_right", interleaved(after, right))
    return empty
