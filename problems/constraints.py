"""Each problem's definition as rows over 0-1 variables, the source of every SAT and ILP encoding.

Stored proofs refer to these rows in this order: a change needs a new `proofs.ENCODING`.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ..structures.graph import Graph
from ..structures.instance import Instance
from .base import Problem
from .definitions import ExactCover, MaxWeightIndependentSet
from .weights import Number

# MIM's clique rows are strong but quadratic in the degrees; past this size, linear rows take over.
_CLIQUE_ENTRIES, _CLIQUE_ENTRIES_PER_EDGE = 500_000, 50


@dataclass(frozen=True)
class Constraints:
    """Choose variables of the greatest total gain so that each row holds as many as its field says.

    The problem's items are the first variables. Any others gain nothing and follow from the items.
    """

    gains: list[int]
    exactly_one: list[list[int]] = field(default_factory=list)
    at_most_one: list[list[int]] = field(default_factory=list)
    at_least_one: list[list[int]] = field(default_factory=list)
    never: list[int] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.gains)

    @property
    def rows(self) -> list[list[int]]:
        return self.exactly_one + self.at_most_one + self.at_least_one

    @property
    def entries(self) -> int:
        return sum(map(len, self.rows))

    def gain(self, chosen: Iterable[int]) -> int:
        return sum(self.gains[variable] for variable in chosen)


def rows_through(rows: list[list[int]], size: int) -> list[list[int]]:
    """For each variable, the places of the rows that hold it."""
    through: list[list[int]] = [[] for _ in range(size)]
    for place, row in enumerate(rows):
        for variable in row:
            through[variable].append(place)
    return through


def gains_of(problem: Problem) -> list[int]:
    """The items' weights as integers to be maximised; all 0 if any solution will do."""
    if problem.sense is None:
        return [0] * problem.item_count
    weights: list[int] = problem.item_weights.scaled.tolist()
    return weights if problem.sense == "max" else [-weight for weight in weights]


def value_of(problem: Problem, gain: int) -> Number:
    """A total gain in the problem's own units."""
    return problem.item_weights.unscaled(gain if problem.sense == "max" else -gain)


def constraints_of(problem: Problem) -> Constraints:
    instance, gains = problem.instance, gains_of(problem)
    if isinstance(problem, ExactCover):
        primary, rows = problem.is_primary.tolist(), instance.incident.lists()
        edges = enumerate(instance.members.lists())
        return Constraints(
            gains,
            exactly_one=[row for v, row in enumerate(rows) if primary[v]],
            at_most_one=[row for v, row in enumerate(rows) if not primary[v]],
            never=[e for e, edge in edges if not any(primary[v] for v in edge)],
        )
    if isinstance(problem, MaxWeightIndependentSet):
        return Constraints(gains, at_most_one=_cliques_on_all_edges(instance))
    if problem.item == "edge" and isinstance(instance, Graph):
        return _on_graph_edges(instance, gains, every_edge=problem.kind == "partition")
    dominators = _dominators(instance, problem.item)
    if problem.kind == "partition":
        return Constraints(gains, exactly_one=dominators)
    if problem.kind == "packing":
        return Constraints(gains, at_most_one=dominators)
    return Constraints(gains, at_least_one=dominators)


def _dominators(instance: Instance, item: str) -> list[list[int]]:
    if isinstance(instance, Graph):
        return [sorted([v, *row]) for v, row in enumerate(instance.adjacency.lists())]
    groups_of, items_of = instance.incident.lists(), instance.members.lists()
    if item == "edge":
        groups_of, items_of = items_of, groups_of
    # Items in the same groups have the same row, so one huge group costs one row.
    distinct = dict.fromkeys(map(tuple, filter(None, groups_of)))
    shared = [sorted(set().union(*(items_of[group] for group in groups))) for groups in distinct]
    return shared + [[alone] for alone, groups in enumerate(groups_of) if not groups]


def _on_graph_edges(graph: Graph, gains: list[int], every_edge: bool) -> Constraints:
    """EED and MIM without the line graph. Variable m + v says that no chosen edge holds v."""
    stars, m = graph.incident.lists(), graph.m
    quadratic = int(np.square(graph.adjacency.sizes, dtype=np.int64).sum())
    if not every_edge and quadratic <= _CLIQUE_ENTRIES + _CLIQUE_ENTRIES_PER_EDGE * m:
        cliques = _cliques_on_all_edges(graph)
        touching = [sorted(set().union(*(stars[v] for v in clique))) for clique in cliques]
        return Constraints(gains, at_most_one=touching)
    vertices = [[*star, m + v] for v, star in enumerate(stars)]
    edges = [[e, m + u, m + v] for e, (u, v) in enumerate(graph.members.lists())]
    gains = gains + [0] * graph.n
    if every_edge:
        return Constraints(gains, exactly_one=vertices + edges)
    return Constraints(gains, exactly_one=vertices, at_least_one=edges)


def _cliques_on_all_edges(instance: Instance) -> list[list[int]]:
    """Greedy maximal cliques that cover every edge; they bound the optimum better than edges."""
    if not isinstance(instance, Graph):
        return instance.members.lists()
    rows = instance.adjacency.lists()
    neighbours, uncovered = [set(row) for row in rows], [set(row) for row in rows]
    cliques = []
    for v, row in enumerate(rows):
        for u in row:
            if u in uncovered[v]:
                clique, candidates = [v, u], neighbours[v] & neighbours[u]
                while candidates:
                    clique.append(min(candidates & uncovered[v] or candidates))
                    candidates &= neighbours[clique[-1]]
                for member in clique:
                    uncovered[member].difference_update(clique)
                cliques.append(sorted(clique))
    return cliques
