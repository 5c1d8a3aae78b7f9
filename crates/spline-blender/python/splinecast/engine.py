"""Converts files, with the add-on's native module or the splinecast program. Those do the mathematics."""

from __future__ import annotations

import importlib
import json
from pathlib import Path
from types import ModuleType

from . import binary
from .records import Record, Refusal
from .settings import Option, spelled


def native(program: str) -> ModuleType | None:
    """The module that one build of the add-on holds, unless the preferences name a `program`."""
    try:
        return None if program else importlib.import_module("._native", __package__)
    except ImportError:
        return None


def name(program: str) -> str:
    """What would convert, in words."""
    return "the built-in converter" if native(program) else binary.find(program)


def convert(program: str, source: Path, target: Path, options: list[Option]) -> tuple[list[str], list[str]]:
    """Returns the warnings, and then the notes, which end with the summary."""
    if module := native(program):
        report = module.convert_to_json(str(source.absolute()), str(target.absolute()), options)
        result = json.loads(report)["inputs"][0]
    else:
        result = binary.convert(binary.find(program), source, target, options)
    if result["error"]:
        raise Refusal(described(result["error"]))
    output = result["outputs"][0]
    remarks = [*result["warnings"], *output["warnings"]]
    warnings = [counted(remark) for remark in remarks if not remark["note"]]
    return warnings, [*(counted(remark) for remark in remarks if remark["note"]), output["summary"]]


def worded(record: Record, key: str) -> str:
    """One of the report's texts, with its options as the side panel has them."""
    parts = record.get(f"{key}_parts", [record[key]])
    return "".join(
        part if isinstance(part, str) else spelled(part["option"], part["value"]) for part in parts
    )


def described(error: Record) -> str:
    place = f"line {error['line']}, column {error['column']}: " if error.get("line") else ""
    advice = f" ({worded(error, 'help')})" if error.get("help") else ""
    return place + worded(error, "message") + advice


def counted(warning: Record) -> str:
    return worded(warning, "message") + (f" ({warning['count']})" if warning["count"] > 1 else "")
