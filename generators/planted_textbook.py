"""Yes-instances of two problems whose random instances almost never have a solution."""

from itertools import combinations
from random import Random

from ..structures import Graph, Hypergraph
from .constructions import Generator


def planted_x3c(n: int, rng: Random) -> Hypergraph:
    """On `n` vertices, rounded down to a multiple of three."""
    order = rng.sample(range(n - n % 3), n - n % 3)
    triples = [order[start : start + 3] for start in range(0, len(order), 3)]
    triples += [rng.sample(order, 3) for _ in range(rng.randint(0, len(order)))]
    rng.shuffle(triples)
    return Hypergraph(triples, sorted(order))


def planted_open_domination(n: int, rng: Random) -> Graph:
    """The solution is a matching, and each other vertex is joined to one of its ends."""
    if n < 2:
        return Graph()
    order, size = rng.sample(range(n), n), 2 * rng.randint(1, max(1, n // 4))
    chosen, others, density = order[:size], order[size:], rng.random() / 2
    edges = [*zip(chosen[::2], chosen[1::2], strict=True)]
    edges += [(vertex, rng.choice(chosen)) for vertex in others]
    edges += [pair for pair in combinations(others, 2) if rng.random() < density]
    return Graph(edges, range(n))


PLANTED_TEXTBOOK: dict[tuple[str, str], Generator] = {
    ("x3c", "3-uniform"): planted_x3c,
    ("efficient-open-domination", "graph"): planted_open_domination,
}
