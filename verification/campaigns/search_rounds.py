"""The search, in rounds of walks. A round sets out from what the earlier ones found."""

from collections.abc import Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from ..instances.walks import Walk
from .stages import Course, Step
from .tally import Tally

_ROUNDS = 3
_EFFORT_OF_A_WALK = 600
_MOST_WALKS_IN_A_ROUND = 256
# Without a margin a walk is nearly blind, so it gets less of the effort.
_BLIND_SHARE, _SHARE_WITH_A_PREMISE = 0.05, 0.15

Sizes = tuple[int, int]


class Search:
    def __init__(self, course: Course, k: int) -> None:
        self.course, self.k, self.family = course, k, course.claim.parts[k].family
        self.walks = self.spent = 0

    def go_on(self, effort: int, sizes: Sizes, thin: tuple[str, Sizes] | None) -> Iterator[Step]:
        """Walks on `sizes` vertices, most of them in the `thin` class if there is one."""
        if sizes[0] > sizes[1]:
            return
        left = self.course.ask(partial(self._left, effort))
        a_round = min(-(-left // _ROUNDS), _MOST_WALKS_IN_A_ROUND * _EFFORT_OF_A_WALK)
        while left > 0:
            share = min(left, max(a_round, _EFFORT_OF_A_WALK))
            count = -(-share // _EFFORT_OF_A_WALK)
            for within, span, starts in self.course.ask(partial(self._round, count, sizes, thin)):
                seed, span = self.course.settings.seed, (span[0], span[1])
                yield self.k, Walk(seed, self.walks, within, span, share // count, tuple(starts))
                self.walks += 1
            left, self.spent = left - share, self.spent + share

    def _left(self, effort: int, tallies: Sequence[Tally]) -> int:
        tally, settings = tallies[self.k], self.course.settings
        share = _SHARE_WITH_A_PREMISE if any(n > 3 for n, *_ in tally.outside) else _BLIND_SHARE
        if tally.closest or settings.time is not None:
            share = 1
        return min(effort - tally.premise_met, int(share * effort) - self.spent)

    def _round(
        self, count: int, sizes: Sizes, thin: tuple[str, Sizes] | None, tallies: Sequence[Tally]
    ) -> Any:
        """For each walk: its class, its sizes, and where it starts."""
        tally, walks = tallies[self.k], []
        for number in range(self.walks, self.walks + count):
            rng = Random(f"{self.course.settings.seed}/start/{number}")
            within, (least, most) = self.family.expression, sizes
            if thin is not None and number % 4 != 3 and thin[1][0] <= most:
                within, (least, most) = thin
            if number % 4 == 0:
                # A counterexample is likeliest and plainest at the next size that the premise has.
                first = min((n for n, count in tally.by_size if count and n >= least), default=0)
                most = min(most, max(least + 1, first))
            else:
                # Margins tend to shrink with the graph, so each walk has a floor of its own.
                least = rng.randint(least, max(least, most - 4))
            walks.append([within, (least, most), _starts(tally, least, most, number, rng)])
        return walks


def _starts(tally: Tally, least: int, most: int, number: int, rng: Random) -> list[str]:
    """The tightest instances near the floor, or any that met the premise, or none."""

    def nearest(known: Sequence[Any], count: int) -> list[str]:
        fitting = [each for each in known if 0 < each.n <= most]
        fitting.sort(key=lambda each: abs(each.n - least) + 3 * rng.random())
        return [each.word for each in fitting[:count]]

    if tally.closest and number % 2:
        return nearest(tally.closest, 3)
    is_choosy = 2 * tally.premise_met < tally.checked or len(tally.outside) > len(tally.inside) / 2
    return nearest(tally.inside, 12) if is_choosy else []
