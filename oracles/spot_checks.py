"""Holding some counted solutions against the check, since a user's constraints may be wrong."""

from collections.abc import Iterable
from itertools import chain, islice, product
from math import prod
from random import Random

from ..problems import Problem
from .progress import Progress, Solution
from .registry import checked_selection, items_in
from .width.optima import Ranking

# So many solutions are checked, but fewer where they would span more items than this.
_MOST_SOLUTIONS, _MOST_ITEMS, _FEWEST_SOLUTIONS = 100, 100_000, 3


class SpotChecks:
    """Counts components one by one, and keeps up to `size` solutions of each for `run`."""

    def __init__(self, problem: Problem, progress: Progress) -> None:
        self._problem, self._progress = problem, progress
        affordable = _MOST_ITEMS // max(problem.item_count, 1)
        self.size = min(max(affordable, _FEWEST_SOLUTIONS), _MOST_SOLUTIONS)
        self._rng = Random(0)  # The same input passes or fails each time.
        self._latest: list[Solution] = []
        self._pools: list[list[Solution]] = []

    def count(self, found: Iterable[Solution]) -> int:
        """Keeps a uniform choice of them, by reservoir sampling."""
        self._latest, total = [], 0
        for total, chosen in enumerate(found, start=1):
            if total <= self.size:
                self._latest.append(chosen)
            elif (place := self._rng.randrange(total)) < self.size:
                self._latest[place] = chosen
        return total

    def count_ranked(self, ranking: Ranking | None) -> int:
        if ranking is None:
            return 0
        ranks: Iterable[int] = range(ranking.total)
        if ranking.total > self.size:
            ranks = [self._rng.randrange(ranking.total) for _ in range(self.size)]
        self._latest = list(ranking.at(ranks, self._progress))
        return ranking.total

    def keep_first(self, found: Iterable[Solution]) -> None:
        self._latest = list(islice(found, self.size))

    def close_component(self, variables: list[int]) -> None:
        """The solutions kept last are those of the component with these variables."""
        self._pools.append([[variables[each] for each in chosen] for chosen in self._latest])

    def run(self) -> None:
        """Raise `CheckError` if the check rejects one. If there are few, it sees them all."""
        pools = self._pools
        unions: Iterable[Iterable[Solution]]
        if prod(map(len, pools)) <= self.size:
            unions = product(*pools)
        else:
            unions = (map(self._rng.choice, pools) for _ in range(self.size))
        for pieces in unions:
            self._progress.tick()
            checked_selection(self._problem, items_in(self._problem, chain.from_iterable(pieces)))
