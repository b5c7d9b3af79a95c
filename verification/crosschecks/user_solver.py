"""What a cross-check needs of a user's solver, be it a function or a program."""

from dataclasses import dataclass, field
from typing import Any

from ...problems import Problem


@dataclass(frozen=True)
class Attempt:
    """The solver's `solution` to `problem`, under the labels that it saw, or else its `fault`."""

    problem: Problem
    solution: list[Any] | None = None
    fault: str | None = None
    complaint: str = ""
    notes: dict[str, str] = field(default_factory=dict)


class Contender:
    timeout: float
    # If not, it is asked for the optimum.
    takes_k = True

    def attempt(self, problem: Problem) -> Attempt:
        raise NotImplementedError

    def stop(self) -> None:
        """Drop whatever state the solver has. The next attempt starts it afresh."""

    def _timed_out(self, problem: Problem, notes: dict[str, str] | None = None) -> Attempt:
        return Attempt(problem, None, "time-out", f"no answer in {self.timeout:g} s", notes or {})
