"""Split graphs, from the degrees alone (Hammer and Simeone, 1981)."""

from bisect import bisect_left

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ...structures.rows import Array
from ..witnesses.kinds import Hole, SeparatedEdges, SplitPartition
from .chordal import elimination_order
from .graph_searches import accepts, induced


def split_partition(graph: Graph) -> SplitPartition:
    order = np.argsort(-graph.adjacency.sizes, kind="stable")
    degrees = graph.adjacency.sizes[order]
    size = int((degrees >= np.arange(graph.n)).sum())
    if int(degrees[:size].sum()) != size * (size - 1) + int(degrees[size:].sum()):
        raise NotInClassError("the graph is not split", lambda: _obstruction(graph))
    return SplitPartition(graph, np.sort(order[:size]))


def _obstruction(graph: Graph) -> Hole | SeparatedEdges:
    """An induced C4, C5 or 2K2 (Földes and Hammer, 1977)."""
    try:
        order = elimination_order(graph)[::-1]
    except NotInClassError as refusal:
        hole: Hole = refusal.witness
        return hole if len(hole.cycle) < 6 else SeparatedEdges(graph, hole.cycle[[0, 1, 3, 4]])
    size = bisect_left(
        range(graph.n), True, key=lambda k: not accepts(split_partition, induced(graph, order[:k]))
    )
    return SeparatedEdges(graph, order[_separated_edges_at_last(induced(graph, order[:size]))])


def _separated_edges_at_last(graph: Graph) -> Array:
    v, rows, ends = graph.n - 1, graph.adjacency, graph.members.indices.reshape(-1, 2)
    for u in sorted(rows[v].tolist(), key=rows.sizes.__getitem__):
        near = np.zeros(graph.n, dtype=bool)
        near[rows[u]] = near[rows[v]] = True
        if len(apart := ends[~near[ends].any(axis=1)]):
            return np.array([v, u, *apart[0]])
    raise AssertionError("a chordal graph that is not split has an induced 2K2")
