"""A problem as bit sets, for the oracle `search`. They share nothing with the constraints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...structures.rows import Rows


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
    return [sum(1 << entry for entry in row) for row in rows.lists()]


def union(sets: list[int], picked: int) -> int:
    total = 0
    for position in bits(picked):
        total |= sets[position]
    return total


def near(groups_of: Rows, items_of: Rows) -> list[int]:
    """For each item, itself and those that share a group with it."""
    groups = masks(items_of)
    return [union(groups, own) | 1 << item for item, own in enumerate(masks(groups_of))]
