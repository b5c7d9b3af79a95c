"""One question in three forms: S is independent in G ⟺ V − S covers G ⟺ S is a clique of Ḡ."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...problems import Clique, IndependentSet, MaxWeightIndependentSet, VertexCover
from ...problems.common.threshold import ThresholdProblem
from ...structures import Graph
from ...structures.limits import require_derived_size
from ...structures.rows import Array
from ..construction import Construction, copied_vertices
from ..size import M, N, SizeBound
from .building import unweighted


def _other_vertices(target: type[ThresholdProblem], source: ThresholdProblem) -> Construction:
    n = source.instance.n

    def others(chosen: Array) -> Array:
        return np.setdiff1d(np.arange(n), chosen)

    k = None if source.k is None else n - source.k
    return Construction(target(source.instance, k), (copied_vertices(source),), others, others)


def _other_edges(target: type[ThresholdProblem], source: ThresholdProblem) -> Construction:
    graph = source.instance
    require_derived_size("the complement", graph.n**2)
    apart = np.triu(np.ones((graph.n, graph.n), dtype=bool), 1)
    apart[*graph.members.indices.reshape(-1, 2).T] = False
    complement = Graph._from_ends(graph.vertices, *np.nonzero(apart))
    return Construction(target(complement, source.k), (copied_vertices(source),))


def _as_optimum(source: IndependentSet) -> Construction:
    return Construction(
        MaxWeightIndependentSet(source.instance, False),
        (copied_vertices(source),),
        lambda chosen: chosen if len(chosen) >= (source.k or 0) else None,
    )


independent_set_to_vertex_cover = unweighted(
    name="independent-set-to-vertex-cover",
    summary="the vertices outside an independent set cover every edge, so k becomes n − k",
    citation="Karp 1972",
    source=IndependentSet,
    target=VertexCover,
    target_kind="graph",
    size=SizeBound(N, M),
    construct=partial(_other_vertices, VertexCover),
)

vertex_cover_to_independent_set = replace(
    independent_set_to_vertex_cover,
    name="vertex-cover-to-independent-set",
    summary="the vertices outside a vertex cover are independent, so k becomes n − k",
    source=VertexCover,
    target=IndependentSet,
    construct=partial(_other_vertices, IndependentSet),
)

independent_set_to_clique = replace(
    independent_set_to_vertex_cover,
    name="independent-set-to-clique",
    summary="an independent set is a clique of the complement",
    target=Clique,
    size=SizeBound(N, N**2),
    construct=partial(_other_edges, Clique),
)

clique_to_independent_set = replace(
    independent_set_to_clique,
    name="clique-to-independent-set",
    summary="a clique is an independent set of the complement",
    source=Clique,
    target=IndependentSet,
    construct=partial(_other_edges, IndependentSet),
)

independent_set_to_mwis = replace(
    independent_set_to_vertex_cover,
    name="independent-set-to-mwis",
    summary="there are k independent vertices if a largest independent set has as many",
    citation="by definition",
    target=MaxWeightIndependentSet,
    construct=_as_optimum,
)
