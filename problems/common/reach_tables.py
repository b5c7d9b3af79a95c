"""Who dominates whom in a small instance. The bit sets share no code with those of `search`."""

from collections import defaultdict

import numpy as np

from ...structures.rows import Array, Rows, cached_property
from ...structures.small import remembered
from .reach_base import Reach


class Tabled(Reach):
    """The items of a small instance, each with what it reaches as a bit set."""

    def __init__(self, sets: list[int]) -> None:
        self.sets = sets

    def faults(self, chosen: Array) -> tuple[list[int], list[int]]:
        reached = twice = 0
        for item in chosen.tolist():
            twice |= reached & self.sets[item]
            reached |= self.sets[item]
        return _lowest(twice), _lowest((1 << len(self.sets)) - 1 ^ reached)

    def crowded(self, chosen: Array) -> list[int]:
        items = chosen.tolist()
        everyone = sum([1 << item for item in items])
        return [item for item in items if self.sets[item] & everyone != 1 << item][:1]

    def reached_by(self, element: int, chosen: Array) -> Array:
        return np.array([item for item in chosen.tolist() if self.sets[item] >> element & 1])

    @cached_property
    def reaches(self) -> Array:
        """The sets as a matrix."""
        count, width = len(self.sets), len(self.sets) // 8 + 1
        packed = b"".join([each.to_bytes(width, "little") for each in self.sets])
        rows = np.frombuffer(packed, np.uint8).reshape(count, width)
        return np.unpackbits(rows, 1, count, "little").view(bool)

    @cached_property
    def overlaps(self) -> Array:
        """Whether two items reach a common one."""
        overlap: Array = self.reaches @ self.reaches
        return overlap

    def of(self, item: int) -> Array:
        reached: Array = self.reaches[item].nonzero()[0]
        return reached

    def times_reached(self, chosen: Array) -> Array:
        times: Array = self.reaches[chosen].sum(0)
        return times

    def sums(self, values: Array) -> Array:
        totals: Array = self.reaches.view(np.int8) @ values
        return totals

    def sizes(self) -> Array:
        return np.array([each.bit_count() for each in self.sets], dtype=np.int64)


def _lowest(bits: int) -> list[int]:
    return [(bits & -bits).bit_length() - 1] if bits else []


@remembered
def tabled_neighbours(adjacency: Rows) -> Tabled:
    sets = []
    for v, row in enumerate(adjacency.shared_lists()):
        reached = 1 << v
        for u in row:
            reached |= 1 << u
        sets.append(reached)
    return Tabled(sets)


@remembered
def tabled_groups(groups_of: Rows) -> Tabled:
    rows, in_group = groups_of.shared_lists(), defaultdict[int, int](int)
    for item, row in enumerate(rows):
        for group in row:
            in_group[group] |= 1 << item
    sets = []
    for item, row in enumerate(rows):
        reached = 1 << item
        for group in row:
            reached |= in_group[group]
        sets.append(reached)
    return Tabled(sets)
