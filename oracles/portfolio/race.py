"""What `auto` does with constraints: presolve, split, try each part briefly, then race."""

import logging
import math
import os
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, Literal

from ...errors import SolverError, TooWideError
from ...problems import Problem
from ...problems.encodings.constraints import Constraints
from ...processes import Send, brief_seconds, messages
from ..engines.components import Part, split
from ..engines.greedy import offer_greedy
from ..progress import OutOfTime, Progress, Solution, Strategy
from . import parity
from .presolve import Shrunk

# With fewer cores than contenders, the last ones get about a quarter of a core.
_OUTSIDER_NICENESS = 5
# A late contender waits longer than it would take to decline.
_LATE_SECONDS, _LATE_SECONDS_AN_ENTRY = 1.5, 4e-5
# How a step says that the constraints do not suit it.
DECLINED = (parity.TooManySolutions, TooWideError)

# A contender's place, "news", "done" or "failed", and the content.
Reports = Generator[tuple[int, Any, Any], None, None]
Racing = Callable[[list[Strategy], Constraints, float], Reports]


@dataclass(frozen=True)
class Step:
    """A row of the table in `dispatch/auto.py`. If it `applies`, `run` gets the same and a clock.

    It has `seconds`, or with None as long as starting a process would take, and is skipped on
    constraints with more than `entries`.
    """

    stage: Literal["whole", "presolve", "try", "race"]
    method: str
    applies: Callable[[Any], bool]
    run: Callable[[Any, Progress], Any]
    reason: str
    seconds: float | None = math.inf
    entries: float = math.inf

    def clock(self, progress: Progress) -> Progress:
        return progress.within(brief_seconds() if self.seconds is None else self.seconds)


@dataclass(frozen=True)
class Late:
    """The last contender: it needs a while to see if it can win, so it skips short races."""

    strategy: Strategy

    def __call__(self, constraints: Constraints, progress: Progress) -> Solution | None:
        return self.strategy(constraints, progress)


def steps_for(constraints: Constraints, steps: Sequence[Step], stage: str) -> Iterator[Step]:
    entries = constraints.entries
    return (
        s for s in steps if s.stage == stage and entries <= s.entries and s.applies(constraints)
    )


def side_by_side(strategies: list[Strategy], constraints: Constraints, deadline: float) -> Reports:
    for module in ("highspy", "pysat.card", "pysat.solvers"):  # Once, not in every fork.
        with suppress(ImportError):
            import_module(module)
    jobs = [partial(_contend, each, constraints, place) for place, each in enumerate(strategies)]
    wait = _LATE_SECONDS + _LATE_SECONDS_AN_ENTRY * constraints.entries
    return messages(jobs, deadline, wait if isinstance(strategies[-1], Late) else 0)


def solve_by_components(
    problem: Problem, progress: Progress, steps: Sequence[Step], racing: Racing = side_by_side
) -> tuple[str, Solution | None]:
    """The method that settled the largest component, and an optimal solution if there is any."""
    constraints = problem.constraints()
    if progress.deadline < math.inf:  # A large job may be killed before `_report` is done.
        offer_greedy(constraints, progress)
    presolve = next(steps_for(constraints, steps, "presolve"), None)
    shrunk = presolve.run(constraints, progress) if presolve else Shrunk(constraints)
    parts = split(shrunk.constraints)
    if parts is None:
        return "presolve", None
    tasks = [_Task(part, steps, racing) for part in parts]
    try:
        for task in tasks:
            progress.tick()
            if task.attempt(progress.deadline) and task.best is None:
                return task.method, None
        while hard := [task for task in tasks if not task.method]:
            for place, task in enumerate(hard):
                progress.tick()
                share = progress.within(progress.seconds_left / (len(hard) - place))
                if task.race(share.deadline) and task.best is None:
                    return task.method, None
    except OutOfTime:
        _report(tasks, shrunk, progress)
        raise
    return tasks[-1].method if tasks else "presolve", _joined(tasks, shrunk)


class _Task(Progress):
    """One part. Once `method` is set, `best` is optimal, or None if there is no solution."""

    def __init__(
        self, part: Part, steps: Sequence[Step] = (), racing: Racing = side_by_side
    ) -> None:
        super().__init__()
        self.part, self.steps, self.racing, self.method = part, steps, racing, ""

    def _settle(self, method: str, chosen: Solution | None) -> bool:
        gain = self.part.constraints.gain(chosen or ())
        if self.gain is not None and (chosen is None or gain < self.gain):
            raise SolverError(f"{method} is wrong: another oracle has found a better solution")
        self.method, self.best, self.gain, self.bound = method, chosen, gain, gain
        return True

    def attempt(self, deadline: float) -> bool:
        """Try what is quick to start, in this process."""
        self.deadline, constraints = deadline, self.part.constraints
        for step in steps_for(constraints, self.steps, "try"):
            with suppress(OutOfTime, *DECLINED):
                return self._settle(step.method, step.run(constraints, step.clock(self)))
        return False

    def race(self, deadline: float) -> bool:
        constraints = self.part.constraints
        contenders, errors = list(steps_for(constraints, self.steps, "race")), []
        running = self.racing([step.run for step in contenders], constraints, deadline)
        with suppress(OutOfTime), closing(running) as reports:
            for place, kind, content in reports:
                method = contenders[place].method
                if kind == "done":
                    return self._settle(method, content)
                if kind == "news":
                    self.hear(content)
                    if self.is_closed:
                        return self._settle(method, self.best)
                elif not isinstance(content, DECLINED):
                    errors.append(f"{method}: {content}")
                    logging.getLogger("effdom").warning("%s dropped out: %s", method, content)
            raise SolverError(f"every oracle failed; {'; '.join(errors)}")
        return False


def _contend(
    strategy: Strategy, constraints: Constraints, place: int, send: Send
) -> Solution | None:
    logging.disable()  # "Compiling happens once" is not true of a contender that is stopped.
    is_outsider = place >= max(2, os.cpu_count() or 1) and not isinstance(strategy, Late)
    if is_outsider and sys.platform != "win32":
        os.nice(_OUTSIDER_NICENESS)
    return strategy(constraints, Progress(listener=send))


def _joined(tasks: list[_Task], shrunk: Shrunk) -> Solution:
    return shrunk.lift([v for task in tasks for v in task.part.lift(task.best or [])])


def _report(tasks: list[_Task], shrunk: Shrunk, progress: Progress) -> None:
    for task in tasks:
        if not task.method:
            offer_greedy(task.part.constraints, task)
    progress.bounded(shrunk.offset + sum(task.bound or 0 for task in tasks))
    if all(task.best is not None for task in tasks):
        gain = shrunk.offset + sum(task.gain or 0 for task in tasks)
        progress.found(_joined(tasks, shrunk), gain)
