"""Forbidden induced subgraphs by backtracking, and cographs by deleting twins."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph
from ..small_graphs import small_graph
from ..witnesses.kinds import Exhaustion
from ..witnesses.structural_kinds import InducedCopy, TwinOrdering
from .graph_searches import Adjacency, accepts, neighbour_sets
from .split import split_partition

_DENSE = 4

# An order of the pattern, and for each place the earlier neighbours, the others, and a twin or -1.
Plan = tuple[list[int], list[tuple[tuple[int, ...], tuple[int, ...], int]]]


def _search_order(near: Adjacency, first: int) -> list[int]:
    """Each next vertex has the most neighbours among the earlier, and so the fewest images."""
    order, rest = [first], set(range(len(near))) - {first}
    while rest:
        order.append(max(rest, key=lambda v: (len(near[v] - rest), len(near[v]), -v)))
        rest.remove(order[-1])
    return order


@lru_cache(maxsize=256)
def plans(pattern: Graph) -> list[Plan]:
    """A plan for each kind of first vertex, those of high degree first."""
    near, found = neighbour_sets(pattern), dict[object, Plan]()
    for first in sorted(range(pattern.n), key=lambda v: -len(near[v])):
        order, steps = _search_order(near, first), []
        for place, v in enumerate(order):
            joined = tuple(k for k in range(place) if order[k] in near[v])
            apart = tuple(k for k in range(place) if k not in joined)
            twins = (k for k in range(1, place) if near[order[k]] - {v} == near[v] - {order[k]})
            steps.append((joined, apart, max(twins, default=-1)))
        found.setdefault(tuple(steps), (order, steps))
    return list(found.values())


def induced_copy(near: Adjacency, pattern: Graph, through: int | None = None) -> list[int] | None:
    """The images of the pattern's vertices. networkx's matcher, the checker's, is far slower."""
    if pattern.n > len(near):
        return None
    if through is None:
        return _matched(near, plans(pattern)[0], range(len(near)))
    return next(filter(None, (_matched(near, plan, [through]) for plan in plans(pattern))), None)


def _matched(near: Adjacency, plan: Plan, starts: Iterable[int]) -> list[int] | None:
    order, steps = plan
    images: list[int] = []
    choices: list[Iterator[int]] = [iter(starts)]
    while choices:
        del images[len(choices) - 1 :]
        if (v := next(choices[-1], -1)) < 0:
            choices.pop()
            continue
        images.append(v)
        if len(images) == len(order):
            return [image for _, image in sorted(zip(order, images, strict=True))]
        joined, apart, twin = steps[len(images)]
        fitting = near[images[joined[0]]] if joined else set(range(len(near)))
        for k in joined[1:]:
            fitting = fitting & near[images[k]]
        for k in apart:
            fitting = fitting - near[images[k]]
        if fitting := fitting.difference(images):
            least = images[twin] if twin >= 0 else -1  # Twins may be taken in ascending order.
            choices.append(iter([u for u in fitting if u > least]))
    return None


def without_copy(name: str, graph: Graph) -> Exhaustion:
    pattern = small_graph(name)
    # A complete search of a dense graph is slow, and these hereditary classes are quick to test.
    for test in (split_partition, twin_ordering) if graph.m > _DENSE * graph.n else ():
        if not accepts(test, pattern) and accepts(test, graph):
            return Exhaustion(graph)
    copy = induced_copy(neighbour_sets(graph), pattern)
    if copy is not None:
        summary = f"the graph is not {name}-free"
        raise NotInClassError(summary, lambda: InducedCopy(graph, np.array(copy)))
    return Exhaustion(graph)


def twin_ordering(graph: Graph) -> TwinOrdering:
    near, left = neighbour_sets(graph), list(range(graph.n))
    order, twins = list[int](), list[int]()
    while len(left) > 1:
        first: dict[frozenset[int], int] = {}
        kept, gone = list[int](), list[int]()
        for v in left:
            # No open neighbourhood is a closed one, so one table serves both kinds of twin.
            twin = min(first.setdefault(frozenset(each), v) for each in (near[v], near[v] | {v}))
            (kept if twin == v else gone).append(v)
            twins += [twin] * (twin != v)
        if not gone:
            raise NotInClassError("the graph is not a cograph", lambda: _path(graph, near))
        for v in gone:
            while near[v]:
                near[near[v].pop()].remove(v)
        order += gone
        left = kept
    return TwinOrdering(graph, np.array(order, int), np.array(twins, int))


def _path(graph: Graph, near: Adjacency) -> InducedCopy:
    return InducedCopy(graph, np.array(induced_copy(near, small_graph("P4"))))
