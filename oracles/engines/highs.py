"""HiGHS: its settings, its reports and its verdict, and how far floating point is trusted.

`auto` calls it directly, since building a model through PuLP can take longer than solving it.
"""

import math
import threading
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...errors import SolverError
from ...problems.encodings.constraints import Constraints
from ...structures.rows import Array
from ..progress import OutOfTime, Progress, Solution

# Floating-point solvers miss a unit from totals near 10⁷ (benchmarks/near_ties.py). Their optima
# and bounds count up to the first total, and up to the second they only suggest solutions.
_LARGEST_TRUSTED, _LARGEST_TOTAL = 10**5, 10**9
_FEW_VARIABLES = 200


class Objective:
    """The gains as costs to minimise, in the largest unit that keeps them whole."""

    def __init__(self, constraints: Constraints) -> None:
        self.constraints = constraints
        self.unit = math.gcd(*constraints.gains) or 1
        self.costs = [-gain // self.unit for gain in constraints.gains]
        self.total = sum(map(abs, self.costs))
        # A row's "no" cannot be confirmed afterwards, so it must lie in the trusted range.
        sizes = ([abs(c) for _, c in row.terms] for row in constraints.linear)
        self.rows_fit = all(sum(each) <= max(_LARGEST_TRUSTED, len(each)) for each in sizes)

    @property
    def is_trusted(self) -> bool:
        return self.total <= _LARGEST_TRUSTED

    @property
    def fits(self) -> bool:
        return self.total <= _LARGEST_TOTAL and self.rows_fit

    def gain_bound(self, least_cost: float) -> int:
        return -math.ceil(least_cost - 1e-3 - 1e-7 * abs(least_cost)) * self.unit


def rounded(values: Iterable[float | None]) -> Solution:
    return [variable for variable, value in enumerate(values) if (value or 0) > 0.5]


def options(objective: Objective, progress: Progress) -> dict[str, Any]:
    chosen: dict[str, Any] = {"output_flag": False, "mip_rel_gap": 0.0, "threads": 1}
    if len(objective.costs) < _FEW_VARIABLES:  # It takes longer than a small model does.
        chosen["mip_heuristic_run_feasibility_jump"] = False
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
    if progress.listener and objective.total and objective.is_trusted:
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
    if objective.is_trusted and cost - highs.getInfo().mip_dual_bound >= 1:
        raise SolverError("HiGHS calls a solution optimal that does not meet its bound")
    return chosen


def linear_program(
    costs: Sequence[int], rows: list[list[int]], least: ArrayLike, most: ArrayLike
) -> Any:
    """Minimise over variables from 0 to 1, with the sum of each row from `least` to `most`."""
    import highspy

    highs, size = highspy.Highs(), len(costs)
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.addVars(size, np.zeros(size), np.ones(size))
    highs.changeColsCost(size, np.arange(size, dtype=np.int32), np.array(costs, dtype=float))
    entries = np.fromiter(chain.from_iterable(rows), dtype=np.int32)
    highs.addRows(
        len(rows),
        np.full(len(rows), least, dtype=float),
        np.full(len(rows), most, dtype=float),
        len(entries),
        np.cumsum([0, *map(len, rows)], dtype=np.int32)[:-1],
        entries,
        np.ones(len(entries)),
    )
    return highs


def row_limits(constraints: Constraints) -> tuple[Array, Array]:
    kinds = constraints.exactly_one, constraints.at_most_one, constraints.at_least_one
    counts = list(map(len, kinds))
    return np.repeat([1, -math.inf, 1], counts), np.repeat([1, 1, math.inf], counts)


def relaxation(objective: Objective) -> Any:
    constraints = objective.constraints
    highs = linear_program(objective.costs, constraints.rows, *row_limits(constraints))
    for terms, least, most in constraints.linear:
        variables, coefficients = np.array(terms, dtype=np.int32).reshape(-1, 2).T
        highs.addRow(least, most, len(terms), variables.copy(), coefficients.astype(float))
    for variable in constraints.never:
        highs.changeColBounds(variable, 0, 0)
    return highs


def run(highs: Any, progress: Progress) -> None:
    """Solve a linear program. Its clock goes on from earlier runs."""
    highs.setOptionValue("time_limit", highs.getRunTime() + max(progress.seconds_left, 1e-3))
    in_own_thread(highs.run)
    progress.tick()


def solve_directly(objective: Objective, progress: Progress) -> Solution | None:
    highs, size = relaxation(objective), len(objective.costs)
    for name, value in options(objective, progress).items():
        highs.setOptionValue(name, value)
    highs.changeColsIntegrality(size, np.arange(size, dtype=np.int32), np.ones(size, np.uint8))
    watch(highs, objective, progress)
    in_own_thread(highs.run)
    return verdict(highs, objective)
