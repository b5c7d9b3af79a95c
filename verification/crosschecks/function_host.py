"""The process in which a user's solver function runs, so that it may hang, crash or print.

Once it has said "ready", it gets one problem at a time, and replies to each with a pair:
("answer", the answer in built-in types), ("invalid", why) or ("crash", why).
"""

import math
import pickle
import reprlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Rational, Real
from typing import Any

import numpy as np

from ...errors import InputError
from ...problems import Problem, ThreeColouring
from ...processes import Send, requests
from ...structures import Graph
from ..campaigns.trials import explain
from ..user_code.calling import call_with, takes
from ..user_code.loading import file_of, load_name
from .user_solver import Answers

Reply = tuple[str, Any]

_PLAIN = (int, float, str, type(None))
# A listing that never ends must not fill the memory.
_MOST_LISTED = 1_000_000
_EXPECTED = {
    "solution": 'a solution, or None for "no"',
    "decision": "True or False",
    "value": 'a number, or None for "no"',
    "count": "a number",
    "all": "a collection of solutions",
}


class _UnfitError(Exception):
    """The answer is not of the kind that was asked for. Its text, if any, is a hint."""


@dataclass(frozen=True)
class _Place:
    """Stands for a label of the instance that has no built-in spelling, such as a date."""

    index: int


def serve(given: tuple[str, str] | bytes, answers: Answers, reply: Send) -> None:
    try:
        solver = _solver(given)
    except InputError:
        raise
    except Exception as error:
        raise InputError(explain(error, None)) from None
    import networkx  # noqa: F401  Loading it must not count against the solver's time.

    reply("ready")
    for problem in requests():
        reply(_ask(solver, problem, answers))


def _solver(given: tuple[str, str] | bytes) -> Any:
    solver = pickle.loads(given) if isinstance(given, bytes) else load_name(*given)
    if not callable(solver):
        raise InputError(f"the solver must be a function, not {solver!r}")
    return solver


def _ask(solver: Any, problem: Problem, answers: Answers) -> Reply:
    arguments, returned = problem.handed(), None
    if problem.takes_threshold and problem.k is None and takes(solver, 1):
        arguments = arguments[:1]
    try:
        returned = call_with(solver, arguments)
        return "answer", _answer(returned, problem, answers)
    except _UnfitError as error:
        is_scalar = answers == "solution" and isinstance(returned, int | float)
        hint = "; for a yes or no, a value or a count, say so with `answers`" * is_scalar
        hint += str(error)
        return "invalid", f"it returns {reprlib.repr(returned)}, not {_EXPECTED[answers]}{hint}"
    except BaseException as error:
        return "crash", f"it raises {explain(error, file_of(solver))}"


def _answer(returned: Any, problem: Problem, answers: Answers) -> Any:
    if returned is None and answers in ("solution", "value", "all"):
        return None
    if answers in ("solution", "all"):
        places = {label: _Place(k) for k, label in enumerate(_unusual_labels(problem))}
        if answers == "solution":
            return _solution(returned, problem, places)
        listed = islice(_collection(returned), _MOST_LISTED)
        return [_solution(each, problem, places) for each in listed]
    number = returned.tolist() if hasattr(returned, "tolist") else returned
    if answers == "decision":
        if isinstance(number, int) and number in (0, 1):
            return bool(number)
    elif isinstance(number, Rational) and not isinstance(number, bool):
        return Fraction(int(number.numerator), int(number.denominator))
    elif isinstance(number, float | Decimal) and math.isfinite(number):
        return float(number) if isinstance(number, float) else Fraction(number)
    raise _UnfitError


def _solution(returned: Any, problem: Problem, places: Mapping[Any, _Place]) -> list[Any]:
    if isinstance(returned, Mapping):
        if isinstance(problem, ThreeColouring):
            returned = returned.items()
        elif any(isinstance(each, Real | np.bool_) and not each for each in returned.values()):
            # Its keys would count as chosen, though the solver means the opposite.
            raise _UnfitError("; return only the chosen items, not a value for each")
    return [_plain(label, places) for label in _collection(returned)]


def _collection(returned: Any) -> Iterable[Any]:
    if isinstance(returned, str | bytes) or not isinstance(returned, Iterable):
        raise _UnfitError
    return returned


def _plain(label: Any, places: Mapping[Any, _Place]) -> Any:
    """The label in built-in types, so that none of the solver's code runs in the parent."""
    label = label.tolist() if hasattr(label, "tolist") else label
    with suppress(TypeError):  # A list or a set is no label.
        if label in places:
            return places[label]
    if isinstance(label, tuple | list | set | frozenset):
        return tuple(_plain(each, places) for each in label)
    return label if type(label) in _PLAIN else repr(label)


def _unusual_labels(problem: Problem) -> list[Any]:
    """In the same order in both processes. An edge that is turned round needs its ends."""
    ends = problem.instance.vertices if isinstance(problem.instance, Graph) else ()
    labels = [*ends, *problem.items]
    return [label for label in labels if type(label) not in _PLAIN]


def with_own_labels(answer: Any, problem: Problem, answers: Answers) -> Any:
    """A reply's answer, with the parent's labels back in their places."""
    if not isinstance(answer, list) or not (labels := _unusual_labels(problem)):
        return answer

    def own(label: Any) -> Any:
        if isinstance(label, tuple):
            return tuple(labels[x.index] if isinstance(x, _Place) else x for x in label)
        return labels[label.index] if isinstance(label, _Place) else label

    if answers == "all":
        return [list(map(own, solution)) for solution in answer]
    return list(map(own, answer))
