"""`count`, `solutions` and `sample`."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from numbers import Integral
from random import Random
from typing import Any

from ..errors import CheckError, InputError, require_type
from ..oracles import counting
from ..oracles.progress import OutOfTime, Progress
from ..oracles.registry import checked_selection
from ..oracles.sampling import sample_solutions
from ..problems import Problem, Result, Status
from ..processes import Send, messages, run_apart
from ..structures.labels import Selection
from .arguments import is_tiny, require_method, started


def count(problem: Problem, method: str = "auto", timeout: float | None = None) -> int:
    """How many solutions `problem` has; where there is an objective, how many optimal ones.

    `method` is "auto", "sat", "search" or "width". Raises a `TimeoutError` after `timeout` seconds.
    For a problem of your own, some of the counted solutions are held against its check.

    >>> from effdom import EfficientDomination
    >>> count(EfficientDomination([(v, (v + 1) % 6) for v in range(6)]))
    3
    """
    progress = started("count", problem, timeout)
    require_method(method, list(counting.METHODS))
    if timeout is None or is_tiny(problem, progress):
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
    if timeout is None or is_tiny(problem, progress):
        found = counting.list_solutions(problem, method, progress)
    else:
        found = _listed_apart(problem, method, progress.deadline)
    return map(partial(_checked_solution, problem), found)


def sample(
    problem: Problem,
    method: str = "auto",
    timeout: float | None = None,
    *,
    seed: int | None = None,
    size: int | None = None,
) -> Any:
    """One of the solutions that `count` counts, each equally likely; None if there is none.

    With `size`, a list of so many independent draws, which is empty if there is no solution.
    A `seed` repeats the draws. Raises a `TimeoutError` after `timeout` seconds.

    >>> from effdom import MinWeightDominatingSet
    >>> path = MinWeightDominatingSet([(v, v + 1) for v in range(99)])
    >>> len(sample(path)), sample(path, seed=1) == sample(path, seed=1)
    (34, True)
    """
    progress = started("sample", problem, timeout)
    require_method(method, list(counting.METHODS))
    require_type("the seed", seed, Integral | None, "a whole number")
    require_type("the size", size, Integral | None, "a whole number")
    if size is not None and size < 0:
        raise InputError(f"the size must be 0 or more, not {size}")
    rng = Random(None if seed is None else int(seed))
    draw = partial(sample_solutions, problem, method, 1 if size is None else int(size), rng)
    if timeout is None or is_tiny(problem, progress):
        drawn = draw(progress)
    else:
        drawn = run_apart(partial(_sample_job, draw), progress.deadline)
    checked: list[Any] = []
    for chosen in drawn or ():
        if checked:  # Checking many draws can take longer than making them.
            progress.tick()
        checked.append(_checked_solution(problem, chosen))
    return next(iter(checked), None) if size is None else checked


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
            total = count(problem, method, timeout)
        else:
            total = sum(1 for _ in map(show, solutions(problem, method, timeout)))
        if not total:
            raise _lost(result)
        return result, total
    return _cut_short(problem, result, "counting"), None


def draw_after(
    result: Result, method: str, timeout: float | None, seed: int | None
) -> tuple[Result, Any]:
    """Follow `result` up with a sample, as `tally` does with a count."""
    problem, method = result.problem, method if method in counting.METHODS else "auto"
    if result.status != Status.SOLVED or problem is None:
        return result, None
    with suppress(OutOfTime):
        timeout = None if timeout is None else max(timeout, 1e-9)
        if (drawn := sample(problem, method, timeout, seed=seed)) is None:
            raise _lost(result)
        return result, drawn
    return _cut_short(problem, result, "sampling"), None


def _lost(result: Result) -> CheckError:
    """`search` finds solutions by the check, and a user's constraints may allow none of them."""
    return CheckError(
        f"the check accepts {result.solution}, but the constraints allow no solution; "
        "effdom verify finds a smallest such case"
    )


def _cut_short(problem: Problem, result: Result, doing: str) -> Result:
    bound = result.value if problem.sense else None
    unknown = Result(Status.UNKNOWN, result.solution, result.value, result.method, bound=bound)
    return replace(unknown, reason=f"the time ran out while {doing}", problem=problem)


def _sample_job(
    draw: Callable[[Progress], list[list[int]] | None], _: Send
) -> list[list[int]] | None:
    return draw(Progress())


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
    return problem.spelled(checked_selection(problem, chosen))
