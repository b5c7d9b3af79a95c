"""Shrinking pure packing and pure covering constraints by rules that keep one optimal solution."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from ...problems.encodings.constraints import Constraints, rows_through
from ..progress import Progress, Solution

_MOST_CONFLICTS = 20_000_000


@dataclass
class Shrunk:
    """An optimum of `constraints` gains `offset` less than one of the original."""

    constraints: Constraints
    offset: int = 0
    # In reverse order, each variable is chosen unless one of its rivals is.
    deferred: list[tuple[int, set[int]]] = field(default_factory=list)

    def lift(self, chosen: Solution) -> Solution:
        taken = set(chosen)
        for variable, rivals in reversed(self.deferred):
            if taken.isdisjoint(rivals):
                taken.add(variable)
        return sorted(taken)


def is_covering(rows: Constraints) -> bool:
    others = rows.exactly_one or rows.at_most_one or rows.never or rows.linear
    return bool(rows.at_least_one) and all(rows.at_least_one) and not others


def is_sparse_packing(rows: Constraints) -> bool:
    is_packing = not (rows.exactly_one or rows.at_least_one or rows.never or rows.linear)
    return is_packing and sum(len(row) ** 2 for row in rows.at_most_one) <= _MOST_CONFLICTS


def _neighbourhoods(constraints: Constraints) -> list[set[int]]:
    """Each variable with its rivals. Variables in the same rows share one set, so never edit it."""
    rows = list(map(set, constraints.at_most_one))

    @cache
    def union(*places: int) -> set[int]:
        return set[int]().union(*sorted(map(rows.__getitem__, places), key=len, reverse=True))

    through = rows_through(constraints.at_most_one, constraints.size)
    return [union(*places) or {v} for v, places in enumerate(through)]


def shrink_packing(constraints: Constraints, progress: Progress) -> Shrunk:
    """Drop u if N[v] ⊆ N[u] and v gains as much. If N[v] is a clique, bank the gain of v."""
    gains, shrunk = [max(gain, 0) for gain in constraints.gains], Shrunk(constraints)
    # A neighbourhood keeps dropped variables until its own turn comes.
    near = _neighbourhoods(constraints)
    alive = set(range(constraints.size))
    waiting = alive.copy()

    def drop(v: int) -> None:
        alive.remove(v)
        waiting.update(near[v])

    def sparsest_first() -> Iterator[int]:
        """Crowded variables are costly to examine, and mostly gone before their turn."""
        while waiting:
            for v in sorted(waiting, key=lambda v: len(near[v])):
                if progress.seconds_left <= 0:
                    return
                waiting.remove(v)
                if v in alive:
                    yield v

    for v in sparsest_first():
        gain = gains[v]
        if not gain:
            drop(v)
            continue
        near[v] = own = near[v] & alive
        wider = [u for u in own if own <= near[u]]
        if len(wider) == len(own) or 2 * gain >= sum(map(gains.__getitem__, own)):
            shrunk.offset += gain
            shrunk.deferred.append((v, own))
            drop(v)
            for u in own:
                gains[u] = max(gains[u] - gain, 0)
            continue
        for u in wider:
            if u != v and gains[u] <= gain:
                drop(u)
    rows = dict.fromkeys(tuple(v for v in row if v in alive) for row in constraints.at_most_one)
    shrunk.constraints = Constraints(
        gains,
        at_most_one=[list(row) for row in rows if len(row) > 1],
        never=[v for v in range(len(gains)) if v not in alive],
    )
    return shrunk


def shrink_cover(constraints: Constraints, progress: Progress) -> Shrunk:
    """Take what is free or forced; drop a row that holds another, and a variable another beats."""
    gains, shrunk = constraints.gains, Shrunk(constraints)
    rows = dict(enumerate(map(set, constraints.at_least_one)))
    through = dict(enumerate(map(set, rows_through(constraints.at_least_one, len(gains)))))
    waiting_rows, waiting = set(rows), set(through)

    def drop_row(place: int) -> None:
        for v in rows.pop(place):
            through[v].remove(place)
            waiting.add(v)
        waiting_rows.discard(place)

    def drop(v: int) -> None:
        for place in through.pop(v):
            rows[place].remove(v)
            waiting_rows.add(place)
        waiting.discard(v)

    def take(v: int) -> None:
        shrunk.offset += gains[v]
        shrunk.deferred.append((v, set()))
        for place in list(through[v]):
            drop_row(place)
        drop(v)

    while (waiting_rows or waiting) and progress.seconds_left > 0:
        if waiting_rows:
            place = waiting_rows.pop()
            row = rows[place]
            if len(row) == 1:
                take(min(row))
                continue
            rarest = min(row, key=lambda v: len(through[v]))
            for other in list(through[rarest]):
                if other != place and row <= rows[other]:
                    drop_row(other)
            continue
        v = waiting.pop()
        own = through[v]
        if gains[v] > 0:
            take(v)
        elif not own or any(
            u != v and gains[u] >= gains[v] and own <= through[u]
            for u in min((rows[place] for place in own), key=len)
        ):
            drop(v)
    shrunk.constraints = Constraints(
        gains,
        at_least_one=[sorted(row) for row in rows.values()],
        never=[v for v in range(len(gains)) if v not in through],
    )
    return shrunk
