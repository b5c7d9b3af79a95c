"""Efficient edge domination. Edges meet when they share a vertex, and each meets itself."""

from ..structures.graph import Graph
from ..structures.rows import Array
from .common.problem import Problem
from .encodings.bit_sets import BitSets, near
from .encodings.constraints import Constraints, dominators, on_graph_edges


class EfficientEdgeDomination(Problem):
    """EED: choose edges so that every edge meets exactly one of them; weights are costs."""

    name, title, item, element = "eed", "efficient edge domination", "edge", "edge"
    kind, can_be_infeasible, legend = "partition", True, "dominated by the chosen edge"
    certificates = (
        "dual-weights",
        "clique-cover",
        "elimination-cover",
        "four-clique",
        "linear",
        "drat",
    )

    def _check(self, chosen: Array) -> None:
        self.reach.require_once(chosen, self.items, "edge")

    def constraints(self) -> Constraints:
        if not isinstance(self.instance, Graph):
            return Constraints(self.gains(), exactly_one=dominators(self.instance, "edge"))
        vertices, edges = on_graph_edges(self.instance)
        return Constraints(self.gains() + [0] * len(vertices), exactly_one=vertices + edges)

    def bit_sets(self) -> BitSets:
        return BitSets.partition(near(self.instance.members, self.instance.n))
