"""Searches on adjacency sets, and ways to narrow a large graph down to a small obstruction.

networkx has these searches, but importing it costs more than most recognitions take.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import inf

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ...structures.rows import Array, Rows, index_array

Adjacency = list[set[int]]
_FIRST_PREFIX = 32


def neighbour_sets(graph: Graph) -> Adjacency:
    return [set(row) for row in graph.adjacency.lists()]


def search(
    adjacency: Adjacency, start: int, unseen: set[int], *, complement: bool = False
) -> dict[int, int]:
    """Breadth-first search that takes what it reaches out of `unseen`; vertex to parent or -1."""
    unseen.discard(start)
    parent, queue = {start: -1}, [start]
    for v in queue:
        reached = unseen - adjacency[v] if complement else unseen & adjacency[v]
        unseen -= reached
        parent.update(dict.fromkeys(reached, v))
        queue += reached
    return parent


def components(
    adjacency: Adjacency, vertices: Iterable[int], *, complement: bool = False
) -> Iterator[dict[int, int]]:
    """A search tree for each component of the subgraph on `vertices`."""
    starts = list(vertices)
    unseen = set(starts)
    return (search(adjacency, v, unseen, complement=complement) for v in starts if v in unseen)


def path_to_root(parent: dict[int, int], v: int) -> list[int]:
    path = [v]
    while parent[path[-1]] >= 0:
        path.append(parent[path[-1]])
    return path


def trace(rows: Rows, kept: Array, width: int) -> Rows:
    """The rows cut down to the columns `kept`, which are renamed to their places in `kept`."""
    place = np.full(width, -1, np.int32)
    place[kept] = np.arange(len(kept))
    columns = place[rows.indices]
    return Rows.from_pairs(rows.owners()[columns >= 0], columns[columns >= 0], len(rows))


def induced(graph: Graph, vertices: Sequence[int] | Array) -> Graph:
    """The subgraph whose vertex `i` is `vertices[i]`."""
    kept = index_array(vertices)
    return Graph._from_adjacency(trace(graph.adjacency.take(kept), kept, graph.n))


def prefixes(order: Sequence[int] | Array) -> Iterator[Array]:
    """Prefixes that double in length, so that a local obstruction costs only local work."""
    size, whole = _FIRST_PREFIX, index_array(order)
    while size < len(whole):
        yield whole[:size]
        size *= 2
    yield whole


def minimal(
    items: Iterable[int], suffices: Callable[[list[int]], bool], tries: float = inf
) -> list[int]:
    """A minimal sublist with a property that all of `items` has and that supersets inherit.

    If `tries` calls of `suffices` are not enough, it is the smallest such sublist found by then.
    """
    kept = list(items)
    step = len(kept)
    while step > 1:
        step, start = (step + 1) // 2, 0
        while start < len(kept) and tries > 0:
            tries -= 1
            rest = kept[:start] + kept[start + step :]
            if suffices(rest):
                kept = rest
            else:
                start += step
    return kept


def accepts(recogniser: Callable[[Graph], object], graph: Graph) -> bool:
    try:
        recogniser(graph)
    except NotInClassError:
        return False
    return True
