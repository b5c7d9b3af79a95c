"""Counting and listing solutions: all of them, or the optimal ones where there is an objective."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from ..errors import OutOfTime, TooWideError
from ..problems import Problem
from ..problems.common.defined import DefinedProblem
from ..problems.encodings.constraints import Constraints
from .engines.components import Part, split
from .engines.core_guided import optima_by_cores
from .portfolio import parity
from .portfolio.exact_cover_search import count_covers, covers, is_exact_cover
from .progress import Progress, Solution
from .registry import items_in
from .search import optima_by_search
from .spot_checks import SpotChecks
from .width.decomposition import count_by_width, optima_by_width, rank_by_width, solve_by_width

METHODS = ("auto", "sat", "search", "width")
# `auto` gives `width` so many pairs of states, a few seconds' work.
COUNTING_PAIRS = 200_000_000
# Before that it looks whether a search runs out of solutions at once.
_FEW_SOLUTIONS, _BRIEF_SECONDS = 40, 0.05
# A search lists the solutions of a component with no more variables than this.
_FEW_VARIABLES = 40


def count_solutions(problem: Problem, method: str, progress: Progress) -> int:
    if method == "search" or (method == "auto" and not problem.has_constraints):
        return _length(list_solutions(problem, method, progress))
    whole = problem.constraints()
    parts = split(whole) if method == "auto" else [Part(whole, list(range(whole.size)))]
    if parts is None:
        return 0
    spots = SpotChecks(problem, progress) if isinstance(problem, DefinedProblem) else None
    total = 1
    for part in parts:
        total *= _count(part.constraints, method, progress, spots)
        if not total:
            return 0
        if spots:
            spots.close_component(part.variables)
    if spots:
        spots.run()
    return total


def list_solutions(problem: Problem, method: str, progress: Progress) -> Iterator[Solution]:
    if method == "search" or (method == "auto" and not problem.has_constraints):
        found = optima_by_search(problem, progress)
    elif method == "sat":
        found = optima_by_cores(problem.constraints(), progress)
    elif method == "width":
        found = optima_by_width(problem.constraints(), progress)
    elif (parts := split(problem.constraints())) is not None:
        found = _product([_solutions(part, progress) for part in parts])
    else:
        return
    for chosen in found:
        progress.tick()
        yield items_in(problem, chosen)


def solutions_by_search(constraints: Constraints, progress: Progress) -> Iterator[Solution]:
    """The solutions of one component, whatever its width."""
    if constraints.determined and is_exact_cover(constraints):
        return _by_equations(constraints, progress) or covers(constraints, progress)
    return optima_by_cores(constraints, progress)


def _count(
    constraints: Constraints, method: str, progress: Progress, spots: SpotChecks | None
) -> int:
    length = spots.count if spots else _length
    if method == "width":
        return _by_width(constraints, progress, None, spots)
    if method == "sat" or not constraints.determined:
        return length(optima_by_cores(constraints, progress))
    with suppress(OutOfTime):
        first = solutions_by_search(constraints, progress.within(_BRIEF_SECONDS))
        if (few := length(islice(first, _FEW_SOLUTIONS))) < _FEW_SOLUTIONS:
            return few
    with suppress(TooWideError):
        return _by_width(constraints, progress, COUNTING_PAIRS, spots)
    if not is_exact_cover(constraints):
        return length(optima_by_cores(constraints, progress))
    if (found := _by_equations(constraints, progress)) is not None:
        return length(found)
    total = count_covers(constraints, progress)
    if spots and total:
        spots.keep_first(covers(constraints, progress))
    return total


def _by_width(
    constraints: Constraints, progress: Progress, budget: int | None, spots: SpotChecks | None
) -> int:
    if spots is None:
        return count_by_width(constraints, progress, budget)
    with suppress(TooWideError):
        return spots.count_ranked(rank_by_width(constraints, progress, budget))
    # A count takes less memory than a ranking, and one solution takes less still.
    if total := count_by_width(constraints, progress, budget):
        spots.keep_first([solve_by_width(constraints, progress, budget) or []])
    return total


def _length(found: Iterable[Solution]) -> int:
    return sum(1 for _ in found)


def _solutions(part: Part, progress: Progress) -> Iterator[Solution]:
    constraints, found = part.constraints, None
    is_large = constraints.determined and constraints.size > _FEW_VARIABLES
    if is_large and not is_exact_cover(constraints):
        with suppress(TooWideError):
            found = optima_by_width(constraints, progress, COUNTING_PAIRS)
    yield from map(part.lift, found or solutions_by_search(constraints, progress))


def _by_equations(constraints: Constraints, progress: Progress) -> Iterator[Solution] | None:
    if parity.is_indivisible(constraints):
        return iter(())
    if parity.is_nearly_determined(constraints):
        with suppress(parity.TooManySolutions):
            return parity.covers_by_parity(constraints, progress)
    return None


def _product(sources: list[Iterator[Solution]]) -> Iterator[Solution]:
    """Each union of one solution a source. `itertools.product` would exhaust the sources first."""
    seen: list[list[Solution]] = []
    for source in sources:
        first = next(source, None)
        if first is None:
            return
        seen.append([first])
    digits = [0] * len(sources)
    while True:
        yield list(chain.from_iterable(map(list.__getitem__, seen, digits)))
        for place, source in enumerate(sources):
            digits[place] += 1
            if digits[place] == len(seen[place]) and (new := next(source, None)) is not None:
                if place == len(sources) - 1:  # The last source never starts over.
                    seen[place], digits[place] = [], 0
                seen[place].append(new)
            if digits[place] < len(seen[place]):
                break
            digits[place] = 0
        else:
            return
