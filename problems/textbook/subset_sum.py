"""Subset sum, exact for numbers of any size."""

from collections.abc import Callable, Hashable, Iterator
from itertools import accumulate
from typing import Any, Self

from ...errors import CheckError, InputError
from ...structures.base import GivenWeights, Structure
from ...structures.other_kinds.numbers import Numbers, digits
from ...structures.rows import Array
from ..common.problem import Problem
from ..common.weights import Weights
from ..encodings.constraints import Constraints

_MOST_DEAD_ENDS = 1_000_000


class SubsetSum(Problem):
    """Choose positions, counted from 0, whose numbers add up to `target`.

    >>> SubsetSum([3, 5, 9], 12).is_solution({0, 2})
    True
    """

    name, title, item, usually_on = "subset-sum", "subset sum", "vertex", "numbers"
    can_be_infeasible, searched_up_to, sampled_up_to = True, 1000, 14

    instance: Numbers
    target: int

    def __init__(
        self,
        numbers: Any,
        target: int | None = None,
        *,
        weights: GivenWeights | Weights | bool = None,
    ) -> None:
        if isinstance(numbers, Numbers):
            numbers, target = numbers.values, numbers.target if target is None else target
        if target is None:
            self.instance_from((numbers, 0))
            raise InputError("subset-sum needs a target: a second argument, or --k with a file")
        super().__init__((numbers, target), weights)
        self.__dict__["target"] = self.instance.target

    @classmethod
    def instance_from(cls, data: Any) -> Numbers:
        if isinstance(data, Numbers):
            return data
        if not isinstance(data, tuple | list) or len(data) != 2 or isinstance(data[0], Structure):
            raise InputError("subset-sum needs a list of numbers and a target")
        return Numbers(*data)

    @classmethod
    def asked(
        cls, instance: Any, weights: Weights | bool | None = None, k: int | None = None
    ) -> Self:
        return cls(instance, k, weights=weights)

    @property
    def noun(self) -> str:
        return "position"

    def handed(self) -> tuple[Any, ...]:
        return self.instance.arguments()

    def parameters(self) -> tuple[Hashable, ...]:
        return self.instance.values, self.target

    def _check(self, chosen: Array) -> None:
        total = sum(self.instance.values[position] for position in chosen.tolist())
        if total != self.target:
            raise CheckError(f"the sum is {digits(total)}, not {digits(self.target)}")

    def constraints(self) -> Constraints:
        constraints = Constraints(self.gains())
        constraints.add(dict(enumerate(self.instance.values)), self.target, self.target)
        return constraints

    def hidden_size(self) -> float:
        return sum(map(int.bit_length, self.instance.values))

    def own_search(self, tick: Callable[[], None]) -> Iterator[int]:
        """Backtracking from the largest number down, which remembers its dead ends."""
        order = sorted(enumerate(self.instance.values), key=lambda each: abs(each[1]))
        least = [0, *accumulate(min(value, 0) for _, value in order)]
        most = [0, *accumulate(max(value, 0) for _, value in order)]
        dead, found = set[tuple[int, int]](), 0
        # How many numbers are left, what they must add up to, and the choices so far. A state comes
        # up again after its branches, with the number of solutions that were found before them.
        stack = [(len(order), self.target, 0, -1)]
        while stack:
            tick()
            left, rest, chosen, before = stack.pop()
            if before == found and len(dead) < _MOST_DEAD_ENDS:
                dead.add((left, rest))
            if before >= 0 or not least[left] <= rest <= most[left] or (left, rest) in dead:
                continue
            if not left:
                found += 1
                yield chosen
                continue
            position, value = order[left - 1]
            stack += [(left, rest, chosen, found), (left - 1, rest, chosen, -1)]
            stack.append((left - 1, rest - value, chosen | 1 << position, -1))
