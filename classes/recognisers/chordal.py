"""Chordal graphs in linear time, by Tarjan and Yannakakis's maximum cardinality search (1984).

networkx's `is_chordal` is quadratic and does not return the ordering.
"""

from typing import Any

import numpy as np

from ...errors import NotInClassError
from ...structures.graph import Graph
from ...structures.instance import as_graph
from ...structures.kernel import run, scalar_kernel
from ...structures.prefetch import look_ahead, prefetch
from ...structures.rows import Array, Rows, index_array, unsigned
from ...structures.small import is_small, remembered
from .bucket_queue import new_queue, pop_highest, push
from .holes import hole_from_search

_FEW_VERTICES = 9


@scalar_kernel
def maximum_cardinality_search(indptr: Array, indices: Array) -> Array:
    """Number from n down, always a vertex with the most numbered neighbours."""
    n = len(indptr) - 1
    order = np.empty(n, np.int32)
    numbered_neighbours = np.zeros(n, np.int32)
    queue = new_queue(n, len(indices) // 2)
    start = 0
    for i in range(n - 1, -1, -1):
        v = pop_highest(queue, numbered_neighbours)
        if v < 0:
            while numbered_neighbours[start] < 0:
                start += 1
            v = start
        order[i] = v
        numbered_neighbours[v] = -1
        for k in range(indptr[v], indptr[v + 1]):
            u = indices[k]
            if numbered_neighbours[u] >= 0:
                numbered_neighbours[u] += 1
                push(queue, u, numbered_neighbours[u])
                prefetch(indices, indptr[u])
    return order


@scalar_kernel
def first_imperfection(indptr: Array, indices: Array, order: Array) -> tuple[int, int, int]:
    """A vertex and two later neighbours that are not adjacent, or (-1, -1, -1)."""
    n = len(order)
    parent = np.full(n, -1, np.int32)  # The first later neighbour; -1 until the vertex is reached.
    seen_from = np.full(n, -1, np.int32)
    for i, v in enumerate(order):
        look_ahead(indptr, indices, order, i, parent)
        parent[v] = v
        seen_from[v] = v
        for k in range(indptr[v], indptr[v + 1]):
            u = indices[k]
            seen_from[u] = v
            if parent[u] == u:
                parent[u] = v
        for k in range(indptr[v], indptr[v + 1]):
            u = indices[k]
            if parent[u] >= 0 and seen_from[parent[u]] != v:
                return int(u), int(parent[u]), int(v)
    return -1, -1, -1


def elimination_order(graph: Graph) -> Array:
    """A perfect elimination ordering as positions; raises `NotInClassError` if there is none."""
    if not (graph.n <= _FEW_VERTICES and is_small(graph) and _has_square(graph)):
        order, is_perfect = _tested_order(graph)
        if is_perfect:
            return order
    raise NotInClassError(
        "the graph is not chordal", lambda: hole_from_search(graph, _tested_order(graph)[0])
    )


@remembered
def _has_square(graph: Graph) -> bool:
    """Whether there is an induced C4, as in most small graphs. It is found in no time."""
    near = [set(row) for row in graph.adjacency.shared_lists()]
    for v, around in enumerate(near):
        for u in range(v):
            if u not in around and len(common := around & near[u]) > 1:
                for w in common:
                    if len(common - near[w]) > 1:
                        return True
    return False


@remembered
def _tested_order(graph: Graph) -> tuple[Array, bool]:
    indptr, indices = unsigned(graph.adjacency.indptr, graph.adjacency.indices)
    work = graph.n + graph.m
    order = index_array(run(maximum_cardinality_search, work, indptr, indices))
    return order, run(first_imperfection, work, indptr, indices, *unsigned(order))[0] < 0


def perfect_elimination_ordering(graph: Any) -> list[Any]:
    """The vertices in an order in which each one's later neighbours form a clique.

    >>> perfect_elimination_ordering([("a", "b"), ("b", "c")])
    ['c', 'b', 'a']
    """
    source = as_graph(graph)
    return [source.vertices[v] for v in elimination_order(source).tolist()]


def is_chordal(graph: Any) -> bool:
    """Whether no induced cycle has four or more vertices."""
    try:
        elimination_order(as_graph(graph))
    except NotInClassError:
        return False
    return True


@remembered
def chordal_cliques(graph: Graph) -> Rows:
    """The at most n maximal cliques of a chordal graph."""
    order = elimination_order(graph).tolist()
    rank = {v: i for i, v in enumerate(order)}
    later = [[u for u in row if rank[u] > rank[v]] for v, row in enumerate(graph.adjacency.lists())]
    swallowed = set()
    for neighbours in filter(None, later):
        parent = min(neighbours, key=rank.__getitem__)
        if len(neighbours) == len(later[parent]) + 1:
            swallowed.add(parent)
    return Rows.from_lists([v, *later[v]] for v in order if v not in swallowed)
