"""Telling a reduction from three functions that solve the source themselves.

Those keep every promise, so `check_reduction` passes them. They show in other ways: their work
explodes on hard instances, their targets do not grow, or their maps ignore the solution.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from ...dispatch import solutions, solve
from ...errors import CheckError
from ...problems import Problem
from ...reductions import Reduction, Step
from ...structures import Instance
from ...structures.labels import Selection
from ..claims.verdict import Counterexample
from ..instances.problem_families import family_for
from .hard_instances import Ladder, Rung
from .watch import MOST_LINES, Foul, TooLong, Watch

SOLVES = "solves-the-source"

# By so much the work may grow when the instance doubles, which allows for degree 4.
_GROWTH = 24
_LARGE_SOURCE, _TINY_TARGET = 40, 16
_SAMPLES, _ENOUGH_SAMPLES, _SOLUTIONS_OF_EACH = 90, 8, 10


class _Found(Exception):  # noqa: N818
    def __init__(self, problem: Problem, fault: str, reason: str) -> None:
        answers = {"k": str(problem.k)} if problem.takes_threshold else {}
        self.counterexample = Counterexample(problem.instance, reason, fault, answers)


def fault_on_hard_instances(
    reduction: Reduction,
    watch: Watch,
    ladders: Sequence[Ladder],
    announce: Callable[[Instance], None] = lambda _: None,
) -> Counterexample | None:
    """Climb each ladder. The reduction's functions must be under `watch`."""
    usual, tops = watch.most_lines, []
    try:
        for ladder in ladders:
            step = _climbed(reduction, watch, ladder, announce)
            if step.source.item_count >= _LARGE_SOURCE and _is_telling(ladder[-1]):
                tops.append(step)
        if tops and all(_size(step.target) <= _TINY_TARGET for step in tops):
            made = f"build turns this large instance into {tops[0].target.instance!r}"
            raise _Found(tops[0].source, SOLVES, f"{made}, so it has worked out the answer")
    except _Found as found:
        return found.counterexample
    finally:
        watch.most_lines = usual
    return None


def _is_telling(rung: Rung) -> bool:
    """A reduction may well spot an obvious no-instance, or one with hardly any edges."""
    instance = rung.problem.instance
    is_thin = rung.problem.usually_on != "numbers" and 2 * instance.m < instance.n
    return rung.solution is not None and not is_thin


def _size(problem: Problem) -> int:
    return problem.instance.n + problem.instance.m


def _climbed(
    reduction: Reduction, watch: Watch, ladder: Ladder, announce: Callable[[Instance], None]
) -> Step:
    watch.longest, size = 0, 0
    for problem, solution in ladder:
        growth = max(_GROWTH, (_size(problem) / (size or _size(problem) or 1)) ** 2.5)
        watch.most_lines = max(MOST_LINES, int(growth * watch.longest))
        watch.longest, size = 0, _size(problem)
        announce(problem.instance)
        step = _built(reduction, problem)
        if solution is not None:
            _there_and_back(step, Selection(problem.items, solution))
        if watch.longest > MOST_LINES:  # Slow, but it has grown as a polynomial does.
            break
    return step


def fault_in_round_trips(
    reduction: Reduction,
    *,
    one_to_one: bool = False,
    announce: Callable[[Instance], None] = lambda _: None,
) -> Counterexample | None:
    """Push and lift several solutions of an instance. Somewhere, two must come back different.

    Many a right reduction loses part of a solution. With `one_to_one`, none may.
    """
    blind = []
    try:
        for problem, several in _with_several_solutions(reduction):
            announce(problem.instance)
            step = _built(reduction, problem)
            back = [_there_and_back(step, each) for each in several]
            for start, end in zip(several, back, strict=True) if one_to_one else ():
                if start != end:
                    raise _Found(problem, SOLVES, f"push and lift turn {start} into {end}")
            if any(each != back[0] for each in back) and not one_to_one:
                return None
            blind.append(problem)
        if len(blind) >= _ENOUGH_SAMPLES and not one_to_one:
            reason = (
                "push and lift turn all solutions into the same one, here and on "
                f"{len(blind) - 1} other instances; they must use the solution that they are given"
            )
            raise _Found(min(blind, key=_size), SOLVES, reason)
    except _Found as found:
        return found.counterexample
    return None


def _with_several_solutions(reduction: Reduction) -> Iterator[tuple[Problem, list[Selection]]]:
    kind = reduction.source
    on = reduction.source_class or reduction.source_kind or kind.usually_on
    most_items = 60 if kind.has_constraints else 14
    for index in range(_SAMPLES):
        most = 3 + 6 * index // _SAMPLES
        instance = family_for(kind, on, "none", (most - 1, most)).sample(0, index)
        if instance is None or (problem := kind.posed(instance)).item_count > most_items:
            continue
        if kind.takes_threshold:
            problem = kind.posed(instance, int(solve(problem).value or 0))
        several = list(islice(solutions(problem), _SOLUTIONS_OF_EACH))
        if len(several) > 1:
            yield problem, list(map(problem.selection, several))


def _built(reduction: Reduction, problem: Problem) -> Step:
    with _blaming(problem, "malformed-target"):
        return reduction.apply(problem)


def _there_and_back(step: Step, solution: Selection) -> Selection | None:
    source, (stage,) = step.source, step.stages
    with _blaming(source, "bad-push", "pushing a solution: "):
        pushed = step.target.selection(step.push(solution))
    with _blaming(source, "bad-lift", "lifting a pushed solution: "):
        lifted = stage.construction.lift(pushed.positions)
        if lifted is not None:
            source.check_solution(back := Selection(source.items, lifted))
            return back
        if source.sense is None:
            raise CheckError("it gives None")
    return None


@contextmanager
def _blaming(problem: Problem, fault: str, doing: str = "") -> Iterator[None]:
    try:
        yield
    except CheckError as error:
        raise _Found(problem, fault, f"{doing}{error}") from None
    except Foul as foul:
        hint = " Its work must grow as a polynomial does." * isinstance(foul, TooLong)
        raise _Found(problem, SOLVES, f"{foul}{hint}") from None
