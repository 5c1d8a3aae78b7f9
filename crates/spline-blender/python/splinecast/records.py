"""What all modules share: the records of the data, and Blender's lists of numbers."""

from __future__ import annotations

from array import array
from typing import Any

import bpy

Record = dict[str, Any]

IDENTITY: list[float] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]


class Refusal(Exception):
    """Something that cannot be done, in words for the person who asked."""


class Blocks:
    """Makes data-blocks, and can take them all back."""

    def __init__(self) -> None:
        self.made: list[bpy.types.ID] = []

    def new(self, blocks: Any, *arguments: object) -> Any:
        self.made.append(blocks.new(*arguments))
        return self.made[-1]

    def remove(self) -> None:
        bpy.data.batch_remove(self.made)


def unit_scale(scene: bpy.types.Scene) -> float:
    """The metres in one Blender unit, as the decimal that was typed before it became 32 bits."""
    settings = scene.unit_settings
    return 1.0 if settings.system == "NONE" else float(f"{settings.scale_length:.7g}")


def frame_rate(scene: bpy.types.Scene) -> float:
    return float(scene.render.fps / scene.render.fps_base)


def interleaved(*columns: list[float]) -> array[float]:
    result = array("f", [0.0]) * (len(columns) * len(columns[0]))
    for i, column in enumerate(columns):
        result[i :: len(columns)] = array("f", column)
    return result


def column(items: Any, attribute: str, width: int = 1, kind: str = "f") -> list[Any]:
    """One attribute of all the items, in a flat list."""
    values = array(kind, [0]) * (width * len(items))
    items.foreach_get(attribute, values)
    return values.tolist()


def without_nulls(record: Record) -> Record:
    return {key: value for key, value in record.items() if value is not None}
