"""What a running method has so far, and how long it may go on."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

from ..errors import OutOfTime as OutOfTime
from ..problems.encodings.constraints import Constraints

Solution = list[int]
# Sent between processes: a solution with its gain, or None with a bound on the gain.
News = tuple[Solution | None, int]


class Progress:
    """The `best` solution so far, its `gain`, and a `bound` that no solution's gain exceeds.

    `deadline` is on the clock of `time.monotonic`. `listener` hears of each improvement.
    """

    def __init__(
        self, deadline: float = math.inf, listener: Callable[[News], None] | None = None
    ) -> None:
        self.deadline, self.listener = deadline, listener
        self.best: Solution | None = None
        self.gain: int | None = None
        self.bound: int | None = None

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    @property
    def is_closed(self) -> bool:
        """Whether the best solution has met the bound."""
        return self.gain is not None and self.gain == self.bound

    def tick(self) -> None:
        if time.monotonic() >= self.deadline:
            raise OutOfTime("the time limit has passed")

    def found(self, chosen: Solution, gain: int) -> None:
        if self.gain is None or gain > self.gain:
            self.best, self.gain = chosen, gain
            if self.listener:
                self.listener((chosen, gain))

    def bounded(self, bound: int) -> None:
        if self.bound is None or bound < self.bound:
            self.bound = bound
            if self.listener:
                self.listener((None, bound))

    def hear(self, news: News) -> None:
        chosen, amount = news
        if chosen is None:
            self.bounded(amount)
        else:
            self.found(chosen, amount)

    def within(self, seconds: float) -> Progress:
        """For a shorter attempt, whose findings count here too."""
        return Progress(min(self.deadline, time.monotonic() + seconds), self.hear)


# Returns an optimal solution, or None if there is no solution; or raises `OutOfTime`.
Strategy = Callable[[Constraints, Progress], Solution | None]
