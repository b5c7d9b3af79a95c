"""Simulated annealing for packings and covers. A move puts one item in, and others out.

In a packing its rivals go, and in a cover the items that it makes redundant. A move may lose up to
a random allowance, which shrinks to nothing during a run. Only rough gains steer it.
"""

import time
from collections.abc import Callable, Iterator

import numpy as np

from ...problems.encodings.sparse import Cover, Packing, Sparse
from ...structures.kernel import inlined, is_cold, kernel, run, scalar_kernel
from ...structures.rows import Array
from ..engines.greedy import rough
from ..progress import Progress
from .presolve.shrunk import affordable, slices

# Cells of `state`. While LOADING, a sweep only enters the items of the start.
_ITEM, _SWEEP, _SWEEPS, _HEAT, _RANDOM, _IS_LOADING, _TURN = range(7)
# Quantiles of the exponential distribution, in 64ths.
_ALLOWANCES = (-64 * np.log((np.arange(1024) + 0.5) / 1024)).astype(np.int64)
# The first temperature over the mean worth of a chosen item. Short runs cannot cool from it.
_HOTTEST, _SWEEPS_TO_COOL = {Packing: 0.2, Cover: 0.12}, 24
_SCALE = 256
# A longer run is hotter, and so its sweeps are slower.
_MARGIN = 0.75
# On fewer entries, compiling would take the time that the exact methods need for a bound.
_WORTH_COMPILING = 50_000


