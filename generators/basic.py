"""Random graphs and hypergraphs without structure, and the helpers that all generators share."""

from collections.abc import Iterable
from itertools import combinations
from random import Random

from ..structures import Graph, Hypergraph
from ..structures.rows import Rows


def shuffled_graph(n: int, edges: Iterable[Iterable[int]], rng: Random) -> Graph:
    """The graph on 0..n-1 with its vertices renamed at random, so no order gives anything away."""
    name = rng.sample(range(n), n)
    ends = [name[end] for edge in edges for end in edge]
    return Graph._from_ends(range(n), ends[::2], ends[1::2])


def shuffled_hypergraph(n: int, edges: Iterable[Iterable[int]], rng: Random) -> Hypergraph:
    name = rng.sample(range(n), n)
    rows = [[name[v] for v in edge] for edge in edges]
    rng.shuffle(rows)
    return Hypergraph._from_members(Rows.from_lists(rows), range(n))


def random_density(n: int, rng: Random) -> float:
    """Mostly sparse, since dense graphs seldom have efficient dominating sets; sometimes any."""
    return rng.random() if rng.random() < 0.3 else rng.uniform(0.5, 4) / max(n, 1)


def random_graph(n: int, rng: Random) -> Graph:
    density = random_density(n, rng)
    return shuffled_graph(n, [e for e in combinations(range(n), 2) if rng.random() < density], rng)


def random_subset(n: int, largest: int, rng: Random) -> list[int]:
    return rng.sample(range(n), min(n, 0 if rng.random() < 0.02 else rng.randint(1, largest)))


def random_hypergraph(n: int, rng: Random) -> Hypergraph:
    largest = rng.choice([2, 3, 3, 4, max(n, 1)])
    edges = [random_subset(n, largest, rng) for _ in range(rng.randint(n // 2, 3 * n // 2 + 1))]
    return shuffled_hypergraph(n, edges, rng)
