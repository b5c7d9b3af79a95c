"""The certificate that Algorithm 2 leaves behind: a solution of the dual linear program."""

from dataclasses import dataclass

import numpy as np

from ...errors import CheckError
from ...structures.rows import Array, Rows
from ..common.problem import Problem
from .clique_cover import CliqueCover
from .packing_bound import PackingBound


@dataclass(frozen=True, eq=False, repr=False)
class DualWeights(PackingBound):
    """One weight y ≥ 0 for each element: vertices for ED and exact cover, edges for EED and MIM.

    For ED: if y(N[v]) ≥ |N[v]| for every v, an efficient dominating set D would give
    n = Σ |N[d]| ≤ Σ y(N[d]) = y(V). So y(V) < n rules one out, on any graph.
    """

    kind = "dual-weights"

    def _paid(self, problem: Problem) -> Array:
        expected = len(problem.elements)
        if len(self.weights) != expected:
            raise CheckError(f"the certificate has {len(self.weights)} weights, not {expected}")
        return problem.reach.sums(self.weights)

    def spelled_out(self, problem: Problem) -> CliqueCover:
        """The same bound as a clique cover: the items that cover one element all conflict."""
        elements = np.flatnonzero(self.weights > 0)
        cliques = Rows.from_lists(map(problem.reach.coverers, elements.tolist()))
        return CliqueCover(self.weights[elements], cliques, multiplier=self.multiplier)
