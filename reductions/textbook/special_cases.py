"""Reductions that build nothing new, and only say more about what is there."""

from dataclasses import replace

from ...problems import X3C, DominatingSet, ExactCover, MinWeightDominatingSet
from ..construction import Construction, copied_vertices, same_packing
from ..domination_gadgets import xc_to_chordal_ed
from ..reduction import Reduction
from ..size import M, N, SizeBound


def _unchanged(source: X3C) -> Construction:
    target = ExactCover(source.instance, source.weights, secondary=source.secondary)
    return Construction(target, (copied_vertices(source),), lift_certificate=same_packing)


x3c_to_xc = Reduction(
    name="x3c-to-xc",
    summary="X3C is a special case of exact cover",
    citation="by definition",
    source=X3C,
    target=ExactCover,
    target_kind="hypergraph",
    size=SizeBound(N, M),
    construct=_unchanged,
)


def _as_optimum(source: DominatingSet) -> Construction:
    return Construction(
        MinWeightDominatingSet(source.instance, False),
        (copied_vertices(source),),
        lambda chosen: chosen if source.k is None or len(chosen) <= source.k else None,
    )


dominating_set_to_mwds = Reduction(
    name="dominating-set-to-mwds",
    summary="k vertices dominate the graph if a smallest dominating set has no more",
    citation="by definition",
    source=DominatingSet,
    target=MinWeightDominatingSet,
    target_kind="graph",
    size=SizeBound(N, M),
    takes_weights=False,
    construct=_as_optimum,
)

# Outside the gadget's clique there are only single edges. So every induced P3 meets the clique, and
# any two of them are adjacent.
xc_to_2p3_free_chordal_ed = replace(
    xc_to_chordal_ed,
    name="xc-to-2p3-free-chordal-ed",
    summary="the chordal gadget for exact cover has no induced 2P3",
    citation="after Smart and Slater 1995",
    target_class="2P3-free & chordal",
)
