"""Rules for weighted independent set, after Lamm, Schulz, Strash, Williger and Zhang (2019).

Neighbourhood removal takes v if it outweighs N(v). Domination drops a neighbour u if v outweighs
N(v) without N(u), since v can then stand in for u. Twins have the same neighbours, and merge.
The folds and weight transfer are cases of the struction, which is used if it leaves fewer vertices.
"""

import numpy as np

from ....problems.encodings.sparse import Packing
from ....structures.kernel import kernel, run, scalar_kernel
from ....structures.rows import Array
from ...progress import Progress
from .changing_graph import (
    CHEAP,
    COSTLY,
    FIRST,
    HUB_DEGREE,
    HUBS,
    LENGTH,
    MARK,
    START,
    USED,
    VERTICES,
    adjacency_of,
    laid_out,
    pop,
    push,
    tidy,
    wake_neighbours,
)
from .shrunk import (
    ALONG,
    FIRED,
    LOGGED,
    STEPS,
    TAKE,
    WANTED,
    Shrunk,
    affordable,
    record,
    slices,
    tally,
    with_room,
)
from .struction import (
    ADJACENT,
    BANKED,
    MEMBER,
    MOST_NEIGHBOURS,
    cells_needed,
    heavier_sets,
    replace,
)

RULES = (
    "neighbourhood removal",
    "degree-1 folding",
    "degree-2 folding",
    "weight transfer",
    "struction",
    "domination",
    "twins",
)
_REMOVAL, _FOLD_1, _FOLD_2, _TRANSFER, _STRUCTION, _DOMINATION, _TWINS = range(FIRED, FIRED + 7)
# What one struction may add to the vertices, and to the log.
_NEW_VERTICES = MOST_NEIGHBOURS + 2
_NEW_ENTRIES = _NEW_VERTICES * _NEW_VERTICES
# The lists of the neighbours of v are read if they have so many cells, and so many for each.
_MOST_READ, _MOST_READ_EACH = 1000, 300


@kernel
def _drop_dominated(
    node: Array,
    pool: Array,
    weight: Array,
    state: Array,
    local: Array,
    v: int,
    hub: int,
    total: int,
) -> bool:
    """Also notes which neighbours are adjacent. The list of `hub`, the longest, is never read."""
    start, degree = node[v, START], node[v, LENGTH]
    before, hub_shares = state[_DOMINATION], 0
    for i in range(degree):
        u, shares = pool[start + i], 0
        if u == hub:
            continue
        state[STEPS] -= node[u, LENGTH]
        for place in range(node[u, START], node[u, START] + node[u, LENGTH]):
            j = int(node[pool[place], MARK]) - 1
            if j >= 0:
                shares += weight[pool[place]]
                if degree <= MOST_NEIGHBOURS:
                    local[ADJACENT, i] |= 1 << j
                    local[ADJACENT, j] |= 1 << i
                if pool[place] == hub:
                    hub_shares += weight[u]
        if total - shares <= weight[v]:
            total -= weight[u]
            weight[u], hub_shares = 0, 0
            state[_DOMINATION] += 1
            wake_neighbours(node, pool, state, u)
    if total - hub_shares <= weight[v]:
        weight[hub] = 0
        state[_DOMINATION] += 1
        wake_neighbours(node, pool, state, hub)
    return bool(state[_DOMINATION] > before)


@kernel
def _merge_twins(
    node: Array, pool: Array, weight: Array, log: Array, state: Array, v: int, rarest: int
) -> None:
    """The neighbours of v are marked. Each twin is among those of `rarest`."""
    before, degree = state[_TWINS], node[v, LENGTH]
    for place in range(node[rarest, START], node[rarest, START] + node[rarest, LENGTH]):
        u, shared = pool[place], 0
        state[STEPS] -= 2
        if u == v or weight[u] == 0 or node[u, LENGTH] < degree or state[LOGGED] == len(log):
            continue
        for cell in range(node[u, START], node[u, START] + node[u, LENGTH]):
            if node[pool[cell], MARK]:
                shared += 1
            elif weight[pool[cell]] > 0:
                shared = -1
                break
        if shared == degree:
            weight[v] += weight[u]
            weight[u] = 0
            record(log, state, ALONG, u, v)
            state[_TWINS] += 1
    if state[_TWINS] > before:
        push(node, state, v, CHEAP)
        wake_neighbours(node, pool, state, v)


