"""Confirming an optimum in integer arithmetic, where floating point cannot be trusted with it.

Branch and bound takes multipliers from HiGHS's linear programs as mere advice: any multipliers give
a valid bound, which is worked out exactly (Neumaier and Shcherbina, 2004). It has no cutting
planes, so it takes turns with core-guided MaxSAT, which is strong where it is weak.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count

import numpy as np

from ...problems.common.weights import integer_array
from ...problems.encodings.constraints import Constraints
from ...structures.rows import Array, Rows
from ..progress import OutOfTime, Progress, Solution
from . import highs
from .components import split
from .core_guided import solve_by_cores

# Multipliers are rounded to multiples of 1 / _FINE.
_FINE = 1 << 20
_FIRST_TURN_SECONDS = 0.5


def confirmed(constraints: Constraints, chosen: Solution, progress: Progress) -> Solution | None:
    """An optimal solution, given one that is thought to be."""
    parts, taken, best = split(constraints), set(chosen), []
    for part in parts or ():
        start = [new for new, variable in enumerate(part.variables) if variable in taken]
        found = _optimum(part.constraints, start, progress)
        if found is None:
            return None
        best += part.lift(found)
    return None if parts is None else best


def linear_bound(constraints: Constraints, progress: Progress) -> int:
    """No solution gains more than this, even without the general rows."""
    relaxation = _Relaxation(replace(constraints, linear=[]))
    return (
        relaxation.solve(relaxation.lower, relaxation.upper, progress)[0] // _FINE * relaxation.unit
    )


def _optimum(constraints: Constraints, start: Solution, progress: Progress) -> Solution | None:
    if constraints.linear:  # The bounds below are worked out for plain rows.
        return solve_by_cores(constraints, Progress(progress.deadline))
    if not constraints.rows:
        return [variable for variable, gain in enumerate(constraints.gains) if gain > 0]
    best = Progress()
    steps = _branch_and_bound(constraints, start, best, progress)
    for turn in count():
        clock = Progress(progress.deadline).within(_FIRST_TURN_SECONDS * 2**turn)
        if all(clock.seconds_left > 0 for _ in steps):
            break
        with suppress(OutOfTime):
            clock = Progress(progress.deadline).within(_FIRST_TURN_SECONDS * 2**turn)
            return solve_by_cores(constraints, clock)
        progress.tick()
    return best.best


class _Relaxation:
    """The linear program, with gains in the largest unit that keeps them whole."""

    def __init__(self, constraints: Constraints) -> None:
        objective = highs.Objective(constraints)
        self.program, self.unit = highs.program(objective, integral=False), objective.unit
        self.program.setOptionValue("presolve", "off")  # It would leave no ray for "infeasible".
        self.gains = np.array([-cost * _FINE for cost in objective.costs], dtype=object)
        self.worst = int(self.gains[self.gains < 0].sum())
        self.rows = Rows.from_lists(constraints.rows)
        self.columns = self.rows.transposed(constraints.size)
        self.least, self.most = highs.row_limits(constraints)
        self.lower, self.upper = np.zeros(constraints.size), np.ones(constraints.size)
        self.upper[constraints.never] = 0

    def solve(self, lower: Array, upper: Array, progress: Progress) -> tuple[int, Array, Array]:
        """A bound and the reduced gains, both times `_FINE`, and the point that HiGHS suggests."""
        size = len(lower)
        self.program.changeColsBounds(size, np.arange(size, dtype=np.int32), lower, upper)
        highs.run(self.program, progress)
        solution = self.program.getSolution()
        point = np.nan_to_num(solution.col_value)
        if self.program.getModelStatus().name == "kInfeasible":
            ray = np.array(self.program.getDualRay()[2])
            bound, reduced = self._bound(ray, 0 * self.gains, lower, upper)
            if bound < 0:  # Not even a gain of 0 for no gains: there is no solution here.
                return self.worst - 1, reduced, point
        return *self._bound(np.array(solution.row_dual), self.gains, lower, upper), point

    def _bound(self, duals: Array, gains: Array, lower: Array, upper: Array) -> tuple[int, Array]:
        """gain = Σ y × row + Σ reduced gain × variable, and each term is bounded by itself."""
        y = np.rint(np.nan_to_num(-duals * _FINE, posinf=0, neginf=0))
        y[((y > 0) & (self.most > 1)) | ((y < 0) & (self.least < 1))] = 0
        whole = integer_array(map(int, y.tolist()))
        reduced = gains - self.columns.sums(whole).astype(object)
        taken = np.where(reduced > 0, upper, lower) == 1
        return int(whole.sum()) + int(reduced[taken].sum()), reduced

    def holds(self, chosen: Array) -> bool:
        held = self.rows.sums(chosen)
        return bool(((self.least <= held) & (held <= self.most)).all())


def _branch_and_bound(
    constraints: Constraints, start: Solution, best: Progress, progress: Progress
) -> Iterator[None]:
    """Leave an optimal solution in `best`, pausing after each node."""
    relaxation = _Relaxation(constraints)

    def offer(point: Array) -> None:
        if relaxation.holds(point > 0.5):
            chosen = highs.rounded(point)
            best.found(chosen, constraints.gain(chosen) // relaxation.unit)

    offer(np.isin(np.arange(constraints.size), start))
    stack = [(relaxation.lower, relaxation.upper)]
    while stack:
        yield
        lower, upper = stack.pop()
        bound, reduced, point = relaxation.solve(lower, upper, progress)
        offer(np.clip(point, lower, upper))
        room = bound - (relaxation.worst if best.gain is None else (best.gain + 1) * _FINE)
        if room < 0:
            continue
        # A variable whose worse side would use up the room takes its better one.
        free = lower < upper
        lower = np.where(free & (reduced > room), 1.0, lower)
        upper = np.where(free & (reduced < -room), 0.0, upper)
        left = np.flatnonzero(lower < upper)
        if not len(left):
            offer(lower)
            continue
        doubt = np.minimum(point, 1 - point)[left] * relaxation.columns.sizes[left]
        is_picked = np.arange(constraints.size) == left[doubt.argmax()]
        stack += [(lower, upper - is_picked), (lower + is_picked, upper)]
