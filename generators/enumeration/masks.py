"""Batches of small graphs as bit masks: bit u of `graphs[g, v]` says that graph g joins v to u."""

from collections.abc import Callable, Iterator

import numpy as np

from ...structures import Graph
from ...structures.kernel import compiled_as, inlined
from ...structures.rows import Array

MOST_VERTICES = 62
_OFFSET = 63
_BATCH = 50_000


def _machine_size() -> Callable[[int], int]:
    def size(mask: int) -> int:  # LLVM turns this idiom into one instruction.
        mask -= (mask >> 1) & 0x5555555555555555
        mask = (mask & 0x3333333333333333) + ((mask >> 2) & 0x3333333333333333)
        return (((mask + (mask >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56

    return size


@compiled_as(_machine_size)
def size(mask: int) -> int:
    return int(mask).bit_count()


@inlined
def lowest(mask: int) -> int:
    return size((mask & -mask) - 1)


@inlined
def around(rows: Array, vertices: int) -> int:
    """The vertices with a neighbour among these."""
    found = 0
    while vertices:
        found |= rows[lowest(vertices)]
        vertices &= vertices - 1
    return found


@inlined
def component(rows: Array, within: int) -> int:
    """The component of the lowest vertex, in the subgraph on `within`."""
    found = layer = within & -within
    while layer:
        layer = around(rows, layer) & within & ~found
        found |= layer
    return found


@inlined
def without_twins(rows: Array, vertices: int, v: int) -> int:
    """These vertices but for v and its twins, which an automorphism exchanges with it."""
    rest = vertices
    while rest:
        bit = rest & -rest
        rest ^= bit
        if not (rows[lowest(bit)] ^ rows[v]) & ~(bit | 1 << v):
            vertices ^= bit
    return vertices


def _pairs(n: int) -> Iterator[tuple[int, int, int, int]]:
    """Each pair of vertices with its character and its bit in graph6."""
    pairs = ((u, v) for v in range(n) for u in range(v))
    return ((u, v, 1 + k // 6, 5 - k % 6) for k, (u, v) in enumerate(pairs))


def code_length(n: int) -> int:
    return 1 + (n * (n - 1) // 2 + 5) // 6


def encoded(graphs: Array) -> Array:
    """The graph6 codes, as an array of byte strings."""
    count, n = graphs.shape
    text, columns = np.zeros((code_length(n), count), np.uint8), graphs.T.copy()
    text[0] = n
    for u, v, character, bit in _pairs(n):
        text[character] |= ((columns[v] >> u & 1) << bit).astype(np.uint8)
    return np.ascontiguousarray(text.T + _OFFSET).view(f"S{len(text)}").ravel()


def decoded(codes: Array, n: int) -> Array:
    text = np.ascontiguousarray(codes).view(np.uint8).reshape(-1, code_length(n)).T - _OFFSET
    columns = np.zeros((n, len(codes)), np.int64)
    for u, v, character, bit in _pairs(n):
        joined = (text[character] >> bit & 1).astype(np.int64)
        columns[u] |= joined << v
        columns[v] |= joined << u
    return np.ascontiguousarray(columns.T)


def batches(codes: Array, n: int, length: int = _BATCH) -> Iterator[Array]:
    return (decoded(codes[start : start + length], n) for start in range(0, len(codes), length))


def no_codes(n: int) -> Array:
    return np.zeros(0, f"S{code_length(n)}")


def graph_of(rows: Array) -> Graph:
    n = len(rows)
    return Graph._from_ends(range(n), *np.nonzero(np.triu(rows[:, None] >> np.arange(n) & 1)))
