"""A greedy clique cover, which on a small graph nearly always certifies what the search found."""

from ...problems import CliqueCover, Problem
from ...problems.certificates.packing_bound import cost_multiplier, element_count
from ...problems.common.weights import integer_array
from ...problems.encodings.bit_sets import BitSets
from ...structures.rows import Rows
from ..progress import Solution


def confirming_cover(problem: Problem, space: BitSets, best: Solution | None) -> CliqueCover | None:
    """A cover which shows that `best` is optimal, or that there is no solution; None if it fails.

    The profits are those of `packing_bound`. No item may cover nothing, or an optional element.
    """
    profits, multiplier = problem.item_weights.scaled.tolist(), 0
    if problem.kind == "partition":
        multiplier = 0 if best is None else cost_multiplier(problem)
        sizes = map(int.bit_count, space.covers)
        profits = [
            multiplier * size - cost if multiplier else size
            for size, cost in zip(sizes, profits, strict=True)
        ]
    most = element_count(problem) - 1 if best is None else sum(profits[item] for item in best)
    for backwards in (False, True):
        weights, cliques = _greedy(space.excludes, profits.copy(), backwards)
        if sum(weights) <= most:
            rows = Rows.from_lists(cliques)
            return CliqueCover(integer_array(weights), rows, multiplier=multiplier)
    return None


def _greedy(
    excludes: list[int], owed: list[int], backwards: bool
) -> tuple[list[int], list[list[int]]]:
    """As in Frank's algorithm, pay off the item with the fewest conflicts among those unpaid."""
    weights, cliques = [], []
    waiting = [item for item, amount in enumerate(owed) if amount > 0][:: -1 if backwards else 1]
    while waiting:
        unpaid = sum([1 << item for item in waiting])
        waiting.sort(key=lambda item: (excludes[item] & unpaid).bit_count())
        clique, fitting = [], unpaid
        for item in waiting:
            if fitting >> item & 1:
                clique.append(item)
                fitting &= excludes[item]
        # Where the clique holds all of an item's conflicts, nothing is lost by paying it in full.
        is_simplicial = (excludes[clique[0]] & unpaid).bit_count() == len(clique)
        weight = owed[clique[0]] if is_simplicial else min([owed[item] for item in clique])
        for item in clique:
            owed[item] -= weight
        weights.append(weight)
        cliques.append(clique)
        waiting = [item for item in waiting if owed[item] > 0]
    return weights, cliques
