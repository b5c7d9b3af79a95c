"""Exhaustive search on bit sets. It shares no model with the SAT and ILP oracles."""

from collections.abc import Callable, Iterator

from ..problems import Problem
from ..problems.common.threshold import ThresholdProblem
from ..problems.encodings.bit_sets import BitSets, bits
from .engines.packing_search import best_packing
from .progress import Progress, Solution


def _fewest_options(space: BitSets, allowed: int, needed: int) -> int:
    """The items left for the element that has the fewest; all that are left if none is needed."""
    best, fewest = allowed, allowed.bit_length() + 1
    for element in bits(needed):
        options = space.coverers[element] & allowed
        if options.bit_count() < fewest:
            best, fewest = options, options.bit_count()
            if fewest < 2:
                break
    return best


def _walk(space: BitSets, hopeless: Callable[[int, int], bool]) -> Iterator[int]:
    """Every feasible set once, but for branches (chosen, still allowed) that are `hopeless`."""
    stack = [(0, space.allowed, space.needed)]
    while stack:
        chosen, allowed, needed = stack.pop()
        if hopeless(chosen, allowed):
            continue
        if not needed and not allowed:
            yield chosen
            continue
        for item in bits(_fewest_options(space, allowed, needed)):
            stack.append((chosen, allowed ^ 1 << item, needed))
            stack.append(
                (chosen | 1 << item, allowed & ~space.excludes[item], needed & ~space.covers[item])
            )
            break


def feasible_sets(problem: Problem) -> Iterator[list[int]]:
    """Every feasible solution, optimal or not, as item positions."""
    found = _without_plain_bit_sets(problem, Progress())
    return (list(bits(each)) for each in found or _walk(problem.bit_sets(), lambda *_: False))


def _without_plain_bit_sets(problem: Problem, progress: Progress) -> Iterator[int] | None:
    """Every feasible set of a problem that has a threshold, or a search of its own."""
    if not isinstance(problem, ThresholdProblem) or problem.k is None:
        return problem.own_search(progress.tick)
    (gain_of, gainful), least = _gain_counter(problem.optimisation()), problem.least_gain

    def hopeless(chosen: int, allowed: int) -> bool:
        progress.tick()
        return gain_of(chosen | allowed & gainful) < least

    return _walk(problem.bit_sets(), hopeless)


def _best_of(problem: Problem, found: Iterator[int]) -> Solution | None:
    gain_of, _ = _gain_counter(problem)
    is_first_best = problem.sense is None or problem.weights is None
    best = next(found, None) if is_first_best else max(found, key=gain_of, default=None)
    return None if best is None else list(bits(best))


def _gain_counter(problem: Problem) -> tuple[Callable[[int], int], int]:
    """The total gain of a bit set of items, and the bit set of the items that gain something."""
    gains = problem.gains()
    gainful = sum(1 << item for item, gain in enumerate(gains) if gain > 0)
    return lambda items: sum(gains[item] for item in bits(items)), gainful


def solve_search(problem: Problem, progress: Progress) -> Solution | None:
    if found := _without_plain_bit_sets(problem, progress):
        return _best_of(problem, found)
    space = problem.bit_sets()
    if not space.needed and space.allowed.bit_count() == problem.item_count:
        return best_packing(space.excludes, problem.gains(), progress)
    gain_of, gainful = _gain_counter(problem)
    best: Solution | None = None
    best_gain = 0

    def hopeless(chosen: int, allowed: int) -> bool:
        progress.tick()
        return best is not None and gain_of(chosen | allowed & gainful) <= best_gain

    for chosen in _walk(space, hopeless):
        best, best_gain = list(bits(chosen)), gain_of(chosen)
        if problem.sense is None:
            break
        progress.found(best, best_gain)
    return best


def optima_by_search(problem: Problem, progress: Progress) -> Iterator[Solution]:
    best = solve_search(problem, progress)
    if best is None:
        return
    gain_of, gainful = _gain_counter(problem)
    optimum = gain_of(sum(1 << item for item in best))

    def hopeless(chosen: int, allowed: int) -> bool:
        progress.tick()
        return gain_of(chosen | allowed & gainful) < optimum

    found = _without_plain_bit_sets(problem, progress) or _walk(problem.bit_sets(), hopeless)
    yield from (list(bits(chosen)) for chosen in found if not hopeless(chosen, 0))
