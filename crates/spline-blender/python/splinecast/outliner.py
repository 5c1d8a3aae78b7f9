"""A collection for each file, with its layers and groups inside it."""

from __future__ import annotations

import bpy

from .memos import remember, unique_labels
from .records import Record

# A layer or a group: its name, whether it is a layer, and which of that name it is.
Folder = tuple[str, bool, int]


def folders_of(record: Record) -> tuple[Folder, ...]:
    """Those around an object, outermost first."""
    groups = [
        (each["name"], each.get("layer", False), each.get("instance", 0)) for each in record.get("groups", ())
    ]
    is_listed = "layer" not in record or any(group[:2] == (record["layer"], True) for group in groups)
    return tuple(groups if is_listed else [(record["layer"], True, 0), *groups])


def file_collection(
    title: str, contents: dict[tuple[Folder, ...], list[bpy.types.Object]]
) -> bpy.types.Collection:
    paths = list(dict.fromkeys(path[:depth] for path in contents for depth in range(1, len(path) + 1)))
    labels = unique_labels([path[-1][0] or "Layer" for path in paths] + [title])
    # The file's own comes last, so that a layer of the same name keeps that.
    made = {path: bpy.data.collections.new(label) for path, label in zip([*paths, ()], labels, strict=True)}
    # It is no layer of the drawing, so it has no name to export.
    remember(made[()], None, {})
    for path in paths:
        name, is_layer, instance = path[-1]
        remember(made[path], name, {} if is_layer else {"instance": instance})
        made[path[:-1]].children.link(made[path])
    for path, objects in contents.items():
        for each in objects:
            made[path].objects.link(each)
    return made[()]
