"""The checker. It states the definitions anew, and imports nothing of what made the tables.

Each state of the terminals becomes rows over the chosen items, which the oracle `width` solves.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product
from math import inf

from ..dispatch import solve
from ..errors import CheckError
from ..oracles.progress import Progress
from ..oracles.width.decomposition import solve_by_width
from ..problems import PROBLEMS, Status
from ..problems.encodings.constraints import Constraints
from ..structures import Graph

Rows = Mapping[tuple[str, ...], int]
# From `least` to `most` of these items are chosen.
Bound = tuple[Sequence[int], int | None, int | None]

_DOMINATION = "chosen", "dominated from inside", "left to the host"
_MATCHING = "matched inside", "matched outside", "unmatched"
_STATES = {
    "ed": _DOMINATION,
    "mwds": _DOMINATION,
    "mwis": ("chosen", "not chosen"),
    "eed": _MATCHING,
    "mim": _MATCHING,
}
_SIGNS = {"ed": 0, "eed": 0, "mim": 1, "mwis": 1, "mwds": -1}
# What a host loses at most if a terminal goes from the first state to the second.
_LOSSES = {
    ("mwis", "chosen", "not chosen"): 0,
    ("mwds", "left to the host", "dominated from inside"): 0,
    ("mwds", "left to the host", "chosen"): 0,
    ("mwds", "dominated from inside", "chosen"): 0,
    ("mim", "matched inside", "unmatched"): 0,
    ("mim", "matched outside", "unmatched"): 1,
}


def _bounds(problem: str, graph: Graph, state: Mapping[int, str]) -> Iterator[Bound]:
    if problem in ("eed", "mim"):
        stars = graph.incident.lists()
        for t, word in state.items():
            yield (stars[t], 1, 1) if word == "matched inside" else (stars[t], 0, 0)
        for u, v in graph.members.lists():
            # The host does not join u and v, so its edges at them are two different ones.
            room = 1 - [state.get(u), state.get(v)].count("matched outside")
            yield sorted({*stars[u], *stars[v]}), room if problem == "eed" else None, room
        return
    for t, word in state.items():
        yield ([t], 1, 1) if word == "chosen" else ([t], 0, 0)
    if problem == "mwis":
        yield from ((edge, 0, 1) for edge in graph.members.lists())
        return
    for v, near in enumerate(graph.adjacency.lists()):
        if state.get(v) == "left to the host":
            yield [v, *near], 0, 0
        else:
            yield [v, *near], 1, 1 if problem == "ed" else None


@lru_cache(maxsize=1024)
def _recomputed(problem: str, graph: Graph, terminals: tuple[int, ...]) -> Rows:
    rows, count = {}, graph.m if problem in ("eed", "mim") else graph.n
    for state in product(_STATES[problem], repeat=len(terminals)):
        constraints = Constraints([_SIGNS[problem]] * count)
        for items, least, most in _bounds(problem, graph, dict(zip(terminals, state, strict=True))):
            constraints.add(dict.fromkeys(items, 1), least, most)
        chosen = None if constraints.is_hopeless else solve_by_width(constraints, Progress())
        if chosen is not None:
            rows[state] = len(chosen) if _SIGNS[problem] else 0
    return rows


def check_table(problem: str, graph: Graph, terminals: tuple[int, ...], rows: Rows) -> None:
    true = _recomputed(problem, graph, terminals)
    for state in (*true, *rows):
        if rows.get(state) != true.get(state):
            said, right = (each.get(state, "impossible") for each in (rows, true))
            raise CheckError(f"the table has {said} for the state {state}, but it is {right}")


def check_offset(problem: str, first: Rows, second: Rows, offset: int) -> None:
    """Each row of either table must have one in the other that can take its place."""
    sign = _SIGNS[problem]
    if not sign and offset:
        raise CheckError(f"{problem} has no optimum that could move by {offset}")

    def loss(old: Sequence[str], new: Sequence[str]) -> float:
        pairs = zip(old, new, strict=True)
        return sum(_LOSSES.get((problem, a, b), inf) for a, b in pairs if a != b)

    for one, other, shift in ((first, second, offset), (second, first, -offset)):
        for old, size in one.items():
            if not any(sign * (other[new] - size - shift) >= loss(old, new) for new in other):
                raise CheckError(f"with offset {offset}, the other table has no match for {old}")


def check_outcome(problem: str, graph: Graph, outcome: int | bool) -> None:
    """`outcome` is the optimum, or for ED and EED whether there is a solution."""
    result = solve(PROBLEMS[problem](graph))
    true = result.value if _SIGNS[problem] else result.status == Status.SOLVED
    if outcome != true:
        raise CheckError(f"a host is said to give {outcome}, but it gives {true}")
