"""Induced matchings: they are independent sets of L(H)², and stay hard on dually chordal graphs."""

import numpy as np

from ..problems import Certificate, CliqueCover, MaxInducedMatching, MaxWeightIndependentSet
from ..structures import Graph, as_graph, line_graph, square
from ..structures.rows import Array, Rows
from .construction import (
    Block,
    Construction,
    as_clique_cover,
    copied_edges,
    copied_vertices,
    placed,
)
from .reduction import Reduction
from .size import M, N, SizeBound


def _on_line_graph_square(source: MaxInducedMatching) -> Construction:
    target = MaxWeightIndependentSet(square(line_graph(source.instance)), source.weights or False)
    return Construction(
        target,
        (copied_edges(source),),
        lift_certificate=lambda certificate: as_clique_cover(certificate, target),
    )


def _with_universal_vertex(source: MaxInducedMatching) -> Construction:
    """A new edge conflicts with every other edge, so it is only ever chosen alone.

    That is optimal when G's own optimum is at most 1, a case that the printed proof leaves out.
    """
    graph = as_graph(source.instance)
    u, (tails, heads) = graph.n, graph.members.indices.reshape(-1, 2).T
    joined = Graph._from_ends(
        graph.vertices.extended(["u"]), np.append(tails, range(u)), np.append(heads, [u] * u)
    )
    is_old = joined.members.indices[1::2] != u
    new_place, old_place = np.flatnonzero(is_old), np.cumsum(is_old) - 1
    weights = placed(source.weights, new_place, joined.m)
    target = MaxInducedMatching(joined, weights)

    def lift(chosen: Array) -> Array:
        if weights is None and not is_old[chosen].all():
            return np.arange(min(graph.m, 1))
        kept: Array = old_place[chosen[is_old[chosen]]]
        return kept

    def push(chosen: Array) -> Array:
        return new_place[chosen] if graph.m else np.arange(min(joined.m, 1))

    def lift_certificate(certificate: Certificate) -> Certificate | None:
        cover = as_clique_cover(certificate, target)
        if cover is None:
            return None
        cliques = [[old_place[e] for e in row if is_old[e]] for row in cover.cliques.lists()]
        return CliqueCover(cover.weights * bool(graph.m), Rows.from_lists(cliques))

    blocks = (copied_vertices(source), Block("universal vertex", None, (u,)))
    return Construction(target, blocks, lift, push, lift_certificate)


mim_to_mwis = Reduction(
    name="mim-to-mwis",
    summary="MIM on a graph or hypergraph H is independent set on L(H)²",
    citation="Section 5",
    source=MaxInducedMatching,
    target=MaxWeightIndependentSet,
    target_kind="graph",
    keeps={
        "alpha-acyclic": "chordal",
        "chordal": "chordal",
        "weakly-chordal": "weakly-chordal",
        "at-free": "at-free",
    },
    size=SizeBound(M, M**2),
    construct=_on_line_graph_square,
)

mim_to_dually_chordal_mim = Reduction(
    name="mim-to-dually-chordal-mim",
    summary="a universal vertex makes a graph dually chordal and keeps its induced matchings",
    citation="Proposition 2",
    source=MaxInducedMatching,
    source_kind="graph",
    target=MaxInducedMatching,
    target_kind="graph",
    target_class="dually-chordal",
    size=SizeBound(N + 1, N + M),
    construct=_with_universal_vertex,
)
