"""Reading, writing, converting and comparing."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from . import _native
from ._curve import Curve
from ._drawing import Drawing, Shape
from ._keywords import as_pairs
from ._options import ConvertOptions, ReadOptions, WriteOptions
from ._reports import Comparison, Report, comparison, reading_messages, writing_report

if TYPE_CHECKING:
    from typing_extensions import Unpack

Path = str | os.PathLike[str]
Source = Path | bytes


def convert(source: Source | Sequence[Source], target: Path, **options: Unpack[ConvertOptions]) -> Report:
    """Converts a file, or merges several, into `target`, which is replaced whole or not at all.

    A source is a path, or the bytes of a file. Extensions tell the formats, unless `from_` and `to` do.
    """
    pairs = as_pairs("convert", options, ConvertOptions.__optional_keys__)
    return writing_report(_native.convert(_files(source), target, pairs))


def read(source: Source | Sequence[Source], **options: Unpack[ReadOptions]) -> Drawing:
    """Reads a file, or merges several. A source is a path, or the bytes of a file."""
    drawing = Drawing.__new__(Drawing)
    pairs = as_pairs("read", options, ReadOptions.__optional_keys__)
    drawing._native = _native.Drawing.read(_files(source), pairs)
    drawing.messages = reading_messages(drawing._native.report())
    return drawing


def write(
    drawing: Drawing | Shape | Curve | Iterable[Shape | Curve], target: Path, **options: Unpack[WriteOptions]
) -> Report:
    """Writes a drawing or some curves to `target`, which is replaced whole or not at all."""
    pairs = as_pairs("write", options, WriteOptions.__optional_keys__)
    return writing_report(_as_drawing(drawing)._native.write(target, pairs))


def diff(
    first: Source | Drawing | Curve,
    second: Source | Drawing | Curve,
    *,
    tolerance: float | str | None = None,
    **options: Unpack[ReadOptions],
) -> Comparison:
    """Measures how far apart two files, drawings or curves are, in the unit of the first.

    They count as the same within `tolerance`, by default 1e-5 of the larger one's size.
    Edits apply to the first.
    """
    pairs = as_pairs(
        "diff", {**options, "tolerance": tolerance}, {*ReadOptions.__optional_keys__, "tolerance"}
    )
    return comparison(_native.diff(_file(first, "the first"), _file(second, "the second"), pairs))


def _as_drawing(thing: Drawing | Shape | Curve | Iterable[Shape | Curve]) -> Drawing:
    if isinstance(thing, Drawing):
        return thing
    return Drawing([thing] if isinstance(thing, Shape | Curve) else thing)


def _files(sources: Source | Sequence[Source]) -> list[tuple[Path, bytes | None]]:
    if isinstance(sources, str | os.PathLike | bytes):
        return [_file(sources, "the input")]
    return [_file(source, f"input {number}") for number, source in enumerate(sources, 1)]


def _file(source: Source | Drawing | Curve, name: str) -> tuple[Path, bytes | None]:
    if isinstance(source, Drawing | Curve):
        return name, _as_drawing(source).to_bytes()
    if isinstance(source, bytes):
        return name, source
    if isinstance(source, str | os.PathLike):
        return source, None
    raise TypeError(f"a source is a path or the bytes of a file, not {type(source).__name__}")
