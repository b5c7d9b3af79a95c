"""EED is ED on the line graph."""

from ..problems import EfficientDomination, EfficientEdgeDomination
from ..structures import line_graph
from .construction import Construction, copied_edges, same_packing
from .reduction import Reduction
from .size import M, SizeBound


def _construct(source: EfficientEdgeDomination) -> Construction:
    target = EfficientDomination(line_graph(source.instance), source.weights)
    return Construction(target, (copied_edges(source),), lift_certificate=same_packing)


eed_to_ed = Reduction(
    name="eed-to-ed",
    summary="EED on a graph or hypergraph H is ED on L(H)",
    citation="Corollary 5",
    source=EfficientEdgeDomination,
    target=EfficientDomination,
    target_kind="graph",
    keeps={"alpha-acyclic": "dually-chordal", "hypertree": "chordal"},
    size=SizeBound(M, M**2),
    construct=_construct,
)
