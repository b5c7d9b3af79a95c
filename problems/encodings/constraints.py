"""A problem as rows over 0-1 variables, the source of every SAT and ILP encoding.

Stored proofs refer to these rows in this order: a change needs a new `drat.ENCODING`.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...structures.graph import Graph
from ...structures.instance import Instance


@dataclass(frozen=True)
class Constraints:
    """Choose variables of the greatest total gain so that each row holds as many as its field says.

    The problem's items are the first variables. Any others gain nothing and follow from the items.
    """

    gains: list[int]
    exactly_one: list[list[int]] = field(default_factory=list)
    at_most_one: list[list[int]] = field(default_factory=list)
    at_least_one: list[list[int]] = field(default_factory=list)
    never: list[int] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.gains)

    @property
    def rows(self) -> list[list[int]]:
        return self.exactly_one + self.at_most_one + self.at_least_one

    @property
    def entries(self) -> int:
        return sum(map(len, self.rows))

    def gain(self, chosen: Iterable[int]) -> int:
        return sum(self.gains[variable] for variable in chosen)


def rows_through(rows: list[list[int]], size: int) -> list[list[int]]:
    """For each variable, the places of the rows that hold it."""
    through: list[list[int]] = [[] for _ in range(size)]
    for place, row in enumerate(rows):
        for variable in row:
            through[variable].append(place)
    return through


def dominators(instance: Instance, item: str) -> list[list[int]]:
    if isinstance(instance, Graph):
        return [sorted([v, *row]) for v, row in enumerate(instance.adjacency.lists())]
    groups_of, items_of = instance.incident.lists(), instance.members.lists()
    if item == "edge":
        groups_of, items_of = items_of, groups_of
    # Items in the same groups have the same row, so one huge group costs one row.
    distinct = dict.fromkeys(map(tuple, filter(None, groups_of)))
    shared = [sorted(set().union(*(items_of[group] for group in groups))) for groups in distinct]
    return shared + [[alone] for alone, groups in enumerate(groups_of) if not groups]


def on_graph_edges(graph: Graph) -> tuple[list[list[int]], list[list[int]]]:
    """A row for each vertex and each edge. Variable m + v says that no chosen edge holds v."""
    m = graph.m
    vertices = [[*star, m + v] for v, star in enumerate(graph.incident.lists())]
    return vertices, [[e, m + u, m + v] for e, (u, v) in enumerate(graph.members.lists())]


def cliques_on_all_edges(instance: Instance) -> list[list[int]]:
    """Greedy maximal cliques that cover every edge; they bound the optimum better than edges."""
    if not isinstance(instance, Graph):
        return instance.members.lists()
    rows = instance.adjacency.lists()
    neighbours, uncovered = [set(row) for row in rows], [set(row) for row in rows]
    cliques = []
    for v, row in enumerate(rows):
        for u in row:
            if u in uncovered[v]:
                clique, candidates = [v, u], neighbours[v] & neighbours[u]
                while candidates:
                    clique.append(min(candidates & uncovered[v] or candidates))
                    candidates &= neighbours[clique[-1]]
                for member in clique:
                    uncovered[member].difference_update(clique)
                cliques.append(sorted(clique))
    return cliques
