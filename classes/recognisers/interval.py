"""Interval graphs: those that are chordal and cocomparability (Gilmore and Hoffman, 1964)."""

import numpy as np

from ...structures import Graph
from ..witnesses.kinds import IntervalModel
from .chordal import elimination_order
from .comparability import cocomparability_order
from .refusals import needed_for


def interval_model(graph: Graph) -> IntervalModel:
    with needed_for("the graph is not an interval graph"):
        elimination_order(graph)
        rank = np.argsort(cocomparability_order(graph))
    # Without a C4 the sets of earlier non-neighbours are nested, so their sizes serve as starts.
    rows = graph.adjacency
    tails = rows.owners()
    earlier = np.bincount(tails[rank[rows.indices] < rank[tails]], minlength=graph.n)
    starts = rank - earlier
    not_after = rank + 1 + rows.sizes - earlier
    return IntervalModel(graph, starts, np.sort(starts)[not_after - 1])
