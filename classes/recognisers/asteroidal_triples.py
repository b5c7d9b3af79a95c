"""Finding asteroidal triples. networkx's search has no early exit before its quadratic table."""

import numpy as np

from ...structures import Graph
from ...structures.kernel import kernel, run, scalar_kernel
from ...structures.rows import Array
from .bipartite import search_forest
from .graph_searches import induced, prefixes


@kernel
def _label_components(indptr: Array, indices: Array, avoided: int, label: Array) -> None:
    """Name each component of G − N[avoided] after a vertex of it; N[avoided] gets -1."""
    for v in range(len(label)):
        label[v] = -2
    label[avoided] = -1
    for u in indices[indptr[avoided] : indptr[avoided + 1]]:
        label[u] = -1
    stack = np.empty(len(label), np.int32)
    for start in range(len(label)):
        if label[start] != -2:
            continue
        label[start] = stack[0] = start
        height = 1
        while height:
            height -= 1
            v = stack[height]
            for u in indices[indptr[v] : indptr[v + 1]]:
                if label[u] == -2:
                    label[u], stack[height] = start, u
                    height += 1


@scalar_kernel
def _first_triple(indptr: Array, indices: Array, among: Array) -> tuple[int, int, int]:
    k = len(among)
    label = np.empty(len(indptr) - 1, np.int32)
    side = np.empty((k, k), np.int32)
    for a in range(k):
        _label_components(indptr, indices, among[a], label)
        for b in range(k):
            side[a, b] = label[among[b]]
        for b in range(a):
            from_a, from_b = side[a, b], side[b, a]
            for c in range(b if from_a >= 0 else 0):
                if side[a, c] == from_a and side[b, c] == from_b and side[c, a] == side[c, b]:
                    return c, b, a
    return -1, -1, -1


def _triple_among(graph: Graph, among: Array) -> Array | None:
    rows, k = graph.adjacency, len(among)
    work = k * (graph.n + graph.m) + k**3 // 6
    found = run(_first_triple, work, rows.indptr, rows.indices, among.astype(np.int64))
    return None if found[0] < 0 else among[list(found)]


def exact_triple(graph: Graph, allowed: Array | None = None) -> Array | None:
    """An asteroidal triple in O(n³), of vertices at which `allowed` is true if that is given."""
    order, _, depth = search_forest(graph)
    for component in np.split(order, np.flatnonzero(depth[order] == 0)[1:]):
        for part in prefixes(component) if len(component) >= 6 else ():
            among = np.arange(len(part)) if allowed is None else np.flatnonzero(allowed[part])
            if (triple := _triple_among(induced(graph, part), among)) is not None:
                return np.sort(part[triple])
    return None


def far_triple(graph: Graph) -> Array | None:
    """A guess in near-linear time: the ends of a long shortest path, and a vertex far from it.

    It finds the triples of long cycles and spiders, which no small part of the graph shows.
    """
    if graph.n < 64:
        return None
    start = np.argmax(search_forest(graph)[2])
    names = np.roll(np.arange(graph.n), -start)
    order, parent, depth = search_forest(induced(graph, names))
    component = order[: np.flatnonzero(np.append(depth[order], 0) == 0)[1]].tolist()
    parents, path = parent.tolist(), [component[-1]]
    while path[-1]:
        path.append(parents[path[-1]])
    away = dict.fromkeys(path, 0)
    for v in component:
        if v not in away:
            away[v] = away[parents[v]] + 1
    farthest = max(away, key=away.__getitem__)
    branch = [farthest]
    while away[branch[-1]]:
        branch.append(parents[branch[-1]])
    return _triple_among(graph, np.unique(names[[0, path[0], farthest, branch[len(branch) // 2]]]))
