"""Geometric models that the caller supplies, for the classes that effdom does not recognise."""

from collections.abc import Mapping
from heapq import heappop, heappush
from types import MappingProxyType
from typing import Any, ClassVar, Self

import numpy as np

from ..errors import InputError
from ..problems.common.weights import Number, exact_number
from ..problems.results.json_results import (
    json_label,
    json_number,
    label_from_json,
    number_from_json,
)
from ..structures import Graph, as_graph
from ..structures.rows import Array, Immutable, index_array
from .recognisers.convex_bipartite import convex_ordering
from .recognisers.graph_searches import neighbour_sets

_VERSION = 1
Intervals = Mapping[Any, tuple[Number, Number]]


class _Model(Immutable):
    kind: ClassVar[str]
    _parts: ClassVar[tuple[str, ...]]

    def _items(self) -> list[tuple[Any, tuple[Number, Number]]]:
        return [item for part in self._parts for item in getattr(self, part).items()]

    def ends(self, graph: Any) -> tuple[Array, Array]:
        """For each vertex position, the ranks of its start and its end: 0..2n-1, each once.

        At one coordinate starts come before ends, so intervals that touch meet. Intervals with the
        same start or the same end are nested. Of two equal ones, the one listed first is outside.
        """
        source, items = as_graph(graph), self._items()
        positions = [source.vertices.find(label) for label, _ in items]
        if None in positions:
            stranger = items[positions.index(None)][0]
            raise InputError(f"the model has an interval for {stranger!r}, which is no vertex here")
        if missing := set(range(source.n)).difference(positions):
            raise InputError(f"the model has no interval for {source.vertices[min(missing)]!r}")
        events = [(a, 0, -b, k) for k, (_, (a, b)) in enumerate(items)]
        events += [(b, 1, -a, -k) for k, (_, (a, b)) in enumerate(items)]
        ranks = np.empty((2, source.n), np.int32)
        for rank, (_, is_end, _, k) in enumerate(sorted(events)):
            ranks[is_end, positions[abs(k)]] = rank
        return index_array(ranks[0]), index_array(ranks[1])

    def to_json(self) -> dict[str, Any]:
        """An object whose lists hold [label, start, end]."""
        rows = {
            part: [[json_label(v), *map(json_number, ab)] for v, ab in getattr(self, part).items()]
            for part in self._parts
        }
        return {"model": self.kind, "version": _VERSION, **rows}

    @classmethod
    def from_json(cls, data: object) -> Self:
        if not isinstance(data, Mapping) or data.get("model") != cls.kind:
            raise InputError(f'expected a JSON object whose "model" is "{cls.kind}"')
        if data.get("version") != _VERSION:
            raise InputError(
                f"the model has version {data.get('version')!r}; this effdom reads {_VERSION}"
            )
        return cls(*(_intervals_from_json(data.get(part), part) for part in cls._parts))

    def _renamed(self, names: Mapping[Any, Any]) -> Self:
        return type(self)(*({names[v]: ab for v, ab in part} for part in self._identity()))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[Any, ...]:
        return tuple(tuple(getattr(self, part).items()) for part in self._parts)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(map(dict, self._identity()))

    def __repr__(self) -> str:
        parts = ", ".join(f"{part}={dict(getattr(self, part))}" for part in self._parts)
        return f"{type(self).__name__}({parts})"


class IntervalBigraphModel(_Model):
    """Closed intervals on two sides. Two vertices are adjacent if they meet across the sides.

    >>> model = IntervalBigraphModel({"a": (0, 2)}, {"x": (2, 3), "y": (1, 3)})
    >>> model.validate([("a", "x"), ("a", "y")])
    """

    kind = "interval-bigraph"
    _parts = ("left", "right")
    left: Intervals
    right: Intervals

    def __init__(self, left: Mapping[Any, Any], right: Mapping[Any, Any]) -> None:
        self.__dict__.update(left=_intervals(left), right=_intervals(right))
        for label in left:
            if label in right:
                raise InputError(f"{label!r} is on both sides of the model")

    def is_left(self, graph: Any) -> Array:
        """For each vertex position, whether the vertex is on the left."""
        return np.array([label in self.left for label in as_graph(graph).vertices], dtype=bool)

    def validate(self, graph: Any) -> None:
        """Raise `InputError`, with the reason, unless this is a model of the graph."""
        source = as_graph(graph)
        starts, ends = (each.tolist() for each in self.ends(source))
        side, adjacency = self.is_left(source).tolist(), neighbour_sets(source)
        for u, v in source.members.lists():
            if side[u] == side[v]:
                raise _misfit(source, u, v, "are adjacent but on the same side")
        _require_edges_to_meet(source, starts, ends)
        opened: tuple[list[tuple[int, int]], ...] = ([], [])
        for v in sorted(range(source.n), key=starts.__getitem__):
            others = opened[not side[v]]
            while others and others[0][0] < starts[v]:
                heappop(others)
            for _, u in others:
                if u not in adjacency[v]:
                    raise _misfit(source, u, v, "are not adjacent but their intervals meet")
            heappush(opened[side[v]], (ends[v], v))


