"""HiGHS: its settings, its reports and its verdict, and how far floating point is trusted.

`auto` calls it directly, since building a model through PuLP can take longer than solving it.
"""

import math
import threading
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, chain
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
_BY_ROWS, _MINIMISE = 2, 1
_FEW_VARIABLES = 200
# Such a model is mostly solved sooner than a solver and a thread are started. In the caller's
# thread Ctrl-C has to wait, so the try there is short.
_INSTANT_VARIABLES, _INSTANT_ENTRIES, _INSTANT_NODES = 48, 2000, 20

_kept = threading.local()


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


def _new_solver() -> Any:
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    return highs


def linear_program(
    costs: Sequence[int],
    rows: list[list[int]],
    least: ArrayLike,
    most: ArrayLike,
    *,
    integral: bool = False,
    highs: Any = None,
) -> Any:
    """Minimise over variables from 0 to 1, with the sum of each row from `least` to `most`.

    The program replaces the model of `highs`, if that is given.
    """
    highs, size = highs or _new_solver(), len(costs)
    entries = np.fromiter(chain.from_iterable(rows), dtype=np.int32)
    status = highs.passModel(
        *(size, len(rows), len(entries), _BY_ROWS, _MINIMISE, 0.0),
        *(np.array(costs, dtype=float), np.zeros(size), np.ones(size)),
        np.full(len(rows), least, dtype=float),
        np.full(len(rows), most, dtype=float),
        np.array([0, *accumulate(map(len, rows))], dtype=np.int32),
        *(entries, np.ones(len(entries))),
        np.full(size, integral, dtype=np.int32),
    )
    if status.name == "kError":
        raise SolverError("HiGHS refused the model")
    return highs


def row_limits(constraints: Constraints) -> tuple[Array, Array]:
    kinds = constraints.exactly_one, constraints.at_most_one, constraints.at_least_one
    exactly, at_most, at_least = map(len, kinds)
    least = [1.0] * exactly + [-math.inf] * at_most + [1.0] * at_least
    return np.array(least), np.array([1.0] * (exactly + at_most) + [math.inf] * at_least)


def program(objective: Objective, *, integral: bool, highs: Any = None) -> Any:
    constraints = objective.constraints
    rows = constraints.rows, *row_limits(constraints)
    highs = linear_program(objective.costs, *rows, integral=integral, highs=highs)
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
    constraints = objective.constraints
    is_instant = constraints.size <= _INSTANT_VARIABLES and constraints.entries <= _INSTANT_ENTRIES
    if is_instant and progress.deadline == math.inf and (highs := _solved_here(objective)):
        return verdict(highs, objective)
    highs = program(objective, integral=True)
    for name, value in options(objective, progress).items():
        highs.setOptionValue(name, value)
    watch(highs, objective, progress)
    in_own_thread(highs.run)
    return verdict(highs, objective)


def _solved_here(objective: Objective) -> Any:
    """This thread's solver, if a short run settles the model."""
    if not hasattr(_kept, "highs"):
        highs = _new_solver()
        for name, value in options(objective, Progress()).items():
            highs.setOptionValue(name, value)
        highs.setOptionValue("mip_max_nodes", _INSTANT_NODES)
        _kept.highs = highs
    highs = program(objective, integral=True, highs=_kept.highs)
    if highs.run().name == "kError":  # The caller has a pool of another size here.
        return None
    highs.resetGlobalScheduler(False)  # Else the caller could not ask for more threads later.
    return highs if highs.getModelStatus().name in ("kOptimal", "kInfeasible") else None
