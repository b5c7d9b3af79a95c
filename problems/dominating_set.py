"""Minimum weight dominating set. On a hypergraph, a vertex dominates those in its edges."""

from collections.abc import Sequence

from ..errors import CheckError
from ..structures.graph import Graph
from ..structures.rows import Array
from .common.problem import Problem
from .encodings.bit_sets import BitSets, near_vertices
from .encodings.constraints import Constraints, dominators
from .encodings.sparse import Cover, closed


class MinWeightDominatingSet(Problem):
    """MWDS: choose the lightest set of vertices that dominates every vertex."""

    name, title, item, element = "mwds", "minimum weight dominating set", "vertex", "vertex"
    kind, goal, weighted_by_default, legend = "cover", "min", True, "dominated by a chosen vertex"
    searched_up_to, sampled_up_to = 16, 30

    def _check(self, chosen: Array) -> None:
        for vertex in self.reach.faults(chosen)[1]:
            raise CheckError(f"vertex {self.items[vertex]!r} is not dominated")

    def constraints(self) -> Constraints:
        return Constraints(self.gains(), at_least_one=dominators(self.instance, "vertex"))

    def sparse(self) -> Cover | None:
        if not isinstance(self.instance, Graph):
            return None
        rows = closed(self.instance.adjacency)
        return Cover(-self.item_weights.scaled, rows, rows)

    def bit_sets(self) -> BitSets:
        closed, n = near_vertices(self.instance), self.instance.n
        return BitSets(closed, [1 << v for v in range(n)], closed, (1 << n) - 1, (1 << n) - 1)

    def fallback(self) -> Sequence[int]:
        return range(self.item_count)
