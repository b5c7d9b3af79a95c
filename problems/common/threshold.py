"""Problems that ask "is there one of size at most k?", or without k for the best one."""

from collections.abc import Hashable, Sequence
from numbers import Integral, Real
from typing import Any, Literal, Self

from ...errors import CheckError, InputError
from ...structures.base import GivenWeights
from ...structures.instance import Instance, as_graph
from ...structures.rows import Array
from ..encodings.constraints import Constraints
from .problem import Problem
from .weights import Weights


class ThresholdProblem(Problem):
    """A subclass states its rule without k, in `_check_rule`, `_rule` and `bit_sets`."""

    takes_threshold, can_be_infeasible, searched_up_to, sampled_up_to = True, True, 20, 16

    def __init__(
        self, instance: Any, k: int | None = None, *, weights: GivenWeights | Weights | bool = None
    ) -> None:
        if isinstance(k, bool) or not isinstance(k, Integral | None):
            raise InputError(f"k must be a whole number, or None for the optimum, not {k!r}")
        super().__init__(instance, weights)
        self.__dict__["k"] = None if k is None else int(k)

    @classmethod
    def instance_from(cls, data: Any) -> Instance:
        return as_graph(data)

    @classmethod
    def asked(
        cls, instance: Any, weights: Weights | bool | None = None, k: int | None = None
    ) -> Self:
        return cls(instance, k, weights=weights)

    @classmethod
    def from_handed(cls, data: Any) -> Self:
        is_pair = isinstance(data, tuple | list) and len(data) == 2
        if is_pair and isinstance(data[1], Real) and not isinstance(data[1], Integral):
            raise InputError(f"k must be an integer, not {data[1]!r}; divide with // and not /")
        if not (is_pair and isinstance(data[1], Integral)):
            raise InputError(f"{cls.name} needs a pair: write `return {cls.usually_on}, k`")
        return cls.posed(cls.instance_from(data[0]), int(data[1]))

    def handed(self) -> tuple[Any, ...]:
        return self.instance.handed(), self.k

    @property
    def sense(self) -> Literal["min", "max"] | None:
        return self.goal if self.k is None else None

    def optimisation(self) -> Problem:
        """A problem with the same items and rule that asks for the optimum."""
        return self.asked(self.instance, self.weights)

    @property
    def least_gain(self) -> int:
        """What a solution must gain in `optimisation` to reach k."""
        return (self.k or 0) * self.item_weights.denominator * (1 if self.goal == "max" else -1)

    def _check_rule(self, chosen: Array) -> None:
        raise NotImplementedError

    def _rule(self) -> Constraints:
        raise NotImplementedError

    def _check(self, chosen: Array) -> None:
        self._check_rule(chosen)
        value = self.item_weights.unscaled(int(self.item_weights.scaled[chosen].sum()))
        if self.k is not None and (value < self.k if self.goal == "max" else value > self.k):
            measure = "size" if self.weights is None else "weight"
            side = "less" if value < self.k else "more"
            raise CheckError(f"the set has {measure} {value}, which is {side} than k = {self.k}")

    def constraints(self) -> Constraints:
        constraints = self._rule()
        if self.k is not None:
            constraints.add(dict(enumerate(self.optimisation().gains())), least=self.least_gain)
        return constraints

    def hidden_size(self) -> float:
        return 0 if self.k is None else sum(map(int.bit_length, self.optimisation().gains()))

    def fallback(self) -> Sequence[int] | None:
        chosen = range(self.item_count if self.goal == "min" else 0)
        is_solution = self.k is None and self.is_solution(self.items[each] for each in chosen)
        return chosen if is_solution else None

    def parameters(self) -> tuple[Hashable, ...]:
        # Against a threshold, the weights decide whether there is a solution at all.
        return self.k, self.optional, self.weights

    def __repr__(self) -> str:
        return super().__repr__()[:-1] + f", k={self.k}" * (self.k is not None) + ")"
