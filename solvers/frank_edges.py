"""MIM and EED on chordal graphs: Frank's algorithm on L(G)², which is never built.

Let K_v be v with its later neighbours in a perfect elimination ordering. Two edges conflict exactly
if some K_v touches both, and the last clique to touch an edge is that of its later end. So each v
in turn gives K_v the least weight that pays off the edges ending there. This takes O(n + mω) time
for clique number ω. A K4 rules out EED, so there ω ≤ 3 and the time is linear.
"""

import numpy as np

from ..classes.chordal import elimination_order
from ..problems import EliminationCover, FourClique, Problem, Result, Status
from ..problems.checking import checked_result
from ..problems.packing import cost_multiplier, profits
from ..problems.weights import integer_array
from ..structures import Graph, as_graph
from ..structures.kernel import kernel, run
from ..structures.rows import Array, Rows
from .packing_result import packing_result


def later_neighbours(graph: Graph, order: Array) -> tuple[Rows, Array]:
    """Each vertex's neighbours that come after it, and which adjacency entries those are."""
    rows, rank = graph.adjacency, np.empty(graph.n, dtype=np.int32)
    rank[order] = np.arange(graph.n, dtype=np.int32)
    is_later = rank[rows.indices] > np.repeat(rank, rows.sizes)
    return Rows(np.append(0, np.cumsum(is_later))[rows.indptr], rows.indices[is_later]), is_later


@kernel
def _weigh_cliques(
    later_ptr: Array,
    later: Array,
    edge_at: Array,
    ends: Array,
    order: Array,
    edge_ptr: Array,
    edges: Array,
    profit: Array,
    weight: Array,
) -> Array:
    """Fill in each clique's weight, and return the edge that called for it."""
    best = np.full(len(order), -1, np.int32)
    at_vertex, at_both_ends = np.zeros_like(weight), np.zeros_like(profit)
    done = np.zeros(len(order), np.bool_)
    in_clique_of = np.full(len(order), -1, np.int32)
    for v in order:
        for edge in edges[edge_ptr[v] : edge_ptr[v + 1]]:
            u = ends[2 * edge] ^ ends[2 * edge + 1] ^ v
            unpaid = profit[edge] - at_vertex[u] - at_vertex[v] + at_both_ends[edge]
            if done[u] and unpaid > weight[v]:
                weight[v], best[v] = unpaid, edge
        done[v] = True
        if weight[v] == 0:
            continue
        at_vertex[v] += weight[v]
        for entry in range(later_ptr[v], later_ptr[v + 1]):
            at_vertex[later[entry]] += weight[v]
            at_both_ends[edge_at[entry]] += weight[v]
            in_clique_of[later[entry]] = v
        for a in later[later_ptr[v] : later_ptr[v + 1]]:
            for entry in range(later_ptr[a], later_ptr[a + 1]):
                if in_clique_of[later[entry]] == v:
                    at_both_ends[edge_at[entry]] += weight[v]
    return best


@kernel
def _choose_edges(later_ptr: Array, later: Array, ends: Array, order: Array, best: Array) -> Array:
    """Going back, take the edge of each weighted clique that no chosen edge touches yet."""
    matched = np.zeros(len(order), np.bool_)
    chosen = np.zeros(len(ends) // 2, np.bool_)
    for v in order[::-1]:
        free = best[v] >= 0 and not matched[v]
        for u in later[later_ptr[v] : later_ptr[v + 1]]:
            free = free and not matched[u]
        if free:
            chosen[best[v]] = matched[ends[2 * best[v]]] = matched[ends[2 * best[v] + 1]] = True
    return chosen


def edges_of_chordal(problem: Problem, method: str) -> Result:
    graph = as_graph(problem.instance)
    order = elimination_order(graph)
    later, is_later = later_neighbours(graph, order)
    if problem.kind == "partition":
        for v in np.flatnonzero(later.sizes >= 3)[:1].tolist():
            clique = FourClique((v, *later[v][:3].tolist()))
            return checked_result(problem, Status.INFEASIBLE, method, certificate=clique)
    ends, incident, work = graph.members.indices, graph.incident, graph.n + graph.m
    sizes = graph.adjacency.sizes[ends[::2]] + graph.adjacency.sizes[ends[1::2]] - 1
    multiplier, profit = 0, problem.item_weights.scaled
    if problem.kind == "partition":
        multiplier = cost_multiplier(problem)
        profit = profits(problem, sizes, multiplier)
    profit = integer_array(profit, headroom=4)
    weight = np.zeros(graph.n, dtype=profit.dtype)
    # A vertex lists its edges in the order of their other ends, just as it lists its neighbours.
    edge_at = incident.indices[is_later]
    best = run(
        _weigh_cliques,
        work,
        later.indptr,
        later.indices,
        edge_at,
        ends,
        order,
        incident.indptr,
        incident.indices,
        profit,
        weight,
    )
    chosen = np.flatnonzero(
        run(_choose_edges, work, later.indptr, later.indices, ends, order, best)
    )
    cover = EliminationCover(weight, order, multiplier=multiplier)
    return packing_result(problem, method, chosen, cover, sizes[chosen].sum() == graph.m)
