"""Finding chordless cycles, in a graph or in its complement."""

from collections.abc import Iterator

import numpy as np

from ...structures import Graph
from ...structures.rows import Array
from ...structures.small import remembered
from ..witnesses.kinds import Hole
from .graph_searches import Adjacency, components, neighbour_sets, path_to_root, search


def hole_from_search(graph: Graph, order: Array) -> Hole:
    """A chordless cycle, in linear time, from a maximum cardinality search that was not perfect.

    The last vertex v whose later neighbours are no clique lies on a chordless cycle of later
    vertices. So some component of its later non-neighbours touches two non-adjacent neighbours.
    """
    rank = np.argsort(order).tolist()
    adjacency = neighbour_sets(graph)

    def non_adjacent_pair(vertices: set[int]) -> tuple[int, int] | None:
        # Where the order is perfect, a set is a clique if its first vertex sees all the others.
        first = min(vertices, key=rank.__getitem__, default=-1)
        return next(
            ((first, u) for u in vertices if u != first and u not in adjacency[first]), None
        )

    later: set[int] = set()
    for v in order[::-1].tolist():
        if non_adjacent_pair(adjacency[v] & later):
            break
        later.add(v)
    near = adjacency[v] & later
    for part in components(adjacency, later - near):
        if pair := non_adjacent_pair({u for w in part for u in adjacency[w] & near}):
            path = path_to_root(search(adjacency, pair[0], {*part, pair[1]}), pair[1])
            return Hole(graph, np.array([v, *path]))
    raise AssertionError("the order is perfect, or no maximum cardinality search made it")


@remembered
def long_cycle(graph: Graph, *, complement: bool = False) -> Array | None:
    """A chordless cycle on five or more vertices, or one of the complement.

    Such a cycle is an induced path a-b-c-d closed through a component of what neither b nor c
    sees. Once no cycle passes through b, b is deleted; low degrees go first, as they are cheap.
    """
    adjacency = neighbour_sets(graph)
    left = set(range(graph.n))
    for b in np.argsort(graph.adjacency.sizes, kind="stable").tolist():
        for c, near_b, near_c, far in _middle_edges(adjacency, b, left, complement):
            if path := _closing_path(adjacency, near_b, near_c, far, complement):
                return np.array([b, c, *path])
        left.remove(b)
        for u in adjacency[b]:
            adjacency[u].remove(b)
    return None


def _middle_edges(
    adjacency: Adjacency, b: int, left: set[int], complement: bool
) -> Iterator[tuple[int, set[int], set[int], set[int]]]:
    """Each c that may follow b, with the vertices that see only b, only c, and neither."""
    near = adjacency[b]
    if len(near) < 2:
        return
    # In the complement, b and c need a vertex that sees neither: a common neighbour in the graph.
    for c in sorted({c for u in near for c in adjacency[u]} - near - {b} if complement else near):
        only_b = near - adjacency[c] - {c}
        only_c = only_b and adjacency[c] - near - {b}
        if not only_c:
            continue
        if complement:
            yield c, only_c, only_b, near & adjacency[c]
        elif any(not only_c <= adjacency[a] for a in only_b):
            yield c, only_b, only_c, left - near - adjacency[c]


def _closing_path(
    adjacency: Adjacency, firsts: set[int], lasts: set[int], far: set[int], complement: bool
) -> list[int] | None:
    """An induced path from one of `lasts` through `far` to one of `firsts`."""

    def seen_by(v: int, among: set[int]) -> set[int]:
        return among - adjacency[v] if complement else among & adjacency[v]

    for start in sorted({v for a in firsts for v in seen_by(a, far)}):
        if start not in far:
            continue
        part = search(adjacency, start, far, complement=complement)
        ends = {d for v in part for d in seen_by(v, lasts)}
        for a in {a for v in part for a in seen_by(v, firsts)} if ends else ():
            if missed := ends - seen_by(a, ends):
                d = min(missed)
                return path_to_root(search(adjacency, a, {*part, d}, complement=complement), d)
    return None
