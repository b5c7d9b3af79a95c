"""A weighted graph that kernels edit, with queues of the vertices whose surroundings changed.

The neighbours of v are `pool[start:start + length]`, by the fields of `node[v]`. A vertex is gone
once it weighs nothing; it leaves a list when that is next tidied.
"""

import numpy as np

from ....structures.kernel import inlined
from ....structures.rows import Array, Rows
from .shrunk import FIRED

# NEXT + q links queue q: 0 outside it, -1 at its end, and else the next vertex plus 1.
START, LENGTH, ROOM, MARK, NEXT = range(5)
# Cheap rules go first, and long lists last, since they are slow to read and often shrink.
CHEAP, COSTLY, HUBS = range(3)
HUB_DEGREE = 64
# Cells of `state`, after the counts of the rules. FIRST + q and LAST + q are vertices plus 1.
VERTICES, USED, FIRST, LAST, CELLS = FIRED + 8, FIRED + 9, FIRED + 10, FIRED + 13, FIRED + 16


def laid_out(adjacency: Rows) -> tuple[Array, Array, Array]:
    """`node`, `pool` and `state`, with every vertex in the first queue."""
    n, used = len(adjacency), len(adjacency.indices)
    node, pool = np.zeros((n + n // 2 + 64, 8), np.int32), np.zeros(2 * used + 64, np.int32)
    node[:n, START], pool[:used] = adjacency.indptr[:-1], adjacency.indices
    node[:n, LENGTH] = node[:n, ROOM] = adjacency.sizes
    node[:n, NEXT], node[n - 1, NEXT] = np.arange(2, n + 2), -1
    state = np.zeros(CELLS, np.int64)
    state[[VERTICES, USED, FIRST, LAST]] = n, used, 1, n
    return node, pool, state


def adjacency_of(node: Array, pool: Array, kept: Array) -> Rows:
    """The graph on the vertices `kept`."""
    number = np.full(len(node), -1, np.int32)
    number[kept] = np.arange(len(kept))
    lengths = node[kept, LENGTH]
    owners = np.arange(len(kept)).repeat(lengths)
    places = (node[kept, START] - lengths.cumsum() + lengths)[owners] + np.arange(len(owners))
    heads = number[pool[places]]
    return Rows.from_pairs(owners[heads >= 0], heads[heads >= 0], len(kept))


@inlined
def push(node: Array, state: Array, v: int, queue: int) -> None:
    if node[v, NEXT + queue] == 0:
        node[v, NEXT + queue] = -1
        if state[FIRST + queue]:
            node[state[LAST + queue] - 1, NEXT + queue] = v + 1
        else:
            state[FIRST + queue] = v + 1
        state[LAST + queue] = v + 1


@inlined
def pop(node: Array, state: Array, queue: int) -> int:
    v: int = state[FIRST + queue] - 1
    state[FIRST + queue] = max(node[v, NEXT + queue], 0)
    node[v, NEXT + queue] = 0
    return v


@inlined
def tidy(node: Array, pool: Array, weight: Array, v: int) -> int:
    """Clear the list of v of vertices that are gone, and return its degree."""
    start, degree = node[v, START], 0
    for place in range(start, start + node[v, LENGTH]):
        if weight[pool[place]] > 0:
            pool[start + degree] = pool[place]
            degree += 1
    node[v, LENGTH] = degree
    return degree


@inlined
def wake_neighbours(node: Array, pool: Array, state: Array, v: int) -> None:
    for place in range(node[v, START], node[v, START] + node[v, LENGTH]):
        push(node, state, pool[place], CHEAP)


@inlined
def append(node: Array, pool: Array, state: Array, v: int, neighbour: int) -> None:
    """A full list moves to the end of the pool, where it gets twice the room and two cells."""
    length = node[v, LENGTH]
    if length == node[v, ROOM]:
        for place in range(length):
            pool[state[USED] + place] = pool[node[v, START] + place]
        node[v, START], node[v, ROOM] = state[USED], 2 * length + 2
        state[USED] += 2 * length + 2
    pool[node[v, START] + length] = neighbour
    node[v, LENGTH] = length + 1
