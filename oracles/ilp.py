"""The ILP oracle, through the calls that PuLP 3 and PuLP 4 share."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..errors import InputError, SolverError
from ..problems.encodings.constraints import Constraints
from .engines import highs
from .engines.exact_bounds import confirmed, linear_bound
from .engines.greedy import offer_greedy
from .progress import OutOfTime, Progress, Solution

# GLPK counts milliseconds in 32 bits. The process is stopped at the deadline anyway.
_LONGEST_LIMIT = 2_000_000
# Up to so many variables, PuLP takes as long to pass a model on as HiGHS takes to solve it.
_MOST_WITHOUT_PULP = 100


def require_ilp_engine(name: str) -> None:
    import pulp

    if name not in pulp.listSolvers() or not pulp.getSolver(name).available():
        listed = ", ".join(pulp.listSolvers(onlyAvailable=True))
        raise InputError(f"PuLP has no working solver {name!r} here; choose from {listed}")


def program_of(
    constraints: Constraints, weights: Sequence[int], maximise: bool = False
) -> tuple[Any, list[Any]]:
    """The integer program and its variables, named x1, x2, ... with zeros to keep their order."""
    import pulp

    program: Any = pulp.LpProblem("effdom", pulp.LpMaximize if maximise else pulp.LpMinimize)
    width, never = len(str(constraints.size)), set(constraints.never)
    x = [
        program.add_variable(f"x{v + 1:0{width}}", 0, int(v not in never), cat="Integer")
        for v in range(constraints.size)
    ]
    # It stands in for an empty sum, where PuLP would put a variable of its own before the others.
    has_empty_sum = not any(weights) or not all(constraints.exactly_one)
    has_empty_sum |= not all(row.terms for row in constraints.linear)
    nothing = [program.add_variable("zero", 0, 0, cat="Integer")] if has_empty_sum else []
    program += pulp.lpSum([w * each for w, each in zip(weights, x, strict=True) if w] or nothing)
    for row in constraints.exactly_one:
        program += pulp.lpSum([x[v] for v in row] or nothing) == 1
    for row in filter(None, constraints.at_most_one):
        program += pulp.lpSum(x[v] for v in row) <= 1
    for row in constraints.at_least_one:
        program += pulp.lpSum(x[v] for v in row) >= 1
    for terms, least, most in constraints.linear:
        total = pulp.lpSum([c * x[v] for v, c in terms] or nothing)
        for side in [total == least] if least == most else [total >= least, total <= most]:
            program += side
    # PuLP leaves out a variable that occurs nowhere.
    for v in sorted(set(range(constraints.size)).difference(*constraints.scopes)):
        program += x[v] <= 1
    return program, x


def solve_ilp(
    constraints: Constraints, progress: Progress, engine: str | None = None
) -> Solution | None:
    if progress.deadline < math.inf:
        offer_greedy(constraints, progress)
    if engine is None and constraints.size <= _MOST_WITHOUT_PULP:
        return solve_highs(constraints, progress)
    if engine in (None, "HiGHS"):
        return _exactly(_with_highs, constraints, progress)
    return _exactly(partial(_with_other, str(engine)), constraints, progress)


def solve_highs(constraints: Constraints, progress: Progress) -> Solution | None:
    return _exactly(highs.solve_directly, constraints, progress)


def _exactly(
    solver: Callable[[highs.Objective, Progress], Solution | None],
    constraints: Constraints,
    progress: Progress,
) -> Solution | None:
    """The solver's word where it can be trusted; beyond that, its solution is only a start."""
    objective = highs.Objective(constraints)
    if not objective.fits:
        what = (
            "weights are too large or too fine" if objective.rows_fit else "numbers are too large"
        )
        raise InputError(f"these {what} for ilp to be exact; use sat")
    if constraints.is_hopeless:
        return None
    if not constraints.size:
        return []
    if objective.is_trusted:
        return solver(objective, progress)
    if progress.listener:
        progress.bounded(linear_bound(constraints, progress))
    chosen = solver(objective, progress)
    if chosen is None:  # Without the weights, its "no" counts.
        unweighted = highs.Objective(replace(constraints, gains=[0] * constraints.size))
        chosen = solver(unweighted, Progress(progress.deadline))
    if chosen is None:
        return None
    progress.found(chosen, constraints.gain(chosen))
    return confirmed(constraints, chosen, progress)


def _with_highs(objective: highs.Objective, progress: Progress) -> Solution | None:
    import pulp

    program, _ = program_of(objective.constraints, objective.costs)
    solver = pulp.HiGHS(msg=False)
    call = solver.callSolver

    def call_watched(built: Any) -> None:
        for name, value in highs.options(objective, progress).items():
            built.solverModel.setOptionValue(name, value)
        highs.watch(built.solverModel, objective, progress)
        highs.in_own_thread(lambda: call(built))

    solver.callSolver = call_watched
    program.solve(solver)
    # PuLP's own status can say "Optimal" for a run that was stopped.
    return highs.verdict(program.solverModel, objective)


def _with_other(engine: str, objective: highs.Objective, progress: Progress) -> Solution | None:
    import pulp

    constraints = objective.constraints
    program, x = program_of(constraints, objective.costs)
    # It must stop a little early to hand over what it has. GLPK takes whole seconds only, and
    # rounding them down would make a stopped run look finished.
    own = progress.within(0.9 * progress.seconds_left)
    seconds = max(own.seconds_left, 0.01)
    limit = {}
    if seconds < _LONGEST_LIMIT:
        limit["timeLimit"] = math.ceil(seconds) if "GLPK" in engine else seconds
    try:
        solver = pulp.getSolver(engine, msg=False, **limit)
        solver.optionsDict["gapRel"] = 0
        outcome = program.solve(solver)
    except pulp.PulpSolverError as error:
        raise SolverError(f"{engine} failed: {error}") from None
    if isinstance(outcome, int):  # PuLP 3
        has_solution = program.sol_status in (1, 2)
        status = "Stopped" if program.sol_status == 2 else pulp.LpStatus[outcome]
    else:
        has_solution, status = outcome.has_solution, outcome.status.name
    chosen = highs.rounded(each.value() for each in x)
    # A verdict that comes after the limit may only mean that the solver was stopped.
    if own.seconds_left > 0 and status in ("Optimal", "Infeasible"):
        return chosen if status == "Optimal" else None
    if not limit:
        raise SolverError(f"{engine} stopped with the status {status}")
    if has_solution:
        progress.found(chosen, constraints.gain(chosen))
    raise OutOfTime("the time limit has passed")
