"""Looking for a linear certificate: multipliers under which the equations contradict each other.

There is an equation for each element, over the items that cover it. The searches run from the
quickest to the slowest, and each takes the rows of one component.
"""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import chain

import numpy as np

from ...problems import LinearRefutation, Problem
from ...problems.common.weights import integer_array
from ...problems.encodings.constraints import Constraints, rows_through
from ...structures.rows import Array, Rows
from ..engines import highs
from ..engines.components import split
from ..portfolio import parity
from ..progress import Progress

# The multipliers and the modulus.
Found = tuple[list[int], int | None] | None

_MOST_ENTRIES = 20_000_000
# Integer elimination fills the matrix with long numbers.
_MOST_ROWS_OVER_THE_INTEGERS = 600
_SCALES = (*range(1, 13), *(60 << shift for shift in range(0, 30, 2)))


def find_multipliers(problem: Problem, progress: Progress) -> LinearRefutation | None:
    if (
        LinearRefutation.kind not in problem.certificates
        or problem.reach.sizes().sum() > _MOST_ENTRIES
    ):
        return None
    whole = _equations(problem, progress)
    y = [-(not row) for row in whole.exactly_one]
    if any(y):
        return LinearRefutation(-1 * (np.arange(len(y)) == y.index(-1)))
    parts = split(whole) or []
    for search in (_by_divisibility, _by_parity, _by_linear_program, _over_the_integers):
        for part in parts:
            progress.tick()
            if part.rows and (found := search(part.constraints, progress)):
                for place, multiplier in zip(part.rows, found[0], strict=True):
                    y[place] = multiplier
                return LinearRefutation(integer_array(y), found[1])
    return None


def _equations(problem: Problem, progress: Progress) -> Constraints:
    reach, size, rows = problem.reach, problem.item_count, []
    for element in range(len(problem.elements)):
        progress.tick()
        rows.append(reach.coverers(element).tolist())
    for slack, element in enumerate(problem.optional, start=size):
        rows[element].append(slack)
    return Constraints([0] * (size + len(problem.optional)), exactly_one=rows)


def _by_divisibility(equations: Constraints, _: Progress) -> Found:
    rows = equations.exactly_one
    divisor = math.gcd(*Counter(chain.from_iterable(rows)).values())
    return ([1] * len(rows), divisor) if len(rows) % divisor else None


def _by_parity(equations: Constraints, progress: Progress) -> Found:
    odd = parity.odd_set_met_evenly(equations, progress)
    return None if odd is None else (odd, 2)


def _by_linear_program(equations: Constraints, progress: Progress) -> Found:
    """The least total of y between -1 and 1 with no negative item, rounded up to small integers."""
    count = len(equations.exactly_one)
    items = rows_through(equations.exactly_one, equations.size)
    # With x = (y + 1) / 2, an item's sum of x is at least half its size.
    program = highs.linear_program([1] * count, items, [len(each) / 2 for each in items], math.inf)
    highs.run(program, progress)
    y, table = 2 * np.array(program.getSolution().col_value) - 1, Rows.from_lists(items)
    for whole in _roundings(y):
        if whole.sum() < 0 and table.sums(whole).min() >= 0:
            return (whole // np.gcd.reduce(whole)).tolist(), None
    return None


def _roundings(y: Array) -> Iterator[Array]:
    """Rounding up keeps every item's sum, and a fine enough scale keeps the total negative."""
    for scale in _SCALES if y.sum() < -1e-9 else ():
        for slack in (-1e-6, 1e-6 * scale):
            yield np.ceil(scale * y + slack).astype(np.int64)


def _over_the_integers(equations: Constraints, progress: Progress) -> Found:
    """Diagonalise as for the Smith normal form, which neither NumPy nor SciPy has.

    A row is then a known combination of the equations with a single coefficient d. There is a
    solution in integers exactly if each d divides the right side, the sum of the multipliers.
    """
    if len(equations.exactly_one) > _MOST_ROWS_OVER_THE_INTEGERS:
        return None
    rows = {place: dict.fromkeys(row, 1) for place, row in enumerate(equations.exactly_one)}
    made_of, count = {place: {place: 1} for place in rows}, len(rows)
    while rows:
        progress.tick()
        place = min(rows, key=lambda k: (min(map(abs, rows[k].values()), default=0), len(rows[k])))
        row, y = rows[place], made_of[place]
        pivot = 0
        if row:
            column = min(row, key=lambda each: abs(row[each]))
            pivot = row[column]
            others = [k for k in rows if k != place and column in rows[k]]
            for k in others:
                factor = rows[k][column] // pivot
                _subtract(rows[k], row, factor)
                _subtract(made_of[k], y, factor)
            if any(column in rows[k] for k in others):
                continue
            # No other row holds the column, so column operations with it change this row alone.
            rows[place] = {c: a % pivot for c, a in row.items() if a % pivot} | {column: pivot}
            if len(rows[place]) > 1:
                continue
        del rows[place]
        total = sum(y.values())
        if not pivot and total:
            return [y.get(k, 0) * (-1 if total > 0 else 1) for k in range(count)], None
        if pivot and total % pivot:
            modulus = next((q for q in range(2, 1000) if not pivot % q and total % q), abs(pivot))
            return [y.get(k, 0) % modulus for k in range(count)], modulus
    return None


def _subtract(target: dict[int, int], source: dict[int, int], factor: int) -> None:
    for key, amount in source.items():
        target[key] = target.get(key, 0) - factor * amount
        if not target[key]:
            del target[key]
