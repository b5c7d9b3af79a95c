"""A short reason for "no": a combination of the problem's equations that cannot hold."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import CheckError
from ...structures.rows import Array
from ..common.problem import Problem
from .certificate import Certificate
from .fields import integer, integers


@dataclass(frozen=True, eq=False, repr=False)
class LinearRefutation(Certificate):
    """A multiplier y for each element, of which a solution covers each once and so collects all.

    Without a `modulus`, no item collects less than 0 but the total is negative (Farkas's lemma).
    With one, it divides what each item collects, but not the total. A secondary element counts as
    an item that covers just itself.

    >>> from effdom import EfficientDomination
    >>> square = EfficientDomination([(1, 2), (2, 3), (3, 4), (4, 1)])
    >>> LinearRefutation([1, 1, 1, 1], modulus=3).check_infeasible(square)
    """

    kind = "linear"

    multipliers: Array
    modulus: int | None = None

    def __post_init__(self) -> None:
        self.__dict__["multipliers"] = integers(self.multipliers, "the certificate's multipliers")
        if self.modulus is not None:
            self.__dict__["modulus"] = modulus = integer(self.modulus, "the certificate's modulus")
            if modulus < 2:
                raise CheckError(f"the certificate's modulus must be at least 2, not {modulus}")

    @property
    def total(self) -> int:
        return int(self.multipliers.sum())

    def check_infeasible(self, problem: Problem) -> None:
        self._require_sound_for(problem)
        y, modulus, expected = self.multipliers, self.modulus, len(problem.elements)
        if len(y) != expected:
            raise CheckError(f"the certificate has {len(y)} multipliers, not {expected}")
        wrong = "is negative" if modulus is None else f"{modulus} does not divide"
        if not self._is_out_of_reach(self.total):
            raise CheckError(
                f'the certificate\'s total is {self.total}; a "no" needs one that {wrong}'
            )
        sums = problem.reach.sums(y).astype(object)
        for item in np.flatnonzero(self._is_out_of_reach(sums))[:1]:
            raise CheckError(
                f"{problem.item} {problem.items[item]!r} collects {sums[item]}, which {wrong}"
            )
        for v in problem.optional:
            if self._is_out_of_reach(int(y[v])):
                label = problem.elements[v]
                raise CheckError(f"the secondary vertex {label!r} has {y[v]}, which {wrong}")

    def _is_out_of_reach(self, amount: Any) -> Any:
        return amount < 0 if self.modulus is None else amount % self.modulus != 0
