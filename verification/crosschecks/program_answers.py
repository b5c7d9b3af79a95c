"""What a program prints when it is asked for a yes or no, a value, a count or all solutions."""

import re
from contextlib import suppress
from fractions import Fraction
from typing import Any

from ...errors import InputError
from ...formats.solver_output import WORDS_FOR_NO, read_solution
from ...problems import Problem
from .user_solver import Answers

_WORDS_FOR_YES = {"yes", "true", "1", "feasible", "sat", "satisfiable"}
_NUMBER = re.compile(r"[-+]?(\d+/\d+|(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?)")
# As in 0.30000000000000004, which gets the tolerance that a function's float has.
_ALL_DIGITS_OF_A_DOUBLE = re.compile(r"^(?=.*\.)[-+]?(?:\.?\d){15}")
# As in the model counting competitions.
_MODEL_COUNT = re.compile(r"^(?:s mc|c s exact \w+ int) (\d{1,4000})\s*$", re.MULTILINE)


def read_answer(text: str, problem: Problem, answers: Answers) -> Any:
    """The answer in the form that a function returns it in. Raises `InputError` if it is none."""
    if answers == "solution":
        return read_solution(text, problem)
    if answers == "count" and (match := _MODEL_COUNT.search(text)):
        return int(match[1])
    stripped = map(str.strip, text.lstrip("\ufeff").splitlines())
    lines = [line for line in stripped if line and not line.startswith(("c ", "c\t"))]
    if answers == "all":
        return _all_solutions(lines, problem)
    # A SAT solver adds its model, and bare comment marks.
    said = " ".join(line for line in lines if line != "c" and not line.startswith("v "))
    word = said.lower().removeprefix("s ")
    if answers == "decision" and word in {*_WORDS_FOR_YES, *WORDS_FOR_NO, "false", "0"}:
        return word in _WORDS_FOR_YES
    if answers != "decision" and _NUMBER.fullmatch(word):
        with suppress(ValueError, ZeroDivisionError, OverflowError):
            number = Fraction(word)
            is_rounded = number.denominator != 1 and _ALL_DIGITS_OF_A_DOUBLE.search(word)
            return float(number) if is_rounded and answers == "value" else number
    if answers != "decision" and word in WORDS_FOR_NO:
        return 0 if answers == "count" else None
    expected = '"yes" or "no"' if answers == "decision" else 'a number or "no"'
    raise InputError(f"expected {expected}, not {said[:40]!r}")


def _all_solutions(lines: list[str], problem: Problem) -> list[list[Any]]:
    """Each is one line of JSON, or its size and so many lines."""
    found, place = [], 0
    while place < len(lines):
        first = lines[place]
        end = place + 1 + (int(first) if first.isdecimal() and len(first) <= 18 else 0)
        solution = read_solution("\n".join(lines[place:end]), problem)
        if solution is None and len(lines) > 1:
            raise InputError(f"{first[:40]!r} stands among the solutions")
        found += [] if solution is None else [solution]
        place = end
    return found
