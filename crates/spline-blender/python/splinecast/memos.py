"""Names, and the custom property that lets an export restore what Blender has no place for."""

from __future__ import annotations

import json
from collections import Counter

import bpy

from .records import Record

MEMO = "splinecast"
# The longest name that Blender 3.4 holds.
NAME_BYTES = 63


def remember(block: bpy.types.ID, name: str | None, memo: Record) -> None:
    block[MEMO] = json.dumps({"name": name, "label": block.name} | memo)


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
