"""ED is exact cover by closed neighbourhoods."""

from ..problems import EfficientDomination, ExactCover
from ..structures import neighbourhood_hypergraph
from .construction import Construction, copied_vertices, same_packing
from .reduction import Reduction
from .size import N, SizeBound


def _construct(source: EfficientDomination) -> Construction:
    target = ExactCover(neighbourhood_hypergraph(source.instance), source.weights)
    return Construction(target, (copied_vertices(source),), lift_certificate=same_packing)


ed_to_xc = Reduction(
    name="ed-to-xc",
    summary="ED on G is exact cover on N(G)",
    citation="Section 2.2",
    source=EfficientDomination,
    source_kind="graph",
    target=ExactCover,
    target_kind="hypergraph",
    keeps={"dually-chordal": "hypertree"},
    size=SizeBound(N, N),
    construct=_construct,
)
