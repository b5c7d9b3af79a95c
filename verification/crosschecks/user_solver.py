"""What a cross-check needs of a user's solver, be it a function or a program."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ...problems import Problem

Answers = Literal["solution", "decision", "value", "count", "all"]


@dataclass(frozen=True)
class Attempt:
    """The solver's `answer` to `problem`, under the labels that it saw, or else its `fault`.

    It `was_stopped` if it hung or its process died, which costs far more time than an answer.
    """

    problem: Problem
    answer: Any = None
    fault: str | None = None
    complaint: str = ""
    notes: dict[str, str] = field(default_factory=dict)
    was_stopped: bool = False


class Contender:
    timeout: float
    # If not, it is asked for the optimum.
    takes_k = True

    def attempt(self, problem: Problem) -> Attempt:
        raise NotImplementedError

    def stop(self) -> None:
        """Drop whatever state the solver has. The next attempt starts it afresh."""

    def _timed_out(self, problem: Problem, notes: dict[str, str] | None = None) -> Attempt:
        complaint = f"no answer in {self.timeout:g} s"
        return Attempt(problem, None, "time-out", complaint, notes or {}, was_stopped=True)
