"""Vertex cover and dominating set are set cover: a vertex is its edges, or its neighbourhood."""

from dataclasses import replace

from ...problems import DominatingSet, SetCover, VertexCover
from ...structures import as_graph, dual, neighbourhood_hypergraph
from ..construction import Construction, copied_edges, copied_vertices
from ..size import M, N, SizeBound
from .building import unweighted


def _by_stars(source: VertexCover) -> Construction:
    return Construction(SetCover(dual(source.instance), source.k), (copied_edges(source),))


def _by_neighbourhoods(source: DominatingSet) -> Construction:
    target = SetCover(neighbourhood_hypergraph(as_graph(source.instance)), source.k)
    return Construction(target, (copied_vertices(source),))


vertex_cover_to_set_cover = unweighted(
    name="vertex-cover-to-set-cover",
    summary="the edges are the elements, and each vertex is the set of its edges",
    citation="Karp 1972",
    source=VertexCover,
    target=SetCover,
    target_kind="hypergraph",
    size=SizeBound(M, N),
    construct=_by_stars,
)

dominating_set_to_set_cover = replace(
    vertex_cover_to_set_cover,
    name="dominating-set-to-set-cover",
    summary="each vertex is the set of the vertices that it dominates",
    citation="by definition",
    source=DominatingSet,
    size=SizeBound(N, N),
    construct=_by_neighbourhoods,
)
