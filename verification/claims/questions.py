"""The problems that a check poses on one instance, and some of their solutions."""

from collections.abc import Callable, Iterator
from itertools import islice

from ...oracles.engines.core_guided import optima_by_cores
from ...oracles.progress import Progress
from ...oracles.registry import items_in
from ...oracles.search import feasible_sets
from ...problems import PAPER_PROBLEMS, Problem, Result
from ...problems.common.threshold import ThresholdProblem
from ...structures import Instance
from ...structures.labels import Selection
from .claim import assume
from .referee import Referee, Violation

_MOST_ITEMS_FOR_EVERY_K = 8
# A search that only has a check tries every subset.
_MOST_ITEMS_FOR_A_CHECK = 14
_MOST_ITEMS_SEARCHED = 10
_MOST_LISTED = 6


def on_each_question(
    kind: type[Problem],
    instance: Instance,
    referee: Referee,
    check: Callable[[Problem], bool | None],
    *,
    with_optimum: bool = False,
) -> bool | None:
    """Run `check` on the problem; for one with a threshold, at every k or around the optimum.

    A `Violation` then has k among its answers. `with_optimum` asks without k too. An instance
    counts once, so where both answers came up, the parity of its size picks one.
    """
    if not kind.takes_threshold:
        return check(within_reach(kind.posed(instance)))
    optimisation = kind.posed(instance)
    thresholds: list[int | None] = list(range(optimisation.item_count + 2))
    if optimisation.item_count > _MOST_ITEMS_FOR_EVERY_K or optimisation.weights is not None:
        optimum = referee.solve(optimisation).value
        middle = optimisation.item_count if optimum is None else int(optimum)
        thresholds = list(range(middle - (middle != 0), middle + 2))
    answers = set()
    for k in thresholds + [None] * with_optimum:
        try:
            answers.add(check(kind.posed(instance, k)))
        except Violation as error:
            if k is None:
                raise
            told = {"k": str(k), **error.answers}
            raise Violation(f"with k = {k}, {error}", error.fault, told, error.instance) from None
    return bool((instance.n + instance.m) % 2) if {True, False} <= answers else answers.pop()


def within_reach(problem: Problem) -> Problem:
    """The problem, unless no oracle could solve it; then the instance does not count."""
    assume(problem.has_constraints or problem.item_count <= _MOST_ITEMS_FOR_A_CHECK)
    return problem


def some_solutions(problem: Problem, results: list[Result], most: int) -> list[Selection]:
    """Those of the oracles come first: they are optimal, so they tell most about a fault."""
    found = [problem.selection(each.solution) for each in results if each.solution is not None]
    others = islice(_feasible(problem), most) if found else ()
    found += (Selection(problem.items, chosen) for chosen in others)
    return list({each.positions.tobytes(): each for each in found}.values())


def _feasible(problem: Problem) -> Iterator[list[int]]:
    """Plain backtracking can be lost for hours in the target of a reduction."""
    is_few = problem.item_count <= _MOST_ITEMS_SEARCHED or not problem.has_constraints
    if is_few or problem.name in PAPER_PROBLEMS or problem.usually_on == "numbers":
        yield from feasible_sets(problem)
        return
    best = problem.optimisation() if isinstance(problem, ThresholdProblem) else problem
    listed = islice(optima_by_cores(best.constraints(), Progress()), _MOST_LISTED)
    for turn, found in enumerate(listed):
        yield (chosen := items_in(problem, found))
        if best.sense is None:
            continue
        # A solution that is worse than it need be, from another end of the items each time.
        order = sorted(chosen if best.sense == "max" else {*range(problem.item_count)} - {*chosen})
        for item in order[:: -1 if turn % 2 else 1][turn // 2 :][:3]:
            if problem.is_solution(Selection(problem.items, worse := sorted({*chosen} ^ {item}))):
                chosen = worse
        yield chosen
