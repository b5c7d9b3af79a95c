"""The oracles by name."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ..errors import CheckError
from ..problems import Problem, Result, Status
from ..problems.common.defined import DefinedProblem
from ..problems.common.threshold import ThresholdProblem
from ..problems.results.checking import checked_result
from ..structures.labels import Selection
from .engines.python_sat import require_sat_engine
from .ilp import require_ilp_engine, solve_ilp
from .progress import Progress, Solution
from .sat import solve_sat
from .search import solve_search
from .width.decomposition import solve_by_width


@dataclass(frozen=True)
class Oracle:
    """`find(problem, progress, engine)` gives an optimal solution, or None if there is none."""

    name: str
    summary: str
    find: Callable[[Problem, Progress, str | None], Solution | None]
    require_engine: Callable[[str], None] | None = None

    def run(self, problem: Problem) -> Result:
        """Solve in this process, without a time limit; `effdom.solve` is the guarded way."""
        return final_result(problem, self.name, self.find(problem, Progress(), None))


def items_in(problem: Problem, chosen: Iterable[int]) -> Solution:
    """Drop the variables that an encoding has added."""
    count = problem.item_count
    return [variable for variable in chosen if variable < count]


def final_result(problem: Problem, method: str, chosen: Solution | None) -> Result:
    if chosen is None:
        return checked_result(problem, Status.INFEASIBLE, method)
    try:
        return checked_result(problem, Status.SOLVED, method, items_in(problem, chosen))
    except CheckError as error:
        raise _explained(problem, items_in(problem, chosen), error) from None


def checked_selection(problem: Problem, chosen: Solution) -> Selection:
    solution = Selection(problem.items, chosen)
    try:
        problem.check_solution(solution)
    except CheckError as error:
        raise _explained(problem, chosen, error) from None
    return solution


def _explained(problem: Problem, chosen: Solution, error: CheckError) -> CheckError:
    if not isinstance(problem, DefinedProblem):
        return error
    return CheckError(
        f"the constraints allow {Selection(problem.items, chosen)}, but "
        f"{error}; effdom.verify({type(problem).__name__}) finds a smallest such case"
    )


def _by_sat(problem: Problem, progress: Progress, engine: str | None) -> Solution | None:
    """A threshold goes by the optimum: against a counting row, a "no" is a pigeonhole proof."""
    if not isinstance(problem, ThresholdProblem) or problem.k is None:
        return solve_sat(problem.constraints(), progress, engine)
    constraints = problem.optimisation().constraints()
    best = solve_sat(constraints, Progress(progress.deadline), engine)
    return best if best is not None and constraints.gain(best) >= problem.least_gain else None


ORACLES = {
    oracle.name: oracle
    for oracle in (
        Oracle(
            "sat",
            "SAT, or core-guided MaxSAT, through python-sat",
            _by_sat,
            require_sat_engine,
        ),
        Oracle(
            "ilp",
            "integer programming through PuLP with HiGHS",
            lambda problem, progress, engine: solve_ilp(problem.constraints(), progress, engine),
            require_ilp_engine,
        ),
        Oracle(
            "search",
            "exhaustive backtracking",
            lambda problem, progress, _: solve_search(problem, progress),
        ),
        Oracle(
            "width",
            "dynamic programming over a tree decomposition",
            lambda problem, progress, _: solve_by_width(problem.constraints(), progress),
        ),
    )
}
