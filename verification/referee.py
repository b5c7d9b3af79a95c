"""The oracles, as a claim's check sees them."""

from collections.abc import Sequence

from ..errors import EffdomError, InputError
from ..oracles import ORACLES
from ..problems import Problem, Result, Status, check


class Violation(EffdomError):  # noqa: N818
    """A claim fails on an instance; the message says how."""


def describe(problem: Problem, result: Result) -> str:
    if result.solution is None:
        return "no" if result.status == Status.INFEASIBLE else "unknown"
    found = repr(result.solution)
    return f"yes, {found}" if problem.sense is None else f"{result.value}, with {found}"


def same_answer(problem: Problem, first: Result, second: Result) -> bool:
    return first.status == second.status and (problem.sense is None or first.value == second.value)


class Referee:
    """Asks every oracle and insists that they agree. `consulted` holds those that were asked."""

    def __init__(self, oracles: Sequence[str]) -> None:
        for name in oracles or [""]:
            if name not in ORACLES:
                raise InputError(f"unknown oracle {name!r}; choose from {', '.join(ORACLES)}")
        self.oracles = tuple(oracles)
        self.consulted: set[str] = set()

    def results(self, problem: Problem) -> list[Result]:
        """One result from each oracle."""
        self.consulted.update(self.oracles)
        first, *others = results = [ORACLES[name].run(problem) for name in self.oracles]
        for other in others:
            _require_same(problem, first, other)
        return results

    def solve(self, problem: Problem) -> Result:
        return self.results(problem)[0]

    def confirm(self, problem: Problem, result: Result) -> bool | None:
        """Require `result` to be right; return the answer if the problem asks yes or no."""
        check(problem, result)
        _require_same(problem, result, self.solve(problem))
        return result.status == Status.SOLVED if problem.kind == "partition" else None


def _require_same(problem: Problem, first: Result, second: Result) -> None:
    if not same_answer(problem, first, second):
        raise Violation(
            f"{first.method} answers {describe(problem, first)}, "
            f"but {second.method} answers {describe(problem, second)}"
        )
