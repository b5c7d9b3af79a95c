"""The bucket queue behind maximum cardinality search, as kernels.

Each count has a stack. An item is pushed again whenever its count rises, and entries whose count
is out of date are skipped when they come up, so every operation takes constant amortised time.
"""

import numpy as np

from ...structures.kernel import inlined, kernel
from ...structures.rows import Array

Queue = tuple[Array, Array, Array]


@kernel
def new_queue(largest_count: int, pushes: int) -> Queue:
    """Stack tops, entries as (item, entry below), and (entries used, highest count in use)."""
    tops = np.full(largest_count + 1, -1, np.int32)
    return tops, np.empty((pushes, 2), np.int32), np.zeros(2, np.int64)


@inlined
def push(queue: Queue, item: int, count: int) -> None:
    tops, entries, state = queue
    entries[state[0], 0] = item
    entries[state[0], 1] = tops[count]
    tops[count] = state[0]
    state[0] += 1
    state[1] = max(state[1], count)


@inlined
def pop_highest(queue: Queue, counts: Array) -> int:
    """An item whose entry in `counts` is highest, or -1. A negative count takes an item out."""
    tops, entries, state = queue
    while state[1] >= 0:
        entry = tops[state[1]]
        if entry < 0:
            state[1] -= 1
            continue
        tops[state[1]] = entries[entry, 1]
        if counts[entries[entry, 0]] == state[1]:
            return int(entries[entry, 0])
    return -1
