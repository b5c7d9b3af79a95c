"""Clique."""

from itertools import combinations

from ...errors import CheckError
from ...structures.graph import Graph
from ...structures.limits import require_derived_size
from ...structures.rows import Array
from ..common.threshold import ThresholdProblem
from ..encodings.bit_sets import BitSets, masks
from ..encodings.constraints import Constraints, cliques_on_all_edges


class Clique(ThresholdProblem):
    """Choose at least `k` vertices, every two adjacent; without `k`, as many as possible."""

    name, title, item, goal, searched_up_to = "clique", "clique", "vertex", "max", 200

    instance: Graph

    def _check_rule(self, chosen: Array) -> None:
        for u, v in combinations((self.items[each] for each in chosen.tolist()), 2):
            if (u, v) not in self.instance.edges:
                raise CheckError(f"vertices {u!r} and {v!r} are not adjacent")

    def _rule(self) -> Constraints:
        n, near = self.instance.n, list(map(set, self.instance.adjacency.lists()))
        require_derived_size("the list of vertices that are not adjacent", n * n)
        apart = Graph([(u, v) for u, v in combinations(range(n), 2) if v not in near[u]], range(n))
        return Constraints(self.gains(), at_most_one=cliques_on_all_edges(apart))

    def bit_sets(self) -> BitSets:
        everything = (1 << self.instance.n) - 1
        return BitSets.packing([everything ^ near for near in masks(self.instance.adjacency)])
