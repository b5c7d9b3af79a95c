"""The ILP oracle, through the calls that PuLP 3 and PuLP 4 share."""

from typing import Any

from ..errors import InputError, SolverError
from ..problems import Problem, Result, Status
from ..problems.checking import checked_result
from .model import model_of

# HiGHS works in floating point with tolerances near 1e-6; beyond this it could miss one unit.
_LARGEST_TOTAL = 10**9


def solve_ilp(problem: Problem) -> Result:
    import pulp
    from highspy import HighsModelStatus

    model, weights = model_of(problem), problem.item_weights.scaled.tolist()
    if sum(map(abs, weights)) > _LARGEST_TOTAL:
        raise InputError("these weights are too large or too fine for ilp to be exact; use sat")
    if not all(model.exactly_one):
        return checked_result(problem, Status.INFEASIBLE, "ilp")
    if not weights:
        return checked_result(problem, Status.SOLVED, "ilp", [])
    program: Any = pulp.LpProblem("effdom", pulp.LpMinimize)
    x = [program.add_variable(f"x{item}", 0, 1, cat="Integer") for item in range(len(weights))]
    sign = {"min": 1, "max": -1, None: 0}[problem.sense]
    program += pulp.lpSum(sign * w * each for w, each in zip(weights, x, strict=True))
    for row in model.exactly_one:
        program += pulp.lpSum(x[item] for item in row) == 1
    for row in filter(None, model.at_most_one):
        program += pulp.lpSum(x[item] for item in row) <= 1
    for row in model.at_least_one:
        program += pulp.lpSum(x[item] for item in row) >= 1
    for item in model.never:
        program += x[item] <= 0
    program.solve(
        pulp.HiGHS(msg=False, gapRel=0, threads=1, mip_heuristic_run_feasibility_jump=False)
    )
    # PuLP's own status can say "Optimal" for a run that was stopped.
    status = program.solverModel.getModelStatus()
    if status == HighsModelStatus.kInfeasible:
        return checked_result(problem, Status.INFEASIBLE, "ilp")
    if status != HighsModelStatus.kOptimal:
        raise SolverError(f"HiGHS stopped with the status {status.name}")
    chosen = [item for item, each in enumerate(x) if (each.value() or 0) > 0.5]
    return checked_result(problem, Status.SOLVED, "ilp", chosen)
