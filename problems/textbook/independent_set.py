"""Independent set, with a threshold."""

from ...structures.rows import Array
from ..common.problem import Problem
from ..common.threshold import ThresholdProblem
from ..encodings.bit_sets import BitSets
from ..encodings.constraints import Constraints, cliques_on_all_edges
from ..independent_set import MaxWeightIndependentSet


class IndependentSet(ThresholdProblem):
    """Choose at least `k` vertices, no two of them adjacent; without `k`, as many as possible."""

    name, title, item, goal, kind = "independent-set", "independent set", "vertex", "max", "packing"

    def optimisation(self) -> Problem:
        return MaxWeightIndependentSet(self.instance, self.weights or False)

    def _check_rule(self, chosen: Array) -> None:
        self.optimisation()._check(chosen)

    def _rule(self) -> Constraints:
        return Constraints(self.gains(), at_most_one=cliques_on_all_edges(self.instance))

    def bit_sets(self) -> BitSets:
        return self.optimisation().bit_sets()
