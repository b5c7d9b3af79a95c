"""HiGHS: its settings, its reports and its verdict, read without trusting floating point.

`auto` calls it directly, since building a model through PuLP can take longer than solving it.
"""

import math
import threading
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

import numpy as np

from ..errors import InputError, SolverError
from ..problems.constraints import Constraints
from .progress import OutOfTime, Progress, Solution

# Solvers work in floating point, with tolerances; beyond this total they could miss one unit.
_LARGEST_TOTAL = 10**9
_LARGEST_AT_DEFAULT_TOLERANCE = 10**5
_FEW_VARIABLES = 200


class Objective:
    """The gains as costs to minimise, in the largest unit that keeps them whole."""

    def __init__(self, constraints: Constraints) -> None:
        self.constraints = constraints
        self.unit = math.gcd(*constraints.gains) or 1
        self.costs = [-gain // self.unit for gain in constraints.gains]
        self.total = sum(map(abs, self.costs))

    @property
    def is_exact(self) -> bool:
        return self.total <= _LARGEST_TOTAL

    def require_exact(self) -> None:
        if not self.is_exact:
            raise InputError("these weights are too large or too fine for ilp to be exact; use sat")

    def gain_bound(self, least_cost: float) -> int:
        return -math.ceil(least_cost - 1e-3 - 1e-7 * abs(least_cost)) * self.unit


def rounded(values: Iterable[float | None]) -> Solution:
    return [variable for variable, value in enumerate(values) if (value or 0) > 0.5]


def options(objective: Objective, progress: Progress) -> dict[str, Any]:
    chosen: dict[str, Any] = {"output_flag": False, "mip_rel_gap": 0.0, "threads": 1}
    if len(objective.costs) < _FEW_VARIABLES:  # It takes longer than a small model does.
        chosen["mip_heuristic_run_feasibility_jump"] = False
    if objective.total > _LARGEST_AT_DEFAULT_TOLERANCE:
        chosen["mip_feasibility_tolerance"] = 1e-9
    if progress.deadline < math.inf:
        chosen["time_limit"] = max(progress.seconds_left, 1e-3)
    return chosen


def in_own_thread(action: Callable[[], object]) -> None:
    """HiGHS ties a pool to each calling thread, and refuses to run if the caller's is not ours."""
    errors: list[Exception] = []

    def act() -> None:
        try:
            action()
        except Exception as error:
            errors.append(error)

    thread = threading.Thread(target=act, daemon=True)
    thread.start()
    thread.join()
    if errors:
        raise errors[0]


def watch(highs: Any, objective: Objective, progress: Progress) -> None:
    """Pass on solutions and bounds as they come, if anybody listens."""

    def on_solution(event: Any) -> None:
        chosen = rounded(event.data_out.mip_solution[: len(objective.costs)])
        progress.found(chosen, objective.constraints.gain(chosen))

    def on_pause(event: Any) -> None:
        if math.isfinite(event.data_out.mip_dual_bound):
            progress.bounded(objective.gain_bound(event.data_out.mip_dual_bound))

    if progress.listener and objective.total:
        highs.cbMipImprovingSolution.subscribe(on_solution)
        highs.cbMipInterrupt.subscribe(on_pause)


def verdict(highs: Any, objective: Objective) -> Solution | None:
    from highspy import HighsModelStatus

    status = highs.getModelStatus()
    if status == HighsModelStatus.kInfeasible:
        return None
    if status == HighsModelStatus.kTimeLimit:
        raise OutOfTime("the time limit has passed")
    if status != HighsModelStatus.kOptimal:
        raise SolverError(f"HiGHS stopped with the status {status.name}")
    chosen = rounded(highs.getSolution().col_value[: len(objective.costs)])
    cost = sum(objective.costs[variable] for variable in chosen)
    if cost - highs.getInfo().mip_dual_bound >= 1:
        raise InputError("these weights are too large or too fine for ilp to be exact; use sat")
    return chosen


def solve_highs(constraints: Constraints, progress: Progress) -> Solution | None:
    import highspy

    objective, size, rows = Objective(constraints), constraints.size, constraints.rows
    objective.require_exact()
    highs = highspy.Highs()
    for name, value in options(objective, progress).items():
        highs.setOptionValue(name, value)
    variables, upper = np.arange(size, dtype=np.int32), np.ones(size)
    upper[constraints.never] = 0
    highs.addVars(size, np.zeros(size), upper)
    highs.changeColsCost(size, variables, np.array(objective.costs, dtype=float))
    highs.changeColsIntegrality(size, variables, np.ones(size, dtype=np.uint8))
    kinds = constraints.exactly_one, constraints.at_most_one, constraints.at_least_one
    counts = list(map(len, kinds))
    entries = np.fromiter(chain.from_iterable(rows), dtype=np.int32)
    highs.addRows(
        len(rows),
        np.repeat([1, -math.inf, 1], counts),
        np.repeat([1, 1, math.inf], counts),
        len(entries),
        np.cumsum([0, *map(len, rows)], dtype=np.int32)[:-1],
        entries,
        np.ones(len(entries)),
    )
    watch(highs, objective, progress)
    in_own_thread(highs.run)
    return verdict(highs, objective)
