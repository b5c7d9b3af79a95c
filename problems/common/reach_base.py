"""What checkers and certificates ask about who dominates whom."""

from abc import ABC, abstractmethod

import numpy as np

from ...errors import CheckError
from ...structures.labels import Labels
from ...structures.rows import Array


class Reach(ABC):
    """The elements that each item covers. Unless `coverers` is overridden, that is symmetric."""

    @abstractmethod
    def of(self, item: int) -> Array:
        """The items that `item` reaches."""

    @abstractmethod
    def times_reached(self, chosen: Array) -> Array:
        """For each item, how many of `chosen` reach it. Any count above 1 means "several"."""

    @abstractmethod
    def sums(self, values: Array) -> Array:
        """For each item, the sum of `values` over the items it reaches."""

    @abstractmethod
    def sizes(self) -> Array:
        """For each item, how many it reaches."""

    def coverers(self, element: int) -> Array:
        return self.of(element)

    def reached_by(self, element: int, chosen: Array) -> Array:
        return np.intersect1d(self.coverers(element), chosen)

    def faults(self, chosen: Array) -> tuple[list[int], list[int]]:
        """The first element that is reached twice, and the first that is not reached, if any."""
        times = self.times_reached(chosen)
        return _first(times > 1), _first(times == 0)

    def crowded(self, chosen: Array) -> list[int]:
        """The first of `chosen` that another of them reaches, if any."""
        first: list[int] = chosen[self.times_reached(chosen)[chosen] > 1][:1].tolist()
        return first

    def require_once(self, chosen: Array, labels: Labels, noun: str) -> None:
        doubled, missed = self.faults(chosen)
        for element in doubled:
            first, second = (repr(labels[each]) for each in self.reached_by(element, chosen)[:2])
            raise CheckError(f"{noun} {labels[element]!r} is dominated by {first} and by {second}")
        for element in missed:
            raise CheckError(f"{noun} {labels[element]!r} is not dominated")


def _first(flags: Array) -> list[int]:
    return [int(flags.argmax())] if flags.any() else []
