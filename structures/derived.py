"""N(G), C(G), L(H), G², H* and the 2-section. Labels and weights follow what they belong to."""

from itertools import pairwise
from typing import Any

import numpy as np

from .graph import Graph
from .hypergraph import Hypergraph
from .instance import as_graph, as_instance
from .labels import Labels
from .limits import limit, require_derived_size
from .rows import Rows
from .small import MOST_ROWS, is_small, remembered

_BLOCK_ENTRIES = 4_000_000


def neighbourhood_hypergraph(graph: Any) -> Hypergraph:
    """N(G): one edge N[v], named v, for each vertex v. Twins give equal edges.

    >>> neighbourhood_hypergraph([(1, 2), (2, 3)]).to_dict()
    {1: [1, 2], 2: [1, 2, 3], 3: [2, 3]}
    """
    source = as_graph(graph)
    result = Hypergraph._from_members(_closed_rows(source), source.vertices, source.vertices)
    return result.with_weights(vertices=source.vertex_weights, edges=source.vertex_weights)


def clique_hypergraph(graph: Any) -> Hypergraph:
    """C(G): the maximal cliques, of which there can be exponentially many."""
    import networkx as nx

    source = as_graph(graph)
    numbered = Graph._from_adjacency(source.adjacency).to_networkx()
    cliques, entries, most = [], 0, limit("derived")
    for clique in nx.find_cliques(numbered):
        cliques.append(sorted(clique))
        entries += len(clique)
        if entries > most:
            require_derived_size("the clique hypergraph", entries)
    result = Hypergraph._from_members(Rows.from_lists(sorted(cliques)), source.vertices)
    return result.with_weights(vertices=source.vertex_weights)


def line_graph(instance: Any) -> Graph:
    """L(H): the edges of a graph or hypergraph, adjacent when they share a vertex.

    >>> line_graph([(1, 2), (2, 3)]).edges
    [((1, 2), (2, 3))]
    """
    source = as_instance(instance)
    result = _intersection_graph("the line graph", source.members, source.n, source.edges)
    return result.with_weights(vertices=source.edge_weights)


def square(graph: Any) -> Graph:
    """G²: two vertices are adjacent when their distance in G is at most two."""
    source = as_graph(graph)
    result = _intersection_graph("the square", _closed_rows(source), source.n, source.vertices)
    return result.with_weights(vertices=source.vertex_weights)


def dual(instance: Any) -> Hypergraph:
    """H*: edges become vertices, and each vertex becomes the edge of the edges that hold it."""
    source = as_instance(instance)
    result = Hypergraph._from_members(source.incident, source.edges, source.vertices)
    return result.with_weights(vertices=source.edge_weights, edges=source.vertex_weights)


def two_section(instance: Any) -> Graph:
    """2sec(H): two vertices are adjacent when some edge holds both."""
    source = as_instance(instance)
    if isinstance(source, Graph):
        return source
    result = _intersection_graph("the 2-section", source.incident, source.m, source.vertices)
    return result.with_weights(vertices=source.vertex_weights)


@remembered
def _closed_rows(graph: Graph) -> Rows:
    own = np.arange(graph.n)
    rows = graph.adjacency
    return Rows.from_pairs(
        np.concatenate([rows.owners(), own]), np.concatenate([rows.indices, own]), graph.n
    )


def _intersection_graph(what: str, sets: Rows, universe: int, labels: Labels) -> Graph:
    if is_small(sets) and universe <= MOST_ROWS:
        adjacency = _meeting_by_matrix(sets, universe)
        require_derived_size(what, len(adjacency.indices))
    else:
        adjacency = _meeting(what, sets, universe)
    return Graph._from_adjacency(adjacency, labels)


@remembered
def _meeting_by_matrix(sets: Rows, universe: int) -> Rows:
    held = sets.matrix(universe)
    meet = held @ held.T
    meet.ravel("K")[:: len(sets) + 1] = False
    return Rows.from_matrix(meet)


def _meeting(what: str, sets: Rows, universe: int) -> Rows:
    from scipy.sparse import csr_array

    entries = np.ones(len(sets.indices), dtype=bool)
    matrix = csr_array((entries, sets.indices, sets.indptr), shape=(len(sets), universe))
    _require_room(what, sets, matrix)
    product = matrix @ matrix.T
    product.sort_indices()
    with_loops = Rows(product.indptr, product.indices)
    # Exactly the non-empty sets meet themselves.
    indptr = with_loops.indptr - np.append(0, np.cumsum(sets.sizes > 0))
    indices = with_loops.indices[with_loops.indices != with_loops.owners()]
    return Rows(indptr, indices)


def _require_room(what: str, sets: Rows, matrix: Any) -> None:
    """Refuse an intersection graph past the limit, without ever holding it."""
    others = np.bincount(sets.indices) - 1
    at_most = np.minimum(sets.sums(others), len(sets) - 1)
    if at_most.sum() <= limit("derived"):
        return
    # A set meets at least the others that hold its most common element.
    starts = sets.indptr[:-1][sets.sizes > 0]
    require_derived_size(what, np.maximum.reduceat(others[sets.indices], starts).sum())
    # Between the two bounds only counting decides, a block of rows at a time.
    cuts = np.flatnonzero(np.diff(np.cumsum(at_most) // _BLOCK_ENTRIES)) + 1
    columns, entries = matrix.T.tocsr(), 0
    for start, end in pairwise([0, *cuts.tolist(), len(sets)]):
        entries += (matrix[start:end] @ columns).nnz - np.count_nonzero(sets.sizes[start:end])
        require_derived_size(what, entries)
