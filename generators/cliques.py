"""Classes that come from cliques: split graphs, and conformal hypergraphs with their duals."""

from itertools import combinations
from math import isqrt
from random import Random

from ..structures import Graph, Hypergraph, clique_hypergraph, dual
from .unstructured import (
    DENSE_LIMIT,
    random_density,
    random_pairs,
    random_subset,
    shuffled_graph,
    shuffled_hypergraph,
)

# A dense graph on more vertices than this has too many maximal cliques to list.
_MOST_DENSE_VERTICES = 14


def random_split(n: int, rng: Random) -> Graph:
    size = rng.randint(min(n, 1), n if n <= DENSE_LIMIT else 2 * isqrt(n))
    largest = max(1, rng.choice([1, 2, 3, size if n <= DENSE_LIMIT else 8]))
    links = [(u, v) for v in range(size, n) for u in random_subset(size, min(size, largest), rng)]
    return shuffled_graph(n, [*combinations(range(size), 2), *links], rng)


def with_parts(n: int, cliques: list[list[int]], m: int, rng: Random) -> Hypergraph:
    """These edges, and parts of them up to `m` edges in all. The 2-section stays the same."""
    wholes = [rng.choice(cliques or [[]]) for _ in range(m - len(cliques))]
    parts = [[e[k] for k in random_subset(len(e), max(len(e), 1), rng)] for e in wholes]
    return shuffled_hypergraph(n, cliques + parts, rng)


def _maximal_cliques(n: int, rng: Random) -> list[list[int]]:
    if n <= _MOST_DENSE_VERTICES:
        edges = random_pairs(n, random_density(n, rng), rng)
    else:
        seeds = [random_subset(n, 4, rng) for _ in range(rng.randint(n // 3, n))]
        edges = [pair for seed in seeds for pair in combinations(seed, 2)]
    cliques = clique_hypergraph(shuffled_graph(n, edges, rng)).members.lists()
    return [clique for clique in cliques if len(clique) > 1 or rng.random() < 0.9]


def random_conformal(n: int, rng: Random) -> Hypergraph:
    cliques = _maximal_cliques(n, rng)
    return with_parts(n, cliques, len(cliques) + rng.randint(0, n // 2 + 1), rng)


def random_helly(n: int, rng: Random) -> Hypergraph:
    m = rng.randint(n // 2, n + n // 2 + 1)
    while len(cliques := _maximal_cliques(m, rng)) > n:
        m = m * 4 // 5
    return dual(with_parts(m, cliques, n, rng))
