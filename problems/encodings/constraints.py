"""A problem as rows over 0-1 variables, the source of every SAT and ILP encoding.

Stored proofs refer to these rows in this order: a change needs a new `drat.ENCODING`.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...structures.graph import Graph
from ...structures.instance import Instance


class Linear(NamedTuple):
    """`least` ≤ Σ coefficient × variable ≤ `most`. A term is (variable, coefficient).

    No variable occurs twice, and no coefficient is 0.
    """

    terms: tuple[tuple[int, int], ...]
    least: int
    most: int

    @property
    def variables(self) -> list[int]:
        return [variable for variable, _ in self.terms]


@dataclass(frozen=True)
class Constraints:
    """Choose variables of the greatest total gain so that each row holds as many as its field says.

    The problem's items are the first variables, and any others gain nothing. If `determined`, they
    follow from the items. If not, several assignments may give one solution, so whoever counts or
    lists must look at the first `item_count` variables alone. `linear` holds all other rows.
    """

    gains: list[int]
    exactly_one: list[list[int]] = field(default_factory=list)
    at_most_one: list[list[int]] = field(default_factory=list)
    at_least_one: list[list[int]] = field(default_factory=list)
    never: list[int] = field(default_factory=list)
    linear: list[Linear] = field(default_factory=list)
    determined: bool = True
    # None will do if `determined`.
    item_count: int | None = None

    @property
    def size(self) -> int:
        return len(self.gains)

    @property
    def distinguishing(self) -> int:
        """Two assignments are one solution exactly if they agree on so many first variables."""
        return self.size if self.determined or self.item_count is None else self.item_count

    @property
    def rows(self) -> list[list[int]]:
        """The plain rows, which leaves out `linear`."""
        return self.exactly_one + self.at_most_one + self.at_least_one

    @property
    def scopes(self) -> list[list[int]]:
        """The variables of each row: the plain ones, and then `linear`."""
        return self.rows + [row.variables for row in self.linear]

    @property
    def is_hopeless(self) -> bool:
        """Whether a row fails whose variables, if it has any, are all `never` chosen."""
        never = set(self.never)
        return any(map(never.issuperset, self.exactly_one + self.at_least_one)) or any(
            never.issuperset(row.variables) and not row.least <= 0 <= row.most
            for row in self.linear
        )

    @property
    def entries(self) -> int:
        return sum(map(len, self.rows)) + sum(len(row.terms) for row in self.linear)

    def gain(self, chosen: Iterable[int]) -> int:
        return sum(self.gains[variable] for variable in chosen)

    def add(
        self, terms: Mapping[int, int], least: int | None = None, most: int | None = None
    ) -> None:
        """Add a row, from variable to coefficient, in lowest terms and as plain as it can be."""
        pairs = sorted((variable, c) for variable, c in terms.items() if c)
        lowest, highest = (sum(extreme(c, 0) for _, c in pairs) for extreme in (min, max))
        least = lowest if least is None else max(least, lowest)
        most = highest if most is None else min(most, highest)
        if (least, most) == (lowest, highest):
            return
        if not highest:
            pairs, least, most = [(variable, -c) for variable, c in pairs], -most, -least
        unit = math.gcd(*(c for _, c in pairs)) or 1
        row = Linear(tuple((v, c // unit) for v, c in pairs), -(-least // unit), most // unit)
        is_plain = all(c == 1 for _, c in row.terms)
        if row.least > row.most:
            self.exactly_one.append([])
        elif is_plain and row.most == 0:
            self.never.extend(row.variables)
        elif is_plain and (row.least, row.most) == (1, len(pairs)):
            self.at_least_one.append(row.variables)
        elif is_plain and row.most == 1:
            (self.exactly_one if row.least else self.at_most_one).append(row.variables)
        else:
            self.linear.append(row)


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
    return greedy_cliques(instance.adjacency.lists())


def greedy_cliques(rows: list[list[int]]) -> list[list[int]]:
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
