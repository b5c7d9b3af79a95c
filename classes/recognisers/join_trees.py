"""Join trees, host trees, and the cores that the Graham-Yu-Özsoyoğlu reduction cannot shrink."""

from collections import deque

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph, Instance, neighbourhood_hypergraph
from ...structures.rows import Array, Rows
from ..witnesses.kinds import Core, DualCore, HostTree, JoinTree, NeighbourhoodCore
from .alpha_acyclic import join_forest
from .graph_searches import minimal, prefixes

# Making a long cycle's core minimal takes quadratic time, so the work on that is capped.
_SHRINKING_WORK = 200_000


def join_tree(instance: Instance) -> JoinTree:
    members, incident = instance.members, instance.incident
    if forest := join_forest(members, incident):
        return JoinTree(instance, *forest)
    raise NotInClassError(
        "the hypergraph is not alpha-acyclic", lambda: Core(instance, _core(members, incident))
    )


def host_tree(instance: Instance) -> HostTree:
    members, incident = instance.members, instance.incident
    if forest := join_forest(incident, members):
        return HostTree(instance, *forest)
    raise NotInClassError(
        "the hypergraph is not a hypertree", lambda: DualCore(instance, _core(incident, members))
    )


def neighbourhood_core(graph: Graph) -> NeighbourhoodCore:
    closed = neighbourhood_hypergraph(graph).members
    return NeighbourhoodCore(graph, _core(closed, closed))


def _core(members: Rows, incident: Rows) -> Array:
    """The vertices of a core. Cutting the edges down to some vertices keeps a join tree."""
    rows = incident.lists()
    for vertices in prefixes(_nearby_first(members.lists(), rows)):
        if core := _reduced(vertices.tolist(), rows):
            break
    core = minimal(core, lambda part: bool(_reduced(part, rows)), _SHRINKING_WORK // len(core))
    return np.sort(_reduced(core, rows))


def _nearby_first(members: list[list[int]], incident: list[list[int]]) -> list[int]:
    order: dict[int, None] = {}
    opened: set[int] = set()
    for start in range(len(incident)):
        queue = [start]
        for v in queue:
            if v not in order:
                order[v] = None
                for edge in incident[v]:
                    if edge not in opened:
                        opened.add(edge)
                        queue += members[edge]
    return list(order)


def _reduced(vertices: list[int], incident: list[list[int]]) -> list[int]:
    """Delete vertices that lie in one edge and edges that lie in another, while any is left."""
    holders = {v: set(incident[v]) for v in vertices}
    edges: dict[int, set[int]] = {}
    for v in vertices:
        for edge in incident[v]:
            edges.setdefault(edge, set()).add(v)
    queue, waiting = deque(edges), set(edges)
    while queue:
        edge = queue.popleft()
        waiting.remove(edge)
        held = edges[edge] = {v for v in edges[edge] if len(holders[v]) > 1}
        rarest = min((holders[v] for v in held), key=len, default=set())
        if any(other != edge and held <= edges[other] for other in rarest):
            for v in held:
                holders[v].remove(edge)
                if len(holders[v]) == 1 and not holders[v] <= waiting:
                    queue.extend(holders[v])
                    waiting |= holders[v]
    return [v for v in vertices if len(holders[v]) > 1]
