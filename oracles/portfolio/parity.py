"""Exactly-one rows as linear equations, which settle many instances that defeat any search.

ED and EED have as many equations as variables, so few solutions tend to be left even modulo 2.
Elimination is written here because NumPy and SciPy have none over that field.
"""

import heapq
import math
from collections import Counter
from collections.abc import Iterator
from functools import reduce
from itertools import chain
from operator import xor

from ...errors import SolverError
from ...problems.encodings.bit_sets import bits
from ...problems.encodings.constraints import Constraints, rows_through
from ..progress import Progress, Solution

_MOST_FREE_VARIABLES = 16


class TooManySolutions(SolverError):  # noqa: N818
    """Modulo 2, there are too many to try each."""


def is_indivisible(constraints: Constraints) -> bool:
    """Whether some k divides every variable's number of rows, but not the number of all rows."""
    sizes = Counter(chain.from_iterable(constraints.exactly_one)).values()
    return len(constraints.exactly_one) % (math.gcd(*sizes) or 1) != 0


def is_nearly_determined(constraints: Constraints) -> bool:
    rows, size = constraints.exactly_one, constraints.size
    if constraints.at_most_one or constraints.at_least_one or constraints.linear:
        return False
    return size <= len(rows) + _MOST_FREE_VARIABLES and len(set().union(*rows)) == size


def covers_by_parity(constraints: Constraints, progress: Progress) -> Iterator[Solution]:
    """Every solution of exactly-one rows, lazily; or at once `TooManySolutions`."""
    rows, size = constraints.exactly_one, constraints.size
    through = rows_through(rows, size)
    values, equations, seeds = _in_terms_of_seeds(rows, through, 1, progress)
    pivots = _eliminated(equations, progress)
    if pivots is None:
        return iter(())
    free = [seed for seed in range(seeds + 1) if seed not in pivots]
    if len(free) > _MOST_FREE_VARIABLES + 1:
        raise TooManySolutions("too many solutions modulo 2")
    directions = [_completed(1 << seed, pivots) for seed in free]
    chosen, *flips = (
        sum(1 << v for v in range(size) if (values[v] & direction).bit_count() & 1)
        for direction in directions
    )
    return _exact_among(chosen, flips, through, len(rows), progress)


def _exact_among(
    chosen: int, flips: list[int], through: list[list[int]], row_count: int, progress: Progress
) -> Iterator[Solution]:
    """Each row holds an odd number, so each holds one exactly if they add up to no more."""
    by_size: Counter[int] = Counter()
    for v, places in enumerate(through):
        by_size[len(places)] |= 1 << v
    for step in range(1 << len(flips)):
        progress.tick()
        if step:
            chosen ^= flips[next(bits(step))]
        if sum(k * (chosen & mask).bit_count() for k, mask in by_size.items()) == row_count:
            yield list(bits(chosen))


def best_by_parity(constraints: Constraints, progress: Progress) -> Solution | None:
    return max(covers_by_parity(constraints, progress), key=constraints.gain, default=None)


def odd_set_met_evenly(constraints: Constraints, progress: Progress) -> list[int] | None:
    """For each row 0 or 1: an odd number of them, of which each variable is in an even number."""
    rows = constraints.exactly_one
    columns = rows_through(rows, constraints.size)
    values, equations, _ = _in_terms_of_seeds(columns, rows, 0, progress)
    pivots = _eliminated([reduce(xor, values, 1), *equations], progress)
    if pivots is None:
        return None
    seeds = _completed(1, pivots)
    return [(value & seeds).bit_count() & 1 for value in values]


def _in_terms_of_seeds(
    rows: list[list[int]], through: list[list[int]], right_side: int, progress: Progress
) -> tuple[list[int], list[int], int]:
    """Each variable as a sum of a few *seeds*, the equations left on those, and how many they are.

    A sum is a bit set, in which bit 0 is the constant 1. A row with one unknown defines it; where
    there is no such row, an unknown of the shortest becomes a seed. So the dense part is small.
    """
    values, sums, seeds = [0] * len(through), [right_side] * len(rows), 0
    unknown = [set(row) for row in rows]
    shortest = [(len(row), place) for place, row in enumerate(rows)]
    heapq.heapify(shortest)
    while shortest:
        length, place = heapq.heappop(shortest)
        if length != len(unknown[place]) or not length:
            continue
        progress.tick()
        v = min(unknown[place])
        seeds += length > 1
        values[v] = value = sums[place] if length == 1 else 1 << seeds
        for other in through[v]:
            sums[other] ^= value
            unknown[other].remove(v)
            heapq.heappush(shortest, (len(unknown[other]), other))
    return values, list(filter(None, sums)), seeds


def _eliminated(equations: list[int], progress: Progress) -> dict[int, int] | None:
    """Equivalent equations by their highest seeds, ascending; None if they have no solution."""
    pivots: dict[int, int] = {}
    for equation in equations:
        progress.tick()
        while (top := equation.bit_length() - 1) in pivots:
            equation ^= pivots[top]
        if top == 0:
            return None
        if equation:
            pivots[top] = equation
    return dict(sorted(pivots.items()))


def _completed(seeds: int, pivots: dict[int, int]) -> int:
    """All seeds from the free ones: with bit 0 a solution, else a difference of two."""
    for top, equation in pivots.items():
        seeds |= ((seeds & equation).bit_count() & 1) << top
    return seeds
