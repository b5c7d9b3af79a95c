"""Efficient open domination, also called a total perfect code."""

from typing import Any

import numpy as np

from ...errors import CheckError
from ...structures.graph import Graph
from ...structures.instance import as_graph
from ...structures.rows import Array
from ..common.problem import Problem
from ..encodings.bit_sets import BitSets, masks
from ..encodings.constraints import Constraints


class EfficientOpenDomination(Problem):
    """Choose vertices so that every vertex, chosen or not, has exactly one chosen neighbour."""

    name, title = "efficient-open-domination", "efficient open domination"
    item, can_be_infeasible = "vertex", True

    instance: Graph

    @classmethod
    def instance_from(cls, data: Any) -> Graph:
        return as_graph(data)

    def _check(self, chosen: Array) -> None:
        times = self.instance.adjacency.sums(np.isin(np.arange(self.instance.n), chosen))
        for vertex in np.flatnonzero(times != 1)[:1]:
            raise CheckError(f"vertex {self.items[vertex]!r} has {times[vertex]} chosen neighbours")

    def constraints(self) -> Constraints:
        return Constraints(self.gains(), exactly_one=self.instance.adjacency.lists())

    def bit_sets(self) -> BitSets:
        return BitSets.partition(masks(self.instance.adjacency))
