"""The boundary between users' labels and the positions 0..n-1 used inside."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from .rows import Array, Immutable, Rows, cached_property

_SHOWN = 20
# Up to so many positions, sorting and a set are quicker than comparing arrays.
_FEW = 40


class Labels(Immutable, Sequence[Any]):
    """Distinct labels in a fixed order. A `range` takes no memory."""

    _values: Sequence[Hashable]

    def __init__(self, values: Iterable[Hashable]) -> None:
        self.__dict__["_values"] = values if isinstance(values, range) else tuple(values)

    @staticmethod
    def of(values: Iterable[Hashable]) -> Labels:
        return values if isinstance(values, Labels) else Labels(values)

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, position: Any) -> Any:
        return self._values[position]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values)

    def __contains__(self, label: object) -> bool:
        return self.find(label) is not None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Labels | tuple | list | range):
            return NotImplemented
        return self is other or (len(self) == len(other) and tuple(self) == tuple(other))

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"[{_abridged(self, len(self))}]"

    @cached_property
    def _positions(self) -> dict[object, int]:
        return {label: position for position, label in enumerate(self._values)}

    def find(self, label: object) -> int | None:
        """The position of `label`, or None."""
        if isinstance(self._values, range) and type(label) is int:
            return self._values.index(label) if label in self._values else None
        try:
            return self._positions.get(label)
        except TypeError:  # Unhashable, so it is nobody's label.
            return None

    def extended(self, wishes: Iterable[Hashable]) -> Labels:
        """These labels and then new ones; a wish that is taken gets primes until it is free."""
        labels = dict.fromkeys(self)
        for wish in wishes:
            label = wish
            while label in labels:
                label = f"{label}'"
            labels[label] = None
        return Labels(labels)


class EdgeLabels(Labels):
    """A graph's edges as pairs of vertex labels, found in either orientation."""

    _vertices: Labels
    _ends: Array

    def __init__(self, vertices: Labels, members: Rows) -> None:
        self.__dict__.update(_vertices=vertices, _ends=members.indices.reshape(-1, 2))

    def __len__(self) -> int:
        return len(self._ends)

    def __getitem__(self, position: Any) -> Any:
        if isinstance(position, slice):
            return tuple(self[each] for each in range(len(self))[position])
        u, v = self._ends[position]
        return self._vertices[u], self._vertices[v]

    def __iter__(self) -> Iterator[Any]:
        return ((self._vertices[u], self._vertices[v]) for u, v in self._ends.tolist())

    @cached_property
    def _positions(self) -> dict[object, int]:
        return {(u, v): position for position, (u, v) in enumerate(self._ends.tolist())}

    def find(self, label: object) -> int | None:
        if not isinstance(label, tuple | list | Set) or len(label) != 2:
            return None
        u, v = (self._vertices.find(end) for end in label)
        if u is None or v is None:
            return None
        return self._positions.get((min(u, v), max(u, v)))


class Selection(Immutable, Set[Any]):
    """A read-only set of labels, kept as ascending positions. It equals a `set` of the labels."""

    labels: Labels
    positions: Array
    has_repeats: bool
    # The first and the last position.
    span: tuple[int, int] | None

    def __init__(self, labels: Labels, positions: ArrayLike) -> None:
        ascending = np.array(positions, dtype=np.int32)
        if len(ascending) <= _FEW:
            listed = ascending.tolist()
            if unordered := listed != sorted(set(listed)):
                listed.sort()
        else:
            listed, unordered = ascending, bool((ascending[1:] <= ascending[:-1]).any())
        if unordered:
            ascending.sort()
        ascending.setflags(write=False)
        self.__dict__.update(
            labels=labels,
            positions=ascending,
            has_repeats=unordered and bool((ascending[1:] == ascending[:-1]).any()),
            span=(listed[0], listed[-1]) if len(listed) else None,
        )

    @classmethod
    def _from_iterable(cls, it: Iterable[Any]) -> frozenset[Any]:
        return frozenset(it)

    def __len__(self) -> int:
        return len(self.positions)

    def __iter__(self) -> Iterator[Any]:
        return (self.labels[position] for position in self.positions.tolist())

    @cached_property
    def _chosen(self) -> frozenset[int]:
        return frozenset(self.positions.tolist())

    def __contains__(self, label: object) -> bool:
        return self.labels.find(label) in self._chosen

    def __hash__(self) -> int:
        return hash(frozenset(self))

    def __repr__(self) -> str:
        return f"{{{_abridged(self, len(self))}}}" if len(self) else "set()"


class Numbering(dict[Any, int]):
    """Gives labels their positions in order of first appearance."""

    def __init__(self, labels: Iterable[Hashable] = ()) -> None:
        super().__init__()
        for label in labels:
            self.number(label)

    def number(self, label: Hashable) -> int:
        try:
            return self.setdefault(label, len(self))
        except TypeError:
            raise InputError(f"the label {label!r} is not hashable; use a tuple or text") from None


def _abridged(labels: Iterable[object], count: int) -> str:
    shown = ", ".join(map(repr, islice(labels, _SHOWN)))
    return shown if count <= _SHOWN else f"{shown}, ... {count - _SHOWN:,} more"
