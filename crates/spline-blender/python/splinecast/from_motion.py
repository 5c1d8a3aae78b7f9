"""Describes the path of an object that moves."""

from __future__ import annotations

from array import array
from itertools import pairwise

import bpy

from .keyframes import CHANNELS, START
from .records import Record, column, frame_rate

# A place, and then a quaternion.
Pose = list[float]
UNTURNED = [1.0, 0.0, 0.0, 0.0]
# Two poses that differ by less, as a share of their numbers, differ only by rounding.
ROUNDING = 1e-6


def may_move(source: bpy.types.Object, seen: frozenset[bpy.types.Object] = frozenset()) -> bool:
    """Whether anything that places it is animated."""
    animation = source.animation_data
    if animation and (animation.action or animation.drivers or animation.nla_tracks) or source.rigid_body:
        return True
    leaders = [source.parent, *(getattr(constraint, "target", None) for constraint in source.constraints)]
    return any(
        may_move(leader, seen | {source}) or leader.type == "CURVE" and leader.data.animation_data
        for leader in leaders
        if leader and leader not in seen
    )


def motions_of(objects: list[bpy.types.Object], scene: bpy.types.Scene) -> dict[bpy.types.Object, Record]:
    """The motion of each of them that has one, with its times from frame 0."""
    keyed = {each: motion for each in objects if (motion := keyed_motion(each, scene))}
    poses = played([each for each in objects if each not in keyed], scene)
    sampled = {each: sampled_motion(each, poses[each], scene) for each in poses}
    return keyed | {each: motion for each, motion in sampled.items() if motion}


def start_of(source: bpy.types.Object) -> float:
    """The seconds at frame 0: those of the log that it, or a parent of it, was imported from."""
    start = source.get(START)
    if isinstance(start, int | float):
        return float(start)
    return start_of(source.parent) if source.parent else 0.0


def keyed_motion(source: bpy.types.Object, scene: bpy.types.Scene) -> Record | None:
    """Its own keys, if only those of an import move it. A log has many between two frames."""
    animation = source.animation_data
    if source.parent or source.constraints or not animation or animation.drivers or animation.nla_tracks:
        return None
    curves = {(curve.data_path, curve.array_index): curve for curve in fcurves(animation)}
    wanted = [("location", index) for index in range(3)]
    if source.rotation_mode == "QUATERNION":
        wanted += [("rotation_quaternion", index) for index in range(4)]
    elif any(source.rotation_euler) or source.type != "EMPTY":
        return None
    if curves.keys() != set(wanted) or any(source.delta_location):
        return None
    frames = column(curves[wanted[0]].keyframe_points, "co", 2)[::2]
    if len(frames) < 2 or frames[0] < scene.frame_start or frames[-1] > scene.frame_end:
        return None
    if not all(has_even_handles(curve, frames) for curve in curves.values()):
        return None

    motion: Record = {"times": [shortest_time(frame, frame_rate(scene)) for frame in frames]}
    for path, names in CHANNELS.items():
        for name, attribute in zip(names, ("co", "handle_left", "handle_right"), strict=True):
            parts = [
                column(curves[key].keyframe_points, attribute, 2)[1::2] for key in wanted if key[0] == path
            ]
            if parts:
                motion[name] = [value for values in zip(*parts, strict=True) for value in values]
    return motion


def fcurves(animation: bpy.types.AnimData) -> list[bpy.types.FCurve]:
    if animation.action is None or hasattr(animation.action, "fcurves"):
        return list(animation.action.fcurves) if animation.action else []
    strips = (strip for layer in animation.action.layers for strip in layer.strips)
    bags = [strip.channelbag(animation.action_slot) for strip in strips if animation.action_slot]
    return [curve for bag in bags if bag for curve in bag.fcurves]


