"""Reads .blender.json, and refuses whatever the loader could not build, before the scene is touched."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Iterable
from itertools import pairwise
from pathlib import Path
from typing import Any

from .keyframes import CHANNELS
from .records import Record, Refusal, without_nulls

VERSION_KEY = "splinecast-blender"
VERSION = 2
LARGEST = 3.4e38

# A test of a value, and what it asks for.
Rule = tuple[Callable[[Any], object], str]


def holds_data(path: Path) -> bool:
    """Whether the add-on can read the file by itself."""
    if path.name.lower().endswith(".blender.json"):
        return True
    if path.suffix.lower() != ".json":
        return False
    with path.open("rb") as file:
        return re.match(rb'\W*"%b"\s*:' % VERSION_KEY.encode(), file.read(100)) is not None


def read(path: Path) -> Record:
    try:
        file = json.loads(path.read_bytes(), object_hook=without_nulls)
    except json.JSONDecodeError as error:
        raise Refusal(f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise Refusal(f"not valid JSON: {error}") from None
    if not isinstance(file, dict) or VERSION_KEY not in file:
        raise Refusal(f'not curves for Blender: the key "{VERSION_KEY}" is missing')
    if file[VERSION_KEY] not in range(1, VERSION + 1):
        version = str(file[VERSION_KEY])[:20]
        raise Refusal(
            f"this add-on reads versions 1 to {VERSION} of the data, not {version}; install a later one"
        )
    check(file, FILE, required=["objects", "scale"] if "unit" in file else ["objects"])
    check_each("object", file["objects"], check_object)
    if not any(record["splines"] or record.get("motions") for record in file["objects"]):
        raise Refusal("the file holds no curves")
    return file


def version_for(file: Record) -> int:
    """The earliest that holds the file, so that earlier releases read all that they can."""

    def needs_second(record: Record) -> bool:
        return bool(
            record.keys() & {"groups", "fill_opacity", "stroke_opacity", "lift", "motions"}
            or any(spline.keys() & {"width", "resolution"} for spline in record["splines"])
        )

    return 2 if any(map(needs_second, file["objects"])) else 1


def check(record: Any, rules: dict[str, Rule], required: Iterable[str]) -> None:
    if not isinstance(record, dict):
        raise Refusal("it must be a JSON object")
    for key in required:
        if key not in record:
            raise Refusal(f'the key "{key}" is missing')
    for key, value in record.items():
        if key not in rules:
            raise Refusal(f"the key {json.dumps(key[:60])} does not belong here")
        holds, wanted = rules[key]
        if not holds(value):
            raise Refusal(f'"{key}" must be {wanted}')


def check_each(noun: str, records: list[Any], check_one: Callable[[Any], None]) -> None:
    for number, record in enumerate(records, 1):
        try:
            check_one(record)
        except Refusal as refusal:
            raise Refusal(f"{noun} {number}: {refusal}") from None


def check_object(record: Any) -> None:
    check(record, OBJECT, required=["splines"])
    check_each("group", record.get("groups", []), lambda group: check(group, GROUP, required=["name"]))
    check_each("spline", record["splines"], check_spline)
    check_each("motion", record.get("motions", []), check_motion)


def check_spline(record: Any) -> None:
    count = max(1, length_of(record, "points") // 3)
    rules = {
        "type": (lambda value: value in ("POLY", "BEZIER", "NURBS"), "POLY, BEZIER or NURBS"),
        "points": (numbers(3 * count)[0], "three finite numbers for each point, of one or more"),
        "cyclic": FLAG,
        "radius": numbers(count),
        "resolution": RESOLUTION,
        "width": (lambda value: numbers(count)[0](value) and min(value) >= 0, "a length for each point"),
        "tilt": numbers(count),
    }
    required = ["type", "points"]
    kind = record.get("type") if isinstance(record, dict) else None
    if kind == "BEZIER":
        letters = matching(f"[FAV]{{{count}}}", "F, A or V for each point")
        rules |= {"left": numbers(3 * count), "right": numbers(3 * count)}
        rules |= {"left_types": letters, "right_types": letters}
        required += ["left", "right"]
    elif kind == "NURBS":
        are_numbers, _ = numbers(count)
        weights = (lambda value: are_numbers(value) and min(value) > 0, "a positive number for each point")
        rules |= {"order": whole(2, 64), "endpoint": FLAG, "bezier": FLAG, "weights": weights}
        required += ["order"]
    check(record, rules, required)


def check_motion(record: Any) -> None:
    count = max(2, length_of(record, "times"))
    are_numbers, _ = numbers(count)

    def are_rising(times: Any) -> object:
        return are_numbers(times) and times[0] >= 0 and all(a <= b for a, b in pairwise(times))

    rules: dict[str, Rule] = {"times": (are_rising, "two or more numbers that rise from 0 or later")}
    rules |= dict.fromkeys(CHANNELS["location"], numbers(3 * count))
    if isinstance(record, dict) and record.keys() & CHANNELS["rotation_quaternion"]:
        rules |= dict.fromkeys(CHANNELS["rotation_quaternion"], numbers(4 * count))
    check(record, rules, required=rules)


def length_of(record: Any, key: str) -> int:
    return len(record[key]) if isinstance(record, dict) and isinstance(record.get(key), list) else 0


def numbers(count: int) -> Rule:
    def holds(values: Any) -> bool:
        if not isinstance(values, list) or len(values) != count or not set(map(type, values)) <= {int, float}:
            return False
        return min(values) > -LARGEST and max(values) < LARGEST and math.isfinite(sum(values))

    return holds, f"a list of {count} numbers within ±{LARGEST}"


def number(least: float, most: float) -> Rule:
    return lambda value: type(value) in (int, float) and least <= value <= most, f"from {least:g} to {most:g}"


def whole(least: int, most: int) -> Rule:
    return (
        lambda value: type(value) is int and least <= value <= most,
        f"a whole number from {least} to {most}",
    )


def matching(pattern: str, wanted: str) -> Rule:
    return lambda value: isinstance(value, str) and re.fullmatch(pattern, value), wanted


FLAG: Rule = (lambda value: isinstance(value, bool), "true or false")
TEXT: Rule = (lambda value: isinstance(value, str), "text")
LIST: Rule = (lambda value: isinstance(value, list), "a list")
COLOR = matching("#[0-9a-fA-F]{6}", "a colour such as #ff8000")
RESOLUTION = whole(1, 1024)

FILE = {
    "$schema": TEXT,
    VERSION_KEY: whole(1, VERSION),
    "scale": number(1e-30, 1e30),
    "unit": TEXT,
    "origin": numbers(3),
    "fps": number(0.01, 32767),
    "start": number(-1e50, 1e50),
    "objects": LIST,
}
GROUP = {"name": TEXT, "layer": FLAG, "instance": whole(0, 2**64 - 1)}
OBJECT = {
    "name": TEXT,
    "layer": TEXT,
    "groups": LIST,
    "fill": COLOR,
    "stroke": COLOR,
    "stroke_width": number(0, 1e50),
    "fill_opacity": number(0, 1),
    "stroke_opacity": number(0, 1),
    "lift": number(-LARGEST, LARGEST),
    "flat": FLAG,
    "resolution": RESOLUTION,
    "matrix": numbers(12),
    "splines": LIST,
    "motions": LIST,
}
