"""Rules for dominating set and other covers, on the bipartite graph of items and rows.

An item that costs nothing, or is alone in a row, is forced. A row goes if it holds another. An item
goes if one that costs no more is in all its rows (domination), or if several cover them for no more
(replacement). An item in only one row, which it shares with one dearer item, is folded: its cost is
paid and taken off the other's, and it is chosen unless the other is.
"""

import numpy as np

from ....problems.encodings.sparse import Cover
from ....structures.kernel import inlined, kernel, run, scalar_kernel
from ....structures.rows import Array
from ...progress import Progress
from .shrunk import (
    FIRED,
    LOGGED,
    STEPS,
    TAKE,
    UNLESS,
    WAITING,
    Shrunk,
    affordable,
    dequeue,
    enqueue,
    holds,
    record,
    slices,
    tally,
)

RULES = ("forced items", "redundant rows", "domination", "replacement", "degree-1 folding")
_FORCED, _REDUNDANT, _DOMINATION, _REPLACEMENT, _FOLD = range(FIRED, FIRED + 5)
# The items come first among the nodes. A list stays ascending, and loses nodes when it is tidied.
_START, _END, _IS_GONE = range(3)
# So many neighbours of one node are tried as a superset, or as a replacement.
_MOST_TRIED, _MOST_PRICED = 2000, 32


@inlined
def _tidy(node: Array, pool: Array, a: int) -> int:
    end = node[a, _START]
    for place in range(node[a, _START], node[a, _END]):
        if not node[pool[place], _IS_GONE]:
            pool[end] = pool[place]
            end += 1
    node[a, _END] = end
    return int(end - node[a, _START])


@kernel
def _drop(node: Array, pool: Array, ring: Array, queued: Array, state: Array, a: int) -> None:
    if not node[a, _IS_GONE]:
        node[a, _IS_GONE] = 1
        for place in range(node[a, _START], node[a, _END]):
            enqueue(ring, queued, state, pool[place])


@inlined
def _is_within(node: Array, pool: Array, a: int, b: int) -> bool:
    """Whether b has all neighbours of a, whose list is tidy."""
    place = node[a, _START]
    while place < node[a, _END] and holds(pool, node[b, _START], node[b, _END], pool[place]):
        place += 1
    return bool(place == node[a, _END])


@kernel
def _is_replaceable(node: Array, pool: Array, cost: Array, state: Array, v: int) -> bool:
    """Whether the cheapest other items of its rows cost no more together. Repeats count once."""
    left, previous = cost[v], -1
    for place in range(node[v, _START], node[v, _END]):
        row, best = pool[place], -1
        for cell in range(
            node[row, _START], min(node[row, _END], node[row, _START] + _MOST_PRICED)
        ):
            u = pool[cell]
            state[STEPS] -= 1
            if u == previous:
                best = u
                break
            if u != v and not node[u, _IS_GONE] and (best < 0 or cost[u] < cost[best]):
                best = u
        if best < 0:
            return False
        if best != previous:
            left -= max(cost[best], 0)  # What pays to be chosen is chosen anyway.
        if left < 0:
            return False
        previous = best
    return True


@scalar_kernel
def _shrink_cover(
    node: Array,
    pool: Array,
    cost: Array,
    paid: Array,
    log: Array,
    state: Array,
    ring: Array,
    queued: Array,
) -> None:
    items = len(cost)
    while state[STEPS] > 0 and state[WAITING]:
        a = dequeue(ring, queued, state)
        if node[a, _IS_GONE]:
            continue
        state[STEPS] -= 4 + node[a, _END] - node[a, _START]
        degree, start = _tidy(node, pool, a), node[a, _START]
        if (cost[a] < 0 or (cost[a] == 0 and degree > 0)) if a < items else degree == 1:
            v = a if a < items else pool[start]
            paid[0] += cost[v]
            record(log, state, TAKE, v, v)
            state[_FORCED] += 1
            node[v, _IS_GONE] = 1
            for place in range(node[v, _START], node[v, _END]):
                _drop(node, pool, ring, queued, state, pool[place])
            continue
        if degree == 0:
            node[a, _IS_GONE] = 1
            continue
        rarest, fewest = pool[start], len(pool) + 1
        for place in range(start, start + degree):
            length = node[pool[place], _END] - node[pool[place], _START]
            if length < fewest:
                rarest, fewest = pool[place], length
        first = node[rarest, _START]
        for place in range(first, first + min(fewest, _MOST_TRIED)):
            b = pool[place]
            state[STEPS] -= 3
            if b == a or node[b, _IS_GONE] or node[b, _END] - node[b, _START] < degree:
                continue
            if (a >= items or cost[b] <= cost[a]) and _is_within(node, pool, a, b):
                _drop(node, pool, ring, queued, state, a if a < items else b)
                state[_DOMINATION if a < items else _REDUNDANT] += 1
                if a < items:
                    break
        if a >= items and degree == 2:
            v, u = pool[start], pool[start + 1]
            v, u = (v, u) if cost[v] <= cost[u] else (u, v)
            is_short = node[v, _END] - node[v, _START] <= _MOST_TRIED
            if cost[v] > 0 and is_short and _tidy(node, pool, v) == 1:
                paid[0] += cost[v]
                cost[u] -= cost[v]
                record(log, state, UNLESS, v, u)
                record(log, state, TAKE, v, v)
                node[v, _IS_GONE] = 1
                _drop(node, pool, ring, queued, state, a)
                state[_FOLD] += 1
        elif a < items and not node[a, _IS_GONE]:
            if degree == 1:  # Its row may be ready to fold.
                enqueue(ring, queued, state, rarest)
            elif _is_replaceable(node, pool, cost, state, a):
                _drop(node, pool, ring, queued, state, a)
                state[_REPLACEMENT] += 1


def shrink_cover(whole: Cover, progress: Progress) -> Shrunk:
    size, rows, through = whole.size, whole.rows, whole.through
    pool = np.concatenate([through.indices + size, rows.indices], dtype=np.int32)
    starts = np.concatenate([through.indptr[:-1], rows.indptr + len(through.indices)])
    node = np.zeros((size + len(rows), 3), np.int32)
    node[:, _START], node[:, _END] = starts[:-1], starts[1:]
    cost, paid = -whole.gains, np.zeros(1, whole.gains.dtype)
    log, state = np.zeros((2 * size, 3), np.int32), np.zeros(_FOLD + 1, np.int64)
    ring, queued = np.arange(len(node), dtype=np.int32), np.ones(len(node), np.int8)
    state[WAITING] = len(node)
    work = affordable(_shrink_cover, 3 * whole.entries, progress)
    for state[STEPS] in slices(progress):
        run(_shrink_cover, work, node, pool, cost, paid, log, state, ring, queued)
        if not state[WAITING]:
            break
    kept, left = (np.flatnonzero(side == 0) for side in np.split(node[:, _IS_GONE], [size]))
    rest, fired = whole.restricted(kept, -cost[kept], left), tally(RULES, state)
    return Shrunk(rest, kept, size, -int(paid[0]), log[: state[LOGGED]], fired)
