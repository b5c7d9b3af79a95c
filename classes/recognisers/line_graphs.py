"""Line graphs, by Krausz's partition of the edges into cliques, at most two at each vertex.

One clique of a component forces the rest: what is left at a vertex in one clique is its other.
networkx's `inverse_line_graph` takes connected graphs only, and is too slow for a search.
"""

from itertools import count

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ..witnesses.structural_kinds import BeinekeSubgraph, RootGraph
from .graph_searches import Adjacency, components, induced, minimal, neighbour_sets


def _forced(near: Adjacency, first: set[int]) -> list[set[int]] | None:
    cliques, left, times = list[set[int]](), dict[int, set[int]](), dict[int, int]()
    waiting = [first]
    for clique in waiting:
        if len(clique) == 1:  # It stands for what is left at this vertex when its turn comes.
            clique |= left[min(clique)]
            if len(clique) == 1:
                continue
        for v in sorted(clique):
            if v not in left:
                left[v], times[v] = set(near[v]), 0
                waiting.append({v})
            times[v] += 1
            if times[v] > 2 or len(clique - left[v]) > 1:
                return None
            left[v] -= clique
        cliques.append(clique)
    return cliques


def _partition(near: Adjacency) -> list[set[int]] | None:
    cliques = []
    for component in components(near, (v for v in range(len(near)) if near[v])):
        u = min(component, key=lambda v: len(near[v]))
        v = min(near[u])
        # At most one common neighbour lies outside the clique of the edge uv.
        common = near[u] & near[v]
        tries = (_forced(near, {u, v} | common - {outside}) for outside in (-1, *common))
        if (found := next(filter(None, tries), None)) is None:
            return None
        cliques += found
    return cliques


def root_graph(graph: Graph) -> RootGraph:
    cliques = _partition(neighbour_sets(graph))
    if cliques is None:
        raise NotInClassError("the graph is not a line graph", lambda: _obstruction(graph))
    ends: list[list[int]] = [[] for _ in range(graph.n)]
    for number, clique in enumerate(cliques):
        for v in clique:
            ends[v].append(number)
    fresh = count(len(cliques))
    pairs = [each + [next(fresh) for _ in range(2 - len(each))] for each in ends]
    return RootGraph(graph, *np.array(pairs, int).reshape(-1, 2).T)


def _obstruction(graph: Graph) -> BeinekeSubgraph:
    kept = minimal(
        range(graph.n), lambda vs: _partition(neighbour_sets(induced(graph, vs))) is None
    )
    return BeinekeSubgraph(graph, np.array(kept))
