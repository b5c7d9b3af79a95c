"""Constraints as clauses.

The encodings are written here, not taken from python-sat, because a stored proof must meet the
very same formula under every version of that library.
"""

from collections import deque
from itertools import combinations, product

from .constraints import Constraints, Linear

_LONGEST_PAIRWISE = 12
# A totalizer propagates better than adders do, but has about length × limit clauses.
_LARGEST_TOTALIZER = 200_000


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
        for linear in constraints.linear:
            self._linear(linear)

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

    def _linear(self, row: Linear) -> None:
        # With a negative c, c × x is -c × (not x) + c.
        weights = {v + 1 if c > 0 else -v - 1: abs(c) for v, c in row.terms}
        shift, total = sum(c for _, c in row.terms if c < 0), sum(weights.values())
        self._at_most(weights, row.most - shift)
        self._at_most({-literal: w for literal, w in weights.items()}, total - row.least + shift)

    def _at_most(self, weights: dict[int, int], most: int) -> None:
        """The true literals weigh no more than `most`."""
        spare = sum(weights.values()) - most
        if spare <= 0:
            return
        if most < 0:
            self.clauses.append([])
        elif spare <= min(weights.values()):
            self.clauses.append([-literal for literal in weights])
        elif most < min(weights.values()):
            self.clauses += ([-literal] for literal in weights)
        elif max(weights.values()) == 1 and len(weights) * most <= _LARGEST_TOTALIZER:
            self.clauses.append([-self.count(list(weights), most + 1)[most]])
        else:
            # The sum is too large if it has a 1 where `most` has a 0, and all its higher 1s.
            digits = self._binary_sum(weights)
            for place, digit in digits.items():
                higher = [p for p in range(place, most.bit_length()) if most >> p & 1]
                if place not in higher and all(p in digits for p in higher):
                    self.clauses.append([-digit, *(-digits[p] for p in higher)])

    def _binary_sum(self, weights: dict[int, int]) -> dict[int, int]:
        """By place, the digits of the sum that can be 1: adders, as in Eén and Sörensson (2006)."""
        digits: dict[int, int] = {}
        place, length, carries = 0, max(weights.values()).bit_length(), list[int]()
        while place < length or carries:
            column = deque(carries + [each for each, w in weights.items() if w >> place & 1])
            carries = []
            while len(column) > 1:
                inputs = [column.popleft() for _ in range(min(3, len(column)))]
                column.append(odd := self.fresh())
                carries.append(carry := self.fresh())
                for signs in product((1, -1), repeat=len(inputs)):
                    others = [-sign * each for sign, each in zip(signs, inputs, strict=True)]
                    self.clauses.append([*others, odd if signs.count(1) % 2 else -odd])
                self.clauses += ([-a, -b, carry] for a, b in combinations(inputs, 2))
                self.clauses += ([*most, -carry] for most in combinations(inputs, len(inputs) - 1))
            if column:
                digits[place] = column[0]
            place += 1
        return digits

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
