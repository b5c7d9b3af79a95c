"""Maximum induced matching. Edges meet when they share a vertex, and each meets itself."""

from collections.abc import Sequence

import numpy as np

from ..errors import CheckError
from ..structures.graph import Graph
from ..structures.rows import Array
from .common.problem import Problem
from .encodings.bit_sets import BitSets, near
from .encodings.constraints import Constraints, cliques_on_all_edges, dominators, on_graph_edges
from .encodings.sparse import CLIQUE_ENTRIES, CLIQUE_ENTRIES_PER_ITEM, Packing


class MaxInducedMatching(Problem):
    """MIM: choose most edges, or the heaviest set, such that no edge meets two of them."""

    name, title, item, element = "mim", "maximum induced matching", "edge", "edge"
    kind, goal, legend = "packing", "max", "meets the chosen edge"
    certificates = ("dual-weights", "clique-cover", "elimination-cover", "drat")
    searched_up_to, sampled_up_to = 40, 20

    def _check(self, chosen: Array) -> None:
        reach = self.reach
        for link in reach.faults(chosen)[0]:
            first, second = reach.reached_by(link, chosen)[:2]
            how = "share a vertex"
            if link not in (first, second):
                how = f"both meet edge {self.items[link]!r}"
            raise CheckError(f"edges {self.items[first]!r} and {self.items[second]!r} {how}")

    def constraints(self) -> Constraints:
        graph, gains = self.instance, self.gains()
        if not isinstance(graph, Graph):
            return Constraints(gains, at_most_one=dominators(graph, "edge"))
        quadratic = int(np.square(graph.adjacency.sizes, dtype=np.int64).sum())
        if quadratic > CLIQUE_ENTRIES + CLIQUE_ENTRIES_PER_ITEM * graph.m:
            vertices, edges = on_graph_edges(graph)
            return Constraints(gains + [0] * graph.n, exactly_one=vertices, at_least_one=edges)
        stars, cliques = graph.incident.lists(), cliques_on_all_edges(graph)
        touching = [sorted(set().union(*(stars[v] for v in clique))) for clique in cliques]
        return Constraints(gains, at_most_one=touching)

    def sparse(self) -> Packing | None:
        if not isinstance(self.instance, Graph):
            return None
        return Packing(self.item_weights.scaled, self.instance.members, self.instance.adjacency)

    def bit_sets(self) -> BitSets:
        return BitSets.packing(near(self.instance.members, self.instance.n, steps=2))

    def fallback(self) -> Sequence[int]:
        return ()
