"""Random graphs with many automorphisms. Extremal graphs tend to have them, and chance does not."""

from itertools import combinations
from random import Random

from ...structures import Graph

Edges = list[tuple[int, int]]


def symmetric_graph(least: int, most: int, rng: Random) -> Graph:
    """One with about `least` to `most` vertices, and more often few than many."""
    n = min(rng.randint(least, most), rng.randint(least, most))
    n, edges = rng.choice((_branches, _branches, _cyclic_cover, _blown_up))(max(n, 4), rng)
    ends = [v for edge in edges if edge[0] != edge[1] for v in edge]
    return Graph._from_ends(range(n), ends[::2], ends[1::2])


def _piece(n: int, rng: Random) -> Edges:
    """A connected graph: a tree of any depth, often with a few more edges or with many."""
    reach = rng.choice([1, 2, n, -1, -2])
    edges = [
        (rng.randrange(max(0, v - reach), v) if reach > 0 else rng.randrange(min(v, -reach)), v)
        for v in range(1, n)
    ]
    density = rng.choice([0, 0, 1 / n, 0.3, 0.6])
    return edges + [pair for pair in combinations(range(n), 2) if rng.random() < density]


def _branches(n: int, rng: Random) -> tuple[int, Edges]:
    """Copies of one rooted graph, whose roots meet at a hub, or in a path, a cycle or a clique."""
    copies = min(rng.choice([2, 2, 3, 3, 4, 5, rng.randint(2, n)]), n // 2)
    size = n // copies
    if size >= 5 and rng.random() < 0.3:  # A branch that has branches.
        size, piece = _branches_at_hub(size, rng)
    else:
        piece = _piece(size, rng)
    root = rng.choice([0, rng.randrange(size)])
    edges = [(k * size + u, k * size + v) for k in range(copies) for u, v in piece]
    roots, hub = [k * size + root for k in range(copies)], copies * size
    join = rng.choice(["hub", "hub", "path", "cycle", "clique"])
    if join == "hub":
        return hub + 1, edges + [(v, hub) for v in roots]
    if join == "clique":
        return hub, edges + list(combinations(roots, 2))
    step = rng.choice([0, rng.randrange(size) - root])
    links = [(roots[k - 1] + step, roots[k]) for k in range(join == "path", copies)]
    return hub, edges + links


def _branches_at_hub(n: int, rng: Random) -> tuple[int, Edges]:
    size = rng.randint(1, min(4, (n - 1) // 2))
    piece, starts = _piece(size, rng), range(1, n - size + 1, size)
    edges = [(s + u, s + v) for s in starts for u, v in piece] + [(0, s) for s in starts]
    return 1 + size * len(starts), edges


def _cyclic_cover(n: int, rng: Random) -> tuple[int, Edges]:
    """A few orbits under a rotation, such as a circulant; sometimes with a fixed vertex."""
    orbits = min(rng.choice([1, 2, 2, 3, 4, 6]), n // 2)
    length = n // orbits
    links = [(rng.randrange(a), a) for a in range(1, orbits)]
    links += [(rng.randrange(orbits), rng.randrange(orbits)) for _ in range(rng.randint(1, 3))]
    edges: Edges = []
    for a, b in links:
        shift = rng.randrange(a == b, length)
        edges += [(a * length + k, b * length + (k + shift) % length) for k in range(length)]
    if rng.random() < 0.2:
        return orbits * length + 1, edges + [(k, orbits * length) for k in range(length)]
    return orbits * length, edges


def _blown_up(n: int, rng: Random) -> tuple[int, Edges]:
    """A small graph in which some vertices have become independent sets or cliques."""
    base = rng.randint(2, min(n, 7))
    grown = rng.sample(range(base), rng.randint(1, min(base, 3)))
    sets = [[v] for v in range(base)]
    for v in range(base, n):
        sets[grown[v % len(grown)]].append(v)
    edges = [(u, v) for a, b in _piece(base, rng) for u in sets[a] for v in sets[b]]
    cliques = [each for each in sets if rng.random() < 0.25]
    return n, edges + [pair for each in cliques for pair in combinations(each, 2)]
