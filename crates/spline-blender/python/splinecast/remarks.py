"""What an export has to say, and about which objects."""

from __future__ import annotations

import bpy

MOST_NAMES = 5


class Remarks:
    def __init__(self) -> None:
        self.names: dict[str, dict[str, None]] = {}

    def add(self, text: str, source: bpy.types.Object) -> None:
        self.names.setdefault(text, {})[source.name] = None

    def concern(self, source: bpy.types.Object) -> bool:
        return any(source.name in names for names in self.names.values())

    def lines(self) -> list[str]:
        return [f"{text}: {listed(list(names))}" for text, names in self.names.items()]


def listed(names: list[str]) -> str:
    more = len(names) - MOST_NAMES
    return ", ".join(names[:MOST_NAMES]) + (f" and {more} more" if more > 0 else "")
