"""What the library says of its work."""

import json
import logging
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

Point = tuple[float, float, float]


class LossWarning(UserWarning):
    """Something was left out or changed. `kind` says what, in a word that later releases keep."""

    kind: str


@dataclass(frozen=True)
class Message:
    """A warning, or a note on what was assumed."""

    kind: str
    text: str
    count: int
    is_note: bool

    def __str__(self) -> str:
        return self.text + (f" ({self.count})" if self.count > 1 else "")


@dataclass(frozen=True)
class Report:
    """What was written."""

    format: str
    bound: float
    """The distance from the true curves that was proved, in `unit`. It is 0 where they are exact."""
    unit: str | None
    size: Point | None
    curves: int
    counts: dict[str, int]
    """How many of each kind of piece there are, such as cubics."""
    messages: tuple[Message, ...]
    summary: str = field(repr=False)

    def __str__(self) -> str:
        return self.summary


@dataclass(frozen=True)
class Comparison:
    """How far apart two drawings are."""

    same: bool
    distance: float
    """The largest distance from either to the other, in `unit`. It can be 0.1 % too low."""
    tolerance: float
    unit: str | None
    at: Point | None
    """Where that is."""
    notes: tuple[str, ...]
    """What was assumed, and what alone sets them apart if that is a view, a scale or a shift."""


def tell(entries: Iterable[dict[str, Any]]) -> tuple[Message, ...]:
    """Issues the warnings and logs the notes. A public function calls this through one other."""
    messages = tuple(Message(each["kind"], each["message"], each["count"], each["note"]) for each in entries)
    for message in messages:
        if message.is_note:
            logging.getLogger("splinecast").info("%s", message)
        else:
            warning = LossWarning(str(message))
            warning.kind = message.kind
            warnings.warn(warning, stacklevel=4)
    return messages


def reading_messages(report: str) -> tuple[Message, ...]:
    return tell(json.loads(report)["inputs"][0]["warnings"])


def writing_report(report: str) -> Report:
    outcome = json.loads(report)["inputs"][0]
    output = outcome["outputs"][0]
    return Report(
        **{name: output[name] for name in ("format", "bound", "unit", "curves", "counts", "summary")},
        size=output["size"] and tuple(output["size"]),
        messages=tell(outcome["warnings"] + output["warnings"]),
    )


def comparison(report: str) -> Comparison:
    answer = json.loads(report)
    tell(warning for each in answer["inputs"] for warning in each["warnings"])
    return Comparison(
        **{name: answer[name] for name in ("same", "distance", "tolerance", "unit")},
        at=answer["largest_gap"] and tuple(answer["largest_gap"]["at"]),
        notes=tuple(answer["notes"]),
    )
