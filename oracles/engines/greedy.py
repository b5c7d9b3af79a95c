"""A first solution and a first bound, so that a run cut short has something to show."""

from ...problems.encodings.constraints import Constraints, rows_through
from ..progress import Progress, Solution


def offer_greedy(constraints: Constraints, progress: Progress) -> None:
    progress.bounded(sum(gain for gain in constraints.gains if gain > 0))
    is_mixed = constraints.at_least_one and (constraints.at_most_one or constraints.never)
    if not (constraints.exactly_one or constraints.linear or is_mixed):
        chosen = _cover(constraints) if constraints.at_least_one else _packing(constraints)
        progress.found(chosen, constraints.gain(chosen))


def _packing(constraints: Constraints) -> Solution:
    """Take the variables with most gain for each conflict first."""
    rows, gains = constraints.at_most_one, constraints.gains
    through = rows_through(rows, constraints.size)
    conflicts = [1 + sum(len(rows[row]) - 1 for row in places) for places in through]
    gainful = {v for v, gain in enumerate(gains) if gain > 0}.difference(constraints.never)
    chosen, full = [], set[int]()
    for v in sorted(gainful, key=lambda v: -(gains[v] << 20) // conflicts[v]):
        if full.isdisjoint(through[v]):
            chosen.append(v)
            full.update(through[v])
    return chosen


def _cover(constraints: Constraints) -> Solution:
    """Start with everything, and drop the variables with most cost for each row first."""
    rows, gains = constraints.at_least_one, constraints.gains
    through, held = rows_through(rows, constraints.size), list(map(len, rows))
    chosen = []
    for v in sorted(range(len(gains)), key=lambda v: (gains[v] << 20) // (len(through[v]) or 1)):
        if gains[v] > 0 or any(held[row] == 1 for row in through[v]):
            chosen.append(v)
        else:
            for row in through[v]:
                held[row] -= 1
    return chosen
