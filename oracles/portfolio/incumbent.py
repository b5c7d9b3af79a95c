"""The best solution of a packing or cover on its way through presolve and local search."""

import math
import time

import numpy as np

from ...problems.encodings.sparse import Sparse
from ...structures.rows import Array
from ..engines.greedy import greedy
from ..progress import Progress
from .local_search import annealed
from .presolve.shrunk import Shrunk

_LARGE, _FIRST_SWEEPS = 200_000, 6
# So few items are left to the exact methods.
_FEW_ITEMS = 60
# Search stops after so many sweeps, or idle runs in a row, unless it is the last hope.
_MOST_SWEEPS, _IDLE_RUNS = 2000, 2
# What the exact methods need for each entry, to state the rows and make a start.
_SECONDS_AN_ENTRY = 3e-5


class Incumbent:
    """`best` is a solution of `shrunk.rest`. All that is found is lifted and told to `progress`."""

    def __init__(self, whole: Sparse, progress: Progress) -> None:
        self.whole, self.progress = whole, progress
        self.shrunk = Shrunk(whole, np.arange(whole.size), whole.size)
        self.best: Array | None = None
        # Whether a solution that is not known to be optimal is of use to anyone.
        self.is_wanted = progress.deadline < math.inf or progress.listener is not None

    def start(self, item_count: int) -> None:
        whole, progress = self.whole, self.progress
        if not self.is_wanted:
            return
        progress.bounded(whole.bound)
        # An earlier step knows only the items, which says nothing of any further variables.
        known = progress.best if whole.size == item_count else None
        self.offer(greedy(whole, progress) if known is None else np.array(known, np.intp))

    def hedge(self) -> None:
        """A short search before a presolve that may not finish in time."""
        if self._is_pressed:
            self._search(self.progress.seconds_left / 3, _FIRST_SWEEPS)

    @property
    def _is_pressed(self) -> bool:
        entries = self.shrunk.rest.entries
        return entries >= _LARGE and self.progress.seconds_left < _SECONDS_AN_ENTRY * entries

    def move_to(self, shrunk: Shrunk) -> None:
        self.shrunk, self.best = shrunk, None
        self.progress.bounded(shrunk.offset + shrunk.rest.bound)

    def improve(self, seconds: float) -> Array:
        """Search for `seconds` at most; or to the end, if there is no time for an exact method."""
        rest = self.shrunk.rest
        if self.best is None:
            self.offer(greedy(rest, self.progress))
        if self._is_pressed:
            self._search(self.progress.seconds_left, 1 << 30, math.inf)
        elif rest.size > _FEW_ITEMS:
            self._search(seconds, _MOST_SWEEPS)
        assert self.best is not None
        return self.best

    def _search(self, seconds: float, sweeps: int, patience: float = _IDLE_RUNS) -> None:
        assert self.best is not None
        clock, idle = Progress(min(self.progress.deadline, time.monotonic() + seconds)), 0
        for chosen in annealed(self.shrunk.rest, self.best, clock, sweeps):
            idle = 0 if self.offer(chosen) else idle + 1
            if idle > patience:
                break

    def offer(self, chosen: Array) -> bool:
        rest = self.shrunk.rest
        if self.best is not None and rest.gain(chosen) <= rest.gain(self.best):
            return False
        self.best, known = chosen, self.progress.gain
        if self.is_wanted and (known is None or self.shrunk.offset + rest.gain(chosen) > known):
            lifted = self.shrunk.lift(chosen, self.whole.size)
            self.progress.found(lifted.tolist(), self.whole.gain(lifted))
        return True
