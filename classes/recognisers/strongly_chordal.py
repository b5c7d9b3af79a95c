"""Strongly chordal and chordal bipartite graphs, by deleting vertices with nested surroundings.

A graph is strongly chordal if its vertices can be deleted one by one, each when the closed
neighbourhoods of its neighbours are nested (Farber, 1983). With open neighbourhoods the same
holds for chordal bipartite graphs. Both classes are hereditary, so any such vertex may go first.
"""

from collections import defaultdict, deque
from itertools import pairwise

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ..witnesses.kinds import Hole, SimpleOrdering, Sun, WeakOrdering
from .bipartite import two_colouring
from .chordal import elimination_order
from .graph_searches import induced, minimal, neighbour_sets
from .holes import long_cycle
from .refusals import needed_for


def simple_ordering(graph: Graph) -> SimpleOrdering:
    summary = "the graph is not strongly chordal"
    with needed_for(summary):
        elimination_order(graph)
    order = _eliminate(graph, closed=True)
    if len(order) < graph.n:
        raise NotInClassError(summary, lambda: _sun(graph, set(range(graph.n)) - set(order)))
    return SimpleOrdering(graph, np.array(order))


def weak_ordering(graph: Graph) -> WeakOrdering:
    summary = "the graph is not chordal bipartite"
    with needed_for(summary):
        two_colouring(graph)
    order = _eliminate(graph, closed=False)
    if len(order) < graph.n:
        raise NotInClassError(summary, lambda: _hole(graph, set(range(graph.n)) - set(order)))
    return WeakOrdering(graph, np.array(order))


def _eliminate(graph: Graph, *, closed: bool) -> list[int]:
    """A vertex that cannot go yet waits until one of the four vertices that show this has gone."""
    around = neighbour_sets(graph)
    for v in range(graph.n if closed else 0):
        around[v].add(v)
    order: list[int] = []
    queue = deque(np.argsort(graph.adjacency.sizes, kind="stable").tolist())
    stuck: set[int] = set()
    watchers = defaultdict(list)
    while queue:
        v = queue.popleft()
        chain = sorted(around[v], key=lambda u: len(around[u]))
        clash = next(((a, b) for a, b in pairwise(chain) if not around[a] <= around[b]), None)
        if clash:
            stuck.add(v)
            for a, b in (clash, clash[::-1]):
                watchers[a].append(v)
                watchers[next(x for x in around[a] if x not in around[b])].append(v)
            continue
        order.append(v)
        for u in chain:
            around[u].remove(v)
        woken = stuck.intersection(watchers.pop(v, ()))
        stuck -= woken
        queue.extend(woken)
    return order


def _hole(graph: Graph, stuck: set[int]) -> Hole:
    vertices = np.array(sorted(stuck))
    return Hole(graph, vertices[long_cycle(induced(graph, vertices))])


def _sun(graph: Graph, stuck: set[int]) -> Sun:
    """The minimal chordal graphs that are not strongly chordal are the suns."""
    vertices = minimal(
        sorted(stuck), lambda part: len(_eliminate(induced(graph, part), closed=True)) < len(part)
    )
    adjacency = neighbour_sets(induced(graph, vertices))
    unused = {v for v, near in enumerate(adjacency) if len(near) == 2}
    clique, rays, v = [], [], min(adjacency[min(unused)])
    while unused:
        ray = min(adjacency[v] & unused)
        unused.remove(ray)
        clique.append(vertices[v])
        rays.append(vertices[ray])
        (v,) = adjacency[ray] - {v}
    return Sun(graph, np.array(clique), np.array(rays))
