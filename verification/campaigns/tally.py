"""What trials leave behind. Tallies add up, and a checkpoint stores them as lists."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..instances.samples import Sample, thinned


class Closest(NamedTuple):
    """The instance with `n` vertices that had the least margin."""

    n: int
    margin: float
    inequality: str
    word: str


@dataclass(frozen=True)
class Tally:
    """An instance counts once, however many `variants` of it were tested.

    Of those that met the premise, `by_size` counts each n, and `enumerated` those that came from a
    list of all members. `inside` and `outside` are samples of those that did and did not meet it.
    """

    checked: int = 0
    premise_met: int = 0
    yes: int = 0
    no: int = 0
    oracles: tuple[str, ...] = ()
    variants: int = 0
    telling: tuple[tuple[str, int], ...] = ()
    by_size: tuple[tuple[int, int], ...] = ()
    enumerated: int = 0
    closest: tuple[Closest, ...] = ()
    inside: tuple[Sample, ...] = ()
    outside: tuple[Sample, ...] = ()

    @staticmethod
    def of(
        checked: int,
        premise_met: int,
        yes: int,
        no: int,
        oracles: Iterable[str],
        variants: int = 0,
        telling: Iterable[tuple[str, int]] = (),
        by_size: Iterable[tuple[int, int]] = (),
        enumerated: int = 0,
        closest: Iterable[Any] = (),
        inside: Iterable[Any] = (),
        outside: Iterable[Any] = (),
    ) -> Tally:
        """From values that only stand for these types, such as NumPy's or a file's."""
        return Tally(
            int(checked),
            int(premise_met),
            int(yes),
            int(no),
            tuple(sorted(map(str, oracles))),
            int(variants),
            tuple(sorted((str(name), int(count)) for name, count in telling)),
            tuple(sorted((int(n), int(count)) for n, count in by_size if count)),
            int(enumerated),
            tuple(map(Closest._make, closest)),
            tuple(map(Sample._make, inside)),
            tuple(map(Sample._make, outside)),
        )

    def __add__(self, other: Tally) -> Tally:
        closest = {each.n: each for each in self.closest}
        for each in other.closest:
            if each.n not in closest or each.margin < closest[each.n].margin:
                closest[each.n] = each
        return Tally(
            self.checked + other.checked,
            self.premise_met + other.premise_met,
            self.yes + other.yes,
            self.no + other.no,
            tuple(sorted({*self.oracles, *other.oracles})),
            self.variants + other.variants,
            _added(self.telling, other.telling),
            _added(self.by_size, other.by_size),
            self.enumerated + other.enumerated,
            tuple(sorted(closest.values())),
            thinned(self.inside + other.inside) if other.inside else self.inside,
            thinned(self.outside + other.outside) if other.outside else self.outside,
        )


def _added(first: Iterable[Any], second: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(sorted((Counter(dict(first)) + Counter(dict(second))).items()))
