"""Connected graphs, forests, trees and girth, by breadth-first search."""

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ..witnesses.kinds import Exhaustion
from ..witnesses.structural_kinds import Component, Cycle, SpanningForest
from .bipartite import search_forest
from .graph_searches import components, neighbour_sets, path_to_root


def spanning_forest(graph: Graph, *, connected: bool, acyclic: bool) -> SpanningForest:
    order, parent, _ = search_forest(graph)
    roots = np.flatnonzero(parent[order] < 0)
    if connected and len(roots) != 1:
        part = order[: roots[1] if graph.n else 0]
        raise NotInClassError("the graph is not connected", lambda: Component(graph, part))
    if acyclic and graph.m > graph.n - len(roots):
        raise NotInClassError("the graph is not a forest", lambda: _closed(graph, parent.tolist()))
    return SpanningForest(graph, order, parent)


def _closed(graph: Graph, parent: list[int]) -> Cycle:
    u, v = next((u, v) for u, v in graph.members.lists() if u != parent[v] and v != parent[u])
    return _cycle(graph, dict(enumerate(parent)), u, v)


def _cycle(graph: Graph, parent: dict[int, int], u: int, v: int) -> Cycle:
    up, down = path_to_root(parent, u), path_to_root(parent, v)
    shared = len(set(up) & set(down))
    return Cycle(graph, np.array(up[: len(up) - shared + 1] + down[: len(down) - shared][::-1]))


def without_short_cycle(girth: int, graph: Graph) -> Exhaustion:
    near = neighbour_sets(graph)
    is_forest = graph.m + sum(1 for _ in components(near, range(graph.n))) == graph.n
    # A vertex is deleted after its search, so that each hub is crossed once.
    for root in () if is_forest else sorted(range(graph.n), key=lambda v: -len(near[v])):
        parent, depth, queue = {root: -1}, {root: 0}, [root]
        for v in queue:
            if 2 * depth[v] + 1 >= girth:
                break
            for u in near[v]:
                if u not in parent:
                    parent[u], depth[u] = v, depth[v] + 1
                    queue.append(u)
                elif u != parent[v] and depth[u] + depth[v] + 1 < girth:
                    cycle = _cycle(graph, parent, u, v)
                    raise NotInClassError(f"the girth is below {girth}: {cycle}", cycle)
        for u in near[root]:
            near[u].remove(root)
    return Exhaustion(graph)
