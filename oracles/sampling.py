"""Drawing solutions uniformly from those that `counting` counts."""

from collections.abc import Iterable
from contextlib import suppress
from random import Random

from ..errors import TooWideError
from ..problems import Problem
from ..problems.encodings.constraints import Constraints
from .counting import COUNTING_PAIRS, list_solutions, solutions_by_search
from .engines.components import split
from .progress import Progress, Solution
from .registry import items_in
from .width.decomposition import rank_by_width


def sample_solutions(
    problem: Problem, method: str, size: int, rng: Random, progress: Progress
) -> list[Solution] | None:
    """`size` independent draws, or None if there is no solution. The clock affects no draw."""
    if method == "width":
        drawn = _by_rank(problem.constraints(), size, rng, progress)
    elif method != "auto" or not problem.has_constraints:
        drawn = _from_listing(list_solutions(problem, method, progress), size, rng)
    else:
        drawn = _by_components(problem.constraints(), size, rng, progress)
    return drawn and [items_in(problem, chosen) for chosen in drawn]


def _by_components(
    whole: Constraints, size: int, rng: Random, progress: Progress
) -> list[Solution] | None:
    parts = split(whole)
    if parts is None:
        return None
    drawn: list[Solution] = [[] for _ in range(size)]
    for part in parts:
        pieces = _from_component(part.constraints, size, rng, progress)
        if pieces is None:
            return None
        for chosen, piece in zip(drawn, pieces, strict=True):
            chosen += part.lift(piece)
    return drawn


def _from_component(
    constraints: Constraints, size: int, rng: Random, progress: Progress
) -> list[Solution] | None:
    items = constraints.distinguishing
    if items == constraints.size:
        with suppress(TooWideError):
            return _by_rank(constraints, size, rng, progress, COUNTING_PAIRS)
    found = solutions_by_search(constraints, progress)
    return _from_listing(([v for v in chosen if v < items] for chosen in found), size, rng)


def _by_rank(
    constraints: Constraints, size: int, rng: Random, progress: Progress, budget: int | None = None
) -> list[Solution] | None:
    ranking = rank_by_width(constraints, progress, budget)
    if ranking is None:
        return None
    return list(ranking.at((rng.randrange(ranking.total) for _ in range(size)), progress))


def _from_listing(found: Iterable[Solution], size: int, rng: Random) -> list[Solution] | None:
    """Sorted, since a solver's order may depend on how its time was sliced."""
    listed = sorted(map(sorted, found))
    return [rng.choice(listed) for _ in range(size)] if listed else None
