"""Small tests that the checks of graph and hypergraph witnesses share."""

from collections import Counter
from collections.abc import Iterable

from ...errors import CheckError
from ...structures.rows import Array


def demand(condition: object, reason: str) -> None:
    if not condition:
        raise CheckError(reason)


def distinct(positions: Array, count: int, least: int = 0) -> list[int]:
    listed: list[int] = positions.tolist()
    demand(
        positions.ndim == 1 and all(0 <= v < count for v in listed), "a position is out of range"
    )
    demand(len(set(listed)) == len(listed), "an item is listed twice")
    demand(len(listed) >= least, f"the witness lists {len(listed)} items but needs {least}")
    return listed


def irreducible(edges: Iterable[Iterable[int]], core: list[int]) -> None:
    """A leaf of a join tree on the maximal edges would have a vertex that is in no other."""
    kept = set(core)
    traces = {frozenset(kept.intersection(edge)) for edge in edges} - {frozenset()}
    holders: dict[int, list[frozenset[int]]] = {v: [] for v in core}
    for each in traces:
        for v in each:
            holders[v].append(each)
    maximal = (t for t in traces if not any(t < other for other in holders[min(t)]))
    times = Counter(v for each in maximal for v in each)
    demand(all(times[v] > 1 for v in core), "the core can be reduced")
