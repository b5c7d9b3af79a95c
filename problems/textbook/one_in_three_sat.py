"""One-in-three satisfiability."""

from ...errors import CheckError
from ...structures.rows import Array
from ..common.clauses import FormulaProblem


class OneInThreeSat(FormulaProblem):
    """Every clause has at most three literals, and exactly one is to be true.

    Literals may be negated. One that a clause repeats counts each time.
    """

    name, title, only_on = "1in3sat", "one-in-three satisfiability", "3-cnf"
    longest_clause, most_true = 3, 1

    def _check(self, chosen: Array) -> None:
        for number, true in self.true_literals(chosen):
            if len(true) != 1:
                clause = list(self.instance.clauses[number - 1])
                raise CheckError(f"clause {number}, {clause}, has {len(true)} true literals")