class FilamentModel(_Model):
    """The base intervals of an interval-filament graph (Gavril, 2000).

    Disjoint intervals are non-adjacent and properly overlapping ones adjacent. Nested ones may be
    either, as long as "nested in and not adjacent to" is transitive. `ends` says how ties fall.

    >>> FilamentModel({"a": (0, 5), "b": (1, 2), "c": (4, 6)}).validate([("a", "b"), ("a", "c")])
    """

    kind = "interval-filament"
    _parts = ("intervals",)
    intervals: Intervals

    def __init__(self, intervals: Mapping[Any, Any]) -> None:
        self.__dict__.update(intervals=_intervals(intervals))

    def validate(self, graph: Any) -> None:
        """Raise `InputError`, with the reason, unless this is a model of the graph."""
        source = as_graph(graph)
        starts, ends = (each.tolist() for each in self.ends(source))
        _require_edges_to_meet(source, starts, ends)
        adjacency = neighbour_sets(source)
        opened: set[int] = set()
        for _, v in sorted((rank, v) for row in (starts, ends) for v, rank in enumerate(row)):
            opened ^= {v}
            if v in opened:
                continue
            for u in opened - adjacency[v]:
                if starts[u] > starts[v]:
                    raise _misfit(source, v, u, "are not adjacent but their intervals overlap")
        _require_transitive_nesting(source, np.array(starts), np.array(ends))


def _require_transitive_nesting(graph: Graph, starts: Array, ends: Array) -> None:
    """A filament that crosses one below it crosses whatever lies between them, or that one does."""
    rows = graph.adjacency
    for outer in range(graph.n):
        under = (starts > starts[outer]) & (ends < ends[outer])
        crossed = rows[outer][under[rows[outer]]]
        under[crossed] = False
        between = np.flatnonzero(under)
        for inner in crossed.tolist() if len(between) else ():
            above = between[(starts[between] < starts[inner]) & (ends[between] > ends[inner])]
            for middle in np.setdiff1d(above, rows[inner])[:1].tolist():
                label = graph.vertices[middle]
                reason = f"are adjacent, but {label!r} is nested between them and meets neither"
                raise _misfit(graph, outer, inner, reason)


def convex_model(graph: Any) -> IntervalBigraphModel:
    """A model of a convex bipartite graph, with points on the left; raises `NotInClassError`."""
    source = as_graph(graph)
    place = {v: i for i, v in enumerate(convex_ordering(source).order.tolist())}
    runs = {
        v: [place[u] for u in row]
        for v, row in enumerate(source.adjacency.lists())
        if v not in place
    }
    return IntervalBigraphModel(
        {source.vertices[v]: (i, i) for v, i in place.items()},
        {source.vertices[v]: (min(run), max(run)) for v, run in runs.items()},
    )


def model_from_json(data: object) -> IntervalBigraphModel | FilamentModel:
    """Either kind of model, from its own JSON or from a line of `effdom generate --json`."""
    if isinstance(data, Mapping) and isinstance(data.get("model"), Mapping):
        data = data["model"]
    for kind in (IntervalBigraphModel, FilamentModel):
        if isinstance(data, Mapping) and data.get("model") == kind.kind:
            return kind.from_json(data)
    raise InputError(
        'a model is a JSON object whose "model" is interval-bigraph or interval-filament'
    )


def _require_edges_to_meet(graph: Graph, starts: list[int], ends: list[int]) -> None:
    for u, v in graph.members.lists():
        if ends[u] < starts[v] or ends[v] < starts[u]:
            raise _misfit(graph, u, v, "are adjacent but their intervals are disjoint")


def _misfit(graph: Graph, u: int, v: int, reason: str) -> InputError:
    labels = graph.vertices
    return InputError(f"the model does not fit the graph: {labels[u]!r} and {labels[v]!r} {reason}")


def _intervals(given: Mapping[Any, Any]) -> Intervals:
    if not isinstance(given, Mapping):
        raise InputError(f"intervals map each label to (start, end); got a {type(given).__name__}")
    intervals = {}
    for label, interval in given.items():
        try:
            start, end = map(exact_number, interval)
        except (TypeError, ValueError):
            raise InputError(f"{label!r} needs two finite numbers, not {interval!r}") from None
        if start > end:
            raise InputError(f"the interval {interval!r} of {label!r} ends before it starts")
        intervals[label] = start, end
    return MappingProxyType(intervals)


def _intervals_from_json(rows: object, part: str) -> dict[Any, Any]:
    try:
        listed: list[Any] = rows if isinstance(rows, list) else [None]
        intervals = {
            label_from_json(label): (number_from_json(start), number_from_json(end))
            for label, start, end in listed
        }
    except (TypeError, ValueError):
        raise InputError(f'the model\'s "{part}" must be a list of [label, start, end]') from None
    if len(intervals) < len(listed):
        raise InputError(f'the model\'s "{part}" lists a label twice')
    return intervals
