"""MIM and EED on chordal graphs: Frank's algorithm on L(G)², which is never built.

Let K_v be v with its later neighbours in a perfect elimination ordering. Two edges conflict exactly
if some K_v touches both, and the last clique to touch an edge is that of its later end. So each v
in turn gives K_v the least weight that pays off the edges ending there. This takes O(n + mω) time
for clique number ω. A K4 rules out EED, so there ω ≤ 3 and the time is linear.
"""

import numpy as np

from ..classes.recognisers.chordal import elimination_order
from ..problems import EliminationCover, FourClique, Problem, Result, Status
from ..problems.certificates.packing_bound import cost_multiplier, profits
from ..problems.common.weights import integer_array
from ..problems.results.checking import checked_result
from ..structures import Graph, as_graph
from ..structures.kernel import run, scalar_kernel
from ..structures.prefetch import look_ahead
from ..structures.rows import Array, index_array, unsigned
from .packing_result import packing_result


@scalar_kernel
def _later_rows(indptr: Array, indices: Array, order: Array) -> tuple[Array, Array, Array]:
    rank = np.empty(len(order), np.int32)
    for i, v in enumerate(order):
        rank[v] = i
    later_ptr = np.zeros(len(order) + 1, np.int32)
    later, entries = np.empty(len(indices) // 2, np.int32), np.empty(len(indices) // 2, np.int32)
    count = 0
    for i, v in enumerate(order):
        look_ahead(indptr, indices, order, i, rank)
        for k in range(indptr[v], indptr[v + 1]):
            if rank[indices[k]] > i:
                later[count], entries[count] = rank[indices[k]], k
                count += 1
        later_ptr[i + 1] = count
    return later_ptr, later, entries


def later_neighbours(graph: Graph, order: Array) -> tuple[Array, Array, Array]:
    """Row i lists each j > i with v_j adjacent to v_i; the third array, its adjacency entry."""
    rows = graph.adjacency
    return run(
        _later_rows, graph.n + graph.m, *unsigned(rows.indptr, rows.indices, index_array(order))
    )


@scalar_kernel
def _weigh_cliques(later_ptr: Array, later: Array, profit: Array, weight: Array) -> Array:
    """Fill in each clique's weight, and return the earlier end of the edge that called for it."""
    partner = np.full(len(weight), -1, np.int32)
    paid, owed = np.zeros_like(weight), np.zeros_like(weight)
    paid_at_both_ends = np.zeros_like(profit)
    in_clique_of = np.full(len(weight), -1, np.int32)
    for i in range(len(weight)):
        weight[i] = max(owed[i] - paid[i], 0)
        for edge in range(later_ptr[i], later_ptr[i + 1]):
            j = later[edge]
            paid[j] += weight[i]
            in_clique_of[j] = i
            # No later clique holds v_i, so the rest of this edge is for those around v_j to pay.
            rest = profit[edge] - paid[i] + paid_at_both_ends[edge]
            if rest > owed[j]:
                owed[j], partner[j] = rest, i
        for entry in range(later_ptr[i], later_ptr[i + 1] if weight[i] else 0):
            for edge in range(later_ptr[later[entry]], later_ptr[later[entry] + 1]):
                if in_clique_of[later[edge]] == i:
                    paid_at_both_ends[edge] += weight[i]
    return partner


@scalar_kernel
def _match(later_ptr: Array, later: Array, partner: Array, weighted: Array) -> Array:
    """Going back, take the edge of each weighted clique that no chosen edge touches yet."""
    matched = np.zeros(len(partner), np.bool_)
    for i in range(len(partner) - 1, -1, -1):
        free = weighted[i] and not matched[i]
        for edge in range(later_ptr[i], later_ptr[i + 1]):
            free = free and not matched[later[edge]]
        if free:
            matched[i] = matched[partner[i]] = True
    return matched


def edges_of_chordal(problem: Problem, method: str) -> Result:
    graph = as_graph(problem.instance)
    order, work = elimination_order(graph), graph.n + graph.m
    later_ptr, later, entries = later_neighbours(graph, order)
    counts, degrees = np.diff(later_ptr), graph.adjacency.sizes.take(order)
    profit, multiplier = np.ones_like(later), 0
    if problem.kind == "partition":
        for i in np.flatnonzero(counts >= 3)[:1]:
            clique = FourClique(tuple(order[[i, *later[later_ptr[i] :][:3]]].tolist()))
            return checked_result(problem, Status.INFEASIBLE, method, certificate=clique)
        profit = np.repeat(degrees - 1, counts) + degrees.take(later)
        multiplier = cost_multiplier(problem)
    if problem.weights is not None:  # Without them no sum exceeds m, so 32 bits do.
        # A vertex lists its edges in the order of their other ends, as it lists its neighbours.
        weights = problem.weights.scaled[graph.incident.indices[entries]]
        profit = profits(weights, profit, multiplier) if multiplier else weights
        profit = integer_array(profit, headroom=4)
    weight = np.zeros(graph.n, dtype=profit.dtype)
    partner = run(_weigh_cliques, work, later_ptr, later, profit, weight)
    in_order = run(_match, work, later_ptr, later, partner, weight > 0)
    matched, by_vertex = np.zeros_like(in_order), np.zeros_like(weight)
    matched[order[in_order]] = True
    by_vertex[order[weight > 0]] = weight[weight > 0]
    ends = graph.members.indices
    chosen = np.flatnonzero(matched.take(ends[::2]) & matched.take(ends[1::2]))
    covers_all = degrees[in_order].sum() - len(chosen) == graph.m
    cover = EliminationCover(by_vertex, order, multiplier=multiplier)
    return packing_result(problem, method, chosen, cover, covers_all)
