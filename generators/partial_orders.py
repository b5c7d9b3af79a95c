"""Classes that come from closing a random relation: partial orders and Γ-free matrices.

A closed relation is its own closure, so every member of these classes can arise.
"""

from heapq import heappop, heappush
from itertools import combinations, pairwise
from random import Random

from ..structures import Graph
from .unstructured import (
    DENSE_LIMIT,
    random_density,
    random_links,
    random_pairs,
    random_reach,
    shuffled_graph,
)


def random_bipartite(n: int, rng: Random) -> Graph:
    cut, density = rng.randint(n // 6, (n + 1) // 2), random_density(n // 2, rng)
    return shuffled_graph(n, random_links(cut, n, density, rng), rng)


def random_comparability(n: int, rng: Random) -> Graph:
    height = min(max(n, 1), random_reach(n, rng))
    below: list[set[int]] = [set() for _ in range(n)]
    for u, v in random_pairs(n, random_density(n, rng), rng):
        if u * height // n < v * height // n:
            below[v] |= below[u] | {u}
    return shuffled_graph(n, ((u, v) for v in range(n) for u in below[v]), rng)


def random_cocomparability(n: int, rng: Random) -> Graph:
    """Vertices that are far apart in the order are always comparable, so the graph can be long."""
    reach, density = random_reach(n, rng), rng.uniform(0.4, 1)
    if reach > 3:
        density **= 2 / reach if rng.random() < 0.7 else 1
    earlier: list[set[int]] = []
    for v in range(n):
        near = set(range(max(0, v - reach), v))
        for u in range(v - 1, max(0, v - reach) - 1, -1):
            if u in near and rng.random() > density:
                near = {x for x in near if x > u or x in earlier[u]}
        earlier.append(near)
    return shuffled_graph(n, ((u, v) for v in range(n) for u in earlier[v]), rng)


def _seed_rows(height: int, width: int, rng: Random) -> list[list[int]]:
    """Upward paths in a tree, or columns from a window. Either needs little filling in."""
    reach, most = min(width, random_reach(width, rng)), rng.choice([2, 3, 3, 4, 5])
    if width and rng.random() < 0.6:
        parent = [min(width - 1, v + rng.randint(1, 2 * reach)) for v in range(width)]
        starts = rng.sample(range(width), min(width, height))
        paths = [[v] for v in starts + rng.choices(starts or [0], k=height - len(starts))]
        for path in paths:
            for _ in range(rng.randint(1, most - 1)):
                path.append(parent[path[-1]])
            if rng.random() < 0.1:
                path[0] = max(0, path[0] - 1)
        return sorted(paths, key=max)
    starts = [rng.randint(0, width - reach) for _ in range(height)]
    if rng.random() < 0.5 or width > DENSE_LIMIT:
        starts.sort()
    return [rng.sample(range(v, v + reach), min(reach, rng.randint(1, most))) for v in starts]


def _gamma_free_rows(height: int, width: int, rng: Random) -> list[list[int]]:
    """Where two rows share a column, the later row has all of the earlier one's later columns."""
    following: dict[int, int] = {}  # In the last row to hold a column, the next column.
    rows = []
    for waiting in map(sorted, _seed_rows(height, width, rng)):
        row: list[int] = []
        while waiting:
            column = heappop(waiting)
            if column not in row[-1:]:
                row.append(column)
                if column in following:
                    heappush(waiting, following[column])
        following.update(pairwise(row))
        rows.append(row)
    return rows


def random_chordal_bipartite(n: int, rng: Random) -> Graph:
    width = rng.randint(n // 4, (3 * n + 3) // 4)
    rows = _gamma_free_rows(n - width, width, rng)
    return shuffled_graph(n, ((u, v) for v, row in enumerate(rows, width) for u in row), rng)


def random_strongly_chordal(n: int, rng: Random) -> Graph:
    rows = _gamma_free_rows(rng.randint(n // 2, n + n // 2), n, rng)
    return shuffled_graph(n, {pair for row in rows for pair in combinations(row, 2)}, rng)
