"""The one argument behind every dual certificate: a bound on the profit of a packing.

Two items conflict when no solution can hold both, and a packing is a set free of conflicts. For
MWIS and MIM an item's profit is its weight. For ED, EED and exact cover it is the number of
elements it covers, so every solution earns exactly the number of elements, and a smaller bound
means "no". With costs, the profit is `multiplier * elements covered - cost`, and the same bound
limits the cost from below. Weights and costs count in units of their common denominator.
"""

from abc import abstractmethod
from dataclasses import dataclass, field

import numpy as np

from ...errors import CheckError
from ...structures.rows import Array
from ..common.problem import Problem
from ..common.weights import Number, extremes, integer_array
from .certificate import Certificate
from .fields import integer, integers


def element_count(problem: Problem) -> int:
    """How many elements a solution of a partition problem must cover."""
    return len(problem.elements) - len(problem.optional)


def cost_multiplier(problem: Problem) -> int:
    """So large that covering one more element outweighs any difference in cost; 0 without costs."""
    return 0 if problem.weights is None else int(np.abs(problem.weights.scaled).sum()) + 1


def profits(costs: Array, sizes: Array, multiplier: int) -> Array:
    """The profits of a partition problem's items, given how many elements each covers."""
    if multiplier == 0:
        return sizes
    sizes = integer_array(sizes, headroom=abs(multiplier))
    return integer_array(
        sizes * multiplier - (costs.astype(object) if sizes.dtype == object else costs)
    )


@dataclass(frozen=True, eq=False, repr=False)
class PackingBound(Certificate):
    """Weights on sets of items such that a packing holds at most one item of each set.

    If the sets around each item weigh at least its profit, no packing earns more than their total.
    """

    weights: Array
    multiplier: int = field(default=0, kw_only=True)

    def __post_init__(self) -> None:
        self.__dict__["weights"] = integers(self.weights, "the certificate's weights")
        self.__dict__["multiplier"] = integer(self.multiplier, "the certificate's multiplier")

    @property
    def total(self) -> int:
        return int(np.add.reduce(self.weights))

    @abstractmethod
    def _paid(self, problem: Problem) -> Array:
        """For each item, the weight of the sets that hold it; raise if a set is not as claimed."""

    def _check_pays_every_profit(self, problem: Problem) -> None:
        self._require_sound_for(problem)
        if extremes(self.weights)[0] < 0:
            raise CheckError("the certificate holds a negative weight")
        paid = self._paid(problem)
        if problem.kind == "packing":
            due = problem.item_weights.scaled
        else:
            due = sizes = problem.reach.sizes()
            if self.multiplier:
                # An edge that covers nothing is in no exact cover, whatever it would earn.
                due = np.where(
                    sizes > 0, profits(problem.item_weights.scaled, sizes, self.multiplier), 0
                )
        for item in (paid < due).nonzero()[0][:1]:
            raise CheckError(
                f"the certificate gives {problem.item} {problem.items[item]!r} the weight "
                f"{paid[item]}, but it needs {due[item]}"
            )

    def _least_cost(self, problem: Problem) -> int:
        return self.multiplier * element_count(problem) - self.total

    def check_infeasible(self, problem: Problem) -> None:
        if problem.kind != "partition":
            raise CheckError(f"{problem.title} always has a solution")
        if self.multiplier == 0:
            needed = element_count(problem)
        else:
            costs = problem.item_weights.scaled
            needed = self.multiplier * element_count(problem) - int(costs[costs > 0].sum())
        if self.total >= needed:
            raise CheckError(
                f'the certificate\'s total is {self.total}; a "no" needs less than {needed}'
            )
        self._check_pays_every_profit(problem)

    def check_optimal(self, problem: Problem, value: Number) -> None:
        self._check_pays_every_profit(problem)
        if problem.kind == "partition" and self.multiplier == 0:
            raise CheckError("the certificate ignores the costs, so it cannot bound them")
        scaled = self.total if problem.kind == "packing" else self._least_cost(problem)
        bound = problem.item_weights.unscaled(scaled)
        if bound != value:
            raise CheckError(f"the certificate bounds the optimum by {bound}, not by {value}")
