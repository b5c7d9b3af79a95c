"""Exhaustive search on bit sets. It shares no model with the SAT and ILP oracles."""

from collections.abc import Callable, Iterator
from math import inf

from ..problems import Problem
from ..problems.common.threshold import ThresholdProblem
from ..problems.encodings.bit_sets import BitSets, bits
from .engines.packing_search import best_packing
from .progress import Progress, Solution

_STEPS_A_TICK = 16


def _walk(
    space: BitSets,
    gains: list[int],
    progress: Progress,
    least: list[float],
    only_best: bool = False,
) -> Iterator[tuple[int, int]]:
    """Every feasible set once, with its gain, if that is `least[0]` or more, which may rise.

    With `only_best`, a set is left out that adds nothing but losses to a feasible one.
    """
    covers, excludes, coverers = space.covers, space.excludes, space.coverers
    gainful = sum([1 << item for item, gain in enumerate(gains) if gain > 0])
    # While something is needed, one more item must be chosen.
    forced_loss = min(0, max(gains, default=0))
    stack, steps = [(0, 0, space.allowed, space.needed)], 0
    while stack:
        chosen, gain, allowed, needed = stack.pop()
        if not steps % _STEPS_A_TICK:
            progress.tick()
        steps += 1
        most = gain + forced_loss if needed else gain
        if allowed & gainful and most < least[0]:
            most += sum([gains[item] for item in bits(allowed & gainful)])
        if most < least[0]:
            continue
        if not needed and (not allowed or (only_best and forced_loss)):
            yield chosen, gain
            continue
        # The items left for the element that has the fewest; all that are left if none is needed.
        best, fewest, rest = allowed, len(covers) + 1, needed
        while rest and fewest > 1:
            lowest = rest & -rest
            rest ^= lowest
            options = coverers[lowest.bit_length() - 1] & allowed
            if options.bit_count() < fewest:
                best, fewest = options, options.bit_count()
        if best:
            lowest = best & -best
            item = lowest.bit_length() - 1
            if not needed or fewest > 1:
                stack.append((chosen, gain, allowed ^ lowest, needed))
            allowed, needed = allowed & ~excludes[item], needed & ~covers[item]
            stack.append((chosen | lowest, gain + gains[item], allowed, needed))


def feasible_sets(problem: Problem) -> Iterator[list[int]]:
    """Every feasible solution, optimal or not, as item positions."""
    found = _without_plain_bit_sets(problem, Progress())
    if found is None:
        walk = _walk(problem.bit_sets(), [0] * problem.item_count, Progress(), [0])
        found = (chosen for chosen, _ in walk)
    return (list(bits(chosen)) for chosen in found)


def _without_plain_bit_sets(problem: Problem, progress: Progress) -> Iterator[int] | None:
    """Every feasible set of a problem that has a threshold, or a search of its own."""
    if not isinstance(problem, ThresholdProblem) or problem.k is None:
        return problem.own_search(progress.tick)
    walk = _walk(problem.bit_sets(), problem.optimisation().gains(), progress, [problem.least_gain])
    return (chosen for chosen, _ in walk)


def _best_of(problem: Problem, found: Iterator[int]) -> Solution | None:
    is_first_best, gain_of = problem.sense is None or problem.weights is None, _counter(problem)
    best = next(found, None) if is_first_best else max(found, key=gain_of, default=None)
    return None if best is None else list(bits(best))


def _counter(problem: Problem) -> Callable[[int], int]:
    """The total gain of a bit set of items."""
    gains = problem.gains()
    return lambda items: sum(gains[item] for item in bits(items))


def solve_search(
    problem: Problem, progress: Progress, space: BitSets | None = None
) -> Solution | None:
    if found := _without_plain_bit_sets(problem, progress):
        return _best_of(problem, found)
    space, gains = space or problem.bit_sets(), problem.gains()
    if not space.needed and space.allowed.bit_count() == problem.item_count:
        return best_packing(space.excludes, gains, progress)
    best, least = None, [-inf]
    for chosen, gain in _walk(space, gains, progress, least, only_best=True):
        best, least[0] = list(bits(chosen)), gain + 1
        if problem.sense is None:
            break
        progress.found(best, gain)
    return best


def optima_by_search(problem: Problem, progress: Progress) -> Iterator[Solution]:
    best, gains = solve_search(problem, progress), problem.gains()
    if best is None:
        return
    optimum, gain_of = sum(gains[item] for item in best), _counter(problem)
    found = _without_plain_bit_sets(problem, progress) or (
        chosen
        for chosen, _ in _walk(problem.bit_sets(), gains, progress, [optimum], only_best=True)
    )
    yield from (list(bits(chosen)) for chosen in found if gain_of(chosen) >= optimum)
