"""The certificates that Algorithm 1 leaves behind: weighted covers by cliques."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Self

import numpy as np

from ..errors import CheckError
from ..structures.graph import Graph
from ..structures.kernel import kernel, run
from ..structures.rows import Array, Rows, index_array
from .base import Problem
from .certificates import integers
from .definitions import ExactCover, MaxWeightIndependentSet
from .packing import PackingBound, reach_of
from .weights import integer_array

_POSITION_LIMIT = 2**31


@dataclass(frozen=True, eq=False, repr=False)
class CliqueCover(PackingBound):
    """Weighted sets of items, in each of which every two items conflict."""

    kind = "clique-cover"

    cliques: Rows

    def _paid(self, problem: Problem) -> Array:
        members = self.cliques.indices
        if len(self.weights) != len(self.cliques):
            raise CheckError("the certificate needs one weight for each clique")
        if len(members) and not 0 <= members.min() <= members.max() < problem.item_count:
            raise CheckError(f"the certificate points at a {problem.item} that does not exist")
        covered_by = _covered_by(problem)
        for clique in self.cliques.lists():
            pair = _compatible_pair(problem, clique, covered_by)
            if pair is not None:
                first, second = (problem.items[item] for item in pair)
                raise CheckError(f"{first!r} and {second!r} share a clique but do not conflict")
        return self.cliques.transposed(problem.item_count).sums(self.weights)

    def _fields(self) -> dict[str, Any]:
        return {
            "cliques": self.cliques.lists(),
            "weights": self.weights.tolist(),
            "multiplier": self.multiplier,
        }

    @classmethod
    def _from_fields(cls, fields: Mapping[str, Any]) -> Self:
        if not isinstance(fields["cliques"], list):
            raise CheckError("the certificate's cliques must be a list of lists")
        cliques = [integers(each, "cliques", _POSITION_LIMIT) for each in fields["cliques"]]
        (multiplier,) = integers([fields["multiplier"]], "multiplier")
        weights = integer_array(integers(fields["weights"], "weights"))
        return cls(weights, Rows.from_lists(cliques), multiplier=multiplier)


def _covered_by(problem: Problem) -> Callable[[int], frozenset[int]]:
    if isinstance(problem, ExactCover):
        return cache(lambda item: frozenset(problem.instance.members[item].tolist()))
    reach = reach_of(problem)
    return cache(lambda item: frozenset(reach.of(item).tolist()))


def _compatible_pair(
    problem: Problem, clique: list[int], covered_by: Callable[[int], frozenset[int]]
) -> tuple[int, int] | None:
    if isinstance(problem, MaxWeightIndependentSet):
        apart = ((a, b) for a in clique for b in clique if b not in covered_by(a))
    elif len(clique) < 2 or frozenset.intersection(*map(covered_by, clique)):
        return None
    else:
        apart = (
            (a, b)
            for a in clique
            for b in clique
            if a < b and covered_by(a).isdisjoint(covered_by(b))
        )
    return next(apart, None)


@dataclass(frozen=True, eq=False, repr=False)
class EliminationCover(PackingBound):
    """A clique cover for MWIS on a chordal graph, in a form that is checked in linear time.

    `weights[v]` is the weight of the clique made of v and its later neighbours in `order`.
    """

    kind = "elimination-cover"

    order: Array

    def _ranks(self, problem: Problem) -> tuple[Graph, Array]:
        graph = problem.instance
        if not isinstance(problem, MaxWeightIndependentSet) or not isinstance(graph, Graph):
            raise CheckError(f"an {self.kind} certificate is for independent sets in graphs")
        if not len(self.order) == len(self.weights) == graph.n:
            raise CheckError(f"the certificate's order and weights must have {graph.n} entries")
        rank = np.full(graph.n, -1, dtype=np.int32)
        if graph.n and 0 <= self.order.min() <= self.order.max() < graph.n:
            rank[self.order] = np.arange(graph.n, dtype=np.int32)
        if (rank < 0).any():
            raise CheckError("the certificate's order does not list every vertex once")
        return graph, rank

    def _paid(self, problem: Problem) -> Array:
        graph, rank = self._ranks(problem)
        rows, paid = graph.adjacency, self.weights.copy()
        u, v = run(
            _pay_along_order,
            graph.n + graph.m,
            *(rows.indptr, rows.indices, index_array(self.order), rank, self.weights, paid),
        )
        if u >= 0:
            first, second = graph.vertices[u], graph.vertices[v]
            raise CheckError(f"{first!r} and {second!r} share a clique but are not adjacent")
        return paid

    def spelled_out(self, problem: Problem) -> CliqueCover:
        """The same cover with its cliques listed."""
        graph, rank = self._ranks(problem)
        centres = np.flatnonzero(self.weights > 0)
        around = graph.adjacency.take(centres)
        owners = around.owners()
        later = rank[around.indices] > rank[centres[owners]]
        cliques = Rows.from_pairs(
            np.append(owners[later], np.arange(len(centres))),
            np.append(around.indices[later], centres),
            len(centres),
        )
        return CliqueCover(self.weights[centres], cliques)

    def _fields(self) -> dict[str, Any]:
        return {"order": self.order.tolist(), "weights": self.weights.tolist()}

    @classmethod
    def _from_fields(cls, fields: Mapping[str, Any]) -> Self:
        order = index_array(integers(fields["order"], "order", _POSITION_LIMIT))
        return cls(integer_array(integers(fields["weights"], "weights")), order)


@kernel
def _pay_along_order(
    indptr: Array, indices: Array, order: Array, rank: Array, weights: Array, paid: Array
) -> tuple[int, int]:
    """Add each clique's weight to its members; return two that are not adjacent, or (-1, -1).

    The later neighbours of u form a clique, for all u, if each is adjacent to the first of them.
    """
    first_later = np.full(len(order), -1, np.int32)
    adjacent_to = np.full(len(order), -1, np.int32)
    for v in order:
        adjacent_to[v] = v
        for u in indices[indptr[v] : indptr[v + 1]]:
            adjacent_to[u] = v
        for u in indices[indptr[v] : indptr[v + 1]]:
            if rank[u] < rank[v]:
                paid[v] += weights[u]
                if first_later[u] < 0:
                    first_later[u] = v
                if adjacent_to[first_later[u]] != v:
                    return int(first_later[u]), int(v)
    return -1, -1
