"""Yes-instances of a hereditary class, carved out of a larger random member.

Vertices are kept one or two at a time, each in a role that the hidden solution allows. What is kept
is an induced subgraph, so it stays in the class and keeps its part of any model.
"""

from collections.abc import Callable
from random import Random
from typing import Any

from ..classes.recognisers.chordal import chordal_cliques
from ..classes.recognisers.graph_searches import Adjacency, components, induced, neighbour_sets
from ..structures import Graph, Hypergraph, dual
from .cliques import with_parts
from .intervals import Model
from .subtrees import random_chordal
from .unstructured import Edges, edges_of, shuffled_graph

# Whether each kept vertex is in the solution (ED) or on one of its edges (EED).
Roles = dict[int, bool]
_HOST_FACTOR = 2


def _keep_for_ed(v: int, adjacency: Adjacency, roles: Roles, rng: Random) -> Roles:
    """As the leaf of exactly one kept centre, or of a new one."""
    centres = sum(roles.get(u, False) for u in adjacency[v])
    if centres:
        return {v: False} if centres == 1 else {}
    free = [
        u for u in sorted(adjacency[v]) if u not in roles and roles.keys().isdisjoint(adjacency[u])
    ]
    if free:
        return {v: False, rng.choice(free): True}
    return {} if adjacency[v] else {v: True}


def _keep_for_eed(v: int, adjacency: Adjacency, roles: Roles, rng: Random) -> Roles:
    """As an unmatched vertex among matched ones, or matched anew among unmatched ones."""
    seen = {roles[u] for u in adjacency[v] if u in roles}
    if True in seen:
        return {} if False in seen else {v: False}
    free = [
        u
        for u in sorted(adjacency[v])
        if u not in roles and not any(roles.get(x) for x in adjacency[u])
    ]
    if free:
        return {v: True, rng.choice(free): True}
    return {} if adjacency[v] else {v: False}


def _kept(problem: str, host: Graph, most: int, rng: Random) -> list[int]:
    """At most `most` vertices, and at least one, grown outwards in the largest components first."""
    keep = _keep_for_ed if problem == "ed" else _keep_for_eed
    adjacency = neighbour_sets(host)
    roles: Roles = {}
    for part in sorted(components(adjacency, range(host.n)), key=len, reverse=True):
        for v in part:
            step = {} if v in roles else keep(v, adjacency, roles, rng)
            if len(roles) + len(step) <= most:
                roles |= step
    return list(roles) or [0]


def carve(problem: str, generator: Callable[[int, Random], Graph], n: int, rng: Random) -> Graph:
    """What one host leaves missing comes from the next, as further components."""
    edges: Edges = []
    used = 0
    while used < n:
        host = generator(_HOST_FACTOR * (n - used), rng)
        kept = _kept(problem, host, n - used, rng)
        edges += [(used + u, used + v) for u, v in edges_of(induced(host, kept))]
        used += len(kept)
    return shuffled_graph(n, edges, rng)


def carve_with_model(
    problem: str, generator: Callable[[int, Random], tuple[Graph, Model]], n: int, rng: Random
) -> tuple[Graph, Model]:
    """Like `carve`. Each host's intervals are moved past those of the one before."""
    names, edges, shift = rng.sample(range(n), n), [], 0
    empty = generator(0, rng)[1]
    sides: list[dict[int, Any]] = [{} for _ in empty._parts]
    while names:
        host, model = generator(_HOST_FACTOR * len(names), rng)
        kept = _kept(problem, host, len(names), rng)
        new = [names.pop() for _ in kept]
        edges += [(new[u], new[v]) for u, v in edges_of(induced(host, kept))]
        for side, part in zip(sides, model._parts, strict=True):
            old = getattr(model, part)
            moved = ((name, old[v]) for name, v in zip(new, kept, strict=True) if v in old)
            side.update({name: (a + shift, b + shift) for name, (a, b) in moved})
        shift += 2 * host.n
    return Graph(edges, range(n)), type(empty)(*(dict(sorted(side.items())) for side in sides))


def planted_ed_chordal(n: int, rng: Random) -> Graph:
    return carve("ed", random_chordal, n, rng)


def planted_ed_alpha_acyclic(n: int, rng: Random) -> Hypergraph:
    cliques = chordal_cliques(planted_ed_chordal(n, rng)).lists()
    return with_parts(n, cliques, len(cliques) + rng.randint(0, n // 2), rng)


def planted_eed_hypertree(n: int, rng: Random) -> Hypergraph:
    m = rng.randint((n + 1) // 2, n)  # A chordal graph has no more cliques than vertices.
    return dual(with_parts(m, chordal_cliques(planted_ed_chordal(m, rng)).lists(), n, rng))
