"""Rules for induced matchings and set packings. Conflicts are looked up, and never stored.

The rivals of an item are those in conflict with it. A rival f is *wider* than e if it is in
conflict with all other rivals of e. Domination drops a wider rival that gains no more. If all are
wider, e is simplicial: its gain is banked and taken off theirs. Neighbourhood removal takes an item
that outweighs its rivals together.
"""

import numpy as np

from ....problems.encodings.sparse import Packing
from ....structures.kernel import inlined, kernel, run, scalar_kernel
from ....structures.rows import Array
from ...progress import Progress
from .shrunk import (
    FIRED,
    HEAD,
    LOGGED,
    STEPS,
    TAKE,
    UNLESS,
    WAITING,
    WANTED,
    Shrunk,
    affordable,
    dequeue,
    enqueue,
    holds,
    record,
    slices,
    tally,
    with_room,
)

RULES = ("neighbourhood removal", "weight transfer", "domination")
_REMOVAL, _TRANSFER, _DOMINATION, _IS_STALE, _TURN = range(FIRED, FIRED + 5)
# In each pass, an item is given up after so many steps. It gets more for each rival that it drops.
_PATIENCE, _REWARD = (40, 400, 4000, 4000), 40
# A change wakes nobody through a longer list. That, like giving up, calls for another pass.
_LONG = 48

# One CSR pair holds three tables. Its row e has the ends of item e; with m items, row m + 2p has
# the items that hold point p, and the next row has p and the points near it.


@inlined
def _reaches(ptr: Array, flat: Array, m: int, item: int, point: int) -> bool:
    for cell in range(ptr[item], ptr[item + 1]):
        row = m + 2 * flat[cell] + 1
        if holds(flat, ptr[row], ptr[row + 1], point):
            return True
    return False


@kernel
def _is_wider(ptr: Array, flat: Array, gain: Array, state: Array, f: int, e: int) -> bool:
    m = len(gain)
    for end in flat[ptr[e] : ptr[e + 1]]:
        state[STEPS] -= 1
        if holds(flat, ptr[f], ptr[f + 1], end):
            continue
        for place in range(ptr[m + 2 * end + 1], ptr[m + 2 * end + 2]):
            point = flat[place]
            state[STEPS] -= 1
            if _reaches(ptr, flat, m, f, point):
                continue
            for cell in range(ptr[m + 2 * point], ptr[m + 2 * point + 1]):
                rival = flat[cell]
                if gain[rival] > 0:
                    state[STEPS] -= 1
                    at = ptr[rival]
                    while at < ptr[rival + 1] and (
                        flat[at] == point or not _reaches(ptr, flat, m, f, flat[at])
                    ):
                        at += 1
                    if at == ptr[rival + 1]:
                        return False
    return True


@kernel
def _wake_rivals(ptr: Array, flat: Array, ring: Array, queued: Array, state: Array, e: int) -> None:
    m = len(ring)
    for at in range(ptr[e], ptr[e + 1]):
        row = m + 2 * flat[at] + 1
        if ptr[row + 1] - ptr[row] > _LONG:
            state[_IS_STALE] = 1
            continue
        for place in range(ptr[row], ptr[row + 1]):
            star = m + 2 * flat[place]
            if ptr[star + 1] - ptr[star] > _LONG:
                state[_IS_STALE] = 1
                continue
            for cell in range(ptr[star], ptr[star + 1]):
                enqueue(ring, queued, state, flat[cell])


