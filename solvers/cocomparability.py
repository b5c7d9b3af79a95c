"""MWIS on co-comparability graphs: a heaviest chain in the complement's partial order."""

import numpy as np

from ..classes.recognisers.comparability import cocomparability_order
from ..problems import CliqueCover, Problem, Result, Status
from ..problems.results.checking import checked_result
from ..structures import as_graph
from ..structures.rows import Rows


def heaviest_chain(problem: Problem, method: str) -> Result:
    """O(n²) after the orientation.

    If the heaviest chain ending in v weighs h, then v fills the levels from h - ω(v) to h. Vertices
    on one level are pairwise adjacent, so the levels are a clique cover as heavy as the best chain.
    """
    graph, weight = as_graph(problem.instance), problem.item_weights.scaled
    height, below = np.zeros_like(weight), np.full(graph.n, -1)
    for v in cocomparability_order(graph):
        if weight[v] > 0:
            comparable = height.copy()  # Later vertices still have height 0.
            comparable[graph.adjacency[v]] = 0
            u = comparable.argmax()
            height[v], below[v] = comparable[u] + weight[v], u if comparable[u] else -1
    chain = []
    v = int(height.argmax()) if height.any() else -1
    while v >= 0:
        chain.append(v)
        v = int(below[v])
    levels = np.unique(np.append(height, 0))
    floor = height - weight
    cliques = Rows.from_lists(
        np.flatnonzero((floor < top) & (top <= height)).tolist() for top in levels[1:]
    )
    return checked_result(
        problem, Status.SOLVED, method, chain, CliqueCover(np.diff(levels), cliques)
    )
