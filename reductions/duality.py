"""Views of one domination problem: the dual, the 2-section and the clique hypergraph."""

from dataclasses import replace

from ..problems import EfficientDomination, EfficientEdgeDomination, Problem
from ..structures import as_graph, dual, two_section
from .construction import Construction, copied_edges, copied_vertices, named_cliques, same_packing
from .reduction import Reduction
from .size import M, N, SizeBound

_DUAL_CLASSES = {"alpha-acyclic": "hypertree", "hypertree": "alpha-acyclic"}


def _on_dual(source: Problem) -> Construction:
    other = EfficientEdgeDomination if source.item == "vertex" else EfficientDomination
    target = other(dual(source.instance), source.weights)
    return Construction(target, (copied_edges(source),), lift_certificate=same_packing)


def _on_two_section(source: EfficientDomination) -> Construction:
    target = EfficientDomination(two_section(source.instance), source.weights)
    return Construction(target, (copied_vertices(source),), lift_certificate=same_packing)


def _on_cliques(source: EfficientDomination) -> Construction:
    target = EfficientDomination(named_cliques(as_graph(source.instance)), source.weights)
    return Construction(target, (copied_vertices(source),), lift_certificate=same_packing)


ed_to_dual_eed = Reduction(
    name="ed-to-dual-eed",
    summary="ED on H is EED on H*",
    citation="Corollary 3",
    source=EfficientDomination,
    target=EfficientEdgeDomination,
    target_kind="hypergraph",
    keeps=_DUAL_CLASSES,
    size=SizeBound(M, N),
    construct=_on_dual,
)

eed_to_dual_ed = replace(
    ed_to_dual_eed,
    name="eed-to-dual-ed",
    summary="EED on H is ED on H*",
    source=EfficientEdgeDomination,
    target=EfficientDomination,
)

ed_to_graph_ed = Reduction(
    name="ed-to-graph-ed",
    summary="ED on a hypergraph is ED on its 2-section",
    citation="Section 3",
    source=EfficientDomination,
    target=EfficientDomination,
    target_kind="graph",
    keeps={"hypertree": "dually-chordal", "alpha-acyclic": "chordal"},
    size=SizeBound(N, N**2),
    construct=_on_two_section,
)

ed_to_acyclic_ed = Reduction(
    name="ed-to-acyclic-ed",
    summary="ED on a chordal graph G is ED on the α-acyclic hypergraph C(G)",
    citation="Corollary 10",
    source=EfficientDomination,
    source_kind="graph",
    source_class="chordal",
    target=EfficientDomination,
    target_kind="hypergraph",
    target_class="alpha-acyclic",
    size=SizeBound(N, N),
    construct=_on_cliques,
)

ed_to_hypertree_eed = replace(
    ed_to_acyclic_ed >> ed_to_dual_eed,
    name="ed-to-hypertree-eed",
    summary="ED on a chordal graph G is EED on the hypertree C(G)*",
    citation="Corollary 12",
)
