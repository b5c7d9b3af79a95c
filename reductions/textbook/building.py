"""What the textbook reductions share."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from typing import Literal

import numpy as np

from ...problems import ExactCover
from ...structures import Formula, Graph
from ...structures.labels import Labels
from ...structures.rows import Array
from ..construction import Block
from ..reduction import Reduction

# Textbooks state them without weights.
unweighted = partial(Reduction, takes_weights=False)


def positions(chosen: Iterable[int]) -> Array:
    return np.array(sorted(chosen), dtype=np.int64)


class GraphBuilder:
    """A graph in the making, whose vertices come in blocks."""

    def __init__(self) -> None:
        self.labels: list[Hashable] = []
        self.blocks: list[Block] = []
        self._edges: set[tuple[int, int]] = set()

    def add(
        self,
        role: str,
        labels: Iterable[Hashable],
        copies: Literal["vertex", "edge"] | None = None,
        origins: Sequence[int] | None = None,
    ) -> range:
        """The positions of the new vertices. By default the k-th stands for the source's k-th."""
        start = len(self.labels)
        self.labels += labels
        count = len(self.labels) - start
        self.blocks.append(Block(role, copies, range(count) if origins is None else origins))
        return range(start, start + count)

    def add_literals(self, formula: Formula, in_rows: bool = True) -> dict[int, int]:
        """The vertex of each literal of `formula.numbered`. They must be the first vertices.

        Pictures put roles `in_rows` if the first has a name, which would flatten triangles.
        """
        self.add(
            "literals" * in_rows,
            literal_names(formula).values(),
            "vertex",
            literal_origins(formula),
        )
        return {literal: place for place, literal in enumerate(literal_names(formula))}

    def join(self, vertex: int, *others: int) -> None:
        self._edges.update((min(vertex, other), max(vertex, other)) for other in others)

    def join_all(self, *vertices: int) -> None:
        for place, vertex in enumerate(vertices):
            self.join(vertex, *vertices[:place])

    def graph(self) -> Graph:
        ends = np.array(sorted(self._edges), dtype=np.int64).reshape(-1, 2)
        return Graph._from_ends(Labels(()).extended(self.labels), ends[:, 0], ends[:, 1])


def literal_names(formula: Formula) -> dict[int, str]:
    """In the order x1, ¬x1, x2, ..., so that the v-th variable's are at 2v and 2v + 1."""
    return {
        sign * number: f"{'¬' * (sign < 0)}x{variable}"
        for number, variable in enumerate(formula.vertices, 1)
        for sign in (1, -1)
    }


def literal_origins(formula: Formula) -> list[int]:
    return [place // 2 for place in range(2 * formula.n)]


def true_literals(formula: Formula, true: Array) -> set[int]:
    """Those of `formula.numbered`, given the positions of the true variables."""
    chosen = set(true.tolist())
    return {v + 1 if v in chosen else -v - 1 for v in range(formula.n)}


def true_variables(formula: Formula, chosen: Array) -> Array:
    """The variables whose positive literal is chosen, where the literals are the first items."""
    true: Array = chosen[(chosen < 2 * formula.n) & (chosen % 2 == 0)] // 2
    return true


def without_repeats(formula: Formula) -> list[tuple[int, list[int]]]:
    """One-in-three clauses that are sets, each with the position of the clause that it came from.

    A literal that a clause repeats must be false, which a clause of its own then says.
    """
    clauses = []
    for place, clause in enumerate(formula.numbered):
        times = Counter(clause)
        clauses.append((place, [literal for literal in times if times[literal] == 1]))
        clauses += ((place, [-literal]) for literal in times if times[literal] > 1)
    return clauses


class UsableSets:
    """The edges that an exact cover may use, and then a slack set for each secondary vertex."""

    def __init__(self, source: ExactCover) -> None:
        self._given, self._slack = source.instance, source.optional
        self.edges = np.flatnonzero(self._given.members.sums(source.is_primary))
        self.sets = self._given.members.take(self.edges).lists() + [[v] for v in self._slack]
        self.names = [str(self._given.edges[e]) for e in self.edges]
        self.names += (f"slack {self._given.vertices[v]}" for v in self._slack)

    def used(self, cover: Array) -> Array:
        """The positions of the sets that this cover of the source uses."""
        covered = self._given.members.take(cover).indices
        return np.flatnonzero(np.append(np.isin(self.edges, cover), ~np.isin(self._slack, covered)))

    def cover(self, used: Array) -> Array:
        edges: Array = self.edges[used[used < len(self.edges)]]
        return edges
