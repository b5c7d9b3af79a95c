"""Vertex cover → dominating set. Each edge becomes a triangle, with a new tip.

A tip is dominated only from its triangle, and either end of its edge serves as well as itself.
An isolated vertex is in no smallest cover but in every dominating set, so k grows by their number.
"""

import numpy as np

from ...problems import DominatingSet, VertexCover
from ...structures.rows import Array
from ..construction import Construction
from ..size import M, N, SizeBound
from .building import GraphBuilder, unweighted


def _construct(source: VertexCover) -> Construction:
    graph, built = source.instance, GraphBuilder()
    built.add("vertices", graph.vertices, "vertex")
    tips = built.add("tips", graph.edges)
    for tip, ends in zip(tips, graph.members.lists(), strict=True):
        built.join_all(tip, *ends)
    isolated = np.flatnonzero(graph.incident.sizes == 0)
    stand_in = np.append(np.arange(graph.n), graph.members.indices[::2])

    def lift(chosen: Array) -> Array:
        return np.setdiff1d(stand_in[chosen], isolated)

    target = DominatingSet(built.graph(), None if source.k is None else source.k + len(isolated))
    return Construction(
        target, tuple(built.blocks), lift, lambda chosen: np.union1d(chosen, isolated)
    )


vertex_cover_to_dominating_set = unweighted(
    name="vertex-cover-to-dominating-set",
    summary="each edge becomes a triangle, and k grows by the number of isolated vertices",
    citation="after Garey and Johnson 1979",
    source=VertexCover,
    target=DominatingSet,
    target_kind="graph",
    size=SizeBound(N + M, 3 * M),
    construct=_construct,
)
