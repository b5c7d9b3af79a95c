"""What all rules share: a log that lifts solutions, a queue, and running against the clock."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ....problems.encodings.sparse import Sparse
from ....structures.kernel import inlined, is_cold, run, scalar_kernel
from ....structures.rows import Array
from ...progress import Progress

# A log is read backwards. Its entries choose an item; give it up if another is chosen; or choose
# it if another is chosen.
TAKE, UNLESS, ALONG = range(3)
# The cells of `state` that all kernels have. From FIRED on, it counts each rule's uses.
LOGGED, STEPS, WANTED, HEAD, WAITING, FIRED = range(6)

_FIRST_SLICE, _SLICE_SECONDS = 20_000, 0.03
# Roughly: what a unit of work takes in plain Python, and what compiling a set of rules takes.
_PLAIN_SECONDS, _COMPILING_SECONDS = 3e-6, 6


@dataclass(frozen=True)
class Shrunk:
    """A solution of `rest` lifts to one of the whole that gains `offset` more, an optimum to one.

    Item i of `rest` is number `kept[i]`, of `size`: the whole's items, and those that rules made.
    """

    rest: Sparse
    kept: Array
    size: int
    offset: int = 0
    log: Array = field(default_factory=lambda: np.empty((0, 3), np.int32))
    fired: dict[str, int] = field(default_factory=dict)

    def lift(self, chosen: Array, count: int) -> Array:
        taken = np.zeros(self.size, np.int8)
        taken[self.kept[chosen]] = 1
        if len(self.log):
            run(_replay, len(self.log) // 10, self.log, taken)
        return np.flatnonzero(taken[:count])


@scalar_kernel
def _replay(log: Array, taken: Array) -> None:
    for entry in range(len(log) - 1, -1, -1):
        kind = log[entry, 0]
        if kind == TAKE or taken[log[entry, 2]]:
            taken[log[entry, 1]] = 0 if kind == UNLESS else 1


@inlined
def record(log: Array, state: Array, kind: int, item: int, other: int) -> None:
    entry = state[LOGGED]
    log[entry, 0], log[entry, 1], log[entry, 2] = kind, item, other
    state[LOGGED] = entry + 1


@inlined
def enqueue(ring: Array, queued: Array, state: Array, node: int) -> None:
    if not queued[node]:
        queued[node] = 1
        place = state[HEAD] + state[WAITING]
        ring[place if place < len(ring) else place - len(ring)] = node
        state[WAITING] += 1


@inlined
def dequeue(ring: Array, queued: Array, state: Array) -> int:
    node: int = ring[state[HEAD]]
    state[HEAD] = state[HEAD] + 1 if state[HEAD] + 1 < len(ring) else 0
    state[WAITING] -= 1
    queued[node] = 0
    return node


@inlined
def holds(entries: Array, start: int, end: int, wanted: int) -> bool:
    """Whether `wanted` is among the ascending `entries[start:end]`."""
    while start < end:
        middle = start + ((end - start) >> 1)
        if entries[middle] == wanted:
            return True
        if entries[middle] < wanted:
            start = middle + 1
        else:
            end = middle
    return False


def affordable(function: Callable[..., object], work: int, progress: Progress) -> int:
    """The work to tell `run`: none, if plain Python has time to finish and the compiler may not."""
    left = progress.seconds_left
    is_tight = 0.1 < work * _PLAIN_SECONDS < left < 3 * _COMPILING_SECONDS
    return 0 if is_tight and is_cold(function) else work


def slices(progress: Progress) -> Iterator[int]:
    """While there is time, the steps that a kernel may take before the next look at the clock."""
    steps = _FIRST_SLICE
    while progress.seconds_left > 0:
        start = time.monotonic()
        yield steps
        if time.monotonic() - start < _SLICE_SECONDS:
            steps = min(2 * steps, 1 << 30)


def with_room(array: Array, length: int) -> Array:
    """`array`, or a copy that is padded with zeros to well over `length`."""
    if length <= len(array):
        return array
    longer = np.zeros((length + length // 2, *array.shape[1:]), array.dtype)
    longer[: len(array)] = array
    return longer


def tally(rules: Sequence[str], state: Array) -> dict[str, int]:
    return dict(zip(rules, state[FIRED : FIRED + len(rules)].tolist(), strict=True))
