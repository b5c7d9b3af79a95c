"""Vertex cover."""

import numpy as np

from ...errors import CheckError
from ...structures.rows import Array
from ..common.threshold import ThresholdProblem
from ..encodings.bit_sets import BitSets, masks
from ..encodings.constraints import Constraints


class VertexCover(ThresholdProblem):
    """Choose at most `k` vertices that meet every edge; without `k`, as few as possible.

    >>> VertexCover([(1, 2), (2, 3)], 1).check_solution({1, 3})
    Traceback (most recent call last):
    effdom.errors.CheckError: the set has size 2, which is more than k = 1
    """

    name, title, item, goal = "vertex-cover", "vertex cover", "vertex", "min"

    def _check_rule(self, chosen: Array) -> None:
        ends_chosen = self.instance.members.sums(np.isin(np.arange(self.instance.n), chosen))
        for edge in np.flatnonzero(ends_chosen == 0)[:1]:
            raise CheckError(f"edge {self.instance.edges[edge]!r} has no chosen end")

    def _rule(self) -> Constraints:
        return Constraints(self.gains(), at_least_one=self.instance.members.lists())

    def bit_sets(self) -> BitSets:
        return BitSets.cover(masks(self.instance.incident), masks(self.instance.members))
