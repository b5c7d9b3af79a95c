"""Constraints as clauses.

The encodings are written here, not taken from python-sat, because a stored proof must meet the
very same formula under every version of that library.
"""

from collections import deque
from itertools import combinations

from .constraints import Constraints

_LONGEST_PAIRWISE = 12


class Formula:
    """A CNF formula on the variables 1 to `top`, in which `i + 1` is the constraints' `i`."""

    def __init__(self, constraints: Constraints) -> None:
        self.top = constraints.size
        self.clauses = [[-variable - 1] for variable in constraints.never]
        for row in constraints.exactly_one + constraints.at_least_one:
            self.clauses.append([variable + 1 for variable in row])
        pairs: dict[tuple[int, int], None] = {}
        for row in constraints.exactly_one + constraints.at_most_one:
            unchosen = [-variable - 1 for variable in row]
            if len(row) <= _LONGEST_PAIRWISE:
                pairs.update(dict.fromkeys(combinations(unchosen, 2)))
            else:
                self._at_most_one_false(unchosen)
        self.clauses += map(list, pairs)

    def fresh(self) -> int:
        self.top += 1
        return self.top

    def _at_most_one_false(self, literals: list[int]) -> None:
        """Sinz's sequential counter: three clauses a literal."""
        earlier = -literals[0]
        for literal in literals[1:-1]:
            so_far = self.fresh()
            self.clauses += [[-earlier, literal], [-earlier, so_far], [literal, so_far]]
            earlier = so_far
        self.clauses.append([-earlier, literals[-1]])

    def all_of(self, literals: list[int]) -> int:
        """A new variable that is true if all of `literals` are."""
        self.clauses.append([*(-literal for literal in literals), self.fresh()])
        return self.top

    def count(self, literals: list[int], limit: int) -> list[int]:
        """A totalizer: output `j` is true if more than `j` of `literals` are, for `j < limit`."""
        nodes = deque([literal] for literal in literals)
        while len(nodes) > 1:
            left, right = nodes.popleft(), nodes.popleft()
            outputs = [self.fresh() for _ in range(min(limit, len(left) + len(right)))]
            for side in (left, right):
                self.clauses += ([-a, output] for a, output in zip(side, outputs, strict=False))
            for i, a in enumerate(left):
                higher = zip(right, outputs[i + 1 :], strict=False)
                self.clauses += ([-a, -b, output] for b, output in higher)
            nodes.append(outputs)
        return nodes[0]

    def dimacs(self) -> str:
        lines = (" ".join(map(str, [*clause, 0])) for clause in self.clauses)
        return "\n".join([f"p cnf {self.top} {len(self.clauses)}", *lines, ""])
