"""What is wrong with a solver's answer, for each kind of answer."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from ...dispatch import count, solutions
from ...errors import CheckError, InputError, SolverError
from ...problems import Problem, Result, Status
from ...structures import Instance
from ..claims.claim import Violation, assume
from ..claims.margins import at_most
from ..claims.questions import on_each_question, within_reach
from ..claims.referee import Referee, describe
from ..instances.families import WeightRange
from .user_solver import Answers, Attempt, Contender

# A fault's name, and the complaint.
Fault = tuple[str, str]
Ratio = Fraction | float

# Not a fault of its own: the known ones have cost too much time to go on.
TOO_COSTLY = "too-costly"
MOST_RESTARTS = 10


@dataclass
class Judge:
    """The check of a cross-check. It passes over the `known` faults.

    An instance with more than `most_solutions` is left out. With `counts_by_auto`, the referee's
    oracles do not count, since they would list every solution to do so.
    """

    kind: type[Problem]
    contender: Contender
    weights: WeightRange
    answers: Answers
    ratio: Ratio | None
    most_solutions: float
    counts_by_auto: bool
    known: frozenset[str] = frozenset()
    restarts: int = 0

    def __call__(self, instance: Instance, referee: Referee) -> bool | None:
        instance = self.kind.posed(instance).stated(self.weights != "none")
        wants_optimum = self.answers == "value" or self.ratio is not None
        if self.kind.takes_threshold and (wants_optimum or not self.contender.takes_k):
            return self._check(referee, within_reach(self.kind.posed(instance)))
        return on_each_question(self.kind, instance, referee, partial(self._check, referee))

    def _check(self, referee: Referee, asked: Problem) -> bool | None:
        number = None
        if self.answers in ("count", "all"):
            number = self._count(asked, referee)
            if number > self.most_solutions:
                assume(self.kind.takes_threshold)  # Its other thresholds still count.
                return True
        attempt, instance = self.contender.attempt(asked), asked.instance
        problem, truth = attempt.problem, referee.solve(attempt.problem)
        for fault, complaint in self._faults(attempt, truth, number):
            if fault not in self.known:
                said = {} if attempt.fault else {"solver": _spelled(attempt.answer)}
                told = {**attempt.notes, **said, truth.method: describe(problem, truth)}
                # A numbered format renames the vertices, and the report should use the same names.
                renamed = problem.instance if problem.instance.members == instance.members else None
                raise Violation(complaint, fault, told, renamed)
        self.restarts += attempt.was_stopped
        if attempt.was_stopped and self.restarts >= MOST_RESTARTS:
            raise Violation("the solver hangs or dies too often", TOO_COSTLY)
        return truth.status == Status.SOLVED if self.kind.can_be_infeasible else None

    def _count(self, problem: Problem, referee: Referee) -> int:
        if not self.counts_by_auto:
            return referee.count(problem)
        referee.consulted.add("auto")
        return count(problem)

    def _faults(self, attempt: Attempt, truth: Result, number: int | None) -> Iterator[Fault]:
        problem, answer = attempt.problem, attempt.answer
        if attempt.fault is not None:
            yield attempt.fault, attempt.complaint
        elif self.answers == "count":
            if answer != number:
                which = "optimal " * bool(problem.sense) + "solution" + "s" * (answer != 1)
                there = f"there {'is' if number == 1 else 'are'} {number}"
                yield "wrong-count", f"the solver counts {answer} {which}, but {there}"
        elif answer is None or answer is False or (self.answers == "all" and not answer):
            if truth.solution is not None:
                yield "wrong-no", "the solver answers no, but there is a solution"
        elif self.answers == "solution":
            yield from _in_solution(problem, answer, truth, self.ratio)
        elif self.answers == "all":
            yield from _in_list(problem, answer, truth, number or 0)
        elif truth.value is None or truth.solution is None:
            yield "wrong-yes", f"the solver answers {_spelled(answer)}, but there is no solution"
        elif self.answers == "value":
            yield from _in_value(problem, answer, Fraction(truth.value), self.ratio)


def _in_solution(
    problem: Problem, solution: list[Any], truth: Result, ratio: Ratio | None = None
) -> Iterator[Fault]:
    try:
        problem.check_solution(solution)
    except CheckError as error:
        if truth.solution is None:
            yield "wrong-yes", f"there is no solution; in the solver's, {error}"
        else:
            yield "invalid-solution", str(error)
        return
    value, sign = problem.value(solution), {"max": 1, "min": -1, None: 0}[problem.sense]
    if truth.value is None or sign * (value - truth.value) > 0:
        raise SolverError(f"the oracle {truth.method} is wrong: the solver's {solution} is better")
    complaint = f"the solution has the value {value}, but the optimum is {truth.value}"
    if ratio is not None:
        yield from _beyond(ratio, Fraction(value), Fraction(truth.value), complaint)
    elif sign and value != truth.value:
        yield "suboptimal", complaint


def _in_value(
    problem: Problem, said: Fraction | float, optimum: Fraction, ratio: Ratio | None
) -> Iterator[Fault]:
    # A sum of floats cannot hit a fraction such as 3/10, but it can hit a whole number.
    may_round = isinstance(said, float) and problem.item_weights.denominator != 1
    value = optimum if may_round and math.isclose(said, optimum) else Fraction(said)
    complaint = f"the solver's value is {said}, but the optimum is {optimum}"
    is_worse = value < optimum if problem.sense == "max" else value > optimum
    if ratio is not None and (is_worse or value == optimum):
        yield from _beyond(ratio, value, optimum, complaint)
    elif value != optimum:
        yield "wrong-value", complaint


def _in_list(
    problem: Problem, listed: list[list[Any]], truth: Result, number: int
) -> Iterator[Fault]:
    seen = set()
    for solution in listed:
        faults = list(_in_solution(problem, solution, truth))
        yield from ((fault, f"{solution}: {complaint}") for fault, complaint in faults)
        if not faults:
            if (chosen := problem.selection(solution).positions.tobytes()) in seen:
                yield "repeated-solution", f"the solver lists {solution} twice"
            seen.add(chosen)
    if len(seen) > number:
        raise SolverError(f"the oracle is wrong: it counts {number} of {len(seen)} solutions")
    if len(seen) < number:
        every = solutions(problem)
        missed = next(s for s in every if problem.selection(s).positions.tobytes() not in seen)
        yield "missing-solution", f"it lists {len(seen)} of {number} solutions, and not {missed}"


def _beyond(ratio: Ratio, value: Fraction, optimum: Fraction, complaint: str) -> Iterator[Fault]:
    """`value` is no better than `optimum`. The margin leads the search to the worst cases."""
    if ratio == math.inf:
        return
    if value != optimum and value * optimum <= 0:
        yield "suboptimal", f"{complaint}, which no ratio allows"
        return
    reached = Fraction(1) if value == optimum else max(value / optimum, optimum / value)
    if not at_most(reached, ratio):
        yield "suboptimal", f"{complaint}: a ratio of {reached}, which is more than {ratio}"


def exact_ratio(given: object, kind: type[Problem]) -> Ratio:
    """At least 1. A float stands for its decimal digits, so 1.1 is 11/10."""
    if str(given).lower() in ("inf", "infinity"):
        return math.inf
    with suppress(ValueError, ZeroDivisionError):
        ratio = Fraction(str(given))
        if ratio >= 1 or (ratio > 0 and kind.goal == "max"):
            return max(ratio, 1 / ratio)
    raise InputError(f"the ratio must be a number from 1 up, such as 1.5, 4/3 or inf, not {given}")


def _spelled(answer: object) -> str:
    if answer is None or isinstance(answer, bool):
        return "yes" if answer else "no"
    text = str(answer)
    return text if len(text) <= 2_000 else f"{text[:2_000]} ..."
