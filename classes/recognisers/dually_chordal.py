"""Dually chordal graphs and maximum neighbourhood orderings in linear time (Lemma 3).

N(G) is its own dual, so G is dually chordal exactly if N(G) is α-acyclic. The ordering comes from
maximum cardinality search on N(G), and the test is Tarjan and Yannakakis's (1984).
"""

from typing import Any

import numpy as np

from ...errors import NotInClassError
from ...structures.graph import Graph
from ...structures.instance import as_graph
from ...structures.kernel import run, scalar_kernel
from ...structures.prefetch import look_ahead, prefetch
from ...structures.rows import Array, index_array, unsigned
from ...structures.small import remembered
from .bucket_queue import new_queue, pop_highest, push
from .join_trees import neighbourhood_core


@scalar_kernel
def neighbourhood_search(indptr: Array, indices: Array) -> tuple[Array, Array]:
    """An ordering v_1..v_n and m_1..m_n, which are maximum neighbours if G is dually chordal.

    Number from n down. Take the numbered u with the most numbered vertices in N[u], and number the
    rest of N[u] with maximum neighbour u. Only the first vertex of a component is its own.
    """
    n = len(indptr) - 1
    order = np.empty(n, np.int32)
    maximum = np.empty(n, np.int32)
    # One array, for one cache miss a visit: -1 - count until a vertex is numbered, then its count
    # of numbered neighbours, and 0 once it has nothing left to number.
    state = np.full(n, -1, np.int32)
    queue = new_queue(n, n + len(indices) // 2)
    i, start = n, 0
    while i > 0:
        u = pop_highest(queue, state)
        counted = i
        if u < 0:
            while state[start] >= 0:
                start += 1
            i -= 1
            order[i] = maximum[i] = u = start
        state[u] = 0
        for k in range(indptr[u], indptr[u + 1]):
            v = indices[k]
            if state[v] < 0:
                i -= 1
                order[i], maximum[i] = v, u
                prefetch(indices, indptr[v])
        for j in range(i, counted):
            for k in range(indptr[order[j]], indptr[order[j] + 1]):
                w = indices[k]
                if state[w] > 0:
                    state[w] += 1
                    push(queue, w, state[w])
                elif state[w] < 0:
                    state[w] -= 1
        for j in range(counted - 1, i - 1, -1):
            v = order[j]
            count = -1 - state[v]
            state[v] = count if 0 < count < indptr[v + 1] - indptr[v] else 0
            if state[v]:
                push(queue, v, count)
    return order, maximum


@scalar_kernel
def has_maximum_neighbours(indptr: Array, indices: Array, order: Array, maximum: Array) -> bool:
    """Whether the search found a maximum neighbourhood ordering.

    It did if, for every w, all of N[w] lies in N[u], where u is the last vertex to have numbered
    part of N[w]. If that is w itself, the same must hold for the part that w did not number.
    """
    n = len(order)
    numbered_by = np.empty(n, np.int32)
    for i in range(n):
        numbered_by[order[i]] = maximum[i]
    tested = np.zeros(n, np.bool_)
    near = np.full(n, -1, np.int32)
    for i in range(n):
        look_ahead(indptr, indices, order, i, near)
        v, u = order[i], maximum[i]
        if i == 0 or maximum[i - 1] != u:
            near[u] = u
            for k in range(indptr[u], indptr[u + 1]):
                near[indices[k]] = u
        for k in range(indptr[v], indptr[v + 1] + 1):
            w = indices[k] if k < indptr[v + 1] else v
            if w == u or tested[w]:
                continue
            tested[w] = True
            if near[w] != u:
                return False
            for place in range(indptr[w], indptr[w + 1]):
                x = indices[place]
                if near[x] != u and numbered_by[x] != w:
                    return False
    return True


@remembered
def search_order(graph: Graph) -> tuple[Array, Array]:
    """The search's ordering and neighbours as positions, on any graph and untested."""
    rows = graph.adjacency
    indptr, indices = unsigned(rows.indptr, rows.indices)
    order, maximum = run(neighbourhood_search, graph.n + graph.m, indptr, indices)
    return index_array(order), index_array(maximum)


def neighbourhood_order(graph: Graph) -> tuple[Array, Array]:
    """Like `search_order`, but raises `NotInClassError` unless the graph is dually chordal."""
    if (found := _tested_order(graph)) is None:
        raise NotInClassError("the graph is not dually chordal", lambda: neighbourhood_core(graph))
    return found


@remembered
def _tested_order(graph: Graph) -> tuple[Array, Array] | None:
    rows, found = graph.adjacency, search_order(graph)
    fits = run(has_maximum_neighbours, graph.n + graph.m, rows.indptr, rows.indices, *found)
    return found if fits else None


def maximum_neighbourhood_ordering(graph: Any) -> dict[Any, Any]:
    """Each vertex, in order, with its maximum neighbour among itself and the later vertices.

    The order is also a perfect elimination ordering of G². Only the last vertex of a component is
    its own maximum neighbour.

    >>> maximum_neighbourhood_ordering([("a", "b"), ("b", "c")])
    {'c': 'b', 'b': 'a', 'a': 'a'}
    """
    source = as_graph(graph)
    order, maximum = neighbourhood_order(source)
    labels = source.vertices
    return {labels[v]: labels[u] for v, u in zip(order.tolist(), maximum.tolist(), strict=True)}


def is_dually_chordal(graph: Any) -> bool:
    """Whether the graph has a maximum neighbourhood ordering."""
    try:
        neighbourhood_order(as_graph(graph))
    except NotInClassError:
        return False
    return True
