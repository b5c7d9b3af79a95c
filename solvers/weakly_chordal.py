"""MWIS on weakly chordal graphs by two-pairs, after Spinrad and Sritharan (1995), in O(n⁴).

Two vertices are a two-pair if every induced path between them has two edges. Unless a weakly
chordal graph has no edge, its complement has a two-pair x, y. With x the lighter, x becomes a
vertex for "x or y", adjacent to their common neighbours only, and y keeps the excess weight. The
optimum stays and edges vanish. When none is left, each vertex stands for a clique of the input.
"""

from collections import deque
from functools import reduce
from operator import and_

from ..errors import SolverError
from ..problems import CliqueCover, Problem, Result, Status
from ..problems.common.weights import integer_array
from ..problems.results.checking import checked_result
from ..structures import as_graph
from ..structures.rows import Rows
from .bitsets import components, members, neighbour_masks


def _partner(x: int, joined: list[int]) -> int | None:
    """A neighbour y that, in the complement, the common neighbours of x and y cut off from x."""
    for part in components(joined[x], joined, flip=-1):
        beyond = {y: joined[y] & ~joined[x] for y in members(part)}
        common = reduce(and_, beyond.values())
        for y, reached in beyond.items():
            if reached == common:
                return y
    return None


def _unjoin(v: int, others: int, joined: list[int]) -> None:
    for u in members(joined[v] & others):
        joined[u] ^= 1 << v
    joined[v] &= ~others


def merge_two_pairs(problem: Problem, method: str) -> Result:
    """The graph must be weakly chordal."""
    joined = neighbour_masks(as_graph(problem.instance))
    weight = problem.item_weights.scaled.tolist()
    stands_for = [1 << v for v in range(len(joined))]
    for v in range(len(joined)):
        if weight[v] <= 0:
            _unjoin(v, -1, joined)

    merges: list[tuple[int, int, int]] = []
    waiting, misses = deque(range(len(joined))), 0
    while waiting:
        x = waiting[0]
        if not joined[x]:
            waiting.popleft()
        elif (y := _partner(x, joined)) is None:
            waiting.rotate(-1)
            misses += 1
            if misses > len(joined):
                raise SolverError("found no two-pair, so the graph is not weakly chordal")
        else:
            x, y, misses = *sorted((x, y), key=weight.__getitem__), 0
            merges.append((x, y, joined[x]))
            _unjoin(x, ~joined[y], joined)
            stands_for[x] |= stands_for[y]
            weight[y] -= weight[x]
            if weight[y] == 0:
                _unjoin(y, -1, joined)

    left = [v for v in range(len(joined)) if weight[v] > 0]
    chosen = sum(1 << v for v in left)
    for x, y, old_neighbours in reversed(merges):
        if chosen >> x & 1 and chosen & old_neighbours:
            chosen = chosen ^ 1 << x | 1 << y
    cliques = Rows.from_lists(members(stands_for[v]) for v in left)
    cover = CliqueCover(integer_array(weight[v] for v in left), cliques)
    return checked_result(problem, Status.SOLVED, method, list(members(chosen)), cover)
