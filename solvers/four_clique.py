"""A quick "no" for EED on any graph: a K4 (Lemma 5)."""

import numpy as np

from ..problems import FourClique, Problem, Result, Status
from ..problems.results.checking import checked_result
from ..structures import Graph
from ..structures.kernel import run, scalar_kernel
from ..structures.rows import Array
from .chordal_edges import later_neighbours

# The search is only a short cut, so it gives up after this many steps for each edge.
_STEPS_AN_EDGE = 200


@scalar_kernel
def _four_clique(indptr: Array, later: Array, steps: int) -> tuple[int, int, int, int]:
    after_a = np.full(len(indptr) - 1, -1, np.int64)
    after_both = np.full(len(indptr) - 1, -1, np.int64)
    for a in range(len(indptr) - 1):
        for b in later[indptr[a] : indptr[a + 1]]:
            after_a[b] = a
        for edge in range(indptr[a], indptr[a + 1]):
            b = later[edge]
            steps -= int(indptr[b + 1] - indptr[b])
            for c in later[indptr[b] : indptr[b + 1]]:
                if after_a[c] == a:
                    after_both[c] = edge
            for c in later[indptr[b] : indptr[b + 1]]:
                if after_both[c] == edge:
                    steps -= int(indptr[c + 1] - indptr[c])
                    for d in later[indptr[c] : indptr[c + 1]]:
                        if after_both[d] == edge:
                            return a, int(b), int(c), int(d)
            if steps < 0:
                return -1, -1, -1, -1
    return -1, -1, -1, -1


def k4_refutation(problem: Problem, method: str = "four-clique") -> Result | None:
    """A certified "no" if this is EED on a graph and a search of linear length finds a K4."""
    graph = problem.instance
    if FourClique.kind not in problem.certificates or not isinstance(graph, Graph):
        return None
    order = np.argsort(graph.adjacency.sizes, kind="stable")
    later_ptr, later, _ = later_neighbours(graph, order)
    work = int(np.square(np.diff(later_ptr), dtype=np.int64).sum())
    found = run(_four_clique, work, later_ptr, later, _STEPS_AN_EDGE * graph.m)
    if found[0] < 0:
        return None
    clique = FourClique(tuple(order[list(found)].tolist()))
    return checked_result(problem, Status.INFEASIBLE, method, certificate=clique)
