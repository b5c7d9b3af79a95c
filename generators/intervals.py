"""Classes that come from intervals on a line."""

from collections.abc import Iterator
from random import Random

from ..classes.interval_models import FilamentModel, IntervalBigraphModel
from ..structures import Graph
from .unstructured import random_reach, shuffled_graph

Model = IntervalBigraphModel | FilamentModel
Interval = tuple[int, int]


def _random_intervals(n: int, rng: Random) -> list[Interval]:
    """In random order, with all 2n ends distinct. Any arrangement of the ends can arise."""
    reach, skew, even = random_reach(n, rng), rng.choice([1, 1, 3]), rng.random() < 0.6
    starts = [v + rng.random() if even else rng.uniform(0, n) for v in rng.sample(range(n), n)]
    least = rng.choice([0, 1, 2])
    ends = [start + least + reach * rng.random() ** skew for start in starts]
    rank = {k: i for i, k in enumerate(sorted(range(2 * n), key=(starts + ends).__getitem__))}
    return [(rank[v], rank[n + v]) for v in range(n)]


def _meeting(intervals: list[Interval]) -> Iterator[tuple[int, int]]:
    """The pairs that meet, as (earlier start, later start), by ascending later start."""
    opened: list[int] = []
    for v in sorted(range(len(intervals)), key=intervals.__getitem__):
        opened = [u for u in opened if intervals[u][1] >= intervals[v][0]]
        yield from ((u, v) for u in opened)
        opened.append(v)


def random_interval(n: int, rng: Random) -> Graph:
    return shuffled_graph(n, _meeting(_random_intervals(n, rng)), rng)


def random_convex(n: int, rng: Random) -> Graph:
    points = rng.randint(min(n, 1 + n // 4), min(n, 1 + 3 * n // 4))
    reach, least = min(points, random_reach(points, rng)), rng.choice([1, 2])
    edges = []
    for v in range(points, n):
        size = rng.randint(min(least, reach), reach)
        start = rng.randint(0, points - size)
        edges += [(u, v) for u in range(start, start + size)]
    return shuffled_graph(n, edges, rng)


def random_interval_bigraph(n: int, rng: Random) -> tuple[Graph, IntervalBigraphModel]:
    grain, share = rng.choice([1, 1, 2, 3]), rng.uniform(0.3, 0.7)  # A coarse grain makes ties.
    intervals = [(a // grain, b // grain) for a, b in _random_intervals(n, rng)]
    left = [rng.random() < share for _ in range(n)]
    edges = [(u, v) for u, v in _meeting(intervals) if left[u] != left[v]]
    sides = ({v: intervals[v] for v in range(n) if left[v] == side} for side in (True, False))
    return Graph(edges, range(n)), IntervalBigraphModel(*sides)


def random_interval_filament(n: int, rng: Random) -> tuple[Graph, FilamentModel]:
    """Some filaments pass clear over ones nested in them, and so over all that those pass over."""
    intervals, clearance = _random_intervals(n, rng), rng.random() ** 0.5
    meeting = list(_meeting(intervals))
    above: list[set[int]] = [set() for _ in range(n)]
    for u, v in meeting:
        if intervals[v][1] < intervals[u][1] and rng.random() < clearance:
            above[v] |= above[u] | {u}
    edges = [(u, v) for u, v in meeting if u not in above[v]]
    return Graph(edges, range(n)), FilamentModel(dict(enumerate(intervals)))
