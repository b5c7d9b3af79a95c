"""Who dominates whom, read straight off the instance.

Checkers use this instead of the derived graphs, so that a bug in L(H) or the 2-section cannot
hide on both sides of a comparison. It also keeps a star or a huge hyperedge linear.
"""

from abc import ABC, abstractmethod

import numpy as np

from ...errors import CheckError
from ...structures.graph import Graph
from ...structures.instance import Instance
from ...structures.kernel import kernel, run
from ...structures.labels import Labels
from ...structures.rows import Array, Rows, cached_property, unsigned
from ...structures.small import MOST_ROWS, is_small, remembered
from .union_order import largest_first


class Reach(ABC):
    """The elements that each item covers. Unless `coverers` is overridden, that is symmetric."""

    @abstractmethod
    def of(self, item: int) -> Array:
        """The items that `item` reaches."""

    @abstractmethod
    def times_reached(self, chosen: Array) -> Array:
        """For each item, how many of `chosen` reach it. Any count above 1 means "several"."""

    @abstractmethod
    def sums(self, values: Array) -> Array:
        """For each item, the sum of `values` over the items it reaches."""

    @abstractmethod
    def sizes(self) -> Array:
        """For each item, how many it reaches."""

    def coverers(self, element: int) -> Array:
        return self.of(element)

    def reached_by(self, element: int, chosen: Array) -> Array:
        return np.intersect1d(self.coverers(element), chosen)

    def require_once(self, chosen: Array, labels: Labels, noun: str) -> None:
        times = self.times_reached(chosen)
        if not np.count_nonzero(times != 1):
            return
        for element in (times > 1).nonzero()[0][:1]:
            first, second = (repr(labels[each]) for each in self.reached_by(element, chosen)[:2])
            raise CheckError(f"{noun} {labels[element]!r} is dominated by {first} and by {second}")
        for element in (times == 0).nonzero()[0][:1]:
            raise CheckError(f"{noun} {labels[element]!r} is not dominated")


class Tabled(Reach):
    """The items of a small instance, with a matrix of who reaches whom."""

    def __init__(self, reaches: Array) -> None:
        reaches.ravel("K")[:: len(reaches) + 1] = True
        self.reaches, self._counts = reaches, reaches.view(np.int8)

    def of(self, item: int) -> Array:
        reached: Array = self.reaches[item].nonzero()[0]
        return reached

    def reached_by(self, element: int, chosen: Array) -> Array:
        reaching: Array = chosen[self.reaches[element].take(chosen)]
        return reaching

    def times_reached(self, chosen: Array) -> Array:
        times: Array = np.add.reduce(self._counts.take(chosen, 0), 0, np.int8)
        return times

    def sums(self, values: Array) -> Array:
        totals: Array = self._counts @ values
        return totals

    def sizes(self) -> Array:
        sizes: Array = np.add.reduce(self._counts, 0, np.int64)
        return sizes

    @cached_property
    def overlaps(self) -> Array:
        """Whether two items reach a common one."""
        overlap: Array = self.reaches @ self.reaches
        return overlap


@remembered
def _tabled_neighbours(adjacency: Rows) -> Tabled:
    return Tabled(adjacency.matrix(len(adjacency)))


@remembered
def _tabled_groups(members: Rows, n: int, item: str) -> Tabled:
    holds = members.matrix(n)
    return Tabled(holds.T @ holds if item == "vertex" else holds @ holds.T)


def _has_small_table(instance: Instance) -> bool:
    return instance.n <= MOST_ROWS and instance.m <= MOST_ROWS and is_small(instance.members)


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
        return (_tabled_neighbours if is_small(instance) else _Adjacent)(instance.adjacency)
    if _has_small_table(instance):
        return _tabled_groups(instance.members, instance.n, "vertex")
    return _Grouped(instance.incident, instance.members)


def edge_reach(instance: Instance) -> Reach:
    """An edge reaches itself and the edges that share a vertex with it."""
    if _has_small_table(instance):
        return _tabled_groups(instance.members, instance.n, "edge")
    if isinstance(instance, Graph):
        return _GraphEdges(instance)
    return _Grouped(instance.members, instance.incident)
