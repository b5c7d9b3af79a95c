"""Total domination."""

from typing import Any

import numpy as np

from ...errors import CheckError
from ...structures.graph import Graph
from ...structures.instance import as_graph
from ...structures.rows import Array
from ..common.problem import Problem
from ..encodings.bit_sets import BitSets, masks
from ..encodings.constraints import Constraints


class TotalDomination(Problem):
    """Choose fewest vertices so that every vertex, chosen or not, has a chosen neighbour."""

    name, title, item, goal = "total-domination", "minimum total dominating set", "vertex", "min"
    can_be_infeasible, searched_up_to, sampled_up_to = True, 16, 30

    instance: Graph

    @classmethod
    def instance_from(cls, data: Any) -> Graph:
        return as_graph(data)

    def _check(self, chosen: Array) -> None:
        times = self.instance.adjacency.sums(np.isin(np.arange(self.instance.n), chosen))
        for vertex in np.flatnonzero(times == 0)[:1]:
            raise CheckError(f"vertex {self.items[vertex]!r} has no chosen neighbour")

    def constraints(self) -> Constraints:
        constraints = Constraints(self.gains())
        for neighbours in self.instance.adjacency.lists():
            constraints.add(dict.fromkeys(neighbours, 1), least=1)
        return constraints

    def bit_sets(self) -> BitSets:
        neighbours = masks(self.instance.adjacency)
        return BitSets.cover(neighbours, neighbours)