@inlined
def _allowance(state: Array, allowances: Array) -> int:
    state[_RANDOM] = (state[_RANDOM] * 1103515245 + 12345) & 0x7FFFFFFF
    if state[_RANDOM] >> 20 & 1:  # If ties always moved, each sweep would end the same way.
        return -1
    heat = state[_HEAT] * max(state[_SWEEPS] * 7 // 8 - 2 - state[_SWEEP], 0) // state[_SWEEPS]
    return int(heat * allowances[state[_RANDOM] >> 21] >> 6)


@inlined
def _next_item(state: Array, size: int) -> int:
    """Each item in turn, and -1 at the end of the run."""
    if state[_ITEM] == size:
        state[_ITEM] = 0
        state[_SWEEP] += 1 - state[_IS_LOADING]
        state[_IS_LOADING] = 0
    if state[_SWEEP] == state[_SWEEPS]:
        return -1
    state[_ITEM] += 1
    return int(state[_ITEM] - 1)


@kernel
def _flip_packed(
    ptr: Array, flat: Array, worth: Array, point: Array, state: Array, e: int, sign: int
) -> int:
    """A point has its holder plus 1, the worth of the chosen items that reach it, and a stamp."""
    steps = 0
    state[_TURN] += 1
    for at in range(ptr[e], ptr[e + 1]):
        point[flat[at], 0] = e + 1 if sign > 0 else 0
        row = len(worth) + 2 * flat[at] + 1
        steps += ptr[row + 1] - ptr[row]
        for place in range(ptr[row], ptr[row + 1]):
            if point[flat[place], 2] != state[_TURN]:
                point[flat[place], 2] = state[_TURN]
                point[flat[place], 1] += sign * worth[e]
    return int(steps)


@scalar_kernel
def _anneal_packing(
    ptr: Array,
    flat: Array,
    worth: Array,
    taken: Array,
    point: Array,
    rivals: Array,
    state: Array,
    allowances: Array,
    steps: int,
) -> bool:
    while steps > 0:
        e = _next_item(state, len(worth))
        if e < 0:
            return True
        steps -= 2
        if worth[e] == 0 or taken[e] != state[_IS_LOADING]:
            continue
        left, count = worth[e] + _allowance(state, allowances), 0
        for at in range(ptr[e], ptr[e + 1]):
            if point[flat[at], 1] > left:
                left = -1
        for at in range(ptr[e], ptr[e + 1]):
            row = len(worth) + 2 * flat[at] + 1
            place = ptr[row]
            while left >= 0 and place < ptr[row + 1]:
                f = point[flat[place], 0] - 1
                if f >= 0 and taken[f]:
                    taken[f], rivals[count] = 0, f
                    left -= worth[f]
                    count += 1
                place += 1
            steps -= place - ptr[row]
        for place in range(count):
            if left < 0:
                taken[rivals[place]] = 1
            else:
                steps -= _flip_packed(ptr, flat, worth, point, state, int(rivals[place]), -1)
        if left >= 0:
            taken[e] = 1
            steps -= _flip_packed(ptr, flat, worth, point, state, e, 1)
    return False


@kernel
def _flip_covering(ptr: Array, flat: Array, row: Array, item: Array, v: int, sign: int) -> None:
    """A row has the number and the sum of its chosen items, and an item its private rows."""
    for place in range(ptr[v], ptr[v + 1]):
        r = flat[place]
        if row[r, 0] == 1:
            item[row[r, 1], 0] -= 1
        row[r, 0] += sign
        row[r, 1] += sign * v
        if row[r, 0] == 1:
            item[row[r, 1], 0] += 1


@scalar_kernel
def _anneal_cover(
    ptr: Array,
    flat: Array,
    worth: Array,
    taken: Array,
    row: Array,
    item: Array,
    spare: Array,
    state: Array,
    allowances: Array,
    steps: int,
) -> bool:
    while steps > 0:
        v = _next_item(state, len(worth))
        if v < 0:
            return True
        steps -= 2 + 2 * (ptr[v + 1] - ptr[v])
        if state[_IS_LOADING] or taken[v]:
            if taken[v] and (state[_IS_LOADING] or (item[v, 0] == 0 and worth[v] > 0)):
                taken[v] = state[_IS_LOADING]
                _flip_covering(ptr, flat, row, item, v, 1 if taken[v] else -1)
            continue
        left, count, hoped = _allowance(state, allowances) - worth[v], 0, 0
        for place in range(ptr[v], ptr[v + 1]):
            if row[flat[place], 0] == 1:
                u = row[flat[place], 1]
                item[u, 1] += 1
                if item[u, 1] == item[u, 0] and worth[u] > 0:
                    spare[count] = u
                    count += 1
                    hoped += worth[u]
        for place in range(ptr[v], ptr[v + 1]):
            if row[flat[place], 0] == 1:
                item[row[flat[place], 1], 1] = 0
        if left + hoped < 0:
            continue
        taken[v] = 1
        _flip_covering(ptr, flat, row, item, v, 1)
        for place in range(count):
            u = int(spare[place])
            steps -= ptr[u + 1] - ptr[u]
            if item[u, 0] == 0:  # Two spare items may have a row to themselves.
                taken[u] = 0
                left += worth[u]
                _flip_covering(ptr, flat, row, item, u, -1)
        if left < 0:
            for place in range(count):
                if not taken[spare[place]]:
                    taken[spare[place]] = 1
                    _flip_covering(ptr, flat, row, item, int(spare[place]), 1)
            taken[v] = 0
            _flip_covering(ptr, flat, row, item, v, -1)
    return False


def annealed(form: Sparse, start: Array, progress: Progress, most_sweeps: int) -> Iterator[Array]:
    """The solution after each of ever longer runs, as far as they fit into the time."""
    size, is_cover = form.size, isinstance(form, Cover)
    worth = _SCALE * rough(form.gains) * ((form.gains <= 0) if is_cover else (form.gains > 0))
    taken, state = np.zeros(size, np.int8), np.zeros(_TURN + 1, np.int64)
    taken[start], state[_IS_LOADING] = 1, 1
    tallies: tuple[Array, ...]
    if isinstance(form, Cover):
        table = form.through
        tallies = np.zeros((len(form.rows), 2), np.int64), np.zeros((size, 2), np.int32)
    else:
        table, tallies = form.table, (np.zeros((len(form.near), 3), np.int64),)
    arrays = table.indptr, table.indices, worth, taken, *tallies, np.zeros(size, np.int32), state
    search: Callable[..., bool] = _anneal_cover if is_cover else _anneal_packing
    typical, clock = worth[start].sum() / max(len(start), 1), slices(progress)
    is_plain = form.entries < _WORTH_COMPILING and is_cold(search)
    planned, pace = 2, 0.0
    while planned <= most_sweeps and (left := _MARGIN * progress.seconds_left) > 0:
        # A run that the clock cuts off is still hot, and so is wasted.
        sweeps = planned if planned * pace <= left else max(2, int(left / pace))
        heat = int(typical * _HOTTEST[type(form)] * min(sweeps / _SWEEPS_TO_COOL, 1))
        state[[_SWEEP, _SWEEPS, _HEAT]] = 0, sweeps, heat
        work = 0 if is_plain else affordable(search, form.entries * sweeps // 4, progress)
        began = time.monotonic()
        for steps in clock:
            if run(search, work, *arrays, _ALLOWANCES, steps):
                break
        planned, pace = 3 * planned, (time.monotonic() - began) / sweeps
        yield np.flatnonzero(taken)
