"""Efficient domination. On a hypergraph, two vertices are adjacent when an edge holds both."""

from ..structures.rows import Array
from .common.problem import Problem
from .encodings.bit_sets import BitSets, near_vertices
from .encodings.constraints import Constraints, dominators


class EfficientDomination(Problem):
    """ED: choose vertices so that every vertex is dominated exactly once; weights are costs.

    >>> EfficientDomination([(3, 4), (4, 5)]).check_solution({3, 5})
    Traceback (most recent call last):
    effdom.errors.CheckError: vertex 4 is dominated by 3 and by 5
    """

    name, title, item, element = "ed", "efficient domination", "vertex", "vertex"
    kind, can_be_infeasible, legend = "partition", True, "dominated by the chosen vertex"
    certificates = ("dual-weights", "clique-cover", "linear", "drat")

    def _check(self, chosen: Array) -> None:
        self.reach.require_once(chosen, self.items, "vertex")

    def constraints(self) -> Constraints:
        return Constraints(self.gains(), exactly_one=dominators(self.instance, "vertex"))

    def bit_sets(self) -> BitSets:
        return BitSets.partition(near_vertices(self.instance))
