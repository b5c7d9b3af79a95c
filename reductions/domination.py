"""Lemma 2: an efficient dominating set is a dominating set of weight n, where v weighs |N[v]|."""

from ..classes import CLASSES
from ..problems import EfficientDomination, MinWeightDominatingSet
from ..problems.certificates.packing_bound import cost_multiplier, profits
from ..problems.common.weights import Weights, integer_array
from ..structures import as_graph
from .construction import Construction, copied_vertices
from .reduction import Reduction
from .size import M, N, SizeBound


def _construct(source: EfficientDomination) -> Construction:
    graph = as_graph(source.instance)
    sizes = graph.adjacency.sizes + 1
    # Costs are added to a large multiple of the size: the profit of the negated size, negated.
    weights = integer_array(-profits(source.item_weights.scaled, -sizes, cost_multiplier(source)))
    return Construction(
        MinWeightDominatingSet(graph, Weights(weights)),
        (copied_vertices(source),),
        lift=lambda chosen: chosen if sizes[chosen].sum() == graph.n else None,
    )


ed_to_mwds = Reduction(
    name="ed-to-mwds",
    makes_weights=True,
    summary="ED on G is a dominating set of weight n, where v weighs |N[v]|",
    citation="Lemma 2",
    source=EfficientDomination,
    source_kind="graph",
    target=MinWeightDominatingSet,
    target_kind="graph",
    keeps={name: name for name, each in CLASSES.items() if each.kind == "graph"},
    size=SizeBound(N, M),
    construct=_construct,
)
