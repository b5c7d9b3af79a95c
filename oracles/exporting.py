"""A problem as a file for outside solvers. Variable `i` is the `i`-th item, counted from 1."""

import re
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ..errors import InputError, require_type
from ..problems import Problem
from ..problems.certificates.drat import loss_literals
from ..problems.encodings.cnf import Formula
from ..problems.encodings.constraints import Constraints
from .ilp import program_of

# PuLP writes twelve significant digits.
_LONGEST_COEFFICIENT = 10**12


def _cnf(problem: Problem, constraints: Constraints) -> str:
    if problem.sense is not None:
        raise InputError("cnf has no objective, but this problem has; use wcnf, lp or mps")
    return Formula(constraints).dimacs()


def _wcnf(problem: Problem, constraints: Constraints) -> str:
    """The format of the MaxSAT Evaluations since 2022."""
    gains = constraints.gains
    lines = [" ".join(map(str, ["h", *clause, 0])) for clause in Formula(constraints).clauses]
    lines += (f"{abs(gains[v])} {-loss} 0" for v, loss in loss_literals(gains).items() if gains[v])
    if problem.sense is not None:
        ideal = sum(gain for gain in gains if gain > 0)
        value = f"{ideal} - cost" if problem.sense == "max" else f"cost - {ideal}"
        lines.insert(0, f"c value = ({value}) / {problem.item_weights.denominator}")
    return "\n".join([*lines, ""])


def _program(problem: Problem, constraints: Constraints, *, mps: bool) -> str:
    # MPS has no agreed way to say "maximise": CBC and GLPK reject or ignore OBJSENSE.
    maximise = problem.sense == "max" and not mps
    weights = [gain if maximise else -gain for gain in constraints.gains]
    if any(abs(weight) >= _LONGEST_COEFFICIENT for weight in weights):
        raise InputError("these weights are too large or too fine to write exactly; use wcnf")
    numbers = (n for row in constraints.linear for n in (*dict(row.terms).values(), *row[1:]))
    if any(abs(number) >= _LONGEST_COEFFICIENT for number in numbers):
        raise InputError("these numbers are too large to write exactly; use cnf or wcnf")
    program, _ = program_of(constraints, weights, maximise)
    if not constraints.size and not constraints.exactly_one:  # GLPK reads no LP file without a row.
        program += program.variables()[0] == 0
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "program")
        if mps:
            program.writeMPS(path)
        else:
            program.writeLP(path)
        text = Path(path).read_text()
    if mps:  # PuLP's exponents overrun the field of fixed MPS; whole numbers suit both kinds.
        text = re.sub(r"(?m)[ -]\d\.\d{12}e\+?\d+$", lambda m: f"{int(float(m[0])):12}", text)
    comment = "*" if mps else "\\"
    sign = "-" if problem.sense == "max" and mps else ""
    return f"{comment} value = {sign}objective / {problem.item_weights.denominator}\n{text}"


EXPORTS: dict[str, Callable[[Problem, Constraints], str]] = {
    "cnf": _cnf,
    "wcnf": _wcnf,
    "lp": partial(_program, mps=False),
    "mps": partial(_program, mps=True),
}


def export(problem: Problem, format: str) -> str:
    """The text of `problem` as "cnf", "wcnf", "lp" or "mps", with the oracles' own encoding."""
    require_type("problem", problem, Problem, "a problem, such as EfficientDomination(graph)")
    require_type("format", format, str, "the name of a format")
    if format not in EXPORTS:
        raise InputError(f"cannot export as {format!r}; choose from {', '.join(EXPORTS)}")
    return EXPORTS[format](problem, problem.constraints())
