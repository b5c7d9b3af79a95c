"""The general certificate for an optimal packing: a weighted cover by cliques."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from ...errors import CheckError
from ...structures.rows import Array, Rows
from ...structures.small import is_small
from ..common.problem import Problem
from ..common.reach_tables import Tabled
from ..common.weights import extremes
from .fields import position_lists
from .packing_bound import PackingBound


@dataclass(frozen=True, eq=False, repr=False)
class CliqueCover(PackingBound):
    """Weighted sets of items, in each of which every two items conflict."""

    kind = "clique-cover"

    cliques: Rows

    def __post_init__(self) -> None:
        super().__post_init__()
        given = self.cliques
        if not (isinstance(given, Rows) and given.is_well_formed()):
            listed = given.lists() if isinstance(given, Rows) else given
            rows = position_lists(listed, "the certificate's cliques")
            self.__dict__["cliques"] = Rows.from_lists(rows)

    def _paid(self, problem: Problem) -> Array:
        members = self.cliques.indices
        if len(self.weights) != len(self.cliques):
            raise CheckError("the certificate needs one weight for each clique")
        least, most = extremes(members)
        if len(members) and not 0 <= least <= most < problem.item_count:
            raise CheckError(f"the certificate points at a {problem.item} that does not exist")
        reach = problem.reach
        if isinstance(reach, Tabled) and is_small(self.cliques):
            holds = self.cliques.matrix(problem.item_count)
            conflicts = reach.reaches if problem.element is None else reach.overlaps
            if not np.count_nonzero(holds.T @ holds > conflicts):  # Else the pair is named below.
                paid: Array = self.weights @ holds.view(np.int8)
                return paid
        covered_by = cache(lambda item: frozenset(reach.of(item).tolist()))
        previous: set[int] = set()
        for clique in map(set, self.cliques.lists()):
            # Pairs within the previous clique are known to conflict.
            pair = _compatible_pair(problem, clique - previous, clique, covered_by)
            previous = clique
            if pair is not None:
                first, second = (problem.items[item] for item in pair)
                raise CheckError(f"{first!r} and {second!r} share a clique but do not conflict")
        return self.cliques.transposed(problem.item_count).sums(self.weights)


def _compatible_pair(
    problem: Problem, new: set[int], clique: set[int], covered_by: Callable[[int], frozenset[int]]
) -> tuple[int, int] | None:
    if problem.element is None:
        apart = ((a, b) for a in new for b in clique - covered_by(a))
    elif len(clique) < 2 or frozenset.intersection(*map(covered_by, clique)):
        return None
    else:
        apart = (
            (a, b) for a in new for b in clique - {a} if covered_by(a).isdisjoint(covered_by(b))
        )
    return next(apart, None)
