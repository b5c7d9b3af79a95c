"""α-acyclic hypergraphs and hypertrees in linear time (Tarjan and Yannakakis, 1984)."""

from typing import Any

import numpy as np

from ...structures.instance import as_instance
from ...structures.kernel import run, scalar_kernel
from ...structures.rows import Array, Rows
from ...structures.small import remembered
from .bucket_queue import new_queue, pop_highest, push


@scalar_kernel
def _search_edges(
    edge_ptr: Array, members: Array, vertex_ptr: Array, incident: Array
) -> tuple[Array, Array]:
    """Take the edge with the most vertices seen; its parent is the last edge to reveal one."""
    n, m = len(vertex_ptr) - 1, len(edge_ptr) - 1
    order = np.empty(m, np.int32)
    parent = np.full(m, -1, np.int32)
    revealed_by = np.full(n, -1, np.int32)
    seen = np.zeros(m, np.int32)
    queue = new_queue(n, m + len(members))
    for edge in range(m - 1, -1, -1):
        push(queue, edge, 0)
    for step in range(m):
        edge = order[step] = pop_highest(queue, seen)
        seen[edge] = -1
        for v in members[edge_ptr[edge] : edge_ptr[edge + 1]]:
            if revealed_by[v] < 0:
                revealed_by[v] = edge
                for other in incident[vertex_ptr[v] : vertex_ptr[v + 1]]:
                    if seen[other] >= 0:
                        seen[other] += 1
                        parent[other] = edge
                        push(queue, other, seen[other])
    return order, parent


@scalar_kernel
def _keeps_vertices_connected(vertex_ptr: Array, incident: Array, parent: Array) -> bool:
    """In a forest, a set is connected if just one of its nodes has its parent outside it."""
    holds = np.full(len(parent), -1, np.int32)
    for v in range(len(vertex_ptr) - 1):
        edges = incident[vertex_ptr[v] : vertex_ptr[v + 1]]
        for edge in edges:
            holds[edge] = v
        tops = 0
        for edge in edges:
            if parent[edge] < 0 or holds[parent[edge]] != v:
                tops += 1
        if tops > 1:
            return False
    return True


@remembered
def join_forest(members: Rows, incident: Rows) -> tuple[Array, Array] | None:
    """The edges with parents first, and each one's parent or -1; None if there is no join tree.

    With the arguments swapped, this is a host forest on the vertices.
    """
    work = len(members) + len(incident) + len(members.indices)
    order, parent = run(
        _search_edges, work, members.indptr, members.indices, incident.indptr, incident.indices
    )
    joined = run(_keeps_vertices_connected, work, incident.indptr, incident.indices, parent)
    return (order, parent) if joined else None


def is_alpha_acyclic(hypergraph: Any) -> bool:
    """Whether some tree on the edges keeps the edges around each vertex connected."""
    source = as_instance(hypergraph)
    return join_forest(source.members, source.incident) is not None


def is_hypertree(hypergraph: Any) -> bool:
    """Whether some tree on the vertices keeps each edge connected."""
    source = as_instance(hypergraph)
    return join_forest(source.incident, source.members) is not None
