"""Random edits of adjacency sets. An edit that does not apply leaves the graph as it is."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, combinations, islice, product
from random import Random

import numpy as np

from ..classes.recognisers.graph_searches import Adjacency, search
from ..structures import Graph
from ..structures.rows import Rows

Edit = Callable[[Adjacency, Random], None]


def built(near: Adjacency) -> Graph:
    starts = np.cumsum([0, *map(len, near)])
    return Graph._from_adjacency(Rows(starts, list(chain.from_iterable(map(sorted, near)))))


def join(near: Adjacency, u: int, v: int) -> None:
    if u != v:
        near[u].add(v)
        near[v].add(u)


def part(near: Adjacency, u: int, v: int) -> None:
    near[u].discard(v)
    near[v].discard(u)


def _new(near: Adjacency, neighbours: Iterable[int] = ()) -> int:
    near.append(set())
    for u in list(neighbours):
        join(near, u, len(near) - 1)
    return len(near) - 1


def without(near: Adjacency, gone: set[int]) -> Adjacency:
    place = {v: k for k, v in enumerate(v for v in range(len(near)) if v not in gone)}
    return [{place[u] for u in near[v] - gone} for v in place]


def contracted(near: Adjacency, kept: int, *gone: int) -> Adjacency:
    merged = [each.copy() for each in near]
    for u in set().union(*(near[v] for v in gone)):
        join(merged, kept, u)
    return without(merged, set(gone))


def mended(
    near: Adjacency, gone: set[int], most: int, rng: Random | None = None
) -> Iterator[Adjacency]:
    """Up to `most` ways to delete vertices and to join the loose ends in pairs."""
    ends = [u for v in sorted(gone) for u in sorted(near[v] - gone)]
    if rng is not None:
        rng.shuffle(ends)

    def pairings() -> Iterator[list[tuple[int, int]]]:
        waiting: list[tuple[list[int], list[tuple[int, int]]]] = [(ends, [])]
        for _ in range(20 * most + len(ends)):
            if not waiting:
                return
            (left, pairs) = waiting.pop()
            if not left:
                yield pairs
            for k, v in enumerate(left[1:], 1):
                pair = min(left[0], v), max(left[0], v)
                if v != left[0] and v not in near[left[0]] and pair not in pairs:
                    waiting.append((left[1:k] + left[k + 1 :], [*pairs, pair]))

    for pairs in islice(pairings(), 0 if len(ends) % 2 else most):
        joined = [each.copy() for each in near]
        for pair in pairs:
            join(joined, *pair)
        yield without(joined, gone)


def _step(near: Adjacency, v: int, rng: Random, steps: int = 1) -> int:
    """The end of a random walk. Sets are sorted, so that a seed means the same everywhere."""
    for _ in range(steps):
        v = rng.choice(sorted(near[v])) if near[v] else v
    return v


def _vertex(near: Adjacency, rng: Random) -> int:
    """Any vertex, or one that a walk leads to, which favours high degrees."""
    return _step(near, rng.randrange(len(near)), rng, rng.random() < 0.3)


def _arc(near: Adjacency, rng: Random, close_to: int | None = None) -> tuple[int, int]:
    """An edge in one direction, or a vertex twice if it has none."""
    u = _vertex(near, rng) if close_to is None else _step(near, close_to, rng, rng.randint(0, 3))
    return u, _step(near, u, rng)


def toggle(near: Adjacency, rng: Random) -> None:
    u, v = _vertex(near, rng), _vertex(near, rng)
    (part if v in near[u] else join)(near, u, v)


def add_nearby(near: Adjacency, rng: Random) -> None:
    v = _vertex(near, rng)
    join(near, v, _step(near, v, rng, rng.randint(2, 3)))


def delete_edge(near: Adjacency, rng: Random) -> None:
    part(near, *_arc(near, rng))


def move_end(near: Adjacency, rng: Random) -> None:
    u, v = _arc(near, rng)
    w = _vertex(near, rng) if rng.random() < 0.5 else _step(near, v, rng)
    if w != u and w not in near[u]:
        part(near, u, v)
        join(near, u, w)


def regraft(near: Adjacency, rng: Random) -> None:
    """Move an edge's end within what that end still reaches, which keeps a tree a tree."""
    u, v = _arc(near, rng)
    if u != v:
        part(near, u, v)
        reached = search(near, v, set(range(len(near))) - near[u] - {u})
        ends = sorted(reached.keys() - {v}) or [v]
        power = rng.choice([0, 0, 3])  # Without a pull towards hubs, stars are hardly ever met.
        join(near, u, *rng.choices(ends, [(len(near[w]) + 1) ** power for w in ends]))


