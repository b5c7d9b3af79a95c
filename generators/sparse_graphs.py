"""Random graphs with given bounds on degrees and girth, chosen from the edges of a host."""

from collections import Counter
from collections.abc import Callable
from itertools import combinations
from random import Random

from ..classes.recognisers.graph_searches import Adjacency
from .conditions import NO_CYCLE, Conditions
from .graph_edits import join, part
from .unstructured import Edges

_ALL_PAIRS_TO = 100


def random_tree(n: int, most: float, rng: Random) -> Edges:
    """Each vertex hangs on an earlier one: any, a recent one, one of high degree, or so as to
    repeat a branch. The mixture varies, which gives paths, caterpillars, spiders and stars."""
    habits = [rng.random() ** 3 for _ in range(4)]
    edges, degree, period = Edges(), [1] * n, rng.randint(2, 5)
    for v, habit in enumerate(rng.choices(range(4), habits, k=max(n - 1, 0)), 1):
        u = rng.randrange(v)
        if habit == 1:
            u = max(v - rng.choice([1, 1, 2]), 0)
        elif habit == 2 and edges:
            u = rng.choice(edges)[0]
        elif habit == 3 and v > period:
            u = edges[-period][0]
            u += period * (u >= v - 2 * period + 1 and u > 0)
        u = u if degree[u] - (u == 0) < most else v - 1
        degree[u] += 1
        edges.append((u, v))
    return edges


def _triangulation(n: int, outer: bool, least: int, rng: Random) -> Edges:
    """A maximal outerplanar graph by adding ears, or a maximal planar one by splitting faces and
    flipping edges. `third[u, v]` is the third corner of the face to the left of the arc."""
    if n < 3:
        return list(combinations(range(n), 2))
    edges, rim = [(0, 1), (1, 2), (2, 0)], [(0, 1), (1, 2), (2, 0)]
    third: dict[tuple[int, int], int] = {}

    def face(a: int, b: int, c: int) -> None:
        third[a, b], third[b, c], third[c, a] = c, a, b

    face(0, 1, 2)
    face(2, 1, 0)
    for v in range(3, n):
        if outer:
            k = rng.randrange(len(rim))
            a, b = rim[k]
            rim[k] = a, v
            rim.append((v, b))
            edges += [(a, v), (b, v)]
        else:
            a, b = rng.sample(rng.choice(edges), 2)
            c = third[a, b]
            for x, y in ((a, b), (b, c), (c, a)):
                face(x, y, v)
                edges.append((x, v))
    degree, mixing = Counter(v for edge in edges for v in edge), rng.choice([0, n, 6 * n])
    lack = sum(max(least - each, 0) for each in degree.values())
    # After the mixing, flips go on until no degree is below `least`, and seldom make that worse.
    for step in range(0 if outer else mixing + 2_000 * n):
        if step >= mixing and not lack:
            break
        k = rng.randrange(len(edges))
        a, b = edges[k]
        c, d = third[a, b], third[b, a]
        change = sum(degree[v] <= least for v in (a, b)) - sum(degree[v] < least for v in (c, d))
        if c != d and (c, d) not in third and (change <= 0 or rng.random() < 0.01**change):
            del third[a, b], third[b, a]
            face(c, a, d)
            face(d, b, c)
            edges[k], lack = (c, d), lack + change
            degree.update({a: -1, b: -1, c: 1, d: 1})
    return edges


def _is_far(near: Adjacency, u: int, v: int, distance: int) -> bool:
    seen, layer = {u}, {u}
    for _ in range(distance - 1):
        layer = set().union(*(near[w] for w in layer)) - seen
        if v in layer or not layer:
            return not layer
        seen |= layer
    return True


