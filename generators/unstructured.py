"""Random graphs and hypergraphs without structure, and the helpers that all generators share."""

from collections.abc import Iterable
from itertools import combinations
from random import Random

from ..structures import Graph, Hypergraph
from ..structures.rows import Rows

Edges = list[tuple[int, int]]

# Above this many vertices, generators keep to their sparse shapes, so that the output fits memory.
DENSE_LIMIT = 500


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
    dense = rng.random() < 0.3 and n <= DENSE_LIMIT
    return rng.random() if dense else rng.uniform(0.5, 4) / max(n, 1)


def random_pairs(n: int, density: float, rng: Random) -> Edges:
    """Ascending pairs from 0..n-1, each with about this probability."""
    if n <= DENSE_LIMIT:
        return [pair for pair in combinations(range(n), 2) if rng.random() < density]
    drawn = (rng.sample(range(n), 2) for _ in range(int(density * n * (n - 1) / 2)))
    return sorted({(min(pair), max(pair)) for pair in drawn})


def random_links(cut: int, n: int, density: float, rng: Random) -> Edges:
    """Like `random_pairs`, with one end below `cut` and the other not."""
    if n <= DENSE_LIMIT:
        return [(u, v) for u in range(cut) for v in range(cut, n) if rng.random() < density]
    return [(u, v) for u, v in random_pairs(n, density, rng) if u < cut <= v]


def random_reach(n: int, rng: Random) -> int:
    """How far along a line a vertex's neighbours may lie: mostly near, sometimes anywhere."""
    return rng.choice([2, 3, 4, 6, 9, max(n, 1) if n <= DENSE_LIMIT else 16])


def edges_of(graph: Graph) -> Edges:
    return [(u, v) for u, v in graph.members.lists()]


def random_graph(n: int, rng: Random) -> Graph:
    return shuffled_graph(n, random_pairs(n, random_density(n, rng), rng), rng)


def random_subset(n: int, largest: int, rng: Random) -> list[int]:
    return rng.sample(range(n), min(n, 0 if rng.random() < 0.02 else rng.randint(1, largest)))


def random_hypergraph(n: int, rng: Random) -> Hypergraph:
    largest = rng.choice([2, 3, 3, 4, max(n, 1) if n <= DENSE_LIMIT else 8])
    edges = [random_subset(n, largest, rng) for _ in range(rng.randint(n // 2, 3 * n // 2 + 1))]
    return shuffled_hypergraph(n, edges, rng)
