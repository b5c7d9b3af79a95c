"""A certificate from Lemma 5: a graph with a K4 has no efficient edge dominating set."""

from dataclasses import dataclass
from itertools import combinations

from ...errors import CheckError
from ...structures.graph import Graph
from ..common.problem import Problem
from .certificate import Certificate
from .fields import positions


@dataclass(frozen=True, eq=False, repr=False)
class FourClique(Certificate):
    """Four pairwise adjacent vertices.

    The chosen edges must touch three of them to dominate the six edges. That takes two chosen
    edges, and both meet the edge between their ends.
    """

    kind = "four-clique"

    vertices: tuple[int, ...]

    def __post_init__(self) -> None:
        vertices = positions(self.vertices, "the certificate's vertices").tolist()
        if len(vertices) != 4:
            raise CheckError("the certificate must name four vertices")
        self.__dict__["vertices"] = tuple(vertices)

    def check_infeasible(self, problem: Problem) -> None:
        graph = problem.instance
        self._require_sound_for(problem)
        if not isinstance(graph, Graph):
            raise CheckError(f"a {self.kind} certificate is for graphs")
        if max(self.vertices) >= graph.n:
            raise CheckError(f"the certificate's vertices must lie between 0 and {graph.n - 1}")
        for u, v in combinations(self.vertices, 2):
            if v not in graph.adjacency[u]:
                first, second = graph.vertices[u], graph.vertices[v]
                raise CheckError(f"the certificate's {first!r} and {second!r} are not adjacent")
