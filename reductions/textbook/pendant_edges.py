"""Independent set → induced matching. Every vertex gets a leaf.

The pendant edges of an independent set are an induced matching. One end of each edge of an induced
matching, never a leaf, is an independent set. With weights, the old edges weigh nothing.
"""

import numpy as np

from ...problems import MaxInducedMatching, MaxWeightIndependentSet
from ...structures.rows import Array
from ..construction import Construction, placed
from ..reduction import Reduction
from ..size import M, N, SizeBound
from .building import GraphBuilder


def _construct(source: MaxWeightIndependentSet) -> Construction:
    given, built = source.instance, GraphBuilder()
    built.add("vertices", given.vertices, "vertex")
    leaves = built.add("leaves", (f"{v}'" for v in given.vertices))
    for ends in (*given.members.lists(), *enumerate(leaves)):
        built.join_all(*ends)
    graph = built.graph()
    tails, heads = graph.members.indices.reshape(-1, 2).T
    pendant = np.flatnonzero(heads >= given.n)

    def lift(chosen: Array) -> Array:
        vertices: Array = tails[
            chosen if source.weights is None else np.intersect1d(chosen, pendant)
        ]
        return vertices

    target = MaxInducedMatching(graph, placed(source.weights, pendant, graph.m))
    return Construction(target, tuple(built.blocks), lift, lambda chosen: pendant[chosen])


mis_to_mim = Reduction(
    name="mis-to-mim",
    summary="with a leaf on every vertex, an independent set is an induced matching",
    citation="folklore",
    source=MaxWeightIndependentSet,
    source_kind="graph",
    target=MaxInducedMatching,
    target_kind="graph",
    size=SizeBound(2 * N, N + M),
    construct=_construct,
)
