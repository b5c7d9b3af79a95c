"""DIMACS CNF: `p cnf N M`, then M clauses, each of which ends in 0.

python-sat's reader takes a line for a clause and ignores the header, so it would accept a file
that is cut short.
"""

import re

from ...errors import InputError
from ...structures.limits import require_size
from ...structures.other_kinds import Formula
from ..text.encodings import numbered_lines, quoted
from ..text.labels_and_numbers import announces, counted

OPENING = re.compile(r"(?:\s*+c.*+\n)*+\s*+p[ \t]++cnf\s")
_HEADER = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})")
_LITERAL = re.compile(r"[+-]?[0-9]{1,18}")


def read_cnf(text: str) -> Formula:
    lines = ((number, line) for number, line, _ in numbered_lines(text) if line[0] != "c")
    first, line = next(lines, (1, ""))
    if not (header := _HEADER.fullmatch(line)):
        raise InputError(f"line {first}: expected `p cnf VARIABLES CLAUSES`, not {quoted(line)}")
    n, m = map(int, header.groups())
    require_size(n, m, f"line {first}: ")
    clauses: list[list[int]] = [[]]
    number = first
    for number, line in lines:
        if line == "%":  # SATLIB's files end in this and a stray 0.
            break
        for word in line.split():
            if not _LITERAL.fullmatch(word):
                raise InputError(f"line {number}: expected a literal, not {quoted(word)}")
            if abs(literal := int(word)) > n:
                have = counted(n, "variable")
                raise InputError(f"line {number}: the literal {literal} is past the {have}")
            if literal:
                clauses[-1].append(literal)
            else:
                clauses.append([])
    if clauses.pop():
        raise InputError(
            f"line {number}: the last clause does not end in 0; is the file cut short?"
        )
    if len(clauses) != m:
        raise InputError(f"line {first} {announces(m, 'clause', len(clauses))}")
    return Formula(clauses, n)


def write_cnf(formula: Formula) -> str:
    lines = (" ".join(map(str, [*clause, 0])) for clause in formula.clauses)
    top = formula.vertices[-1] if formula.n else 0
    return "\n".join([f"p cnf {top} {formula.m}", *lines, ""])
