"""Exhaustive search on bit sets. It shares no model with the SAT and ILP oracles."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..problems import ExactCover, MaxWeightIndependentSet, Problem, Result, Status
from ..problems.checking import checked_result


@dataclass(frozen=True)
class _Space:
    """Each item's `covers` and `excludes` (itself included), and who can cover each `needed`."""

    covers: list[int]
    excludes: list[int]
    coverers: list[int]
    needed: int
    allowed: int


def _bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def _union(masks: list[int], picked: int) -> int:
    total = 0
    for position in _bits(picked):
        total |= masks[position]
    return total


def _space(problem: Problem) -> _Space:
    edges = [sum(1 << v for v in edge) for edge in problem.instance.members.lists()]
    stars = [sum(1 << e for e in star) for star in problem.instance.incident.lists()]
    everything = (1 << problem.item_count) - 1
    if isinstance(problem, ExactCover):
        needed = sum(1 << v for v, primary in enumerate(problem.is_primary) if primary)
        excludes = [_union(stars, edge) | 1 << e for e, edge in enumerate(edges)]
        return _Space(edges, excludes, stars, needed, _union(stars, needed))
    own, other = (stars, edges) if problem.item == "vertex" else (edges, stars)
    near = [_union(other, mask) | 1 << item for item, mask in enumerate(own)]
    if isinstance(problem, MaxWeightIndependentSet):
        excludes = near
    elif problem.kind == "cover":
        excludes = [1 << item for item in range(len(near))]
    else:
        excludes = [_union(near, mask) for mask in near]
    return _Space(near, excludes, near, 0 if problem.kind == "packing" else everything, everything)


def _walk(space: _Space, hopeless: Callable[[int, int], bool]) -> Iterator[int]:
    """Every feasible set once, but for branches (chosen, still allowed) that are `hopeless`."""
    stack = [(0, space.allowed, space.needed)]
    while stack:
        chosen, allowed, needed = stack.pop()
        if hopeless(chosen, allowed):
            continue
        if not needed and not allowed:
            yield chosen
            continue
        options = (space.coverers[element] & allowed for element in _bits(needed))
        for item in _bits(min(options, key=int.bit_count, default=allowed)):
            stack.append((chosen, allowed ^ 1 << item, needed))
            stack.append(
                (chosen | 1 << item, allowed & ~space.excludes[item], needed & ~space.covers[item])
            )
            break


def feasible_sets(problem: Problem) -> Iterator[list[int]]:
    """Every feasible solution, optimal or not, as item positions."""
    return (list(_bits(chosen)) for chosen in _walk(_space(problem), lambda *_: False))


def solve_search(problem: Problem) -> Result:
    sign = {"max": 1, "min": -1, None: 0}[problem.sense]
    gains = [sign * weight for weight in problem.item_weights.scaled.tolist()]
    gainful = sum(1 << item for item, gain in enumerate(gains) if gain > 0)
    best: int | None = None
    best_gain = 0

    def gain_of(items: int) -> int:
        return int(sum(gains[item] for item in _bits(items)))

    def hopeless(chosen: int, allowed: int) -> bool:
        return best is not None and gain_of(chosen | allowed & gainful) <= best_gain

    for best in _walk(_space(problem), hopeless):
        best_gain = gain_of(best)
    if best is None:
        return checked_result(problem, Status.INFEASIBLE, "search")
    return checked_result(problem, Status.SOLVED, "search", list(_bits(best)))
