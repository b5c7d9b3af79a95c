"""Satisfiability, with clauses of any length or of at most three literals."""

from ...errors import CheckError
from ...structures.rows import Array
from ..common.clauses import FormulaProblem


class Sat(FormulaProblem):
    """SAT: choose the true variables so that every clause has a true literal.

    >>> Sat([[1, -2], [2]]).check_solution({2})
    Traceback (most recent call last):
    effdom.errors.CheckError: clause 1, [1, -2], has no true literal
    """

    name, title = "sat", "satisfiability"

    def _check(self, chosen: Array) -> None:
        for number, true in self.true_literals(chosen):
            if not true:
                clause = list(self.instance.clauses[number - 1])
                raise CheckError(f"clause {number}, {clause}, has no true literal")


class ThreeSat(Sat):
    """3-SAT: no clause has more than three literals."""

    name, title, longest_clause, only_on = "3sat", "3-satisfiability", 3, "3-cnf"
