"""Algorithm 1: Frank's maximum weight independent set on chordal graphs, in linear time."""

import numpy as np

from ..classes.recognisers.chordal import elimination_order
from ..problems import EliminationCover, Problem, Result, Status
from ..problems.results.checking import checked_result
from ..structures import as_graph
from ..structures.kernel import kernel, run
from ..structures.prefetch import look_ahead
from ..structures.rows import Array, unsigned


@kernel
def frank(indptr: Array, indices: Array, order: Array, weight: Array) -> tuple[Array, Array]:
    """Lines (2) and (3): which vertices are in the set, and what each weighed when marked."""
    left = weight.copy()
    marked_with = np.zeros_like(weight)
    # (2) A vertex with weight left is marked, and takes that much from its neighbours.
    for i, v in enumerate(order):
        look_ahead(indptr, indices, order, i, left)
        if left[v] > 0:
            marked_with[v] = left[v]
            for k in range(indptr[v], indptr[v + 1]):
                u = indices[k]
                left[u] = max(left[u] - left[v], 0)
    # (3) Going back, a vertex that is still marked joins the set and unmarks its neighbours.
    marked = marked_with > 0
    for v in order[::-1]:
        if marked[v]:
            for k in range(indptr[v], indptr[v + 1]):
                u = indices[k]
                marked[u] = False
    return marked, marked_with


def algorithm_1(problem: Problem, method: str) -> Result:
    """The set comes with a clique cover of equal weight, which shows that it is the heaviest."""
    graph = as_graph(problem.instance)
    rows, weights = graph.adjacency, problem.item_weights.scaled
    order = elimination_order(graph)  # (1)
    indptr, indices, steps = unsigned(rows.indptr, rows.indices, order)
    chosen, cover = run(frank, graph.n + graph.m, indptr, indices, steps, weights)
    certificate = EliminationCover(cover, order)
    return checked_result(problem, Status.SOLVED, method, np.flatnonzero(chosen), certificate)
