"""Instances that a class's own generator seldom makes, and that users' code tends to trip on."""

from itertools import combinations
from random import Random

from ...classes import CLASSES
from ...generators import GENERATORS, random_member
from ...structures import Instance, neighbourhood_hypergraph
from ...structures.instance import as_graph
from .edits import Sketch

Edges = list[tuple[int, ...]]


def unusual(name: str, kind: str, n: int, rng: Random) -> Instance | None:
    """Two parts side by side, a regular shape, a member of another class, or many hyperedges."""
    choice = rng.randrange(4 if kind == "hypergraph" else 3)
    if choice == 0 and n >= 2:
        left = rng.randint(1, n - 1)
        first, second = random_member(name, left, rng), random_member(name, n - left, rng)
        if first is None or second is None:
            return None
        sketch = _side_by_side(first, second)
    elif choice == 1:
        edges = rng.choice(_SHAPES)(n, rng)
        sketch = Sketch(True, tuple(range(n)), tuple(edges))
        if kind == "hypergraph":
            sketch = Sketch.of(neighbourhood_hypergraph(as_graph(sketch.built())))
    elif choice == 3 and n:
        sketch = Sketch(False, tuple(range(n)), tuple(_crowded(n, rng)))
    else:
        names = [each for each in GENERATORS if each in CLASSES and CLASSES[each].kind == kind]
        sketch = Sketch.of(GENERATORS[rng.choice(names)](n, rng))
    # Some faults need the natural order of a shape, and some need any other.
    return (sketch.shuffled(rng) if rng.random() < 0.6 else sketch).built()


def _side_by_side(first: Instance, second: Instance) -> Sketch:
    left, right = Sketch.of(first), Sketch.of(second)
    moved = tuple(tuple(left.n + v for v in edge) for edge in right.edges)
    return Sketch(left.is_graph, tuple(range(left.n + right.n)), left.edges + moved)


def _crowded(n: int, rng: Random) -> Edges:
    """Several times more hyperedges than vertices, as in a puzzle. The last may be an exact cover.

    They are large, so that plain backtracking stays quick.
    """
    least, most = n // 5 + 1, n // 2 + 1
    edges = [rng.sample(range(n), rng.randint(least, most)) for _ in range(rng.randint(n, 4 * n))]
    order, parts = rng.sample(range(n), n), rng.randint(1, min(n, 6))
    edges += [order[k::parts] for k in range(parts) if rng.random() < 0.95]
    return [tuple(sorted(edge)) for edge in edges]


def _path(n: int, _: Random) -> Edges:
    return [(v - 1, v) for v in range(1, n)]


def _cycle(n: int, rng: Random) -> Edges:
    return _path(n, rng) + [(0, n - 1)] * (n > 2)


def _grid(n: int, rng: Random) -> Edges:
    width = rng.randint(2, 6)
    across: Edges = [(v - 1, v) for v in range(1, n) if v % width]
    return across + [(v - width, v) for v in range(width, n)]


def _tree(n: int, rng: Random) -> Edges:
    return [(rng.randrange(v), v) for v in range(1, n)]


def _star(n: int, rng: Random) -> Edges:
    """A star, or a spider with longer legs."""
    legs = max(1, n // rng.randint(1, 3))
    return [(max(0, v - legs), v) for v in range(1, n)]


def _cliques(n: int, rng: Random) -> Edges:
    size = rng.randint(2, 12)
    return [(u, v) for u, v in combinations(range(n), 2) if u // size == v // size]


def _wheel(n: int, rng: Random) -> Edges:
    return _cycle(n - 1, rng) + [(v, n - 1) for v in range(n - 1)]


def _sun(n: int, rng: Random) -> Edges:
    """A clique with a ray on each side, and a tail for the vertices that are left."""
    k = rng.randint(3, n // 2) if n >= 6 else 0
    rays: Edges = [((v + step) % k, k + v) for v in range(k) for step in (0, 1)]
    return [*combinations(range(k), 2), *rays, *_path(n, rng)[max(0, 2 * k - 1) :]]


def _two_tree(n: int, rng: Random) -> Edges:
    edges = _path(min(n, 2), rng)
    for v in range(2, n):
        edges += [(u, v) for u in rng.choice(edges)]
    return edges


_SHAPES = (_path, _cycle, _grid, _tree, _star, _cliques, _wheel, _sun, _two_tree)
