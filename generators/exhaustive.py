"""Every small graph and hypergraph, up to isomorphism and smallest first."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, permutations
from numbers import Real

from ..errors import InputError, require_type
from ..structures import Graph, Hypergraph, dual
from ..structures.rows import Rows

ATLAS_VERTICES = 7


def all_graphs(most_vertices: int) -> Iterator[Graph]:
    """The graphs with at most this many vertices, from Read and Wilson's Atlas in networkx."""
    require_type("most_vertices", most_vertices, Real, "a number")
    if most_vertices > ATLAS_VERTICES:
        raise InputError(f"the Atlas of Graphs ends at {ATLAS_VERTICES} vertices")
    return (graph for graph in _atlas() if graph.n <= most_vertices)


@cache
def _atlas() -> list[Graph]:
    import networkx as nx

    return [Graph(graph) for graph in nx.graph_atlas_g()]


def all_hypergraphs(largest_size: int) -> Iterator[Hypergraph]:
    """The hypergraphs with n + m at most this, with repeated and empty edges and bare vertices."""
    for size in range(largest_size + 1):
        for n in range(size + 1):
            yield from _hypergraphs(n, size - n)


@cache
def _hypergraphs(n: int, m: int) -> list[Hypergraph]:
    if n > m:  # Permute the smaller side.
        return [dual(hypergraph) for hypergraph in _hypergraphs(m, n)]
    subsets = [[v for v in range(n) if mask >> v & 1] for mask in range(1 << n)]
    images = [
        [sum(1 << moved[v] for v in subset) for subset in subsets]
        for moved in permutations(range(n))
    ]
    return [
        Hypergraph._from_members(Rows.from_lists(subsets[mask] for mask in edges), range(n))
        for edges in map(list, combinations_with_replacement(range(1 << n), m))
        if all(sorted(image[mask] for mask in edges) >= edges for image in images)
    ]
