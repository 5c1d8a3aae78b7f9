"""The options of splinecast as properties of an operator. settings.json is made from their one declaration.

An option that is left empty is not passed on, so each default lives in splinecast alone.
"""

from __future__ import annotations

import json
import keyword
import re
from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty

from .records import Record

# The name of an option, and its value.
Option = tuple[str, str]

DECLARED = json.loads(Path(__file__).with_name("settings.json").read_bytes())
SETTINGS: dict[str, Record] = {setting["name"]: setting for setting in DECLARED["settings"]}
EXTENSIONS: dict[str, list[str]] = {each["name"]: each["extensions"] for each in DECLARED["formats"]}
DATA_FORMAT = "blender-json"
DEFAULT = "DEFAULT"

SECTIONS = {
    "reading": "Reading",
    "point-lists": "Lists of Points",
    "editing": "Editing",
    "writing": "Writing",
    "limits": "Limits",
}
# Any other option is labelled with its name.
LABELS = {
    "as": "Rewrite As",
    "blank-lines": "Empty Rows",
    "decimal": "Decimal Mark",
    "dpi": "DPI",
    "dxf-profile": "DXF Profile",
    "fps": "Frame Rate",
    "from": "Read As",
    "group": "Groups",
    "layer": "Layers",
    "preset": "As In",
    "svg-profile": "SVG Profile",
    "tcb": "TCB",
    "to": "Format",
    "to-unit": "Output Unit",
    "to-up": "Output Up",
}


def label(name: str) -> str:
    return LABELS.get(name) or name.replace("-", " ").title()


def spelled(name: str, value: str | None = None) -> str:
    """An option in a message."""
    return f'"{label(name)}"' if value is None else f'"{label(name)}: {value}"'


def respelled_flags(text: str) -> str:
    """For the program's complaint about its usage, which comes with no report."""
    flag = re.compile(r"'--([a-z-]+)(?: <[^>]*>)?'|--([a-z-]+)")
    return flag.sub(
        lambda found: spelled(name) if (name := found[1] or found[2]) in SETTINGS else found[0], text
    )


def attribute(name: str) -> str:
    """The name of an option's property."""
    return name.replace("-", "_") + "_" * keyword.iskeyword(name)


def is_for(name: str, format_name: str) -> bool:
    formats = SETTINGS[name]["formats"]
    return formats is None or format_name in formats


def offered(side: str, without: set[str]) -> list[str]:
    """The options, common ones first, where the data is on this side: "reading" or "writing"."""
    sides = {"point-lists": "reading"}
    names = dict.fromkeys([*DECLARED["common"], *SETTINGS])
    return [
        name
        for name in names
        if name not in without
        and (sides.get(section := SETTINGS[name]["section"], section) != side or is_for(name, DATA_FORMAT))
    ]


def properties(names: list[str]) -> dict[str, Any]:
    return {attribute(name): new_property(SETTINGS[name]) for name in names}


def new_property(setting: Record) -> Any:
    # Blender ends a tooltip with a full stop of its own.
    help_text = setting["help"].replace("repeat for more", "put ; between several").removesuffix(".")
    words = {"name": label(setting["name"]), "description": help_text}
    if setting["value"] == "switch":
        return BoolProperty(**words)
    if setting["choices"] and not setting["repeats"]:
        return EnumProperty(
            items=[(DEFAULT, "Default", ""), *((each, each, "") for each in setting["choices"])], **words
        )
    # Numbers are text too, since a number field can be neither empty nor finer than 32 bits.
    return StringProperty(**words)


def chosen(operator: bpy.types.Operator, names: list[str]) -> list[Option]:
    """The options that were changed."""
    options = []
    for name in names:
        value = getattr(operator, attribute(name))
        if value is True:
            options.append((name, "true"))
        elif value and value != DEFAULT:
            values = value.split(";") if SETTINGS[name]["repeats"] else [value]
            options += [(name, each.strip()) for each in values if each.strip()]
    return options


def draw(operator: bpy.types.Operator, names: list[str], first: list[str]) -> None:
    """The common options and those that are `first`, and under a switch all the others."""
    layout = operator.layout
    layout.use_property_split, layout.use_property_decorate = True, False
    in_sight = {*DECLARED["common"], *first}
    # An option that is set stays in sight too, since Blender remembers it for the next file.
    changed = {name for name, _ in chosen(operator, names)}
    for name in names:
        if name in in_sight:
            layout.prop(operator, attribute(name))
    layout.prop(operator, "show_all")
    for section, title in SECTIONS.items():
        rest = [name for name in names if name not in in_sight and SETTINGS[name]["section"] == section]
        if shown := [name for name in rest if operator.show_all or name in changed]:
            box = layout.box()
            box.label(text=title)
            for name in shown:
                box.prop(operator, attribute(name))