def has_even_handles(curve: bpy.types.FCurve, frames: list[float]) -> bool:
    """Whether it has a free key at each of the frames, with handles at the thirds between them."""
    keys = curve.keyframe_points
    own, left, right = (column(keys, name, 2)[::2] for name in ("co", "handle_left", "handle_right"))
    if curve.mute or curve.modifiers or own != frames:
        return False
    return all(key.interpolation == "BEZIER" and key.handle_right_type == "FREE" for key in keys) and all(
        abs(3 * right[i] - 2 * start - end) + abs(3 * left[i + 1] - start - 2 * end) <= 4 * ROUNDING * end
        for i, (start, end) in enumerate(pairwise(frames))
    )


def shortest_time(frame: float, rate: float) -> float:
    """The seconds with the fewest decimals that give this 32-bit frame."""
    times = (round(frame / rate, decimals) for decimals in range(10))
    return next((time for time in times if array("f", [time * rate])[0] == frame), frame / rate)


def played(objects: list[bpy.types.Object], scene: bpy.types.Scene) -> dict[bpy.types.Object, list[Pose]]:
    """Their poses in the world at each frame, since parents and constraints count too."""
    poses: dict[bpy.types.Object, list[Pose]] = {each: [] for each in objects}
    if not objects:
        return poses
    frame, subframe = scene.frame_current, scene.frame_subframe
    # Changing the frame undoes whatever was moved by hand and not keyed yet.
    as_set = {each: each.matrix_basis.copy() for each in scene.objects if each.animation_data}
    try:
        for number in range(scene.frame_start, scene.frame_end + 1):
            scene.frame_set(number)
            for each, own in poses.items():
                place, turn, _ = each.matrix_world.decompose()
                is_far = own and sum(a * b for a, b in zip(turn, own[-1][3:], strict=True)) < 0
                own.append([*place, *(-turn if is_far else turn)])
    finally:
        scene.frame_set(frame, subframe=subframe)
        for each, basis in as_set.items():
            if each.matrix_basis != basis:
                each.matrix_basis = basis
    return poses


def sampled_motion(source: bpy.types.Object, poses: list[Pose], scene: bpy.types.Scene) -> Record | None:
    """None if it stays in one place, unless it is a camera that pans."""
    moves, turns = (varies([pose[part] for pose in poses]) for part in (slice(3), slice(3, 7)))
    if not (moves or turns and source.type == "CAMERA"):
        return None
    # A hold needs only its first and last frame.
    last = len(poses) - 1
    kept = [i for i, pose in enumerate(poses) if i in (0, last) or not poses[i - 1] == pose == poses[i + 1]]
    motion: Record = {"times": [(scene.frame_start + i) / frame_rate(scene) for i in kept]}
    parts = {"location": range(3)}
    if turns or source.type == "CAMERA" or poses[0][3:] != UNTURNED:
        parts["rotation_quaternion"] = range(3, 7)
    for path, indices in parts.items():
        values = [[pose[index] for index in indices] for pose in poses]
        reaches = [
            (value, speed / 3)
            for i in kept
            for value, speed in zip(values[i], velocity(values, i), strict=True)
        ]
        for name, side in zip(CHANNELS[path], (0, -1, 1), strict=True):
            motion[name] = [value + side * reach for value, reach in reaches]
    return motion


def varies(values: list[list[float]]) -> bool:
    slack = ROUNDING * max(abs(part) for part in values[0])
    return any(max(parts) - min(parts) > slack for parts in zip(*values, strict=True))


def velocity(values: list[list[float]], i: int) -> list[float]:
    """For each frame, that of the parabola through the three nearest. Beside a hold it is zero."""
    if values[i] in values[max(i - 1, 0) : i] + values[i + 1 : i + 2]:
        return [0.0] * len(values[i])
    if len(values) == 2:
        return [after - before for before, after in zip(*values, strict=True)]
    middle = min(max(i, 1), len(values) - 2)
    threes = zip(*values[middle - 1 : middle + 2], strict=True)
    return [(c - a) / 2 + (i - middle) * (a - 2 * b + c) for a, b, c in threes]
