"""Reading JSON: one value, or several that follow each other, within the nesting limit."""

import json
import os
import re
from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np

from ...errors import InputError
from ...problems.common.weights import Number, simplest
from ...structures.limits import require_within
from .byte_streams import FileError, open_bytes, shown_name
from .encodings import Text, quoted
from .labels_and_numbers import NUMBER

_NEXT_VALUE = re.compile(r"\S")
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))


def read_json_values(path: str | os.PathLike[str]) -> Iterator[object]:
    try:
        with open_bytes(path) as stream:
            text = Text(stream).whole()
        yield from json_values(text)
    except FileError:
        raise
    except InputError as error:
        raise FileError(f"{shown_name(path)}: {error}") from None


def exact_number(word: str) -> Number:
    if not NUMBER.fullmatch(word):
        raise InputError(f"the number {quoted(word)} is out of range")
    return simplest(Fraction(word))


def json_weight(value: object) -> Number | None:
    """A number, also if it is given as text."""
    if isinstance(value, str) and NUMBER.fullmatch(value.strip()):
        return exact_number(value.strip())
    return value if isinstance(value, int | Fraction) and not isinstance(value, bool) else None


def json_values(text: str, parse_float: Callable[[str], object] = float) -> Iterator[object]:
    brackets = _STRING.sub("", text).encode(errors="ignore").translate(None, _NOT_BRACKETS)
    opens = np.isin(np.frombuffer(brackets, dtype=np.uint8), list(b"[{"))
    depth = int(np.cumsum(np.where(opens, 1, -1)).max(initial=0))
    require_within("nesting", depth, "the JSON nests {} levels deep")
    decoder, end = json.JSONDecoder(parse_float=parse_float), 0
    while start := _NEXT_VALUE.search(text, end):
        try:
            value, end = decoder.raw_decode(text, start.start())
        except json.JSONDecodeError as error:
            raise InputError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
        except ValueError as error:
            raise InputError(f"not valid JSON: {error}") from None
        yield value
