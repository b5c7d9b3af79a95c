"""Dominating set, with a threshold."""

from ...structures.rows import Array
from ..common.problem import Problem
from ..common.threshold import ThresholdProblem
from ..dominating_set import MinWeightDominatingSet
from ..encodings.bit_sets import BitSets
from ..encodings.constraints import Constraints, dominators


class DominatingSet(ThresholdProblem):
    """Choose at most `k` vertices that dominate every vertex; without `k`, as few as possible."""

    name, title, item, element = "dominating-set", "dominating set", "vertex", "vertex"
    kind, goal, legend = "cover", "min", "dominated by a chosen vertex"

    def optimisation(self) -> Problem:
        return MinWeightDominatingSet(self.instance, self.weights or False)

    def _check_rule(self, chosen: Array) -> None:
        self.optimisation()._check(chosen)

    def _rule(self) -> Constraints:
        return Constraints(self.gains(), at_least_one=dominators(self.instance, "vertex"))

    def bit_sets(self) -> BitSets:
        return self.optimisation().bit_sets()
