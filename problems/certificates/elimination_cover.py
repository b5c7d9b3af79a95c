"""The certificate that Frank's algorithm leaves behind on a chordal graph."""

from dataclasses import dataclass

import numpy as np

from ...errors import CheckError
from ...structures.graph import Graph
from ...structures.kernel import run, scalar_kernel
from ...structures.prefetch import look_ahead
from ...structures.rows import Array, Rows, index_array, unsigned
from ..common.problem import Problem
from .clique_cover import CliqueCover
from .fields import positions
from .packing_bound import PackingBound


@dataclass(frozen=True, eq=False, repr=False)
class EliminationCover(PackingBound):
    """A clique cover of a chordal graph, in a form that is quick to check.

    `weights[v]` is the weight of the clique made of v and its later neighbours in `order`. For
    MWIS it pays the clique's vertices. For MIM and EED it pays the edges that touch the clique.
    """

    kind = "elimination-cover"

    order: Array

    def __post_init__(self) -> None:
        super().__post_init__()
        self.__dict__["order"] = positions(self.order, "the certificate's order")

    def _ranks(self, problem: Problem) -> tuple[Graph, Array]:
        graph = problem.instance
        if not isinstance(graph, Graph):
            raise CheckError(f"an {self.kind} certificate is for graphs")
        if not len(self.order) == len(self.weights) == graph.n:
            raise CheckError(f"the certificate's order and weights must have {graph.n} entries")
        rank = np.full(graph.n, -1, dtype=np.int32)
        if graph.n and 0 <= self.order.min() <= self.order.max() < graph.n:
            rank[self.order] = np.arange(graph.n, dtype=np.int32)
        if (rank < 0).any():
            raise CheckError("the certificate's order does not list every vertex once")
        return graph, rank

    def _paid(self, problem: Problem) -> Array:
        graph, rank = self._ranks(problem)
        rows, paid = graph.adjacency, self.weights.copy()
        u, v = run(
            _pay_along_order,
            graph.n + graph.m,
            *(
                *unsigned(rows.indptr, rows.indices, index_array(self.order)),
                rank,
                self.weights,
                paid,
            ),
        )
        if u >= 0:
            first, second = graph.vertices[u], graph.vertices[v]
            raise CheckError(f"{first!r} and {second!r} share a clique but are not adjacent")
        if problem.item == "vertex":
            return paid
        # A clique that holds both ends of an edge pays it once, not twice.
        twice = np.zeros(len(rows.indices), dtype=paid.dtype)
        run(_pay_inner_edges, len(twice), rows.indptr, rows.indices, rank, self.weights, twice)
        ends = graph.members.indices
        paid_edges: Array = paid[ends[::2]] + paid[ends[1::2]] - twice[rows.owners() < rows.indices]
        return paid_edges

    def spelled_out(self, problem: Problem) -> CliqueCover:
        """The same cover with its cliques listed."""
        graph, rank = self._ranks(problem)
        centres = np.flatnonzero(self.weights > 0)
        around = graph.adjacency.take(centres)
        owners = around.owners()
        later = rank[around.indices] > rank[centres[owners]]
        cliques = Rows.from_pairs(
            np.append(owners[later], np.arange(len(centres))),
            np.append(around.indices[later], centres),
            len(centres),
        )
        if problem.item == "edge":
            touching = graph.incident.take(cliques.indices)
            owners = cliques.owners()[touching.owners()]
            cliques = Rows.from_pairs(owners, touching.indices, len(centres))
        return CliqueCover(self.weights[centres], cliques, multiplier=self.multiplier)


@scalar_kernel
def _pay_along_order(
    indptr: Array, indices: Array, order: Array, rank: Array, weights: Array, paid: Array
) -> tuple[int, int]:
    """Add each clique's weight to its members; return two that are not adjacent, or (-1, -1).

    The later neighbours of u form a clique, for all u, if each is adjacent to the first of them.
    """
    first_later = np.full(len(order), -1, np.int32)
    adjacent_to = np.full(len(order), -1, np.int32)
    for i, v in enumerate(order):
        look_ahead(indptr, indices, order, i, rank)
        adjacent_to[v] = v
        for k in range(indptr[v], indptr[v + 1]):
            u = indices[k]
            adjacent_to[u] = v
        for k in range(indptr[v], indptr[v + 1]):
            u = indices[k]
            if rank[u] < rank[v]:
                paid[v] += weights[u]
                if first_later[u] < 0:
                    first_later[u] = v
                if adjacent_to[first_later[u]] != v:
                    return int(first_later[u]), int(v)
    return -1, -1


@scalar_kernel
def _pay_inner_edges(
    indptr: Array, indices: Array, rank: Array, weights: Array, by_entry: Array
) -> None:
    """Add each clique's weight to its edges, at the entry in the row of the smaller end."""
    clique = np.empty(len(rank), np.int32)
    for v in range(len(rank)):
        if weights[v] == 0:
            continue
        clique[0], size = v, 1
        for k in range(indptr[v], indptr[v + 1]):
            u = indices[k]
            if rank[u] > rank[v]:
                clique[size] = u
                size += 1
        for a in clique[:size]:
            for b in clique[:size]:
                if a < b:
                    row = indices[indptr[a] : indptr[a + 1]]
                    by_entry[indptr[a] + np.searchsorted(row, b)] += weights[v]
