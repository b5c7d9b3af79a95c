"""A problem as bit sets, for the oracle `search`. They share nothing with the constraints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...structures.graph import Graph
from ...structures.instance import Instance
from ...structures.rows import Rows
from ...structures.small import remembered


@dataclass(frozen=True)
class BitSets:
    """Choose `allowed` items, none of which `excludes` another, that cover all that is `needed`.

    An item excludes itself. `covers` gives an item's elements, and `coverers` an element's items.
    """

    covers: list[int]
    excludes: list[int]
    coverers: list[int]
    needed: int
    allowed: int

    @staticmethod
    def partition(covers: list[int]) -> BitSets:
        """Every item is to be covered exactly once, and covering is symmetric."""
        everything = (1 << len(covers)) - 1
        excludes = [union(covers, each) | 1 << item for item, each in enumerate(covers)]
        return BitSets(covers, excludes, covers, everything, everything)

    @staticmethod
    def cover(covers: list[int], coverers: list[int]) -> BitSets:
        """Every element is to be covered, any number of times."""
        alone = [1 << item for item in range(len(covers))]
        return BitSets(covers, alone, coverers, (1 << len(coverers)) - 1, (1 << len(covers)) - 1)

    @staticmethod
    def packing(excludes: list[int]) -> BitSets:
        return BitSets([0] * len(excludes), excludes, [], 0, (1 << len(excludes)) - 1)


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def masks(rows: Rows) -> list[int]:
    listed = []
    for row in rows.shared_lists():
        mask = 0
        for entry in row:
            mask |= 1 << entry
        listed.append(mask)
    return listed


def union(sets: list[int], picked: int) -> int:
    total = 0
    while picked:
        position = picked.bit_length() - 1
        total |= sets[position]
        picked ^= 1 << position
    return total


@remembered
def near(groups_of: Rows, count: int, steps: int = 1) -> list[int]:
    """For each item, those within `steps`. A step stays in one of the `count` groups."""
    rows = groups_of.shared_lists()
    reached = [1 << item for item in range(len(rows))]
    for _ in range(steps):
        groups = [0] * count
        for row, own in zip(rows, reached, strict=True):
            for group in row:
                groups[group] |= own
        for item, row in enumerate(rows):
            own = reached[item]
            for group in row:
                own |= groups[group]
            reached[item] = own
    return reached


def near_vertices(instance: Instance) -> list[int]:
    """The closed neighbourhoods."""
    if isinstance(instance, Graph):
        return _closed(instance.adjacency)
    return near(instance.incident, instance.m)


@remembered
def _closed(adjacency: Rows) -> list[int]:
    return [mask | 1 << v for v, mask in enumerate(masks(adjacency))]
