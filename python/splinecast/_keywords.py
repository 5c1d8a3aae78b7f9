"""Keyword arguments as the text that the declaration of each option parses."""

import difflib
from collections.abc import Iterable, Mapping

import numpy as np

from ._options import REPEATING, ConvertOptions


def as_pairs(function: str, options: Mapping[str, object], allowed: Iterable[str]) -> list[tuple[str, str]]:
    """None leaves an option unset."""
    pairs, known = [], set(allowed)
    for name, value in options.items():
        if name not in known:
            raise TypeError(f"{function}() has no option {name!r}{_advice(name, known)}")
        if value is None:
            continue
        is_several = isinstance(value, Iterable) and not isinstance(value, str | bytes)
        texts = [_text(item) for item in value] if is_several else [_text(value)]  # type: ignore[attr-defined]
        flag = name.rstrip("_").replace("_", "-")
        pairs += [(flag, text) for text in (texts if name in REPEATING else [",".join(texts)])]
    return pairs


def _text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool | np.bool_) else str(value)


def _advice(name: str, known: set[str]) -> str:
    if name in ConvertOptions.__optional_keys__:
        return "; convert() has it"
    return "".join(f"; did you mean {near!r}?" for near in difflib.get_close_matches(name, known, n=1))
