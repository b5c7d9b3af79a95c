"""Small changes that keep an instance in its class: random ones, and those that shrink it.

The results have the vertices 0..n-1 and no weights.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from math import inf
from random import Random

import numpy as np

from ..classes import is_member
from ..classes.recognisers.graph_searches import Adjacency, components, neighbour_sets
from ..classes.registry import class_named
from ..structures import Hypergraph, Instance, as_graph, as_instance
from ..structures.rows import Rows
from . import graph_edits as edits
from .conditions import NO_CYCLE, Conditions, conditions_of
from .enumeration.filters import filtered
from .enumeration.masks import MOST_VERTICES
from .graph_edits import Edit, built

_TRIES = 12
_KERNELS_FROM = 16
_MOST_PAIRINGS = 30

# The edits that suit a class: those that keep the size, those that grow and those that shrink.
Repertoire = tuple[tuple[Edit, ...], tuple[Edit, ...], tuple[Edit, ...]]
_REGULAR: Repertoire = (
    (edits.switch, edits.switch, edits.switch_nearby, edits.switch_nearby),
    (edits.grow_regular, edits.grow_regular, edits.insert_block, edits.truncate),
    (edits.shrink_regular, edits.shrink_regular, edits.shrink_regular),
)
_TREE: Repertoire = (
    (edits.regraft, edits.regraft),
    (edits.add_leaf, edits.subdivide),
    (edits.contract, edits.delete_least),
)
_ANY: Repertoire = (
    (
        edits.toggle,
        edits.add_nearby,
        edits.delete_edge,
        edits.move_end,
        edits.regraft,
        edits.switch,
    ),
    (edits.add_leaf, edits.subdivide, edits.add_twin, edits.add_vertex),
    (edits.contract, edits.delete_least, edits.delete_vertex),
)


def repertoire(asked: Conditions) -> Repertoire:
    if asked.regular:
        return _REGULAR
    if asked.girth == NO_CYCLE and asked.connected:
        return _TREE
    keeping, growing, shrinking = _ANY
    if asked.least > 1:
        growing = (edits.add_twin, edits.add_vertex, edits.grow_regular, edits.split_vertex)
    return keeping, growing, shrinking


def plausible(near: Adjacency, asked: Conditions) -> bool:
    """Whether the degrees and the connectivity are as asked, which is quick to see."""
    if not near:
        return not asked.connected
    low, high = min(map(len, near)), max(map(len, near))
    if low < asked.least or high > asked.most or (asked.regular and low < high):
        return False
    return not asked.connected or len(next(components(near, range(len(near))))) == len(near)


def is_inside(near: Adjacency, name: str) -> bool:
    """As `is_member`, with the enumeration's kernels where recognisers would be slow."""
    asked = conditions_of(name)
    if not plausible(near, asked):
        return False
    if not (asked.planar or asked.forbidden) or not _KERNELS_FROM <= len(near) <= MOST_VERTICES:
        return is_member(built(near), name)
    rows = np.array([[sum(1 << u for u in each) for each in near]], np.int64)
    if not len(filtered(rows, replace(asked, shortest_hole=inf), last_only=False, calls=50)):
        return False
    rest = [*asked.hereditary, *asked.others, *["bipartite"] * asked.bipartite]
    rest += [f"girth-{min(asked.girth, MOST_VERTICES + 1)}"] * (asked.girth > 3)
    rest += ["chordal" if asked.shortest_hole == 4 else "hole-free"] * (asked.shortest_hole < inf)
    return not rest or is_member(built(near), " & ".join(["graph", *rest]))


def neighbour(expression: str, graph: Instance, rng: Random) -> Instance | None:
    """A member of the class that one random edit makes of `graph`, or None if a few tries fail."""
    chosen = class_named(expression)
    if chosen.kind != "graph":
        tries = (_edited_hypergraph(as_instance(graph), rng) for _ in range(_TRIES))
        return next(
            (each for each in tries if each is not None and is_member(each, expression)), None
        )
    asked, start = conditions_of(chosen.name), neighbour_sets(as_graph(graph))
    choices = [edit for group in repertoire(asked) for edit in group]
    for _ in range(_TRIES):
        near = [each.copy() for each in start]
        (rng.choice(choices) if near else edits.add_vertex)(near, rng)
        if near != start and is_inside(near, chosen.name):
            return built(near)
    return None


