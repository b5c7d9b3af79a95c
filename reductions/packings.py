"""Covering exactly once is packing the most: the two reductions to MWIS.

An item weighs as many elements as it covers. Items that do not overlap weigh at most the number of
elements, and exactly that if they cover them all. Costs come off a large multiple of the weight.
"""

from dataclasses import replace

from ..problems import (
    Certificate,
    EfficientDomination,
    ExactCover,
    MaxWeightIndependentSet,
    Problem,
)
from ..problems.certificates.packing_bound import cost_multiplier, profits
from ..problems.common.weights import Weights, integer_array
from ..structures import Graph, line_graph, square
from ..structures.rows import Array
from .construction import Block, Construction, as_clique_cover, copied_edges, copied_vertices
from .reduction import Reduction
from .size import M, N, SizeBound


def _packing(
    source: Problem, conflicts: Graph, sizes: Array, elements: int, block: Block
) -> Construction:
    multiplier = cost_multiplier(source)
    # An edge that covers nothing is in no cover, so a negative cost must not make it attractive.
    weights = integer_array(profits(source.item_weights.scaled, sizes, multiplier) * (sizes > 0))
    target = MaxWeightIndependentSet(conflicts, Weights(weights))

    def lift(chosen: Array) -> Array | None:
        return chosen[sizes[chosen] > 0] if sizes[chosen].sum() == elements else None

    def lift_certificate(certificate: Certificate) -> Certificate | None:
        cover = as_clique_cover(certificate, target)
        return cover and replace(cover, multiplier=multiplier)

    return Construction(target, (block,), lift, lift_certificate=lift_certificate)


def _on_square(source: EfficientDomination) -> Construction:
    graph = Graph(source.instance)
    sizes = graph.adjacency.sizes + 1
    return _packing(source, square(graph), sizes, graph.n, copied_vertices(source))


def _on_line_graph(source: ExactCover) -> Construction:
    sizes = source.instance.members.sums(source.is_primary)
    elements = int(source.is_primary.sum())
    return _packing(source, line_graph(source.instance), sizes, elements, copied_edges(source))


ed_to_mwis = Reduction(
    name="ed-to-mwis",
    makes_weights=True,
    summary="ED on G is an independent set of weight n in G², where v weighs |N[v]|",
    citation="Lemma 2",
    source=EfficientDomination,
    source_kind="graph",
    target=MaxWeightIndependentSet,
    target_kind="graph",
    keeps={"dually-chordal": "chordal", "at-free": "cocomparability"},
    size=SizeBound(N, N**2),
    construct=_on_square,
)

xc_to_mwis = Reduction(
    name="xc-to-mwis",
    makes_weights=True,
    summary="an exact cover of H is an independent set of weight n in L(H), where e weighs |e|",
    citation="Theorem 9",
    source=ExactCover,
    target=MaxWeightIndependentSet,
    target_kind="graph",
    keeps={"hypertree": "chordal", "alpha-acyclic": "dually-chordal"},
    size=SizeBound(M, M**2),
    construct=_on_line_graph,
)
