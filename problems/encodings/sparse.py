"""Pure packings and pure covers as arrays, for inputs too large to be spelled out in lists."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...structures.rows import Array, Rows, cached_property
from ..common.weights import integer_array
from .constraints import Constraints, greedy_cliques

# Clique rows are strong but quadratic in the degrees; past this size, linear rows take over.
CLIQUE_ENTRIES, CLIQUE_ENTRIES_PER_ITEM = 500_000, 50


@dataclass(frozen=True, eq=False)
class _Weighted:
    gains: Array

    @property
    def size(self) -> int:
        return len(self.gains)

    def gain(self, chosen: Array) -> int:
        return int(self.gains[chosen].sum())

    @property
    def bound(self) -> int:
        return int(np.maximum(self.gains, 0).sum())


@dataclass(frozen=True, eq=False)
class Packing(_Weighted):
    """Each item holds some points, its `ends`. Two conflict if they hold one point, or `near` ones.

    An induced matching's items hold two vertices. In a set packing, no points are near.
    """

    ends: Rows
    near: Rows
    # Whether item i holds just point i, so that `near` is the graph of the conflicts.
    is_graph: bool = False

    @classmethod
    def of_graph(cls, gains: Array, adjacency: Rows) -> Packing:
        ends = Rows(np.arange(len(gains) + 1), np.arange(len(gains)))
        return cls(integer_array(gains), ends, adjacency, True)

    @property
    def entries(self) -> int:
        return len(self.ends.indices) + len(self.near.indices)

    @cached_property
    def through(self) -> Rows:
        return self.ends if self.is_graph else self.ends.transposed(len(self.near))

    @cached_property
    def table(self) -> Rows:
        """The `ends`; then for each point its items, and itself with the points near it."""
        ends, tables = self.ends, (self.through, closed(self.near))
        sizes = np.stack([each.sizes for each in tables], axis=1).ravel()
        is_second = np.tile([False, True], len(self.near)).repeat(sizes)
        entries = np.empty(len(is_second), np.int32)
        entries[~is_second], entries[is_second] = (each.indices for each in tables)
        starts = np.concatenate([ends.indptr, sizes.cumsum() + len(ends.indices)])
        return Rows(starts, np.concatenate([ends.indices, entries]))

    def restricted(self, items: Array, gains: Array) -> Packing:
        ends, is_held = self.ends.take(items), np.zeros(len(self.near), bool)
        is_held[ends.indices] = True
        points, count = np.flatnonzero(is_held), len(is_held)
        near = _on_columns(self.near.take(points), points, count)
        return Packing(gains, _on_columns(ends, points, count), near)

    def constraints(self) -> Constraints:
        """The items are the first variables. A further one says that nothing holds its point."""
        gains, near = self.gains.tolist(), self.near.lists()
        if self.is_graph:
            return Constraints(gains, at_most_one=greedy_cliques(near))
        stars, size = self.through.lists(), self.size
        quadratic = int(self.near.sizes.astype(np.int64) @ self.through.sizes)
        if quadratic > CLIQUE_ENTRIES + CLIQUE_ENTRIES_PER_ITEM * size:
            held = list(map(set, stars))
            points = [[*star, size + p] for p, star in enumerate(stars)]
            pairs = ((p, q) for p, row in enumerate(near) for q in row if p < q)
            links = [[*sorted(held[p] & held[q]), size + p, size + q] for p, q in pairs]
            return Constraints(gains + [0] * len(near), exactly_one=points, at_least_one=links)
        cliques = greedy_cliques(near) + [[p] for p, row in enumerate(near) if not row]
        rows = (tuple(sorted(set().union(*(stars[p] for p in clique)))) for clique in cliques)
        return Constraints(gains, at_most_one=[list(r) for r in dict.fromkeys(rows) if len(r) > 1])


@dataclass(frozen=True, eq=False)
class Cover(_Weighted):
    """Each of the `rows` needs a chosen item, and has an item. `through` is their transpose."""

    rows: Rows
    through: Rows

    @property
    def entries(self) -> int:
        return len(self.rows.indices)

    def restricted(self, items: Array, gains: Array, rows: Array) -> Cover:
        kept = _on_columns(self.rows.take(rows), items, self.size)
        return Cover(gains, kept, kept.transposed(len(items)))

    def constraints(self) -> Constraints:
        return Constraints(self.gains.tolist(), at_least_one=self.rows.lists())


Sparse = Packing | Cover


def sparse_form(rows: Constraints) -> Sparse | None:
    """The same variables and solutions as arrays, if the rows are a pure packing or cover."""
    if rows.exactly_one or rows.linear or rows.never or not rows.size:
        return None
    if not rows.at_least_one:
        table = Rows.from_lists(rows.at_most_one)
        nothing = Rows(np.zeros(len(table) + 1), [])
        return Packing(integer_array(rows.gains), table.transposed(rows.size), nothing)
    if rows.at_most_one or not all(rows.at_least_one):
        return None
    table = Rows.from_lists(rows.at_least_one)
    return Cover(integer_array(rows.gains), table, table.transposed(rows.size))


def closed(adjacency: Rows) -> Rows:
    """Each vertex with its neighbours."""
    n, owners = len(adjacency), adjacency.owners()
    starts = adjacency.indptr + np.arange(n + 1, dtype=np.int32)
    entries = np.arange(n, dtype=np.int32).repeat(adjacency.sizes + 1)
    shifts = owners + (adjacency.indices > owners)
    entries[np.arange(len(owners), dtype=np.int32) + shifts] = adjacency.indices
    return Rows(starts, entries)


def _on_columns(rows: Rows, kept: Array, width: int) -> Rows:
    """With only the ascending columns `kept`, numbered anew."""
    number = np.full(width, -1, np.int32)
    number[kept] = np.arange(len(kept))
    entries = number[rows.indices]
    stays = entries >= 0
    return Rows(np.append(0, stays.cumsum())[rows.indptr], entries[stays])
