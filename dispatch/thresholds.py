"""Settling a threshold through the optimum, whose methods are far stronger than a counting row."""

from collections.abc import Callable
from contextlib import suppress
from itertools import count

from ..errors import OutOfTime
from ..oracles.engines.greedy import offer_greedy
from ..oracles.progress import Progress
from ..oracles.registry import final_result
from ..problems import Problem, Result
from ..problems.common.threshold import ThresholdProblem

_FIRST_TURN_SECONDS = 2


def has_other_optimisation(problem: Problem) -> bool:
    return isinstance(problem, ThresholdProblem) and problem.optimisation() != problem


def solve_by_optimum(
    problem: Problem, progress: Progress, solve: Callable[[Problem, Progress], Result]
) -> Result:
    """In ever longer turns, since a solution or a bound on the way may settle the question."""
    assert isinstance(problem, ThresholdProblem)
    optimisation, least = problem.optimisation(), problem.least_gain
    if problem.k is None:
        found = solve(optimisation, progress)
        chosen = problem.selection(found.solution or ()).positions.tolist()
        return final_result(problem, found.method, chosen)
    known, method = Progress(progress.deadline), "greedy"
    offer_greedy(optimisation.sparse() or optimisation.constraints(), known)
    for turn in count():
        if known.gain is not None and known.gain >= least:
            return final_result(problem, method, known.best)
        if known.bound is not None and known.bound < least:
            break
        progress.tick()
        method = "auto"
        with suppress(OutOfTime):
            found = solve(optimisation, known.within(_FIRST_TURN_SECONDS * 4**turn))
            method, solution = found.method, found.solution
            if solution is not None and problem.is_solution(solution):
                return final_result(problem, method, problem.selection(solution).positions.tolist())
            break
    return final_result(problem, method, None)
