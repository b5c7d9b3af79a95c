"""Convex bipartite graphs: one side has an order in which every neighbourhood is a run."""

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ...structures.rows import Array
from ..witnesses.kinds import ConvexOrdering, OpposedTriples
from .asteroidal_triples import exact_triple
from .bipartite import two_colouring
from .consecutive_ones import consecutive_order
from .graph_searches import components, induced, neighbour_sets
from .refusals import needed_for
from .strongly_chordal import weak_ordering


def convex_ordering(graph: Graph) -> ConvexOrdering:
    """Each component may use either of its sides. Isolated vertices join the ordered side."""
    summary = "the graph is not convex bipartite"
    with needed_for(summary):
        weak_ordering(graph)
    colour, adjacency = two_colouring(graph), neighbour_sets(graph)
    order: list[int] = []
    for component in components(adjacency, range(graph.n)):
        first, second = ([v for v in component if colour[v] == side] for side in (True, False))
        found = consecutive_order(first, (adjacency[v] for v in second))
        found = found or consecutive_order(second, (adjacency[v] for v in first))
        if found is None:
            break
        order += found
    else:
        return ConvexOrdering(graph, np.array(order))
    raise NotInClassError(summary, lambda: _triples(graph, np.array(list(component)), colour))


def _triples(graph: Graph, component: Array, colour: Array) -> OpposedTriples:
    part, side = induced(graph, component), colour[component]
    return OpposedTriples(graph, *(component[exact_triple(part, each)] for each in (side, ~side)))