def _switch(near: Adjacency, a: int, b: int, c: int, d: int) -> None:
    if len({a, b, c, d}) == 4 and c not in near[a] and d not in near[b]:
        part(near, a, b)
        part(near, c, d)
        join(near, a, c)
        join(near, b, d)


def switch(near: Adjacency, rng: Random) -> None:
    _switch(near, *_arc(near, rng), *_arc(near, rng))


def switch_nearby(near: Adjacency, rng: Random) -> None:
    a, b = _arc(near, rng)
    _switch(near, a, b, *_arc(near, rng, _step(near, a, rng)))


def add_leaf(near: Adjacency, rng: Random) -> None:
    _new(near, [_vertex(near, rng)])


def subdivide(near: Adjacency, rng: Random) -> None:
    u, v = _arc(near, rng)
    part(near, u, v)
    _new(near, [u, v])


def add_twin(near: Adjacency, rng: Random) -> None:
    v = _vertex(near, rng)
    _new(near, near[v] | {v} if rng.random() < 0.5 else near[v])


def add_vertex(near: Adjacency, rng: Random) -> None:
    """Its neighbours are anywhere, or around one vertex, or a clique."""
    if not near:
        _new(near)
        return
    v, kind = _vertex(near, rng), rng.randrange(4)
    pool = sorted(near[v] | {v} if kind > 1 else near[v]) if kind else list(range(len(near)))
    most = len(pool) if rng.random() < 0.5 else min(len(pool), len(near[v]) + 1, 4)
    chosen: list[int] = []
    for u in rng.sample(pool, rng.randint(0, most)):
        if kind < 3 or near[u].issuperset(chosen):
            chosen.append(u)
    _new(near, chosen)


def split_vertex(near: Adjacency, rng: Random) -> None:
    """The reverse of a contraction."""
    v = _vertex(near, rng)
    w = _new(near)
    for u in sorted(near[v]):
        if (side := rng.randrange(3)) > 0:
            join(near, u, w)
        if side > 1:
            part(near, u, v)
    join(near, v, w)


def delete_vertex(near: Adjacency, rng: Random) -> None:
    near[:] = without(near, {rng.randrange(len(near))})


def delete_least(near: Adjacency, rng: Random) -> None:
    least = min(map(len, near))
    near[:] = without(near, {rng.choice([v for v, each in enumerate(near) if len(each) == least])})


def contract(near: Adjacency, rng: Random) -> None:
    u, v = _arc(near, rng)
    if u != v:
        near[:] = contracted(near, u, v)


def grow_regular(near: Adjacency, rng: Random) -> None:
    """Cut edges and tie their ends to one or two new vertices of the least degree."""
    degree, old = min(map(len, near)), len(near)
    close_to = rng.randrange(old) if rng.random() < 0.5 else None
    added = [_new(near) for _ in range(1 + (degree % 2 or rng.random() < 0.3))]
    crossed = len(added) == 2 and rng.random() < 0.3  # This way keeps a graph bipartite.
    missing = degree - degree % 2
    for _ in range(10 * degree):
        u = (
            rng.randrange(old)
            if close_to is None
            else _step(near, close_to, rng, rng.randint(0, 3))
        )
        v, x = _step(near, u, rng), min(added, key=lambda each: len(near[each]))
        y = sum(added) - x if crossed else x
        if (
            u != v
            and max(u, v) < old
            and len(near[x]) < missing
            and x not in near[u]
            and y not in near[v]
        ):
            part(near, u, v)
            join(near, u, x)
            join(near, v, y)
    if degree % 2:
        join(near, *added)


def insert_block(near: Adjacency, rng: Random) -> None:
    """Put a complete or complete bipartite graph, less one edge, on an edge."""
    u, v = _arc(near, rng)
    degree, is_clique = len(near[u]), rng.random() < 0.7
    if u != v:
        block = [_new(near) for _ in range(degree + 1 if is_clique else 2 * degree)]
        for pair in (
            combinations(block, 2) if is_clique else product(block[:degree], block[degree:])
        ):
            join(near, *pair)
        _switch(near, u, v, block[0], block[-1])


def truncate(near: Adjacency, rng: Random) -> None:
    """Replace a vertex by a clique, with one of its edges at each corner."""
    v = _vertex(near, rng)
    corners = [v]
    for u in sorted(near[v])[1:]:
        part(near, u, v)
        corners.append(_new(near, [u, *corners]))


def shrink_regular(near: Adjacency, rng: Random) -> None:
    u, v = _arc(near, rng)
    gone = {u, v} if len(near[u]) % 2 or rng.random() < 0.3 else {u}
    if rng.random() < 0.2 and len(clump := {u, v} | near[u] & near[v]) > 2:
        if len(clump) == 3:
            near[:] = contracted(near, *sorted(clump))
            return
        gone = clump
    near[:] = next(mended(near, gone, 1, rng), near)
