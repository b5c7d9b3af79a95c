"""The answer to a problem, with its evidence."""

from collections.abc import Set
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from ...display import Displayable
from ...structures.labels import Selection
from ..certificates.certificate import Certificate
from ..common.problem import Problem
from ..common.weights import Number


class Status(StrEnum):
    """`solved` includes "optimal" where there is an objective. Out of time is `unknown`."""

    SOLVED = "solved"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"


@dataclass(frozen=True, repr=False)
class Result(Displayable):
    """What a method found.

    `certified` is true when the status follows from checked evidence alone: the solution of a
    yes-or-no problem, or a certificate for "no" or "optimal". An `unknown` result may hold the best
    `solution` so far and a `bound` on the optimum. `reason` says why the method was chosen.
    """

    status: Status
    solution: Set[Any] | None = None
    value: Number | None = None
    method: str = ""
    certificate: Certificate | None = None
    certified: bool = False
    bound: Number | None = field(default=None, kw_only=True)
    reason: str = field(default="", kw_only=True, compare=False)
    problem: Problem | None = field(default=None, kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if self.problem is not None and type(self.solution) is Selection:
            self.__dict__["solution"] = self.problem.spelled(self.solution)

    def _with(self, **fields: object) -> Self:
        """Like `dataclasses.replace`, which takes longer than many a small instance does."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, **fields)
        copy.__post_init__()
        return copy

    def __repr__(self) -> str:
        parts = [str(self.status)]
        if self.solution is not None:
            parts += [f"solution={self.solution!r}", f"value={self.value}"]
        if self.bound is not None:
            parts.append(f"bound={self.bound}")
        parts += [f"method={self.method!r}", f"certified={self.certified}"]
        return f"Result({', '.join(parts)})"
