"""A certificate from Lemma 5: a graph with a K4 has no efficient edge dominating set."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Self

from ..errors import CheckError
from ..structures.graph import Graph
from .base import Problem
from .certificates import Certificate, integers
from .definitions import EfficientEdgeDomination
from .weights import Number


@dataclass(frozen=True, eq=False, repr=False)
class FourClique(Certificate):
    """Four pairwise adjacent vertices.

    The chosen edges must touch three of them to dominate the six edges. That takes two chosen
    edges, and both meet the edge between their ends.
    """

    kind = "four-clique"

    vertices: tuple[int, ...]

    def check_infeasible(self, problem: Problem) -> None:
        graph = problem.instance
        if not isinstance(problem, EfficientEdgeDomination) or not isinstance(graph, Graph):
            raise CheckError(f"a {self.kind} certificate is for eed on graphs")
        if len(integers(list(self.vertices), "vertices", graph.n)) != 4:
            raise CheckError("the certificate must name four vertices")
        for u, v in combinations(self.vertices, 2):
            if v not in graph.adjacency[u]:
                first, second = graph.vertices[u], graph.vertices[v]
                raise CheckError(f"the certificate's {first!r} and {second!r} are not adjacent")

    def check_optimal(self, problem: Problem, value: Number) -> None:
        raise CheckError(f"a {self.kind} certificate cannot show that a solution is optimal")

    def _fields(self) -> dict[str, Any]:
        return {"vertices": list(self.vertices)}

    @classmethod
    def _from_fields(cls, fields: Mapping[str, Any]) -> Self:
        return cls(tuple(integers(fields["vertices"], "vertices")))
