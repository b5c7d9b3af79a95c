"""Hole-free and weakly chordal graphs. As in the paper, a hole has five or more vertices."""

from collections.abc import Callable
from contextlib import suppress

from ...errors import NotInClassError
from ...structures import Graph
from ..witnesses.kinds import Antihole, EliminationOrdering, Exhaustion, Hole, Witness
from .bipartite import search_forest
from .chordal import elimination_order
from .comparability import cocomparability_ordering, transitive_orientation
from .graph_searches import accepts, induced, prefixes
from .holes import long_cycle
from .refusals import needed_for
from .strongly_chordal import weak_ordering


def elimination_ordering(graph: Graph) -> EliminationOrdering:
    return EliminationOrdering(graph, elimination_order(graph))


def hole_free_witness(graph: Graph) -> Witness:
    """The witness of a subclass that is quicker to recognise, or else a full search."""
    quicker: list[Callable[[Graph], Witness]]
    quicker = [elimination_ordering, weak_ordering, cocomparability_ordering]
    for recogniser in quicker:
        with suppress(NotInClassError):
            return recogniser(graph)
    for part in prefixes(search_forest(graph)[0]):
        if (cycle := long_cycle(induced(graph, part))) is not None:
            break
    else:
        return Exhaustion(graph)
    raise NotInClassError("the graph is not hole-free", lambda: Hole(graph, part[cycle]))


def weakly_chordal_witness(graph: Graph) -> Witness:
    summary = "the graph is not weakly chordal"
    with needed_for(summary):
        witness = hole_free_witness(graph)
    if witness.kind in ("perfect-elimination-ordering", "weak-elimination-ordering"):
        return witness
    # The complement of a comparability graph has no hole.
    cycle = None if accepts(transitive_orientation, graph) else long_cycle(graph, complement=True)
    if cycle is None:
        return Exhaustion(graph)
    raise NotInClassError(summary, lambda: Antihole(graph, cycle))
