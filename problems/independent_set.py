"""Maximum weight independent set. On a hypergraph, no edge may hold two chosen vertices."""

from collections.abc import Sequence

from ..errors import CheckError
from ..structures.graph import Graph
from ..structures.rows import Array
from .common.problem import Problem
from .encodings.bit_sets import BitSets, near_vertices
from .encodings.constraints import Constraints, cliques_on_all_edges
from .encodings.sparse import Packing


class MaxWeightIndependentSet(Problem):
    """MWIS: choose the heaviest set of pairwise non-adjacent vertices."""

    name, title, item = "mwis", "maximum weight independent set", "vertex"
    kind, goal, weighted_by_default = "packing", "max", True
    certificates = ("clique-cover", "elimination-cover", "drat")
    searched_up_to, sampled_up_to = 40, 40

    def _check(self, chosen: Array) -> None:
        reach = self.reach
        for vertex in reach.crowded(chosen):
            other = next(each for each in reach.reached_by(vertex, chosen) if each != vertex)
            raise CheckError(
                f"vertices {self.items[vertex]!r} and {self.items[other]!r} are adjacent"
            )

    def constraints(self) -> Constraints:
        return Constraints(self.gains(), at_most_one=cliques_on_all_edges(self.instance))

    def sparse(self) -> Packing | None:
        if not isinstance(self.instance, Graph):
            return None
        return Packing.of_graph(self.item_weights.scaled, self.instance.adjacency)

    def bit_sets(self) -> BitSets:
        return BitSets.packing(near_vertices(self.instance))

    def fallback(self) -> Sequence[int]:
        return ()
