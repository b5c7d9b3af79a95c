"""Designs and other symmetric hypergraphs. Random ones are too loose to be extremal."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations, product

from ...generators.moves import hypergraph_on
from ...structures import Hypergraph
from .samples import invariant

_MOST_VERTICES = 31
_MOST_EDGES = 40
_LONGEST_ROTATION = 15

Edges = list[list[int]]


@lru_cache(maxsize=16)
def well_known_hypergraphs(largest: int) -> list[Hypergraph]:
    """Those with at most `largest` vertices, and their duals, smallest first."""
    found: dict[tuple[int, int, int], Hypergraph] = {}
    for edges in (*_geometries(), *_complete(), *_grids(), *_rotations()):
        for each in (edges, _dual(edges)):
            n = 1 + max(map(max, each))
            if n <= min(largest, _MOST_VERTICES) and len(each) <= _MOST_EDGES:
                made = hypergraph_on(n, each)
                found.setdefault((n, made.m, invariant(made)), made)
    return [found[key] for key in sorted(found)]


def _different(edges: Iterable[Iterable[int]]) -> Edges:
    return [list(edge) for edge in sorted({tuple(sorted(set(edge))) for edge in edges})]


def _dual(edges: Edges) -> Edges:
    vertices = range(1 + max(map(max, edges)))
    return [[k for k, edge in enumerate(edges) if v in edge] for v in vertices]


def _geometries() -> Iterator[Edges]:
    """The lines of projective spaces over small primes, less a point, and less a hyperplane."""
    for q, dimension in ((2, 2), (2, 3), (3, 2), (5, 2)):
        vectors = product(range(q), repeat=dimension + 1)
        points = [each for each in vectors if next(filter(None, each), 0) == 1]
        place = {
            tuple(c * x % q for x in point): k
            for k, point in enumerate(points)
            for c in range(1, q)
        }
        lines = _different(
            [place[b]]
            + [place[tuple((x + c * y) % q for x, y in zip(a, b, strict=True))] for c in range(q)]
            for a, b in combinations(points, 2)
        )
        yield lines
        yield [[v - 1 for v in line] for line in lines if line[0]]
        far = len(points) - q**dimension  # The points at infinity come first.
        yield [[v - far for v in line[1:]] for line in lines if line[1] >= far]


def _complete() -> Iterator[Edges]:
    for n in range(3, 10):
        yield from (_different(combinations(range(n), k)) for k in range(2, n))
    for size, parts in ((2, 3), (3, 3), (2, 4), (2, 5)):
        yield _different(product(*(range(k * size, (k + 1) * size) for k in range(parts))))


def _grids() -> Iterator[Edges]:
    """The rows and columns of a square, and the cyclic Latin square on it as triples."""
    for k in range(2, 7):
        cells = range(k * k)
        yield _different(
            [*(cells[i::k] for i in range(k)), *(cells[i : i + k] for i in cells[::k])]
        )
        yield [[i, k + j, 2 * k + (i + j) % k] for i, j in product(range(k), repeat=2)]


def _rotations() -> Iterator[Edges]:
    """All shifts of one edge around a cycle, or of two triples that repeat no pair."""
    for n in range(4, _LONGEST_ROTATION + 1):
        bases = [(0, *rest) for k in (2, 3) for rest in combinations(range(1, min(n, 9)), k)]
        orbits = [_different([(v + s) % n for v in base] for s in range(n)) for base in bases]
        triples = [each for each in orbits if len(each[0]) == 3]
        yield from orbits if n <= 9 else triples
        for first, second in combinations(filter(_is_linear, triples), 2):
            if _is_linear(first + second):
                yield first + second


def _is_linear(edges: Edges) -> bool:
    pairs = [pair for edge in edges for pair in combinations(edge, 2)]
    return len(pairs) == len(set(pairs))
