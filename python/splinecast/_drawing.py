"""A whole drawing in memory."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._curve import Curve, picture
from ._keywords import as_pairs
from ._options import WriteOptions
from ._reports import Message, reading_messages, writing_report

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Shape:
    """Curves that belong together, so that one can be a hole in another.

    It holds no paint: to keep the colours of a file, write the `Drawing` that was read.
    """

    curves: Sequence[Curve]
    name: str | None = None
    layer: str | None = None


class Drawing:
    """Shapes, in the order in which they are painted. One from `read` keeps all that its file had."""

    messages: tuple[Message, ...]
    """What reading left out or assumed."""

    def __init__(self, shapes: Iterable[Shape | Curve], *, unit: str | None = None) -> None:
        """A drawing of these shapes. `unit` says what their numbers mean, such as "mm"."""
        self._native = _native.Drawing([_parts(shape) for shape in shapes], unit)
        self.messages = reading_messages(self._native.report())

    @property
    def unit(self) -> str | None:
        """What its numbers mean, if that is known."""
        return self._native.unit

    @cached_property
    def shapes(self) -> tuple[Shape, ...]:
        """Its shapes, with Y up in a flat drawing and Z up in space."""
        parts = self._native.shapes()
        return tuple(Shape(tuple(map(Curve, curves)), name, layer) for name, layer, curves in parts)

    @property
    def curves(self) -> list[Curve]:
        """The curves of all its shapes."""
        return [curve for shape in self.shapes for curve in shape.curves]

    def info(self) -> dict[str, Any]:
        """Its size, length, layers and counts, with the keys of `splinecast info --json`."""
        return dict(json.loads(self._native.info()))

    def to_bytes(self, **options: Unpack[WriteOptions]) -> bytes:
        """What `write` would put in a file. `to` names the format, by default the curve document."""
        data, report = self._native.to_bytes(as_pairs("to_bytes", options, WriteOptions.__optional_keys__))
        writing_report(report)
        return data

    def __repr__(self) -> str:
        info = self.info()
        return f"<splinecast.Drawing: shapes={info['shapes']}, curves={info['contours']}, unit={self.unit}>"

    def _repr_svg_(self) -> str:
        return picture(self._native)


def _parts(shape: Shape | Curve) -> tuple[str | None, str | None, list[_native.Curve]]:
    if isinstance(shape, Curve):
        return None, None, [shape._native]
    if isinstance(shape, Shape):
        return shape.name, shape.layer, [curve._native for curve in shape.curves]
    raise TypeError(
        f"a drawing holds curves and shapes, not {type(shape).__name__}; "
        "catmull_rom() and polyline() make a curve of points"
    )
