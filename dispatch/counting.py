"""`count` and `solutions`."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from typing import Any

from ..oracles import counting
from ..oracles.progress import OutOfTime, Progress
from ..problems import Problem, Result, Status
from ..processes import Send, messages, run_apart
from ..structures.labels import Selection
from .arguments import is_tiny, require_method, started


def count(problem: Problem, method: str = "auto", timeout: float | None = None) -> int:
    """How many solutions `problem` has; where there is an objective, how many optimal ones.

    `method` is "auto", "sat" or "search". Raises a `TimeoutError` after `timeout` seconds.

    >>> from effdom import EfficientDomination
    >>> count(EfficientDomination([(v, (v + 1) % 6) for v in range(6)]))
    3
    """
    progress = started("count", problem, timeout)
    require_method(method, list(counting.METHODS))
    if timeout is None or is_tiny(problem):
        return counting.count_solutions(problem, method, progress)
    return run_apart(partial(_count_job, problem, method), progress.deadline)


def solutions(
    problem: Problem, method: str = "auto", timeout: float | None = None
) -> Iterator[Selection]:
    """Lazily, each solution that `count` counts, once and checked.

    Raises a `TimeoutError` if asked for one later than `timeout` seconds after this call.

    >>> from effdom import EfficientDomination
    >>> sorted(map(list, solutions(EfficientDomination([("a", "b")]))))
    [['a'], ['b']]
    """
    progress = started("solutions", problem, timeout)
    require_method(method, list(counting.METHODS))
    if timeout is None or is_tiny(problem):
        found = counting.list_solutions(problem, method, progress)
    else:
        found = _listed_apart(problem, method, progress.deadline)
    return map(partial(_checked_solution, problem), found)


def tally(
    result: Result, method: str, timeout: float | None, show: Callable[[Selection], None] | None
) -> tuple[Result, int | None]:
    """Follow `result` up with its problem's count, passing each solution to `show` if given.

    If the time runs out there is no count, and the result becomes `unknown`.
    """
    problem, method = result.problem, method if method in counting.METHODS else "auto"
    if result.status != Status.SOLVED or problem is None:
        return result, 0 if result.status == Status.INFEASIBLE else None
    with suppress(OutOfTime):
        timeout = None if timeout is None else max(timeout, 1e-9)
        if show is None:
            return result, count(problem, method, timeout)
        return result, sum(1 for _ in map(show, solutions(problem, method, timeout)))
    bound = result.value if problem.sense else None
    unknown = Result(Status.UNKNOWN, result.solution, result.value, result.method, bound=bound)
    return replace(unknown, reason="the time ran out while counting", problem=problem), None


def _count_job(problem: Problem, method: str, _: Send) -> int:
    return counting.count_solutions(problem, method, Progress())


def _list_job(problem: Problem, method: str, send: Send) -> None:
    for chosen in counting.list_solutions(problem, method, Progress()):
        send(chosen)


def _listed_apart(problem: Problem, method: str, deadline: float) -> Iterator[list[int]]:
    with closing(messages([partial(_list_job, problem, method)], deadline)) as reports:
        for _, kind, content in reports:
            if kind == "failed":
                raise content
            if kind == "news":
                yield content


def _checked_solution(problem: Problem, chosen: list[int]) -> Any:
    solution = Selection(problem.items, chosen)
    problem.check_solution(solution)
    return problem.spelled(solution)
