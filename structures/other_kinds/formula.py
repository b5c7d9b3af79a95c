"""A formula in conjunctive normal form."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from itertools import combinations
from numbers import Integral
from typing import Any

from ...errors import InputError
from ..base import Structure
from ..graph import is_networkx
from ..limits import require_size
from .outline import OtherInstance, with_runs_dropped

Clauses = tuple[tuple[int, ...], ...]
_EXAMPLE = "a formula is a list of clauses, each a list of nonzero integers, as in [[1, -2], [2]]"


class Formula(OtherInstance):
    """Clauses of literals, as in DIMACS: 2 is a variable, and -2 its negation.

    Its variables are those that occur, or else 1 to `variables`. Clauses are kept as given, so they
    may be empty or repeat a literal. `n` counts the variables, and `m` the clauses.

    >>> Formula([[1, -2], [2, 5]])
    Formula(n=3, m=2)
    """

    kind, nouns = "formula", ("variable", "clause")

    clauses: Clauses
    # The clauses with the variables renumbered as 1 to n.
    numbered: Clauses

    def __init__(self, clauses: Any = (), variables: int | None = None) -> None:
        if hasattr(clauses, "clauses"):  # A formula, or python-sat's CNF.
            clauses = clauses.clauses
        if not _is_collection(clauses) or isinstance(clauses, Structure) or is_networkx(clauses):
            raise InputError(f"{_EXAMPLE}, not {reprlib.repr(clauses)}")
        given = tuple(_clause(each, number) for number, each in enumerate(clauses, 1))
        used = sorted({abs(literal) for clause in given for literal in clause})
        if variables is None:
            variables = len(used) if not used or used[-1] == len(used) else None
        elif not isinstance(variables, Integral) or variables < max(used, default=0):
            least = max(used, default=0)
            raise InputError(f"variables must be a whole number from {least} up, not {variables!r}")
        require_size(variables or 0, len(given))
        numbered = given if variables is not None else _renumbered(given, used)
        self._outline(
            used if variables is None else range(1, variables + 1),
            [[abs(literal) - 1 for literal in clause] for clause in numbered],
            clauses=given,
            numbered=numbered,
        )

    @staticmethod
    def of(data: Any) -> Formula:
        return data if isinstance(data, Formula) else Formula(data)

    @property
    def declared(self) -> int | None:
        """The argument `variables`, if the clauses alone do not give them."""
        return None if self.incident.sizes.all() else self.n

    def handed(self) -> list[list[int]]:
        return list(map(list, self.clauses))

    def content(self) -> Hashable:
        return self.clauses

    def source(self) -> str:
        declared = f", variables={self.n}" if self.declared else ""
        return f"effdom.Formula({self.handed()!r}{declared})"

    def simpler(self) -> Iterator[Formula]:
        """No clause becomes empty or gets a variable twice, since few definitions allow that."""
        for clauses in self._simpler_clauses():
            if all(clause and len(set(map(abs, clause))) == len(clause) for clause in clauses):
                yield Formula(Formula(clauses).numbered)

    def _simpler_clauses(self) -> Iterator[list[tuple[int, ...]]]:
        clauses, variables = self.numbered, range(1, self.n + 1)
        if self.declared or clauses != self.clauses:
            yield list(clauses)
        yield from with_runs_dropped(clauses)
        used = [v for v in variables if len(self.incident[v - 1])]
        for true in (sign * v for v in used for sign in (1, -1)):
            yield [_without(each, -true) for each in clauses if true not in each]
            yield [kept for each in clauses if (kept := _without(each, true, -true))]
        for place, clause in enumerate(clauses):
            for literal in clause:
                yield [*clauses[:place], _without(clause, literal), *clauses[place + 1 :]]
        for u, v in combinations(used, 2):
            for new in ({v: u, -v: -u}, {v: -u, -v: u}):
                yield [tuple(dict.fromkeys(new.get(x, x) for x in each)) for each in clauses]
        for v in used:
            if sum(each.count(-v) - each.count(v) for each in clauses) > 0:
                yield [tuple(-x if abs(x) == v else x for x in each) for each in clauses]


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _clause(given: Any, number: int) -> tuple[int, ...]:
    if not _is_collection(given):
        raise InputError(f"clause {number} is {reprlib.repr(given)}; {_EXAMPLE}")
    literals = list(given)
    for literal in literals:
        is_integer = type(literal) is int or isinstance(literal, Integral)
        if not is_integer or not literal or literal is True:
            raise InputError(f"clause {number} holds {reprlib.repr(literal)}; {_EXAMPLE}")
    return tuple(map(int, sorted(literals, key=abs) if isinstance(given, Set) else literals))


def _renumbered(clauses: Clauses, used: list[int]) -> Clauses:
    new = {sign * v: sign * k for k, v in enumerate(used, 1) for sign in (1, -1)}
    return tuple(tuple(new[literal] for literal in clause) for clause in clauses)


def _without(clause: tuple[int, ...], *gone: int) -> tuple[int, ...]:
    return tuple(literal for literal in clause if literal not in gone)
