"""Local search for a counterexample, by moves that stay in the class.

A walk takes a step if the premise still holds and the margin gets no wider. Where the margin is
level, or the claim has none, it drifts towards few edges or many, since a claim that is monotone
fails first on a graph that is minimal or maximal under its premise.
"""

import math
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from random import Random

from ...structures import Instance
from .families import Family
from .moves import fresh, moved
from .replay import from_word
from .samples import invariant

# What a step costs that is not put to the claim, as a share of an instance.
_UNTRIED = 0.2
# Instances count as one up to this n + m. Beyond it they count as more, as they take longer.
_USUAL_SIZE = 60

Score = tuple[float, ...]


@dataclass
class Feedback:
    """How the last instance fared. Whoever tries the instances of a walk fills this in."""

    met: bool = False
    margin: float | None = None
    asked_oracles: bool = False


@dataclass(frozen=True)
class Walk:
    """Walk number `number`, on members of `within` with `sizes` vertices, for `effort` instances.

    It sets out from the words `starts` in turn, or without them from random members.
    """

    seed: int
    number: int
    within: str
    sizes: tuple[int, int]
    effort: int
    starts: tuple[str, ...] = ()

    def cases(self, family: Family, feedback: Feedback) -> Iterator[Instance]:
        return _Walker(self, family, feedback).run()

    def fingerprint(self) -> bytes:
        return repr(self).encode()


class _Walker:
    def __init__(self, walk: Walk, family: Family, feedback: Feedback) -> None:
        self.walk, self.family, self.feedback = walk, family, feedback
        self.rng, self.left = Random(f"{walk.seed}/walk/{walk.number}"), float(walk.effort)
        # The margin of each instance that was tried, or None if it did not meet the premise.
        self.known: dict[object, float | None] = {}
        self.drift = 0

    def run(self) -> Iterator[Instance]:
        walk, rng, turn = self.walk, self.rng, 0
        while self.left >= 1:
            if walk.starts:
                start: Instance | None = from_word(walk.starts[turn % len(walk.starts)])
            else:
                start = fresh(self.family, walk.within, walk.sizes, rng)
            turn += 1
            self.drift = rng.choice([-1, -1, 0, 1])
            score = yield from self._score(start, 0)
            if start is not None and score is not None:
                yield from self._descend(start, score)

    def _descend(self, here: Instance, score: Score) -> Iterator[Instance]:
        """Until nothing has improved for long. A few blind steps now and then leave a hollow."""
        best, idle, blind = score, 0, 0
        while self.left >= 1 and idle < 3 * (patience := 20 + 4 * here.n):
            idle += 1
            if idle % patience == 0:
                blind = self.rng.randint(1, 4)
            there = moved(self.family, self.walk.within, here, self.rng)
            found = yield from self._score(there, min(here.n, self.walk.sizes[0]))
            if there is not None and found is not None and (blind or found <= score):
                here, score, blind = there, found, max(0, blind - 1)
                if score < best:
                    best, idle = score, 0

    def _score(
        self, instance: Instance | None, least: int
    ) -> Generator[Instance, None, Score | None]:
        """Lower is better, and None is out of bounds. A small start has to grow first."""
        self.left -= _UNTRIED
        if instance is None or not least <= instance.n <= self.walk.sizes[1]:
            return None
        key = invariant(instance), instance.vertex_weights, instance.edge_weights
        if key not in self.known:
            bulk = max(1, (instance.n + instance.m) / _USUAL_SIZE)
            cost = (bulk**2 if self.feedback.asked_oracles else bulk) - _UNTRIED
            if cost > self.left:
                return None
            self.left -= cost
            yield instance
            margin = math.inf if self.feedback.margin is None else self.feedback.margin
            self.known[key] = margin if self.feedback.met else None
        known = self.known[key]
        missing = max(0, self.walk.sizes[0] - instance.n)
        return None if known is None else (missing, known, self.drift * (instance.m - instance.n))
