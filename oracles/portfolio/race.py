"""What `auto` does with constraints: presolve, split, try each part briefly, then race."""

import logging
import math
import os
import sys
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, Literal

import numpy as np

from ...errors import SolverError, TooWideError
from ...problems import Problem
from ...problems.encodings.constraints import Constraints
from ...problems.encodings.sparse import sparse_form
from ...processes import Send, brief_seconds, messages
from ...structures.rows import Array
from ..engines.components import Part, split
from ..engines.greedy import offer_greedy
from ..progress import News, OutOfTime, Progress, Solution, Strategy
from . import parity
from .incumbent import Incumbent

# With fewer cores than contenders, the last ones get about a quarter of a core.
_OUTSIDER_NICENESS = 5
# A late contender waits longer than it would take to decline.
_LATE_SECONDS, _LATE_SECONDS_AN_ENTRY = 1.5, 4e-5
# Without a time limit, local search gets so long for each entry before a race, and so long at most.
# With one, it gets ten times that.
_SEARCH_SECONDS_AN_ENTRY, _SEARCH_SECONDS = 1e-5, 1.0
# Lifting the parts' solutions is left this many times as long between two turns as it takes.
_PAUSE = 10
# How a step says that the constraints do not suit it.
DECLINED = (parity.TooManySolutions, TooWideError)

# A contender's place, "news", "done" or "failed", and the content.
Reports = Generator[tuple[int, Any, Any], None, None]
Racing = Callable[[list[Strategy], Constraints, float], Reports]


@dataclass(frozen=True)
class Step:
    """A row of the table in `dispatch/auto.py`. If it `applies`, `run` gets the same and a clock.

    It has `seconds`, or with None as long as starting a process would take, and is skipped on
    constraints with more than `entries`. Presolve is skipped if it would not get far in its time,
    at `pace` seconds an entry.
    """

    stage: Literal["whole", "presolve", "try", "race"]
    method: str
    applies: Callable[[Any], bool]
    run: Callable[[Any, Progress], Any]
    reason: str
    seconds: float | None = math.inf
    entries: float = math.inf
    pace: float = 0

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
    form = problem.sparse()
    if form is None or not form.size:
        constraints = problem.constraints()
        form = sparse_form(constraints)
    incumbent = None if form is None else Incumbent(form, progress)
    if incumbent:
        incumbent.start(problem.item_count)
        _presolve(incumbent, steps)
        constraints = incumbent.shrunk.rest.constraints()
    elif progress.deadline < math.inf:
        offer_greedy(constraints, progress)
    parts = split(constraints)
    if parts is None:
        return "presolve", None
    board = _Board([_Task(part, steps, racing) for part in parts], incumbent, progress)
    tasks = board.tasks
    try:
        for task in tasks:
            progress.tick()
            if task.attempt(progress.deadline) and task.best is None:
                return task.method, None
        while hard := [task for task in tasks if not task.method]:
            if incumbent and incumbent.best is None:
                board.share(incumbent.improve(_brief_search(incumbent)))
            for place, task in enumerate(hard):
                progress.tick()
                share = progress.within(progress.seconds_left / (len(hard) - place))
                if task.race(share.deadline) and task.best is None:
                    return task.method, None
    except OutOfTime:
        board.report()
        raise
    return tasks[-1].method if tasks else "presolve", board.joined()


def _brief_search(incumbent: Incumbent) -> float:
    return min(_SEARCH_SECONDS_AN_ENTRY * incumbent.shrunk.rest.entries, _SEARCH_SECONDS)


def _presolve(incumbent: Incumbent, steps: Sequence[Step]) -> None:
    whole, progress = incumbent.whole, incumbent.progress
    step = next((s for s in steps if s.stage == "presolve" and s.applies(whole)), None)
    if step and step.pace * whole.entries < progress.seconds_left / 2:
        incumbent.hedge()
        incumbent.move_to(step.run(whole, progress.within(progress.seconds_left / 2)))
    if incumbent.is_wanted:
        longer = 10 if progress.deadline < math.inf else 1
        incumbent.improve(min(progress.seconds_left / 4, longer * _brief_search(incumbent)))
        if incumbent.shrunk.rest.size:
            progress.tick()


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


class _Board:
    """Joins what the parts have found into a solution and a bound of the whole."""

    def __init__(self, tasks: list[_Task], incumbent: Incumbent | None, progress: Progress) -> None:
        self.tasks, self.incumbent, self.progress, self.due = tasks, incumbent, progress, 0.0
        for task in tasks:
            task.bounded(sum(gain for gain in task.part.constraints.gains if gain > 0))
        if incumbent and incumbent.best is not None:
            self.share(incumbent.best)
        for task in tasks if progress.listener else ():
            task.listener = self._hear

    def share(self, chosen: Array) -> None:
        """Give each part its share of a solution. Auxiliary variables stay out."""
        taken = set(chosen.tolist())
        for task in self.tasks:
            own = [place for place, v in enumerate(task.part.variables) if v in taken]
            task.found(own, task.part.constraints.gain(own))

    def joined(self) -> Solution:
        chosen = [v for task in self.tasks for v in task.part.lift(task.best or [])]
        if self.incumbent is None:
            return chosen
        shrunk, variables = self.incumbent.shrunk, np.array(chosen, np.intp)
        lifted = shrunk.lift(variables[variables < shrunk.rest.size], self.incumbent.whole.size)
        return list(lifted.tolist())

    def report(self) -> None:
        offset, tasks = self.incumbent.shrunk.offset if self.incumbent else 0, self.tasks
        self.progress.bounded(offset + sum(task.bound or 0 for task in tasks))
        if all(task.best is not None for task in tasks):
            gain = offset + sum(task.gain or 0 for task in tasks)
            if self.progress.gain is None or gain > self.progress.gain:
                self.progress.found(self.joined(), gain)

    def _hear(self, _: News) -> None:
        if (start := time.monotonic()) >= self.due:
            self.report()
            self.due = start + _PAUSE * (time.monotonic() - start)
