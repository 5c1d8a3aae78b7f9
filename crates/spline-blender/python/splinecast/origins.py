"""Surveys lie too far out for 32-bit numbers, so they are built around an origin that a property keeps."""

from __future__ import annotations

import math

import bpy

from .memos import MEMO

ORIGIN = "splinecast_origin"
NO_SHIFT = [0.0, 0.0, 0.0]


def scene_origin(scene: bpy.types.Scene) -> list[float]:
    """The origin of the scene's survey, for as long as any of that is left."""
    origin = list(scene.get(ORIGIN, NO_SHIFT))
    is_in_use = any(origin) and any(list(each.get(ORIGIN, ())) == origin for each in scene.objects)
    return origin if is_in_use else NO_SHIFT


def own_origin(source: bpy.types.Object) -> list[float] | None:
    """None for an object that was made since the survey came, and so goes with it."""
    return list(source.get(ORIGIN, NO_SHIFT)) if MEMO in source or ORIGIN in source else None


def is_same_site(origin: list[float], other: list[float]) -> bool:
    return math.dist(origin, other) < 0.01 * math.hypot(*origin)


def begin_survey(scene: bpy.types.Scene, origin: list[float]) -> None:
    """What is in the scene already keeps its own place."""
    for each in scene.objects:
        if own_origin(each) is None and each.library is None:
            each[ORIGIN] = NO_SHIFT
    scene[ORIGIN] = origin