@scalar_kernel
def _shrink_packing(
    ptr: Array,
    flat: Array,
    gain: Array,
    banked: Array,
    log: Array,
    state: Array,
    ring: Array,
    queued: Array,
    seen: Array,
    rivals: Array,
    patience: int,
) -> None:
    m = len(gain)
    while state[STEPS] > 0 and state[WAITING]:
        e = dequeue(ring, queued, state)
        if gain[e] == 0:
            continue
        state[_TURN] += 1
        seen[e] = turn = state[_TURN]
        count, total, is_simplicial, floor = 0, 0, True, state[STEPS] - patience
        ends = ptr[e + 1] - ptr[e]
        # First the rivals at its own ends, which are the likeliest to be wider.
        for step in range(2 * ends):
            at = ptr[e] + (step if step < ends else step - ends)
            row = m + 2 * flat[at] + 1
            first, last = (at, at + 1) if step < ends else (ptr[row], ptr[row + 1])
            for place in range(first, last):
                state[STEPS] -= 1
                if state[STEPS] < floor:
                    break
                for cell in range(ptr[m + 2 * flat[place]], ptr[m + 2 * flat[place] + 1]):
                    f = flat[cell]
                    if gain[f] == 0 or seen[f] == turn:
                        continue
                    seen[f] = turn
                    state[STEPS] -= 1
                    if state[STEPS] < floor:
                        break
                    if is_simplicial or gain[f] <= gain[e]:
                        if not _is_wider(ptr, flat, gain, state, f, e):
                            is_simplicial = False
                        elif gain[f] <= gain[e]:
                            gain[f] = 0
                            state[_DOMINATION] += 1
                            floor -= _REWARD
                            _wake_rivals(ptr, flat, ring, queued, state, f)
                            continue
                    rivals[count] = f
                    count += 1
                    total += gain[f]
            if state[STEPS] < floor:
                break
        if state[STEPS] < floor:
            state[_IS_STALE] = 1
            continue
        if not is_simplicial and total > gain[e]:
            continue
        if state[LOGGED] + count + 1 > len(log):
            state[WANTED] = count + 1
            enqueue(ring, queued, state, e)
            return
        for place in range(count):
            f = rivals[place]
            gain[f] = max(gain[f] - gain[e], 0)
            record(log, state, UNLESS, e, f)
            _wake_rivals(ptr, flat, ring, queued, state, f)
        record(log, state, TAKE, e, e)
        state[_TRANSFER if is_simplicial else _REMOVAL] += count > 0
        banked[0] += gain[e]
        gain[e] = 0


def shrink_packing(whole: Packing, progress: Progress) -> Shrunk:
    """In passes of growing patience, each on new tables without the items that are gone."""
    rest, kept, logs = whole, np.arange(whole.size), []
    banked, state = np.zeros(1, whole.gains.dtype), np.zeros(_TURN + 1, np.int64)
    for patience in _PATIENCE:
        gain, log = _one_pass(rest, banked, state, patience, progress)
        log[:, 1:] = kept[log[:, 1:]]
        logs.append(log)
        left = np.flatnonzero(gain > 0)
        rest, kept = rest.restricted(left, gain[left]), kept[left]
        if not state[_IS_STALE] or progress.seconds_left <= 0:
            break
    return Shrunk(rest, kept, whole.size, int(banked[0]), np.concatenate(logs), tally(RULES, state))


def _one_pass(
    form: Packing, banked: Array, state: Array, patience: int, progress: Progress
) -> tuple[Array, Array]:
    size, table, gain = form.size, form.table, np.maximum(form.gains, 0)
    log, queued = np.zeros((size + 1, 3), np.int32), np.ones(size, np.int8)
    # Crowded items are costly to examine, and mostly gone before their turn.
    crowding = form.ends.sums(form.near.sizes + form.through.sizes)
    ring = np.argsort(np.minimum(crowding, 255).astype(np.uint8), kind="stable").astype(np.int32)
    state[[LOGGED, WANTED, HEAD, WAITING, _IS_STALE]] = 0, 0, 0, size, 0
    scratch = np.zeros(size, np.int64), np.zeros(size, np.int32)
    work = affordable(_shrink_packing, 6 * int(crowding.sum()), progress)
    for state[STEPS] in slices(progress):
        arrays = table.indptr, table.indices, gain, banked, log, state, ring, queued, *scratch
        run(_shrink_packing, work, *arrays, patience)
        log = with_room(log, state[LOGGED] + state[WANTED])
        if not state[WAITING]:
            break
    return gain, log[: state[LOGGED]]
