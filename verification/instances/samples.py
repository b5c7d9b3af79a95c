"""A few different instances of each size, kept to tell what a premise picks and to grow from."""

import zlib
from collections.abc import Iterable, Sequence
from itertools import groupby, islice
from typing import NamedTuple

from ...structures import Graph, Instance
from ...structures.other_kinds import OtherInstance
from .edits import Sketch
from .replay import to_word

OF_A_SIZE = 25

_LARGEST_KEPT = 2_000


class Sample(NamedTuple):
    n: int
    invariant: int
    word: str


def invariant(instance: Instance) -> int:
    """The same for isomorphic instances, and seldom for others. It is far cheaper than a
    canonical form: colour refinement from the counts of triangles and of vertices within two steps.
    """
    if isinstance(instance, OtherInstance):  # Its outline says too little.
        return zlib.crc32(instance.source().encode())
    if isinstance(instance, Graph):
        rows = instance.adjacency.lists()
    else:
        n = instance.n
        rows = [[n + e for e in row] for row in instance.incident.lists()]
        rows += instance.members.lists()
    masks = [sum([1 << u for u in row]) for row in rows]
    colours = []
    for v, row in enumerate(rows):
        ball, triangles, mask = 0, 0, masks[v]
        for u in row:
            ball |= masks[u]
            triangles += (masks[u] & mask).bit_count()
        colours.append(hash((v < instance.n, len(row), triangles, ball.bit_count())))
    for _ in range(3):
        colours = [hash((colours[v], sum([colours[u] for u in row]))) for v, row in enumerate(rows)]
    return hash(tuple(sorted(colours))) & (1 << 48) - 1


def some_of(instances: Sequence[Instance], most: int = OF_A_SIZE) -> tuple[Sample, ...]:
    """About `most` from all over the list, and one of each size."""
    spread = instances[:: -(-len(instances) // most) or 1]
    chosen = {id(each): each for each in [*spread, *{i.n: i for i in instances}.values()]}
    small = (each for each in chosen.values() if each.n + each.m <= _LARGEST_KEPT)
    return thinned(
        Sample(each.n, invariant(each), word) for each in small if (word := spelled(each))
    )


def spelled(instance: Instance) -> str:
    """The instance's word, under plain labels if its own have no spelling."""
    try:
        return to_word(instance)
    except (ValueError, TypeError):
        return to_word(Sketch.of(instance).renumbered().built())


def thinned(samples: Iterable[Sample]) -> tuple[Sample, ...]:
    """Of each size those with the least invariants: a fair draw in any order of merging."""
    different = sorted({each[:2]: each for each in samples}.values())
    sizes = groupby(different, lambda each: each.n)
    return tuple(each for _, group in sizes for each in islice(group, OF_A_SIZE))
