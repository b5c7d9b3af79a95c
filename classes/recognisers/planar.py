"""Planar and outerplanar graphs, by the left-right test of networkx.

A graph is outerplanar exactly if it stays planar when a new vertex is joined to all others.
"""

from typing import Any

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ..witnesses.structural_kinds import CircularOrdering, Embedding, Subdivision
from .graph_searches import minimal

_APEX = -1


def _embedded(edges: list[list[int]], *, outer: bool) -> Any:
    import networkx as nx

    ends = sorted({v for edge in edges for v in edge})
    if len(ends) > 2 and len(edges) > (2 * len(ends) - 3 if outer else 3 * len(ends) - 6):
        return None
    graph: nx.Graph[int] = nx.Graph()
    graph.add_edges_from((u, v) for u, v in edges)
    graph.add_edges_from((_APEX, v) for v in ends if outer)
    return nx.check_planarity(graph)[1]


def _rotations(graph: Graph, *, outer: bool) -> dict[int, list[int]]:
    edges = graph.members.lists()
    found = _embedded(edges, outer=outer)
    if found is not None:
        return dict(found.get_data())

    def obstructed(kept: list[int]) -> bool:
        return _embedded([edges[k] for k in kept], outer=outer) is None

    def subdivision() -> Subdivision:
        return Subdivision(graph, *np.array(edges)[minimal(range(graph.m), obstructed)].T)

    raise NotInClassError(f"the graph is not {'outer' * outer}planar", subdivision)


def embedding(graph: Graph) -> Embedding:
    around = _rotations(graph, outer=False)
    arcs = [(v, u) for v in sorted(around) for u in around[v]]
    return Embedding(graph, *np.array(arcs, int).reshape(-1, 2).T)


def circular_ordering(graph: Graph) -> CircularOrdering:
    order = _rotations(graph, outer=True).get(_APEX, [])
    alone = np.flatnonzero(graph.adjacency.sizes == 0).tolist()
    return CircularOrdering(graph, np.array(order + alone, int))
