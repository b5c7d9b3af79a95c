"""Exact cover, with secondary items."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from ..errors import CheckError, InputError, require_type
from ..structures.base import GivenWeights
from ..structures.hypergraph import Hypergraph
from ..structures.labels import Selection
from ..structures.rows import Array, cached_property
from ..structures.small import is_small
from .common.problem import Problem
from .common.reach import Reach
from .common.weights import Weights
from .encodings.bit_sets import BitSets, masks, near, union
from .encodings.constraints import Constraints


class ExactCover(Problem):
    """XC: choose edges so that every vertex lies in exactly one of them; weights are costs.

    A `secondary` vertex may also lie in none; by default these are the hypergraph's own. An edge
    without a primary vertex, such as an empty one, is never part of a cover.
    """

    name, title, item, element = "xc", "exact cover", "edge", "vertex"
    kind, can_be_infeasible, legend = "partition", True, "covered by the chosen edge"
    usually_on, certificates = "hypergraph", ("dual-weights", "clique-cover", "linear", "drat")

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
        require_type("secondary", secondary, Iterable, "a collection of vertices")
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

    @cached_property
    def _sets(self) -> tuple[list[list[int]], set[int]]:
        """The edges and the primary vertices."""
        return self.instance.members.lists(), set(range(self.instance.n)).difference(self.optional)

    def _is_cover(self, chosen: Array) -> bool:
        """The quick way for a small instance, which cannot say why not."""
        edges, primary = self._sets
        cover = [edges[edge] for edge in chosen.tolist()]
        covered = set[int]().union(*cover)
        is_packing = len(covered) == sum(map(len, cover))
        return is_packing and covered >= primary and not any(map(primary.isdisjoint, cover))

    def _check(self, chosen: Array) -> None:
        if is_small(self.instance.members, self.instance.incident) and self._is_cover(chosen):
            return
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

    def constraints(self) -> Constraints:
        primary, rows = self.is_primary.tolist(), self.instance.incident.lists()
        edges = enumerate(self.instance.members.lists())
        return Constraints(
            self.gains(),
            exactly_one=[row for v, row in enumerate(rows) if primary[v]],
            at_most_one=[row for v, row in enumerate(rows) if not primary[v]],
            never=[e for e, edge in edges if not any(primary[v] for v in edge)],
        )

    def bit_sets(self) -> BitSets:
        edges, stars = masks(self.instance.members), masks(self.instance.incident)
        needed = sum(1 << v for v, primary in enumerate(self.is_primary.tolist()) if primary)
        excludes = near(self.instance.members, self.instance.n)
        return BitSets(edges, excludes, stars, needed, union(stars, needed))

    @property
    def reach(self) -> Reach:
        return _Members(self)

    @property
    def optional(self) -> tuple[int, ...]:
        return tuple(self.secondary.positions.tolist())


class _Members(Reach):
    """An edge covers its vertices."""

    def __init__(self, problem: ExactCover) -> None:
        self.sets, self.is_primary = problem.instance, problem.is_primary

    def of(self, item: int) -> Array:
        return self.sets.members[item]

    def coverers(self, element: int) -> Array:
        return self.sets.incident[element]

    def times_reached(self, chosen: Array) -> Array:
        return np.bincount(self.sets.members.take(chosen).indices, minlength=self.sets.n)

    def sums(self, values: Array) -> Array:
        return self.sets.members.sums(values)

    def sizes(self) -> Array:
        return self.sums(self.is_primary)
