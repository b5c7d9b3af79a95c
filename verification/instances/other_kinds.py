"""Formulas, numbers and users' own values: their classes, random members, and shrinking."""

import time
from collections.abc import Callable, Iterable, Iterator
from random import Random

from ...generators.formulas import random_formula
from ...structures import Formula, Instance, Numbers
from ...structures.other_kinds import OtherInstance

# Each class with its kind.
OTHER_CLASSES = {"formula": "formula", "3-cnf": "formula", "numbers": "numbers"}

_LENGTHS = [(3,), (3,), (2, 3, 3), (1, 2, 2, 3, 3, 3)]
_LONGER = [(2, 3, 4, 5), (1, 2, 3, 4, 5, 6, 7)]


def is_in(instance: Instance, name: str) -> bool:
    if isinstance(instance, Formula) and name == "3-cnf":
        return all(len(clause) <= 3 for clause in instance.clauses)
    return isinstance(instance, OtherInstance) and instance.kind == name


def random_other(name: str, planted: str | None, n: int, rng: Random) -> OtherInstance:
    """Yes-instances and no-instances of the problem `planted` are both common, and are alike."""
    if name != "numbers":
        lengths = rng.choice(_LENGTHS + _LONGER * 2 * (name == "formula" and planted != "1in3sat"))
        return random_formula(n, rng, lengths, one_in_three=planted == "1in3sat")
    # No list of all small ones comes first, so some are tiny. Others pass 32, 53 and 64 bits.
    n = rng.randint(0, n) if rng.random() < 0.3 else n
    spread, base = rng.choice([3, 2**n, 4**n]), rng.choice([0, 0, 0, 2**32, 2**70])
    values = [base + rng.randint(1, spread) for _ in range(n)]
    return Numbers(values, sum(rng.sample(values, rng.randint(0, n))) + rng.choice([0, 1, 1]))


def shrink_other(
    instance: OtherInstance,
    smaller: Iterable[Instance],
    contains: Callable[[Instance], bool],
    fails: Callable[[Instance], bool],
    deadline: float,
) -> Instance:
    """Step down among the members, and then again from the first of `smaller` that fails."""
    known: dict[Instance, bool] = {}

    def failing(candidates: Iterable[Instance]) -> Iterator[OtherInstance]:
        for each in candidates:
            if time.monotonic() >= deadline:
                return
            if each not in known:
                known[each] = fails(each)
            if known[each] and isinstance(each, OtherInstance):
                yield each

    def descend(best: OtherInstance) -> OtherInstance:
        while (step := next(failing(filter(contains, best.simpler())), None)) is not None:
            best = step
        return best

    best = descend(instance)
    other = next(failing(each for each in smaller if each.n + each.m < best.n + best.m), None)
    return best if other is None else descend(other)
