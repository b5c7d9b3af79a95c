"""Vertex sets as Python integers, for the algorithms that work on dense graphs."""

from collections.abc import Iterator

import numpy as np

from ..structures import Graph


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def neighbour_masks(graph: Graph) -> list[int]:
    masks = []
    for v in range(graph.n):
        row = np.zeros(graph.n, dtype=bool)
        row[graph.adjacency[v]] = True
        masks.append(int.from_bytes(np.packbits(row, bitorder="little").tobytes(), "little"))
    return masks


def components(inside: int, joined: list[int], flip: int = 0) -> Iterator[int]:
    """The components of the graph induced by `inside`; with `flip` = -1, of its complement."""
    while inside:
        component = frontier = inside & -inside
        while frontier:
            lowest = frontier & -frontier
            reached = (joined[lowest.bit_length() - 1] ^ flip) & inside & ~component
            component |= reached
            frontier = frontier ^ lowest | reached
        inside ^= component
        yield component
