"""Weakly chordal, hole-free and AT-free graphs, which no one model describes.

Pieces are put together by operations that keep the class. Small pieces are arbitrary members,
found by trial, so every small member can arise. A few edges are then flipped where the class
allows it, which blurs the seams.
"""

from itertools import combinations, pairwise
from random import Random

from ..classes import is_member
from ..classes.recognisers.graph_searches import neighbour_sets, search
from ..structures import Graph
from .partial_orders import random_chordal_bipartite, random_cocomparability
from .subtrees import random_chordal
from .unstructured import Edges, edges_of, random_pairs, shuffled_graph

_LARGEST_BY_TRIAL = 9
_LARGEST_DENSE_PIECE = 20
# Each flip costs a recognition.
_LARGEST_FLIPPED = 48
_MOST_FLIPS = 6


def random_weakly_chordal(n: int, rng: Random) -> Graph:
    return _finished(n, _glued(n, "weakly-chordal", rng), "weakly-chordal", rng)


def random_hole_free(n: int, rng: Random) -> Graph:
    return _finished(n, _glued(n, "hole-free", rng), "hole-free", rng)


def random_at_free(n: int, rng: Random) -> Graph:
    way = rng.random()
    if way < 0.6 and n <= _LARGEST_BY_TRIAL:
        edges = _by_trial(n, "at-free", rng)
    elif way < 0.15:
        edges = edges_of(random_cocomparability(n, rng))
    elif way < 0.3:
        edges = _substituted(n, rng)
    else:
        edges = _chained(n, rng)
    return _finished(n, edges, "at-free", rng)


def _has(n: int, edges: Edges, name: str) -> bool:
    return is_member(Graph._from_ends(range(n), [u for u, _ in edges], [v for _, v in edges]), name)


def _by_trial(n: int, name: str, rng: Random) -> Edges:
    while not _has(n, edges := random_pairs(n, rng.uniform(0.2, 0.8), rng), name):
        pass
    return edges


def _cycle(n: int) -> Edges:
    return [*pairwise(range(n)), (0, n - 1)]


def _complement(n: int, edges: Edges) -> Edges:
    return sorted(set(combinations(range(n), 2)).difference(edges))


def _piece(most: int, name: str, dense_share: float, rng: Random) -> tuple[int, Edges]:
    size = min(most, rng.randint(2, _LARGEST_DENSE_PIECE))
    if rng.random() > dense_share:
        maker = rng.choice([random_chordal_bipartite] * 3 + [random_chordal])
        return (
            (4, _cycle(4))
            if size >= 4 and rng.random() < 0.3
            else (size, edges_of(maker(size, rng)))
        )
    way = rng.random()
    if name == "hole-free" and way < 0.4 and most >= 6:
        size = min(most, rng.randint(6, 9))
        return size, _complement(size, _cycle(size))
    if name == "hole-free" and way < 0.55:
        return size, edges_of(random_cocomparability(size, rng))
    if way < 0.7 and size > _LARGEST_BY_TRIAL:
        maker = rng.choice([random_chordal_bipartite, random_chordal])
        return size, _complement(size, edges_of(maker(size, rng)))
    size = min(size, _LARGEST_BY_TRIAL)
    return size, _by_trial(size, name, rng)


def _glued(n: int, name: str, rng: Random) -> Edges:
    """Pieces that share a vertex or an edge. No hole or antihole has a clique cutset."""
    if n <= _LARGEST_BY_TRIAL and rng.random() < 0.7:
        return _by_trial(n, name, rng)
    edges: Edges = []
    used, dense_share = 0, rng.choice([0.1, 0.5, 0.9])
    while used < n:
        size, piece = _piece(n - used + (used > 0), name, dense_share, rng)
        shared: dict[int, int] = {}
        if piece and edges:
            seam = zip(rng.sample(rng.choice(piece), 2), rng.choice(edges), strict=True)
            shared = dict(list(seam)[: rng.choice([1, 2])])
        elif used:
            shared = {0: rng.randrange(used)}
        fresh = [v for v in range(size) if v not in shared]
        place = shared | {v: used + k for k, v in enumerate(fresh)}
        edges += [(place[u], place[v]) for u, v in piece]
        used += len(fresh)
    return edges


def _chained(n: int, rng: Random) -> Edges:
    """A row of pieces, each AT-free even with a path hung on its first and last vertex."""
    edges: Edges = []
    first, plain_share = 0, rng.uniform(0.2, 0.8)
    while first < n - 1:
        size = min(n - first, rng.randint(2, 7))
        if rng.random() < plain_share:  # A step, with leaves on its start.
            size = min(size, rng.randint(2, 4))
            piece = [(0, v) for v in range(1, size)]
        else:
            piece = _link(size, rng)
        edges += [(first + u, first + v) for u, v in piece]
        first += size - 1
    return edges


def _link(size: int, rng: Random) -> Edges:
    paths = [(0, size), (size, size + 1), (size - 1, size + 2), (size + 2, size + 3)]
    while True:
        if size >= 5 and rng.random() < 0.6:  # A C5, which no cocomparability graph has.
            piece = list(pairwise([0, 1, size - 1, 2, 3, 0]))
            piece += [
                (u, v)
                for v in range(4, size - 1)
                for u in rng.sample([*range(v), size - 1], rng.randint(1, 3))
            ]
        else:
            piece = random_pairs(size, rng.uniform(0.2, 0.6), rng)
            piece += [(v, rng.choice([0, size - 1])) for v in range(1, size - 1)]
            piece.append((rng.randrange(size - 1), size - 1))
            piece.append((0, rng.randrange(1, size)))
        whole = Graph(piece + paths, range(size + 4))
        if len(search(neighbour_sets(whole), 0, set(range(whole.n)))) == whole.n and is_member(
            whole, "at-free"
        ):
            return piece


def _substituted(n: int, rng: Random) -> Edges:
    """Graphs of the class in place of the vertices of another."""
    modules: list[range] = []
    edges: Edges = []
    while (start := modules[-1].stop if modules else 0) < n:
        size = min(n - start, rng.choice([1, 1, 1, 2, 3, 5, 6]))
        inner = _cycle(5) if size == 5 else _by_trial(size, "at-free", rng) if size > 1 else []
        edges += [(start + u, start + v) for u, v in inner]
        modules.append(range(start, start + size))
    outer = _chained(len(modules), rng)
    return edges + [(u, v) for a, b in outer for u in modules[a] for v in modules[b]]


def _finished(n: int, edges: Edges, name: str, rng: Random) -> Graph:
    current = {(min(edge), max(edge)) for edge in edges}
    for _ in range(rng.randint(0, _MOST_FLIPS) if _LARGEST_BY_TRIAL < n <= _LARGEST_FLIPPED else 0):
        u = v = rng.randrange(n)
        for _ in range(rng.randint(1, 3)):  # The ends of a short walk; a far pair seldom works.
            v = rng.choice(sorted(a + b - v for a, b in current if v in (a, b)) or range(n))
        flipped = current ^ {(min(u, v), max(u, v))}
        if u != v and _has(n, list(flipped), name):
            current = flipped
    return shuffled_graph(n, sorted(current), rng)
