"""Any Python value, as the instance of a user's own problem."""

from __future__ import annotations

import copy
from collections.abc import Hashable, Iterator, Mapping
from itertools import islice
from numbers import Number
from typing import Any

from ...errors import InputError
from ..base import Structure
from ..graph import is_networkx
from .outline import OtherInstance, nearer_zero, with_runs_dropped

_CONTAINERS = (list, tuple, set, frozenset)
_MOST_PARTS = 5_000_000


class Value(OtherInstance):
    """`n` counts what is in the value, through all its lists, tuples, sets and dictionaries."""

    kind, nouns = "value", ("part", "")

    value: Any

    def __init__(self, value: Any) -> None:
        parts = list(islice(_parts(value), _MOST_PARTS))
        if len(parts) == _MOST_PARTS:
            raise InputError(
                f"the instance has {_MOST_PARTS:,} parts or more; does it hold itself?"
            )
        content = tuple(map(_mark, parts))
        self._outline(range(len(parts) - 1), value=copy.deepcopy(value), _content=content)

    @staticmethod
    def of(data: Any) -> Value:
        return data if isinstance(data, Value) else Value(data)

    def handed(self) -> Any:
        return copy.deepcopy(self.value)

    def content(self) -> Hashable:
        content: Hashable = self.__dict__["_content"]
        return content

    def source(self) -> str:
        return f"effdom.structures.Value({self.value!r})"

    def simpler(self) -> Iterator[Value]:
        return map(Value, _simpler(self.value))

    def __repr__(self) -> str:
        text = repr(self.value)
        return f"Value({text if len(text) <= 80 else text[:77] + '...'})"


def _parts(value: Any) -> Iterator[Any]:
    stack = [value]
    while stack:
        yield (part := stack.pop())
        if is_networkx(part):
            stack += [dict(part.nodes(data=True)), list(part.edges(data=True)), part.graph]
        elif isinstance(part, Mapping):
            stack += part.items()
        elif isinstance(part, _CONTAINERS):
            stack += part
        elif hasattr(part, "tolist"):
            stack.append(part.tolist())


def _mark(part: Any) -> Hashable:
    """Equal marks must mean equal values, since the oracles' answers are remembered by them."""
    if is_networkx(part) or isinstance(part, (*_CONTAINERS, Mapping)):
        return type(part).__name__, len(part)
    if isinstance(part, Number | str | bytes | range | Structure | None):
        return type(part).__name__, part
    return type(part).__name__ if hasattr(part, "tolist") else object()


def _simpler(value: Any) -> Iterator[Any]:
    """A tuple is taken for a record, which keeps its length."""
    if type(value) is int:
        yield from nearer_zero(value)
    elif type(value) is str:
        yield from map("".join, with_runs_dropped(value))
    elif type(value) is dict:
        yield from map(dict, with_runs_dropped(list(value.items())))
        for key, part in value.items():
            yield from (value | {key: other} for other in _simpler(part))
    elif type(value) in _CONTAINERS:
        kind, parts = type(value), list(value)
        yield from map(kind, () if kind is tuple else with_runs_dropped(parts))
        for k, part in enumerate(parts):
            yield from (kind([*parts[:k], other, *parts[k + 1 :]]) for other in _simpler(part))
