"""Bipartite graphs, by breadth-first search."""

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ...structures.kernel import run, scalar_kernel
from ...structures.rows import Array
from ...structures.small import remembered
from ..witnesses.kinds import Bipartition, OddCycle


@scalar_kernel
def _breadth_first(indptr: Array, indices: Array) -> tuple[Array, Array, Array]:
    n = len(indptr) - 1
    order = np.empty(n, np.int32)
    parent = np.full(n, -1, np.int32)
    depth = np.full(n, -1, np.int32)
    done = found = 0
    for start in range(n):
        if depth[start] < 0:
            order[found], depth[start] = start, 0
            found += 1
        while done < found:
            v = order[done]
            done += 1
            for u in indices[indptr[v] : indptr[v + 1]]:
                if depth[u] < 0:
                    order[found], parent[u], depth[u] = u, v, depth[v] + 1
                    found += 1
    return order, parent, depth


@remembered
def search_forest(graph: Graph) -> tuple[Array, Array, Array]:
    """The vertices in breadth-first order, one component after another; parents; depths."""
    return run(_breadth_first, graph.n + graph.m, graph.adjacency.indptr, graph.adjacency.indices)


def two_colouring(graph: Graph) -> Array:
    """Whether each vertex is on the side of the first vertex of its component."""
    _, parent, depth = search_forest(graph)
    ends = graph.members.indices.reshape(-1, 2)
    level = ends[depth[ends[:, 0]] == depth[ends[:, 1]]]
    if len(level):
        raise NotInClassError("the graph is not bipartite", lambda: _odd(graph, parent, *level[0]))
    return np.asarray(depth % 2 == 0)


def bipartition(graph: Graph) -> Bipartition:
    return Bipartition(graph, np.flatnonzero(two_colouring(graph)))


def _odd(graph: Graph, parent: Array, u: int, v: int) -> OddCycle:
    up, down = [u], [v]
    while up[-1] != down[-1]:
        up.append(parent[up[-1]])
        down.append(parent[down[-1]])
    return OddCycle(graph, np.array(up + down[-2::-1]))