def random_sparse(asked: Conditions, n: int, rng: Random) -> Adjacency:
    """Keeps to the largest degree, the girth, the sides and planarity. The least degree and
    connectivity are aimed at, and may be missed."""
    near: Adjacency = [set() for _ in range(n)]
    tree = (
        random_tree(n, asked.most, rng) if asked.most > 1 else [(v - 1, v) for v in range(1, n, 2)]
    )
    if asked.girth == NO_CYCLE:
        share = 1 if asked.connected or rng.random() < 0.2 else rng.uniform(0.4, 1)
        for u, v in tree if asked.most else ():
            if rng.random() < share or min(len(near[u]), len(near[v])) < asked.least:
                join(near, u, v)
        return near
    side = [v % 2 if asked.least or asked.planar else 0 for v in range(n)]
    if not asked.least:
        for u, v in tree:
            side[v] = 1 - side[u]

    def add(u: int, v: int) -> bool:
        fits = u != v and v not in near[u] and max(len(near[u]), len(near[v])) < asked.most
        fits = fits and (not asked.bipartite or side[u] != side[v])
        if fits := fits and (asked.girth == 3 or _is_far(near, u, v, asked.girth - 1)):
            join(near, u, v)
        return fits

    if asked.planar:
        host = _triangulation(n, asked.outerplanar, asked.least, rng)
    elif n <= _ALL_PAIRS_TO:
        host = list(combinations(range(n), 2))
    else:
        host = [(v, rng.randrange(n)) for v in range(n) for _ in range(2 * asked.least + 4)]
    rng.shuffle(host)
    if asked.planar and (asked.connected or asked.bipartite):
        tree = _spanning(n, host, side, asked.most, rng)
    if asked.connected and not asked.regular:
        for edge in tree:
            add(*edge)
    for enough in (max, min):  # First the edges that help at both ends.
        for u, v in host:
            if enough(len(near[u]), len(near[v])) < asked.least:
                add(u, v)
    # Fill the graph up and keep the first edges, so that every density of the class is as likely.
    rng.shuffle(host)
    extra = [edge for edge in host if add(*edge)]
    share = rng.random()
    if len(extra) > 4 * n and rng.random() < 0.5:
        share = rng.random() * 2 * n / len(extra)
    surplus = extra[int(share * (len(extra) + 1)) :]
    if asked.least and not asked.regular and rng.random() < 0.5:
        # Thinning out anywhere leaves uneven degrees, which raising them one by one does not.
        surplus = [(u, v) for u, v in host if v in near[u]]
        surplus = rng.sample(surplus, int((1 - share) * len(surplus)))
    for u, v in surplus:
        if min(len(near[u]), len(near[v])) > asked.least:
            part(near, u, v)
    if not asked.planar:
        _raise_degrees(near, asked.least, add, rng)
    return near


def _raise_degrees(
    near: Adjacency, least: int, add: Callable[[int, int], bool], rng: Random
) -> None:
    """A vertex that lacks a neighbour finds one, or takes one from another vertex."""
    short = [v for v, each in enumerate(near) if len(each) < least]
    for _ in range(200 * len(short)):
        u, v, x = rng.choice(short), rng.choice(short), rng.randrange(len(near))
        if not add(u, v) and not add(u, x) and near[x]:
            y = rng.choice(sorted(near[x]))
            part(near, x, y)
            if add(u, x):
                short.append(y)
            else:
                join(near, x, y)
        if not (short := [w for w in dict.fromkeys(short) if len(near[w]) < least]):
            return


def _spanning(n: int, host: Edges, side: list[int], most: float, rng: Random) -> Edges:
    """A tree of the host, as far as `most` allows, with the sides that it gives its vertices."""
    around: list[list[int]] = [[] for _ in range(n)]
    for u, v in host:
        around[u].append(v)
        around[v].append(u)
    tree, degree, seen, path = Edges(), [0] * n, {0}, [0] * (n > 0)
    bushy = rng.random() if most > 4 else 0
    while path:
        u = path[-1]
        if not around[u] or degree[u] >= most:
            path.pop()
        elif (v := around[u].pop()) not in seen:
            seen.add(v)
            tree.append((u, v))
            degree[u], degree[v], side[v] = degree[u] + 1, 1, 1 - side[u]
            # Going on from either end mixes deep trees with bushy ones.
            path.insert(len(path) - (rng.random() < bushy), v)
    return tree
