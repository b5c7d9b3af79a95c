"""Elimination orders of an incidence graph. They follow its shape; numbers only break ties.

The heuristics in networkx cannot give up at a width or a deadline, and it has no sweeps.
"""

import heapq
from collections.abc import Iterator
from itertools import chain

import numpy as np

from ...structures.rows import Array
from ..progress import Progress
from .incidence import Incidence

Adjacency = dict[int, set[int]]
# A bound on the width, and the nodes in order.
Ordering = tuple[int, list[int]]

# A sweep is read off after so many rounds of smoothing.
_ROUNDS = (3, 12, 48, 192)
_SWEEPS_KEPT = 5
# An order by degree that is so narrow is offered before any sweep is made.
_PLAINLY_NARROW = 6


def orderings(graph: Incidence, widest: int, progress: Progress) -> Iterator[Ordering]:
    """Quick orders first. The greedy ones give up past `widest`; there is always a sweep."""
    core = {node: set(graph.terms[node]) for node in graph.nodes}
    # Taking nodes of degree 2 at most never widens a graph that has anything else.
    peeled_width, peeled = _greedy(core, 2, False, progress)
    if not core:
        yield peeled_width, peeled
        return
    width, order = _greedy(_copy(core), widest, False, progress)
    by_degree = [(width, order)] if len(order) == len(core) else []
    is_promising = len(order) >= len(core) - 2 * widest
    if by_degree and width <= _PLAINLY_NARROW:
        yield width, peeled + by_degree.pop()[1]
    first, *others = _sweeps(core, widest, progress)
    for width, order in sorted([*by_degree, first], key=lambda each: each[0]) + others:
        yield width, peeled + order
    if is_promising:
        width, order = _greedy(_copy(core), widest, True, progress)
        if len(order) == len(core):
            yield width, peeled + order


def _copy(adjacency: Adjacency) -> Adjacency:
    return {node: set(others) for node, others in adjacency.items()}


def _greedy(left: Adjacency, widest: int, by_fill: bool, progress: Progress) -> Ordering:
    """Take from `left` by least degree or least fill, while a node has `widest` neighbours at most.

    A node's fill is brought up to date when a neighbour goes, and when it is about to be taken.
    """

    def cost(node: int) -> int:
        near = left[node]
        if not by_fill:
            return len(near)
        return sum(len(near) - 1 - len(near & left[other]) for other in near)

    heap = [(cost(node), node) for node in left if len(left[node]) <= widest]
    heapq.heapify(heap)
    width, order = 0, []
    while heap:
        known, node = heapq.heappop(heap)
        if node not in left or len(left[node]) > widest or cost(node) > known:
            continue
        progress.tick()
        near = left.pop(node)
        width = max(width, len(near))
        order.append(node)
        for other in near:
            left[other] |= near
            left[other] -= {node, other}
        for other in near:
            if len(left[other]) <= widest:
                heapq.heappush(heap, (cost(other), other))
    return width, order


def _sweeps(core: Adjacency, widest: int, progress: Progress) -> list[Ordering]:
    """Orders by a difference of distances from far-apart nodes, the narrowest first.

    Smoothing moves it towards the Fiedler vector, whose level sets cut a strip straight across.
    """
    nodes = np.array(list(core))
    place = {node: index for index, node in enumerate(core)}
    near = [[place[other] for other in others] for others in core.values()]
    degrees = np.array(list(map(len, near)))
    starts, heads = np.cumsum(degrees) - degrees, np.fromiter(chain.from_iterable(near), np.int64)
    found: list[tuple[float, int, Array]] = []

    def consider(height: Array) -> int:
        order = np.lexsort((height, component))
        rank = np.argsort(order)
        # A node is in the front from its first neighbour's turn until its own.
        enters = np.minimum(np.minimum.reduceat(rank[heads], starts), rank)
        front = np.cumsum(np.bincount(enters, minlength=len(rank)) - 1)
        found.append((float(np.logaddexp2.reduce(front * 0.8)), int(front.max()), order))
        return int(front.max())

    reached, component = _distances(near, list(range(len(near))))

    def from_farthest(score: Array) -> Array:
        progress.tick()
        return _distances(near, np.lexsort((degrees, -score)).tolist())[0]

    first = from_farthest(reached)
    if consider(first) <= 3 * widest:
        second = from_farthest(first)
        third = from_farthest(np.minimum(first, second))
        for difference in (first - second, first - third, second - third):
            height = difference + first / 8
            for done in range(1, _ROUNDS[-1] + 1):
                progress.tick()
                height = (height + np.add.reduceat(height[heads], starts) / degrees) / 2
                if done in _ROUNDS and consider(height) > 2 * widest:
                    break
    found.sort(key=lambda each: each[0])
    return [(width, nodes[order].tolist()) for _, width, order in found[:_SWEEPS_KEPT]]


def _distances(near: list[list[int]], sources: list[int]) -> tuple[Array, Array]:
    """Each node's distance from the first of `sources` in its component, and that source."""
    distance, component = [-1] * len(near), [0] * len(near)
    for source in sources:
        if distance[source] < 0:
            distance[source], queue = 0, [source]
            for node in queue:
                component[node] = source
                for other in near[node]:
                    if distance[other] < 0:
                        distance[other] = distance[node] + 1
                        queue.append(other)
    return np.array(distance), np.array(component)
