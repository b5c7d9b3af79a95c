"""The six problems, each with a checker written from its definition.

On a hypergraph, two vertices are adjacent when an edge holds both. Two edges meet when they share
a vertex, and every edge meets itself, even an empty one.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import CheckError, InputError
from ..structures.base import GivenWeights
from ..structures.hypergraph import Hypergraph
from ..structures.labels import Labels, Selection
from ..structures.rows import Array
from .base import Problem
from .reach import Reach, edge_reach, vertex_reach
from .weights import Weights


class EfficientDomination(Problem):
    """ED: choose vertices so that every vertex is dominated exactly once; weights are costs.

    >>> EfficientDomination([(3, 4), (4, 5)]).check_solution({3, 5})
    Traceback (most recent call last):
    effdom.errors.CheckError: vertex 4 is dominated by 3 and by 5
    """

    name, title, item, kind = "ed", "efficient domination", "vertex", "partition"

    def _check(self, chosen: Array) -> None:
        _require_once(vertex_reach(self.instance), chosen, self.items, "vertex")


class EfficientEdgeDomination(Problem):
    """EED: choose edges so that every edge meets exactly one of them; weights are costs."""

    name, title, item, kind = "eed", "efficient edge domination", "edge", "partition"

    def _check(self, chosen: Array) -> None:
        _require_once(edge_reach(self.instance), chosen, self.items, "edge")


class MaxInducedMatching(Problem):
    """MIM: choose most edges, or the heaviest set, such that no edge meets two of them."""

    name, title, item, kind = "mim", "maximum induced matching", "edge", "packing"

    def _check(self, chosen: Array) -> None:
        reach = edge_reach(self.instance)
        for link in np.flatnonzero(reach.times_reached(chosen) > 1)[:1]:
            first, second = reach.reached_by(link, chosen)[:2]
            how = "share a vertex"
            if link not in (first, second):
                how = f"both meet edge {self.items[link]!r}"
            raise CheckError(f"edges {self.items[first]!r} and {self.items[second]!r} {how}")


class ExactCover(Problem):
    """XC: choose edges so that every vertex lies in exactly one of them; weights are costs.

    A `secondary` vertex may also lie in none; by default these are the hypergraph's own. An edge
    without a primary vertex, such as an empty one, is never part of a cover.
    """

    name, title, item, kind = "xc", "exact cover", "edge", "partition"

    secondary: Selection

    def __init__(
        self,
        instance: Any,
        weights: GivenWeights | Weights | bool = None,
        *,
        secondary: Iterable[Hashable] | None = None,
    ) -> None:
        super().__init__(instance, weights)
        if secondary is None:
            secondary = self.instance.secondary if isinstance(self.instance, Hypergraph) else ()
        positions = set()
        for label in secondary:
            position = self.instance.vertices.find(label)
            if position is None:
                raise InputError(f"the secondary item {label!r} is not a vertex")
            positions.add(position)
        self.__dict__["secondary"] = Selection(self.instance.vertices, list(positions))

    @cached_property
    def is_primary(self) -> Array:
        """For each vertex, whether it must be covered."""
        primary = np.ones(self.instance.n, dtype=bool)
        primary[self.secondary.positions] = False
        primary.flags.writeable = False
        return primary

    def _check(self, chosen: Array) -> None:
        cover, vertices = self.instance.members.take(chosen), self.instance.vertices
        for edge in chosen[cover.sums(self.is_primary) == 0][:1]:
            why = "has only secondary vertices" if len(self.instance.members[edge]) else "is empty"
            raise CheckError(f"edge {self.items[edge]!r} {why}")
        times = np.bincount(cover.indices, minlength=len(vertices))
        for vertex in np.flatnonzero(times > 1)[:1]:
            first, second = chosen[cover.owners()[cover.indices == vertex]][:2]
            raise CheckError(
                f"vertex {vertices[vertex]!r} is covered by {self.items[first]!r} "
                f"and by {self.items[second]!r}"
            )
        for vertex in np.flatnonzero((times == 0) & self.is_primary)[:1]:
            raise CheckError(f"vertex {vertices[vertex]!r} is not covered")

    def _identity(self) -> tuple[object, ...]:
        return *super()._identity(), self.secondary


class MaxWeightIndependentSet(Problem):
    """MWIS: choose the heaviest set of pairwise non-adjacent vertices."""

    name, title, item, kind = "mwis", "maximum weight independent set", "vertex", "packing"
    weighted_by_default = True

    def _check(self, chosen: Array) -> None:
        reach = vertex_reach(self.instance)
        for vertex in chosen[reach.times_reached(chosen)[chosen] > 1][:1]:
            other = next(each for each in reach.reached_by(vertex, chosen) if each != vertex)
            raise CheckError(
                f"vertices {self.items[vertex]!r} and {self.items[other]!r} are adjacent"
            )


class MinWeightDominatingSet(Problem):
    """MWDS: choose the lightest set of vertices that dominates every vertex."""

    name, title, item, kind = "mwds", "minimum weight dominating set", "vertex", "cover"
    weighted_by_default = True

    def _check(self, chosen: Array) -> None:
        _require_dominated(vertex_reach(self.instance).times_reached(chosen), self.items, "vertex")


PROBLEMS: dict[str, type[Problem]] = {
    problem.name: problem
    for problem in (
        EfficientDomination,
        EfficientEdgeDomination,
        MaxInducedMatching,
        ExactCover,
        MaxWeightIndependentSet,
        MinWeightDominatingSet,
    )
}


def _require_once(reach: Reach, chosen: Array, labels: Labels, noun: str) -> None:
    times = reach.times_reached(chosen)
    for element in np.flatnonzero(times > 1)[:1]:
        first, second = reach.reached_by(element, chosen)[:2]
        raise CheckError(
            f"{noun} {labels[element]!r} is dominated by {labels[first]!r} "
            f"and by {labels[second]!r}"
        )
    _require_dominated(times, labels, noun)


def _require_dominated(times: Array, labels: Labels, noun: str) -> None:
    for element in np.flatnonzero(times == 0)[:1]:
        raise CheckError(f"{noun} {labels[element]!r} is not dominated")
