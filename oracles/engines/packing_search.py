"""Branch and bound for the heaviest set free of conflicts, on bit sets."""

from ...problems.encodings.constraints import Constraints
from ..progress import Progress, Solution
from .components import Part

# It beats the other oracles when few variables fit together.
_DENSE_SIZE, _DENSE_SHARE = 2000, 0.11


def best_packing(excludes: list[int], gains: list[int], progress: Progress) -> Solution:
    """`excludes[i]` holds the items in conflict with `i`, and `i` itself."""
    best: Solution = []
    best_gain, chosen = 0, list[int]()
    allowed = sum([1 << item for item, gain in enumerate(gains) if gain > 0])
    stack = [(0, allowed, _bounds(allowed, excludes, gains))]
    progress.found(best, 0)
    while stack:
        progress.tick()
        gain, allowed, branches = stack.pop()
        del chosen[len(stack) :]
        if gain > best_gain and not branches:
            best, best_gain = chosen.copy(), gain
            progress.found(best, gain)
        if branches and gain + branches[-1][1] > best_gain:
            item, bound = branches.pop()
            if not stack:
                progress.bounded(bound)
            stack.append((gain, allowed ^ 1 << item, branches))
            chosen.append(item)
            allowed &= ~excludes[item]
            stack.append((gain + gains[item], allowed, _bounds(allowed, excludes, gains)))
    return best


def _bounds(allowed: int, excludes: list[int], gains: list[int]) -> list[tuple[int, int]]:
    """The items clique by clique, each with a bound on what it and those before it can gain."""
    listed, total = [], 0
    while allowed:
        candidates, heaviest = allowed, 0
        while candidates:
            lowest = candidates & -candidates
            item = lowest.bit_length() - 1
            allowed ^= lowest
            candidates = candidates & excludes[item] ^ lowest
            if gains[item] > heaviest:
                heaviest = gains[item]
            listed.append((item, total + heaviest))
        total += heaviest
    return listed


def is_dense_packing(constraints: Constraints) -> bool:
    others = constraints.exactly_one or constraints.at_least_one or constraints.linear
    if others or constraints.size > _DENSE_SIZE:
        return False
    conflicts = sum(map(int.bit_count, _excludes(constraints.at_most_one, constraints.size)))
    return conflicts >= _DENSE_SHARE * constraints.size**2


def _excludes(rows: list[list[int]], size: int) -> list[int]:
    excludes = [1 << variable for variable in range(size)]
    for row in rows:
        mask = sum(1 << variable for variable in row)
        for variable in row:
            excludes[variable] |= mask
    return excludes


def solve_packing(constraints: Constraints, progress: Progress) -> Solution:
    """Cliques are grown from the lowest bits, so heavy variables with few conflicts go there."""
    rows, gains, size = constraints.at_most_one, constraints.gains, constraints.size
    excludes = _excludes(rows, size)
    order = sorted(range(size), key=lambda v: (-gains[v], excludes[v].bit_count()))
    rank = {variable: place for place, variable in enumerate(order)}
    part = Part(constraints, order)
    inner = Progress(
        progress.deadline, lambda news: progress.hear((news[0] and part.lift(news[0]), news[1]))
    )
    excludes = _excludes([[rank[v] for v in row] for row in rows], size)
    return part.lift(best_packing(excludes, [gains[v] for v in order], inner))
