"""Reading the answer that an outside solver printed."""

import json
from typing import Any

from ..errors import InputError
from ..problems import Problem
from ..problems.results.json_results import label_from_json
from ..structures import Graph
from ..structures.labels import Labels
from .text.labels_and_numbers import announces

WORDS_FOR_NO = {"no", "none", "null", "infeasible", "unsat", "unsatisfiable", "-1"}


def read_solution(text: str, problem: Problem) -> list[Any] | None:
    """The labels in a solver's output, or None if it says "no". They are not checked here.

    PACE style is a line with the size, then one item a line: a vertex, a hyperedge's name, or the
    two ends of a graph's edge. Lines that start with "c " are comments. "No" is one word, such as
    `no` or `infeasible`. JSON is a list of labels, or an object with a "solution".
    """
    text = text.lstrip("\ufeff").strip()
    if text.startswith(("[", "{")):
        return _from_json(text)
    lines = [
        (number, line.strip())
        for number, line in enumerate(text.splitlines(), start=1)
        if line.strip() and not line.startswith(("c ", "c\t")) and not _is_bare_c(line, problem)
    ]
    if not lines:
        raise InputError('the answer is empty; an empty solution is "0", and no solution is "no"')
    (number, first), *items = lines
    if first.lower().removeprefix("s ") in WORDS_FOR_NO and not items:
        return None
    if not first.isdecimal() or len(first) > 18:
        raise InputError(
            f'line {number}: expected the solution\'s size or "no", not {first[:40]!r}'
        )
    if int(first) != len(items):
        raise InputError(f"line {number} {announces(int(first), 'item', len(items))}")
    if problem.items and isinstance(problem.items[0], tuple) and problem.item == "vertex":
        spelled = {" ".join(map(str, each)): each for each in problem.items if type(each) is tuple}
        spelled |= _by_spelling(problem.items)  # A vertex and its colour, or a pair as one word.
        return [spelled.get(" ".join(line.split()), line) for _, line in items]
    if problem.item == "vertex" or not isinstance(problem.instance, Graph):
        spelled = _by_spelling(problem.items)
        return [spelled.get(line, line) for _, line in items]
    spelled = _by_spelling(problem.instance.vertices)
    for number, line in items:
        if len(line.split()) != 2:
            raise InputError(f"line {number}: expected the two ends of an edge, not {line[:40]!r}")
    return [tuple(spelled.get(end, end) for end in line.split()) for _, line in items]


def _is_bare_c(line: str, problem: Problem) -> bool:
    return line.strip() == "c" and "c" not in problem.items


def _by_spelling(labels: Labels) -> dict[str, Any]:
    return {str(label): label for label in labels}


def _from_json(text: str) -> list[Any] | None:
    try:
        data = json.loads(text)
        if isinstance(data, dict):
            if data.get("status") == "infeasible":
                return None
            data = data.get("solution")
        if isinstance(data, list):
            return [label_from_json(label) for label in data]
    except (ValueError, RecursionError) as error:
        raise InputError(f"the answer is not valid JSON: {error}") from None
    raise InputError('a JSON answer is a list, or has a "solution" or the "status" "infeasible"')
