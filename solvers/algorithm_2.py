"""Algorithm 2: efficient domination on dually chordal graphs, in linear time and without G².

Two lines differ from the printed algorithm, as docs/errata.md explains: (2) weighs v by |N[v]|,
and (5) blocks N[v].
"""

import numpy as np

from ..classes.recognisers.dually_chordal import neighbourhood_order, search_order
from ..errors import CheckError
from ..problems import DualWeights, Problem, Result
from ..problems.certificates.packing_bound import cost_multiplier, profits
from ..structures import as_graph
from ..structures.kernel import run, scalar_kernel
from ..structures.prefetch import look_ahead
from ..structures.rows import Array, unsigned
from .packing_result import packing_result


@scalar_kernel
def mark(
    indptr: Array, indices: Array, order: Array, maximum: Array, weight: Array
) -> tuple[Array, Array]:
    """Line (4): whether each v_i is marked, and ω_p, which solves the dual linear program."""
    marked = np.zeros(len(order), np.bool_)
    weight_p = np.zeros_like(weight)
    for i in range(len(order)):
        look_ahead(indptr, indices, order, i, weight_p)
        v = order[i]
        left = weight[v] - weight_p[v]
        for k in range(indptr[v], indptr[v + 1]):
            left -= weight_p[indices[k]]
        if left > 0:
            marked[i] = True
            weight_p[maximum[i]] += left
    return marked, weight_p


@scalar_kernel
def choose(indptr: Array, indices: Array, order: Array, maximum: Array, marked: Array) -> Array:
    """Line (5): whether each vertex is in D."""
    chosen = np.zeros(len(order), np.bool_)
    blocked = np.zeros(len(order), np.bool_)
    for i in range(len(order) - 1, -1, -1):
        if marked[i] and not blocked[maximum[i]]:
            v = order[i]
            chosen[v] = blocked[v] = True
            for k in range(indptr[v], indptr[v + 1]):
                blocked[indices[k]] = True
    return chosen


def algorithm_2(problem: Problem, method: str) -> Result:
    """Solve ED, with or without costs; raises `NotInClassError` outside the class."""
    return _along(problem, method, *neighbourhood_order(as_graph(problem.instance)))  # (3)


def try_algorithm_2(problem: Problem) -> Result | None:
    """Run Algorithm 2 on any graph, and keep the answer only if its evidence holds.

    It always does on dually chordal graphs, and often on others.
    """
    try:
        return _along(problem, "algorithm-2", *search_order(as_graph(problem.instance)))
    except CheckError:
        return None


def _along(problem: Problem, method: str, order: Array, maximum: Array) -> Result:
    graph = as_graph(problem.instance)
    rows, work = graph.adjacency, graph.n + graph.m
    sizes, multiplier = rows.sizes + 1, cost_multiplier(problem)
    weight = profits(problem.weights.scaled, sizes, multiplier) if problem.weights else sizes  # (2)
    indptr, indices, order, maximum = unsigned(rows.indptr, rows.indices, order, maximum)
    marked, weight_p = run(mark, work, indptr, indices, order, maximum, weight)
    chosen = run(choose, work, indptr, indices, order, maximum, marked).nonzero()[0]
    dual = DualWeights(weight_p, multiplier=multiplier)
    return packing_result(
        problem, method, chosen, dual, np.add.reduce(sizes[chosen]) == graph.n
    )  # (6)