@scalar_kernel
def _shrink_graph(
    node: Array,
    pool: Array,
    weight: Array,
    log: Array,
    state: Array,
    local: Array,
    sums: Array,
    ceiling: int,
) -> bool:
    """Whether all is done. New vertices repeat weight, so a sum stops past a `ceiling`, if any."""
    while state[STEPS] > 0:
        if state[VERTICES] + _NEW_VERTICES > len(node) or state[LOGGED] + _NEW_ENTRIES > len(log):
            return False
        queue = CHEAP if state[FIRST] else COSTLY if state[FIRST + COSTLY] else HUBS
        if not state[FIRST + queue]:
            return True
        v = pop(node, state, queue)
        if weight[v] == 0:
            continue
        if queue != HUBS and node[v, LENGTH] > HUB_DEGREE:
            push(node, state, v, HUBS)
            continue
        state[STEPS] -= 4 + node[v, LENGTH]
        degree, start, total = tidy(node, pool, weight, v), node[v, START], 0
        for i in range(degree):
            if not 0 < ceiling < total:
                total += weight[pool[start + i]]
        if 0 < ceiling < total:
            continue
        if total <= weight[v]:
            for i in range(degree):
                weight[pool[start + i]] = 0
                wake_neighbours(node, pool, state, pool[start + i])
            sums[BANKED, 0] += weight[v]
            weight[v] = 0
            record(log, state, TAKE, v, v)
            state[_REMOVAL] += degree > 0
            continue
        if queue == CHEAP and degree > 2:
            push(node, state, v, COSTLY)
            continue

        hub, rarest, cells = pool[start], pool[start], 0
        for i in range(degree):
            u = pool[start + i]
            node[u, MARK] = i + 1
            cells += int(node[u, LENGTH])
            hub = u if node[u, LENGTH] > node[hub, LENGTH] else hub
            rarest = u if node[u, LENGTH] < node[rarest, LENGTH] else rarest
            if degree <= MOST_NEIGHBOURS:
                local[MEMBER, i], local[ADJACENT, i] = u, 0
        count, needed, is_changed = -1, -1, False
        if cells - node[hub, LENGTH] <= _MOST_READ + _MOST_READ_EACH * degree:
            is_changed = _drop_dominated(node, pool, weight, state, local, v, hub, total)
            if not is_changed and degree <= MOST_NEIGHBOURS:
                count = heavier_sets(weight, local, sums, state, v, degree, degree)
        if count >= 0:
            needed = cells_needed(node, pool, local, degree, count)
        if needed < 0 and not is_changed:
            _merge_twins(node, pool, weight, log, state, v, rarest)
        for i in range(degree):
            node[pool[start + i], MARK] = 0
        if needed < 0:
            continue
        if state[USED] + needed > len(pool):
            state[WANTED] = needed
            push(node, state, v, queue)
            return False
        replace(node, pool, weight, log, state, local, sums, v, degree, count)
        if count == 0 or degree == 1:
            state[_FOLD_1 if count else _REMOVAL] += 1
        else:
            state[_TRANSFER if needed == 0 else _FOLD_2 if degree == 2 else _STRUCTION] += 1
    return False


def shrink_graph(whole: Packing, progress: Progress) -> Shrunk:
    node, pool, state = laid_out(whole.near)
    weight = np.zeros(len(node), whole.gains.dtype)
    weight[: whole.size] = np.maximum(whole.gains, 0)
    log = np.zeros((2 * whole.size + _NEW_ENTRIES, 3), np.int32)
    local, sums = np.zeros((7, _NEW_VERTICES), np.int64), np.zeros((4, _NEW_VERTICES), weight.dtype)
    ceiling = 0 if weight.dtype == object else 1 << 61
    work = affordable(_shrink_graph, 3 * whole.entries, progress)
    for state[STEPS] in slices(progress):
        if run(_shrink_graph, work, node, pool, weight, log, state, local, sums, ceiling):
            break
        node, weight = (with_room(each, state[VERTICES] + _NEW_VERTICES) for each in (node, weight))
        pool = with_room(pool, state[USED] + state[WANTED])
        log = with_room(log, state[LOGGED] + _NEW_ENTRIES)
    kept = np.flatnonzero(weight > 0)
    rest = Packing.of_graph(weight[kept], adjacency_of(node, pool, kept))
    offset, fired = int(sums[BANKED, 0]), tally(RULES, state)
    return Shrunk(rest, kept, int(state[VERTICES]), offset, log[: state[LOGGED]], fired)
