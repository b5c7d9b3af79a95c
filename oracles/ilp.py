"""The ILP oracle, through the calls that PuLP 3 and PuLP 4 share."""

import math
from collections.abc import Sequence
from typing import Any

from ..errors import InputError, SolverError
from ..problems.constraints import Constraints
from . import highs
from .greedy import offer_greedy
from .progress import OutOfTime, Progress, Solution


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
    nothing = [program.add_variable("zero", 0, 0, cat="Integer")] if has_empty_sum else []
    program += pulp.lpSum([w * each for w, each in zip(weights, x, strict=True) if w] or nothing)
    for row in constraints.exactly_one:
        program += pulp.lpSum([x[v] for v in row] or nothing) == 1
    for row in filter(None, constraints.at_most_one):
        program += pulp.lpSum(x[v] for v in row) <= 1
    for row in constraints.at_least_one:
        program += pulp.lpSum(x[v] for v in row) >= 1
    # PuLP leaves out a variable that occurs nowhere.
    for v in sorted(set(range(constraints.size)).difference(*constraints.rows)):
        program += x[v] <= 1
    return program, x


def solve_ilp(
    constraints: Constraints, progress: Progress, engine: str | None = None
) -> Solution | None:
    objective = highs.Objective(constraints)
    objective.require_exact()
    if not all(constraints.exactly_one):
        return None
    if not constraints.size:
        return []
    if progress.deadline < math.inf:
        offer_greedy(constraints, progress)
    program, x = program_of(constraints, objective.costs)
    if engine in (None, "HiGHS"):
        return _with_highs(program, objective, progress)
    return _with_other(program, x, constraints, progress, str(engine))


def _with_highs(program: Any, objective: highs.Objective, progress: Progress) -> Solution | None:
    import pulp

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


def _with_other(
    program: Any, x: list[Any], constraints: Constraints, progress: Progress, engine: str
) -> Solution | None:
    import pulp

    # It must stop a little early to hand over what it has.
    own = progress.within(0.9 * progress.seconds_left)
    limit = {} if own.deadline == math.inf else {"timeLimit": max(own.seconds_left, 0.01)}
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
