"""Comparability graphs and their complements, by ordered partition refinement.

The method is McConnell and Spinrad's (1999). It reads only the graph's own edges, so a sparse
graph's complement is never built. It gives an order for any graph; a second step tests the order.
"""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ...structures.rows import Array, index_array
from ...structures.small import is_small, remembered
from ..witnesses.kinds import (
    AsteroidalTriple,
    CocomparabilityOrdering,
    ComplementForcingChain,
    Exhaustion,
    ForcingChain,
    TransitiveOrientation,
    Witness,
)
from .asteroidal_triples import exact_triple, far_triple
from .bipartite import search_forest
from .graph_searches import Adjacency, components, induced, minimal, neighbour_sets, prefixes

Arc = tuple[int, int]


def transitive_orientation(graph: Graph) -> TransitiveOrientation:
    order = _transitive_order(graph, complement=False)
    if order is None:
        raise NotInClassError(
            "the graph is not a comparability graph",
            lambda: ForcingChain(graph, *_forcing_chain(graph, complement=False)),
        )
    return TransitiveOrientation(graph, order)


def cocomparability_order(graph: Graph) -> Array:
    """Positions in an order in which "earlier and non-adjacent" is transitive."""
    order = _transitive_order(graph, complement=True)
    if order is None:
        raise NotInClassError("the graph is not a cocomparability graph", lambda: _why_not(graph))
    return order


def cocomparability_ordering(graph: Graph) -> CocomparabilityOrdering:
    return CocomparabilityOrdering(graph, cocomparability_order(graph))


def at_free_witness(graph: Graph) -> Witness:
    """Cocomparability graphs are AT-free, which spares most large members the cubic search."""
    triple = far_triple(graph)
    if triple is None and (order := _transitive_order(graph, complement=True)) is not None:
        return CocomparabilityOrdering(graph, order)
    if triple is None and (triple := _any_triple(graph)) is None:
        return Exhaustion(graph)
    raise NotInClassError("the graph is not AT-free", lambda: AsteroidalTriple(graph, triple))


_any_triple = remembered(exact_triple)


def _why_not(graph: Graph) -> Witness:
    try:
        at_free_witness(graph)
    except NotInClassError as refusal:
        triple: AsteroidalTriple = refusal.witness
        return triple
    return ComplementForcingChain(graph, *_forcing_chain(graph, complement=True))


@remembered
def _transitive_order(graph: Graph, *, complement: bool) -> Array | None:
    # Trying small parts first refuses most large non-members at once.
    for part in () if is_small(graph) else list(prefixes(search_forest(graph)[0]))[:-1:3]:
        if _tested_order(induced(graph, part), complement) is None:
            return None
    return _tested_order(graph, complement)


def _tested_order(graph: Graph, complement: bool) -> Array | None:
    adjacency = neighbour_sets(graph)
    order = _linear_extension(adjacency, complement)
    rank = sorted(range(graph.n), key=order.__getitem__)
    later = [{j for u in adjacency[v] if (j := rank[u]) > i} for i, v in enumerate(order)]
    if not complement:
        fits = all(later[u] <= after for after in later for u in after)
    else:  # Whatever lies between the ends of an edge must be adjacent to one of them.
        fits = all(
            w in later[v]
            for u, after in enumerate(later)
            for v in range(u + 1, max(after, default=u))
            if v not in after
            for w in after
            if w > v
        )
    return index_array(order) if fits else None


def _linear_extension(adjacency: Adjacency, complement: bool) -> list[int]:
    """Refining from any vertex ends in a module that may come first; refining from that module
    orders the maximal modules. Each is then ordered on its own."""
    order: list[int] = []
    modules = [list(range(len(adjacency)))]
    while modules:
        module = modules.pop()
        if len(module) <= 2:
            order += module
            continue
        parts = [list(part) for part in components(adjacency, module)]
        if len(parts) == 1:
            parts = [list(part) for part in components(adjacency, module, complement=True)]
        if len(parts) == 1:
            source = _refined(adjacency, module, module[:1], complement)[-1]
            parts = _refined(adjacency, module, source, complement)
        modules += reversed(parts)
    return order


def _refined(
    adjacency: Adjacency, vertices: list[int], first: list[int], complement: bool
) -> list[list[int]]:
    """Split [first, the rest] into modules. Seen from a pivot, what it is comparable with moves
    away from it. The edges between two halves are listed from the smaller one: O(m log n)."""
    order = list(vertices)
    place = {v: i for i, v in enumerate(order)}
    part = dict.fromkeys(order, 0)
    bounds = [(0, len(order))]
    pivots: list[tuple[int, list[int]]] = []

    def split(old: int, moved: list[int], to_front: bool) -> None:
        start, end = bounds[old]
        cut = start + len(moved) if to_front else end - len(moved)
        for i, v in enumerate(moved, start if to_front else cut):
            u, j = order[i], place[v]
            order[i], order[j], place[u], place[v] = v, u, j, i
            part[v] = len(bounds)
        halves = (start, cut), (cut, end)
        bounds[old] = halves[to_front]
        bounds.append(halves[not to_front])
        small, large = halves if cut - start <= end - cut else halves[::-1]
        seen = defaultdict(list)
        for v in order[small[0] : small[1]]:
            for u in adjacency[v]:
                if large[0] <= place.get(u, -1) < large[1]:
                    seen[u].append(v)
                    seen[v].append(u)
        pivots.extend(seen.items())

    split(0, first, True)
    while pivots:
        pivot, neighbours = pivots.pop()
        touched = defaultdict(list)
        for v in neighbours:
            touched[part[v]].append(v)
        for old, moved in touched.items():
            start, end = bounds[old]
            if len(moved) < end - start:
                split(old, moved, (place[pivot] < start) == complement)
    return [order[start:end] for start, end in sorted(bounds)]


def _forcing_chain(graph: Graph, *, complement: bool) -> tuple[Array, Array]:
    """Arcs that force each other, from some arc to its reverse (Gallai, 1967)."""

    def fails(part: Iterable[int]) -> bool:
        return _tested_order(induced(graph, list(part)), complement) is None

    vertices = next(filter(fails, prefixes(search_forest(graph)[0])))
    if complement:  # Only a small part's complement is worth building.
        vertices = np.array(minimal(vertices.tolist(), fails))
    adjacency = neighbour_sets(induced(graph, vertices))
    if complement:
        adjacency = [set(range(len(vertices))) - near - {v} for v, near in enumerate(adjacency)]
    forced_by: dict[Arc, Arc] = {}
    for first in ((a, b) for a, near in enumerate(adjacency) for b in near):
        if first in forced_by:
            continue
        forced_by[first], queue = first, [first]
        for a, b in queue:
            forced = [(a, c) for c in adjacency[a] - adjacency[b]]
            forced += [(c, b) for c in adjacency[b] - adjacency[a]]
            fresh = [arc for arc in forced if arc not in forced_by]
            forced_by.update(dict.fromkeys(fresh, (a, b)))
            queue += fresh
            if first[::-1] in fresh:
                chain = [first[::-1]]
                while chain[-1] != first:
                    chain.append(forced_by[chain[-1]])
                tails, heads = vertices[np.array(chain[::-1]).T]
                return tails, heads
    raise AssertionError("a graph without a transitive orientation has a forcing chain")
