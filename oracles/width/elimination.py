"""The elimination: fill each table with the states that can be reached, and their best gains.

It leaves arcs, each a state of the two tables and the state that they best lead to. The arcs are a
circuit for the optimal solutions, which `optima` evaluates.
"""

from dataclasses import dataclass
from functools import cache
from itertools import count
from math import isqrt

import numpy as np

from ...structures.kernel import inlined, kernel, run
from ...structures.rows import Array
from ..progress import Progress
from .layout import Layout
from .plan import BRANCH, UNIT

# Pairs between two looks at the clock: at first, in plain Python, and once the job proves large.
_SHORT_SLICE, _LONG_SLICE = 4_000, 500_000
_CELLS_PER_PAIR = 3


@dataclass(frozen=True)
class Circuit:
    """Step s has `sizes[s]` states, and the arcs from `firsts[s]` to `firsts[s + 1]`."""

    layout: Layout
    sizes: list[int]
    firsts: list[int]
    arcs: Array


def eliminate(layout: Layout, progress: Progress) -> Circuit | None:
    """None if there is no solution."""
    if layout.graph.is_hopeless:
        return None
    links, bits, gains, operations = layout.arrays()
    # The bounds are generous, but pages that are never written take no memory.
    keys, values = np.zeros(layout.stacked, bits.dtype), np.zeros(layout.stacked, gains.dtype)
    arcs = np.empty((layout.arcs, 3), np.int32)
    primes = np.array([_prime_after(3 << k >> 1) for k in range(layout.largest.bit_length() + 1)])
    heads, chains = np.empty((2, primes[-1]), np.int32), np.empty((2, layout.largest), np.int32)
    tables, cursor = np.zeros((len(links) + 1, 3), np.int64), np.zeros(4, np.int64)
    tables[0, 0] = 2
    is_boxed, done = object in (layout.key_type, layout.gain_type), 0
    while 0 <= cursor[0] < len(links):
        progress.tick()
        is_large = done > 8 * _SHORT_SLICE and not is_boxed
        pairs = _LONG_SLICE if is_large else min(_SHORT_SLICE, layout.pairs)
        done += pairs
        run(
            _fill_tables,
            _CELLS_PER_PAIR * pairs,
            *(links, bits, gains, operations, keys, values, arcs, primes, heads, chains),
            *(tables, cursor, layout.ties, pairs),
        )
    if cursor[0] < 0:
        return None
    return Circuit(layout, tables[:-1, 1].tolist(), tables[:, 2].tolist(), arcs)


@cache
def _prime_after(number: int) -> int:
    return next(p for p in count(number + 1) if all(p % d for d in range(2, isqrt(p) + 1)))


@inlined
def _combined(key: int, other: int, operations: Array, first: int, end: int) -> int:
    """`key` after the operations, or -1 if a row forbids it."""
    for i in range(first, end):
        source = other if operations[i, 0] else key
        amount = (source >> operations[i, 1] & operations[i, 2]) ^ operations[i, 3]
        before = key >> operations[i, 5] & operations[i, 6]
        after = before + amount * operations[i, 4]
        if after > operations[i, 7]:
            if not operations[i, 8]:
                return -1
            after = operations[i, 7]
        if after < operations[i, 9]:
            return -1
        key += (after - before) << operations[i, 5]
    return key


@inlined
def _modulus(primes: Array, states: int) -> int:
    place = 0
    while 1 << place < states:
        place += 1
    prime: int = primes[place]
    return prime


@kernel
def _fill_tables(
    links: Array,
    bits: Array,
    gains: Array,
    operations: Array,
    keys: Array,
    values: Array,
    arcs: Array,
    primes: Array,
    heads: Array,
    chains: Array,
    tables: Array,
    cursor: Array,
    ties: bool,
    pairs: int,
) -> None:
    """Go on from `cursor` for about so many `pairs`. An empty table sets its step to -1.

    `cursor` is the step, its next left state, its states and the end of its arcs. A row of
    `tables` is a table's place on the stack, its size and its first arc. The stack starts with
    the two states of a branch. Hash table 0 finds the right states that agree, and 1 the new ones.
    """
    step, a, size, end = cursor[0], cursor[1], cursor[2], cursor[3]
    while step < len(links) and pairs > 0:
        left, right, top, first = links[step, 0], links[step, 1], tables[step, 0], tables[step, 2]
        left_at, left_size = (0, 1) if left == UNIT else (tables[left, 0], tables[left, 1])
        right_at, right_size = 0, 2 if right == BRANCH else 1
        if right >= 0:
            right_at, right_size = tables[right, 0], tables[right, 1]
        agreed, summed, dropped = bits[step, 1], bits[step, 2], bits[step, 3]
        buckets = int(_modulus(primes, right_size)) if agreed else 1
        slots = int(_modulus(primes, min(links[step, 2], left_size * right_size)))
        if a == 0:
            keys[1], values[1] = bits[step, 0], gains[step]
            heads[0, :buckets] = -1
            heads[1, :slots] = -1
            for b in range(right_size):
                bucket = (keys[right_at + b] & agreed) % buckets
                chains[0, b], heads[0, bucket] = heads[0, bucket], b

        while a < left_size and pairs > 0:
            own = keys[left_at + a]
            b = heads[0, (own & agreed) % buckets if agreed else 0]
            pairs -= 1
            while b >= 0:
                other, key = keys[right_at + b], -1
                if not (own ^ other) & agreed:
                    merged = own | other & ~summed
                    key = _combined(merged, other, operations, links[step, 3], links[step, 4])
                if key >= 0:
                    key &= ~dropped
                    value, slot = values[left_at + a] + values[right_at + b], key % slots
                    state = heads[1, slot]
                    while state >= 0 and keys[top + state] != key:
                        state = chains[1, state]
                    is_better = state < 0 or value > values[top + state]
                    if state < 0:
                        state, size = size, size + 1
                        keys[top + state] = key
                        chains[1, state], heads[1, slot] = heads[1, slot], state
                    if is_better or (ties and value == values[top + state]):
                        values[top + state] = value
                        arc = end if ties else first + state
                        arcs[arc, 0], arcs[arc, 1], arcs[arc, 2] = a, b, state
                        end = max(end, arc + 1)
                b = chains[0, b]
                pairs -= 1
            a += 1
        if a < left_size:
            break
        if size == 0:
            step = -1
            break

        if ties:  # Some arcs were the best only for a while.
            recorded, end = end, first
            for arc in range(first, recorded):
                a, b, state = arcs[arc, 0], arcs[arc, 1], arcs[arc, 2]
                if values[left_at + a] + values[right_at + b] == values[top + state]:
                    arcs[end, 0], arcs[end, 1], arcs[end, 2] = a, b, state
                    end += 1
        base = left_at if left >= 0 else right_at if right >= 0 else top
        for state in range(size):
            keys[base + state], values[base + state] = keys[top + state], values[top + state]
        tables[step, 0], tables[step, 1] = base, size
        tables[step + 1, 0], tables[step + 1, 2] = base + size, end
        step, a, size = step + 1, 0, 0
    cursor[0], cursor[1], cursor[2], cursor[3] = step, a, size, end
