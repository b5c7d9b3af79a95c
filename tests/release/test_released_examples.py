"""An example from the docs of a release, which reaches below the names of today's reference."""

import effdom
from effdom.reductions.construction import Construction, copied_edges
from effdom.reductions.reduction import Reduction
from effdom.reductions.size import M, SizeBound
from effdom.structures import line_graph, neighbourhood_hypergraph


def test_a_reduction_made_from_a_construction():
    def construct(source):
        sets = neighbourhood_hypergraph(line_graph(source.instance))
        return Construction(effdom.ExactCover(sets, source.weights), (copied_edges(source),))

    eed_to_xc = Reduction(
        name="eed-to-xc",
        summary="EED is exact cover on N(L(H))",
        citation="Corollary 5",
        source=effdom.EfficientEdgeDomination,
        target=effdom.ExactCover,
        target_kind="hypergraph",
        size=SizeBound(M, M),
        construct=construct,
    )
    assert effdom.check_reduction(eed_to_xc, exhaustive=4, random=10).status == "holds"
