"""What a SAT or MaxSAT solver says of an exported formula, whose variable i is the i-th item."""

import re

from ..errors import InputError
from ..problems import Problem, Result, Status
from ..structures.labels import Selection

_SOLVED = ("SAT", "SATISFIABLE", "OPTIMUM FOUND")
_REFUTED = ("UNSAT", "UNSATISFIABLE")
_UNDECIDED = ("UNKNOWN", "INDET", "INDETERMINATE")
_LITERAL = re.compile(r"-?[0-9]{1,18}")
_BARE_MODEL = re.compile(r"(?:-?[0-9]+\s+)+0")


def read_sat_answer(text: str, problem: Problem, *, optimal: bool = False) -> Result | None:
    """The unchecked result in a solver's output, or None if the text is of another kind.

    It takes the competitions' `s`, `o` and `v` lines, and the result files of MiniSat and Glucose.
    `optimal` vouches for a model that the solver does not call optimal.
    """
    verdict, cost, words = _parts(text)
    if verdict is None and words is None:
        return None
    if verdict in _REFUTED:
        if words is not None:
            raise InputError(f"the solver says {verdict}, but gives a model")
        return Result(Status.INFEASIBLE, method="given")
    if words is None:
        if verdict in _UNDECIDED:
            return Result(Status.UNKNOWN, method="given")
        raise InputError(f"the solver says {verdict} but gives no model; let it print one")
    values, gains = _assignment(words), problem.gains()
    chosen = [item for item in range(problem.item_count) if values.get(item + 1)]
    optimal = optimal or verdict == "OPTIMUM FOUND"
    if optimal:
        # Feasibility is checked later. These catch a cut-off model, and one for other weights.
        missing = next((v for v, gain in enumerate(gains, 1) if gain and v not in values), None)
        if missing:
            raise InputError(f"the model has no value for variable {missing}; is it cut off?")
        loss = sum(gain for gain in gains if gain > 0) - sum(gains[item] for item in chosen)
        if cost not in (None, str(loss)):
            raise InputError(
                f"the solver reports the cost {cost[:40]}, but its model costs {loss}; "
                "was the formula exported from this instance, with its weights?"
            )
    status = Status.SOLVED if optimal or problem.sense is None else Status.UNKNOWN
    return Result(status, Selection(problem.items, chosen), method="given")


def _parts(text: str) -> tuple[str | None, str | None, list[str] | None]:
    """The verdict, the last cost, and the words of the last model."""
    verdict = cost = None
    words: list[str] | None = None
    is_outdated = False
    lines = [line.strip() for line in text.lstrip("\ufeff").splitlines() if line.strip()]
    if len(lines) == 1 and _BARE_MODEL.fullmatch(lines[0]):
        return None, None, lines[0].split()
    if lines[:1] == ["SAT"] and len(lines) > 1:
        return "SAT", None, " ".join(lines[1:]).split()
    for line in lines:
        mark, *rest = line.split()
        said = " ".join(rest) if mark == "s" else line
        if said in _SOLVED + _REFUTED + _UNDECIDED:
            if verdict and (verdict in _REFUTED) != (said in _REFUTED):
                raise InputError(f"the solver says both {verdict} and {said}")
            verdict = said
        elif mark == "o" and rest:
            cost, is_outdated = rest[0], True
        elif mark == "v":
            if words is None or is_outdated:
                words, is_outdated = [], False
            words += rest
    return verdict, cost, words


def _assignment(words: list[str]) -> dict[int, bool]:
    """From signed literals, or from the string of 0s and 1s that newer MaxSAT solvers print."""
    if len(words) == 1 and not words[0].strip("01"):
        return {variable: bit == "1" for variable, bit in enumerate(words[0], 1)}
    values: dict[int, bool] = {}
    for word in words[:-1] if words[-1:] == ["0"] else words:
        if not _LITERAL.fullmatch(word) or not (literal := int(word)):
            raise InputError(f"expected a literal in the model, not {word[:40]!r}")
        if values.setdefault(abs(literal), literal > 0) != (literal > 0):
            raise InputError(f"the model makes variable {abs(literal)} both true and false")
    return values
