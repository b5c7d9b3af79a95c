"""Independent domination."""

from dataclasses import replace
from typing import Any

from ...structures.graph import Graph
from ...structures.instance import as_graph
from ...structures.rows import Array
from ..common.problem import Problem
from ..dominating_set import MinWeightDominatingSet
from ..encodings.bit_sets import BitSets, near_vertices
from ..encodings.constraints import Constraints, cliques_on_all_edges, dominators
from ..independent_set import MaxWeightIndependentSet


class IndependentDomination(Problem):
    """Choose fewest vertices that dominate every vertex, no two of them adjacent."""

    name, title = "independent-domination", "minimum independent dominating set"
    item, element, kind, goal = "vertex", "vertex", "cover", "min"
    legend, searched_up_to, sampled_up_to = "dominated by a chosen vertex", 24, 30

    @classmethod
    def instance_from(cls, data: Any) -> Graph:
        return as_graph(data)

    def _check(self, chosen: Array) -> None:
        MaxWeightIndependentSet(self.instance, False)._check(chosen)
        MinWeightDominatingSet(self.instance, False)._check(chosen)

    def constraints(self) -> Constraints:
        return Constraints(
            self.gains(),
            at_most_one=cliques_on_all_edges(self.instance),
            at_least_one=dominators(self.instance, "vertex"),
        )

    def bit_sets(self) -> BitSets:
        closed = near_vertices(self.instance)
        return replace(BitSets.cover(closed, closed), excludes=closed)