def smaller(expression: str, graph: Instance) -> Iterator[Instance]:
    """Members with fewer vertices, or as many and fewer edges or incidences; the boldest first."""
    chosen = class_named(expression)
    if chosen.kind != "graph":
        found: Iterator[Instance] = _smaller_hypergraphs(as_instance(graph))
    else:
        asked = conditions_of(chosen.name)
        shrunk = _smaller_graphs(neighbour_sets(as_graph(graph)), asked)
        found = (built(near) for near in shrunk if plausible(near, asked))
    seen = set()
    for each in found:
        if (key := (each.n, each.members)) not in seen and is_member(each, expression):
            yield each
        seen.add(key)


def _smaller_graphs(near: Adjacency, asked: Conditions) -> Iterator[Adjacency]:
    vertices = range(len(near))
    pairs = [(u, v) for u in vertices for v in sorted(near[u]) if u < v]
    parts = [set(each) for each in components(near, vertices)]
    for part in parts if len(parts) > 1 else ():
        yield edits.without(near, set(vertices) - part)
        yield edits.without(near, part)
    for gone in [*({v} for v in vertices), *map(set, pairs)]:
        yield edits.without(near, gone)
    for u, v in pairs:
        yield edits.contracted(near, u, v)
    if asked.least or asked.regular:
        # Close the gap that one or two vertices, or a dense spot, leave behind.
        spots = [{u, v} | near[u] & near[v] for u, v in pairs] + [near[v] | {v} for v in vertices]
        for gone in [*({v} for v in vertices), *map(set, pairs), *spots]:
            yield from edits.mended(near, gone, _MOST_PAIRINGS)
        for u, v in pairs:
            if near[u] & near[v]:
                yield edits.contracted(near, u, v, min(near[u] & near[v]))
    if asked.regular and pairs:
        yield [set() for _ in vertices]
    for u, v in () if asked.regular else pairs:
        yield [each - {u, v} if w in (u, v) else each for w, each in enumerate(near)]


def hypergraph_on(n: int, edges: list[list[int]]) -> Hypergraph:
    return Hypergraph._from_members(Rows.from_lists(edges), range(n))


def _without_vertex(n: int, edges: list[list[int]], v: int) -> Hypergraph:
    return hypergraph_on(n - 1, [[u - (u > v) for u in edge if u != v] for edge in edges])


def _smaller_hypergraphs(instance: Instance) -> Iterator[Hypergraph]:
    n, edges = instance.n, instance.members.lists()
    for v in range(n):
        yield _without_vertex(n, [edge for edge in edges if v not in edge], v)
        yield _without_vertex(n, edges, v)
    for k in range(len(edges)):
        yield hypergraph_on(n, edges[:k] + edges[k + 1 :])
    for k, edge in enumerate(edges):
        for rest in combinations(edge, len(edge) - 1) if edge else ():
            yield hypergraph_on(n, [*edges[:k], list(rest), *edges[k + 1 :]])


def _edited_hypergraph(instance: Instance, rng: Random) -> Hypergraph | None:
    n, edges = instance.n, instance.members.lists()
    kind, v = rng.randrange(6), rng.randrange(n + 1)
    if not edges:
        size = rng.randint(1, 6)
        return hypergraph_on(max(n, size), [rng.sample(range(max(n, size)), size)])
    edge = edges.pop(rng.randrange(len(edges)))
    if kind == 0 and v < n:
        return _without_vertex(n, [each for each in [*edges, edge] if v not in each], v)
    if kind == 1:
        edges.append(sorted(set(edge) ^ {v}))
    elif kind == 2 and edge and v not in edge:
        edges.append([*rng.sample(edge, len(edge) - 1), v])
    elif kind == 3:
        edges += [edge, rng.sample(range(n), len(edge))]
    elif kind == 4:
        shared = rng.sample(edge, rng.randint(0, len(edge)))
        edges += [edge, [*shared, *range(n, n + len(edge) - len(shared))]]
    return hypergraph_on(max([n, *(u + 1 for each in edges for u in each)]), edges)
