"""Who dominates whom, read straight off the instance.

Checkers use this instead of the derived graphs, so that a bug in L(H) or the 2-section cannot
hide on both sides of a comparison. It also keeps a star or a huge hyperedge linear.
"""

import numpy as np

from ...structures.graph import Graph
from ...structures.instance import Instance
from ...structures.kernel import kernel, run
from ...structures.rows import Array, Rows, unsigned
from ...structures.small import is_small
from .reach_base import Reach as Reach
from .reach_tables import tabled_groups, tabled_neighbours
from .union_order import largest_first


class _Adjacent(Reach):
    """The vertices of a graph."""

    def __init__(self, adjacency: Rows) -> None:
        self.adjacency = adjacency
        self.indptr, self.indices = unsigned(adjacency.indptr, adjacency.indices)

    def of(self, item: int) -> Array:
        return np.append(self.adjacency[item], item)

    def times_reached(self, chosen: Array) -> Array:
        return run(count_dominators, len(self.indices), self.indptr, self.indices, chosen)

    def sums(self, values: Array) -> Array:
        totals = np.empty_like(values)
        run(closed_sums, len(self.indices), self.indptr, self.indices, values, totals)
        return totals

    def sizes(self) -> Array:
        return self.adjacency.sizes + 1


@kernel
def count_dominators(indptr: Array, indices: Array, chosen: Array) -> Array:
    times = np.zeros(len(indptr) - 1, np.int8)
    for v in chosen:
        times[v] = min(times[v] + 1, 2)
        for k in range(indptr[v], indptr[v + 1]):
            times[indices[k]] = min(times[indices[k]] + 1, 2)
    return times


@kernel
def closed_sums(indptr: Array, indices: Array, values: Array, totals: Array) -> None:
    for v in range(len(values)):
        total = values[v]
        for k in range(indptr[v], indptr[v + 1]):
            total += values[indices[k]]
        totals[v] = total


class _Grouped(Reach):
    """Items that share a group: vertices in a common edge, or edges through a common vertex."""

    def __init__(self, groups_of: Rows, items_of: Rows) -> None:
        self.groups_of, self.items_of = groups_of, items_of

    def of(self, item: int) -> Array:
        return np.union1d(self.items_of.take(self.groups_of[item]).indices, [item])

    def times_reached(self, chosen: Array) -> Array:
        count = len(self.groups_of)
        # One chosen item reaches another exactly if the smallest and the largest that do agree.
        held = self.groups_of.take(chosen)
        holders, owners = chosen[held.owners()], self.groups_of.owners()
        extremes = []
        for extreme, nobody in ((np.minimum, count), (np.maximum, -1)):
            in_group = np.full(len(self.items_of), nobody, dtype=np.int32)
            extreme.at(in_group, held.indices, holders)
            at_item = np.full(count, nobody, dtype=np.int32)
            at_item[chosen] = chosen
            extreme.at(at_item, owners, in_group[self.groups_of.indices])
            extremes.append(at_item)
        smallest, largest = extremes
        times: Array = (largest >= 0).astype(np.int8) + (smallest < largest)
        return times

    def sums(self, values: Array) -> Array:
        groups, items, order = largest_first(self.groups_of, self.items_of)
        totals = values.copy()
        work = int(np.square(items.sizes, dtype=np.int64).sum())
        run(
            _union_sums,
            work,
            groups.indptr,
            groups.indices,
            items.indptr,
            items.indices,
            order,
            values,
            totals,
        )
        return totals

    def sizes(self) -> Array:
        return self.sums(np.ones(len(self.groups_of), dtype=np.int64))


class _GraphEdges(Reach):
    """The edges of a graph: two of them share at most one vertex."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.tails, self.heads = graph.members.indices[::2], graph.members.indices[1::2]

    def of(self, item: int) -> Array:
        incident = self.graph.incident
        return np.union1d(incident[self.tails[item]], incident[self.heads[item]])

    def times_reached(self, chosen: Array) -> Array:
        at_vertex = np.bincount(
            np.append(self.tails[chosen], self.heads[chosen]), minlength=self.graph.n
        )
        at_vertex = np.minimum(at_vertex, 3).astype(np.int8)
        times: Array = at_vertex[self.tails] + at_vertex[self.heads]
        times[chosen] -= 1
        return times

    def sums(self, values: Array) -> Array:
        at_vertex = np.zeros(self.graph.n, dtype=values.dtype)
        np.add.at(at_vertex, self.tails, values)
        np.add.at(at_vertex, self.heads, values)
        totals: Array = at_vertex[self.tails] + at_vertex[self.heads] - values
        return totals

    def sizes(self) -> Array:
        degrees = self.graph.adjacency.sizes
        sizes: Array = degrees[self.tails] + degrees[self.heads] - 1
        return sizes


@kernel
def _union_sums(
    group_ptr: Array,
    groups: Array,
    item_ptr: Array,
    items: Array,
    order: Array,
    values: Array,
    totals: Array,
) -> None:
    """Keep one running union, and change only the groups in which an item differs from the last."""
    times_held = np.zeros(len(values), np.int32)
    held, total = groups[:0], 0
    for item in order:
        wanted = groups[group_ptr[item] : group_ptr[item + 1]]
        shared = 0
        while shared < min(len(held), len(wanted)) and held[shared] == wanted[shared]:
            shared += 1
        for group in held[shared:]:
            for other in items[item_ptr[group] : item_ptr[group + 1]]:
                times_held[other] -= 1
                if times_held[other] == 0:
                    total -= values[other]
        for group in wanted[shared:]:
            for other in items[item_ptr[group] : item_ptr[group + 1]]:
                times_held[other] += 1
                if times_held[other] == 1:
                    total += values[other]
        held = wanted
        if len(wanted):
            totals[item] = total


def vertex_reach(instance: Instance) -> Reach:
    """A vertex reaches its closed neighbourhood."""
    if isinstance(instance, Graph):
        return (tabled_neighbours if is_small(instance) else _Adjacent)(instance.adjacency)
    if is_small(instance.incident):
        return tabled_groups(instance.incident)
    return _Grouped(instance.incident, instance.members)


def edge_reach(instance: Instance) -> Reach:
    """An edge reaches itself and the edges that share a vertex with it."""
    if is_small(instance.members):
        return tabled_groups(instance.members)
    if isinstance(instance, Graph):
        return _GraphEdges(instance)
    return _Grouped(instance.members, instance.incident)
