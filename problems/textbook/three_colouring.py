"""3-colouring. An item is a vertex with a colour: item 3v + c gives the v-th vertex colour c."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import product
from typing import Any

from ...errors import CheckError, InputError
from ...structures.base import GivenWeights
from ...structures.graph import Graph
from ...structures.instance import as_graph
from ...structures.labels import Labels, Selection
from ...structures.rows import Array
from ..common.problem import Problem
from ..common.weights import Weights
from ..encodings.bit_sets import BitSets
from ..encodings.constraints import Constraints

COLOURS = range(3)


class ThreeColouring(Problem):
    """Give each vertex the colour 0, 1 or 2, so that adjacent vertices differ.

    >>> ThreeColouring([("a", "b")]).check_solution({"a": 2, "b": 2})
    Traceback (most recent call last):
    effdom.errors.CheckError: vertices 'a' and 'b' are adjacent, and both have colour 2
    """

    name, title, item, can_be_infeasible = "3-colouring", "3-colouring", "vertex", True
    sampled_up_to = 24

    instance: Graph

    @classmethod
    def instance_from(cls, data: Any) -> Graph:
        return as_graph(data)

    def _exact(self, weights: GivenWeights | Weights | bool) -> None:
        if weights is not None and weights is not False:
            raise InputError("3-colouring takes no weights")

    @classmethod
    def posed(cls, instance: Any, k: int | None = None) -> "ThreeColouring":
        return cls.asked(instance, None, k)

    @cached_property
    def items(self) -> Labels:
        return Labels(product(self.instance.vertices, COLOURS))

    @property
    def item_count(self) -> int:
        return 3 * self.instance.n

    def spelled(self, solution: Selection) -> Any:
        colouring = dict(iter(solution))
        return colouring if len(colouring) == len(solution) else solution

    def selection(self, solution: Iterable[Any]) -> Selection:
        if isinstance(solution, Iterable) and not isinstance(solution, Selection):
            solution = list(solution.items() if isinstance(solution, Mapping) else solution)
            for pair in solution:
                if not isinstance(pair, tuple) or len(pair) != 2:
                    raise CheckError("a colouring is a dictionary from vertex to 0, 1 or 2")
                if pair[0] not in self.instance.vertices:
                    raise CheckError(f"the instance has no vertex {pair[0]!r}")
                if pair not in self.items:
                    raise CheckError("vertex {!r} has colour {!r}, not 0, 1 or 2".format(*pair))
        return super().selection(solution)

    def _check(self, chosen: Array) -> None:
        colour: dict[Any, int] = {}
        for vertex, own in Selection(self.items, chosen):
            if colour.setdefault(vertex, own) != own:
                raise CheckError(f"vertex {vertex!r} has two colours")
        for vertex in self.instance.vertices:
            if vertex not in colour:
                raise CheckError(f"vertex {vertex!r} has no colour")
        for u, v in self.instance.edges:
            if colour[u] == colour[v]:
                both = f"both have colour {colour[u]}"
                raise CheckError(f"vertices {u!r} and {v!r} are adjacent, and {both}")

    def constraints(self) -> Constraints:
        edges = self.instance.members.lists()
        return Constraints(
            self.gains(),
            exactly_one=[[3 * v + c for c in COLOURS] for v in range(self.instance.n)],
            at_most_one=[[3 * u + c, 3 * v + c] for u, v in edges for c in COLOURS],
        )

    def bit_sets(self) -> BitSets:
        n, rows = self.instance.n, self.instance.adjacency.lists()
        own = [0b111 << 3 * v for v in range(n)]
        excludes = [
            own[v] | sum(1 << 3 * u + c for u in rows[v]) for v in range(n) for c in COLOURS
        ]
        covers = [1 << v for v in range(n) for _ in COLOURS]
        return BitSets(covers, excludes, own, (1 << n) - 1, (1 << 3 * n) - 1)
