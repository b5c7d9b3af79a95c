"""All oracles together: shrink, split, try each part briefly, and race on what is left."""

from __future__ import annotations

import logging
import math
import os
import sys
from collections.abc import Container, Iterator
from contextlib import closing, suppress
from functools import partial
from importlib import import_module

from ..errors import SolverError
from ..problems import Problem
from ..problems.constraints import Constraints
from ..processes import Send, brief_seconds, messages
from . import parity
from .components import Part, split
from .cores import solve_by_cores
from .covers import first_cover, is_exact_cover
from .greedy import offer_greedy
from .highs import Objective
from .ilp import solve_highs
from .packings import best_packing
from .presolve import Shrunk, shrink
from .progress import OutOfTime, Progress, Solution, Strategy
from .sat import solve_sat
from .search import solve_search

# Brief tries run in this process, and only on sizes that are quick to set up.
_SEARCH_SECONDS, _PARITY_SECONDS = 0.02, 0.3
_SAT_ENTRIES, _COVER_ENTRIES = 20_000, 200_000
# Branch and bound beats the others when few variables fit together.
_DENSE_SIZE, _DENSE_SHARE = 2000, 0.11
# With fewer cores than contenders, the last ones get about a quarter of a core.
_OUTSIDER_NICENESS = 5


def solve_portfolio(
    problem: Problem, progress: Progress, only: Container[str] | None = None
) -> tuple[str, Solution | None]:
    """The name of the oracle that settled the largest part, and an optimal solution if any.

    `only` names the brief tries to make, untimed, so that a small instance reaches later steps.
    """
    small = problem.item_count <= problem.searched_up_to and problem.instance.m <= 10_000
    if small and only is None:
        with suppress(OutOfTime):
            return "search", solve_search(problem, progress.within(_SEARCH_SECONDS))
    constraints = problem.constraints()
    if progress.deadline < math.inf:  # A large job may be killed before `_report` is done.
        offer_greedy(constraints, progress)
    shrunk = shrink(constraints, progress)
    parts = split(shrunk.constraints)
    if parts is None:
        return "presolve", None
    tasks = [_Task(part) for part in parts]
    try:
        for task in tasks:
            progress.tick()
            if task.attempt(progress.deadline, only) and task.best is None:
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

    def __init__(self, part: Part) -> None:
        super().__init__()
        self.part, self.method = part, ""

    def _settle(self, method: str, chosen: Solution | None) -> bool:
        gain = self.part.constraints.gain(chosen or ())
        if self.gain is not None and (chosen is None or gain < self.gain):
            raise SolverError(f"{method} is wrong: another oracle has found a better solution")
        self.method, self.best, self.gain, self.bound = method, chosen, gain, gain
        return True

    def attempt(self, deadline: float, only: Container[str] | None = None) -> bool:
        """Try what is quick to start, in this process."""
        self.deadline, constraints = deadline, self.part.constraints
        if parity.is_indivisible(constraints):
            return self._settle("presolve", None)
        for method, strategy, seconds in _brief_tries(constraints):
            if only is not None and method not in only:
                continue
            with suppress(OutOfTime, parity.TooManySolutions):
                limit = self.within(seconds if only is None else math.inf)
                return self._settle(method, strategy(constraints, limit))
        return False

    def race(self, deadline: float) -> bool:
        constraints = self.part.constraints
        contenders, errors = _contenders(constraints), []
        for module in ("highspy", "pysat.card", "pysat.solvers"):  # Once, not in every fork.
            with suppress(ImportError):
                import_module(module)
        jobs = [
            partial(_contend, strategy, constraints, place)
            for place, strategy in enumerate(contenders.values())
        ]
        with suppress(OutOfTime), closing(messages(jobs, deadline)) as reports:
            for place, kind, content in reports:
                method = list(contenders)[place]
                if kind == "done":
                    return self._settle(method, content)
                if kind == "news":
                    self.hear(content)
                    if self.is_closed:
                        return self._settle(method, self.best)
                elif not isinstance(content, parity.TooManySolutions):
                    errors.append(f"{method}: {content}")
                    logging.getLogger("effdom").warning("%s dropped out: %s", method, content)
            raise SolverError(f"every oracle failed; {'; '.join(errors)}")
        return False


def _contend(
    strategy: Strategy, constraints: Constraints, place: int, send: Send
) -> Solution | None:
    logging.disable()  # "Compiling happens once" is not true of a contender that is stopped.
    if place >= max(2, os.cpu_count() or 1) and sys.platform != "win32":
        os.nice(_OUTSIDER_NICENESS)
    return strategy(constraints, Progress(listener=send))


def _brief_tries(constraints: Constraints) -> Iterator[tuple[str, Strategy, float]]:
    if is_exact_cover(constraints) and constraints.entries <= _COVER_ENTRIES:
        yield "search", first_cover, _SEARCH_SECONDS
    if parity.is_nearly_determined(constraints):
        yield "parity", parity.best_by_parity, _PARITY_SECONDS
    if constraints.entries <= _SAT_ENTRIES:
        method, strategy = next(iter(_contenders(constraints).items()))
        yield method, strategy, brief_seconds()


def _contenders(constraints: Constraints) -> dict[str, Strategy]:
    """The strategies that suit these constraints, likeliest winner first."""
    contenders: dict[str, Strategy]
    if is_exact_cover(constraints):
        contenders = {"sat": solve_sat, "search": first_cover}
    elif _is_dense_packing(constraints):
        contenders = {"search": _branch_and_bound, "sat": solve_by_cores}
    else:
        contenders = {"sat": solve_by_cores}
    if Objective(constraints).fits:
        contenders["ilp"] = solve_highs
    if parity.is_nearly_determined(constraints):
        contenders["parity"] = parity.best_by_parity
    return contenders


def _is_dense_packing(constraints: Constraints) -> bool:
    if constraints.exactly_one or constraints.at_least_one or constraints.size > _DENSE_SIZE:
        return False
    conflicts = sum(map(int.bit_count, _excludes(constraints.at_most_one, constraints.size)))
    return conflicts >= _DENSE_SHARE * constraints.size**2


def _excludes(rows: list[list[int]], size: int) -> list[int]:
    excludes = [1 << variable for variable in range(size)]
    for row in rows:
        mask = sum(1 << variable for variable in row)
        for variable in row:
            excludes[variable] |= mask
    return excludes


def _branch_and_bound(constraints: Constraints, progress: Progress) -> Solution:
    """Cliques are grown from the lowest bits, so heavy variables with few conflicts go there."""
    rows, gains, size = constraints.at_most_one, constraints.gains, constraints.size
    excludes = _excludes(rows, size)
    order = sorted(range(size), key=lambda v: (-gains[v], excludes[v].bit_count()))
    rank = {variable: place for place, variable in enumerate(order)}
    part = Part(constraints, order)
    inner = Progress(
        progress.deadline, lambda news: progress.hear((news[0] and part.lift(news[0]), news[1]))
    )
    excludes = _excludes([[rank[v] for v in row] for row in rows], size)
    return part.lift(best_packing(excludes, [gains[v] for v in order], inner))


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
