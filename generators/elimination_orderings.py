"""Connected chordal and dually chordal graphs, by running an elimination ordering backwards.

This reaches the rare small members far more often than random subtrees do.
"""

from random import Random

from ..structures import Graph
from .unstructured import shuffled_graph

# Bounds each step, so that the graph stays sparse and the time linear.
_MOST_NEIGHBOURS = 12


def _some(candidates: list[int], share: float, rng: Random) -> list[int]:
    drawn = rng.sample(candidates, min(len(candidates), _MOST_NEIGHBOURS))
    return [v for v in drawn if rng.random() < share]


def grown_chordal(n: int, rng: Random) -> Graph:
    """Each new vertex joins a vertex and part of the clique which that one joined."""
    share, reach = rng.uniform(0.3, 0.95), rng.choice([3, n])
    joined: list[list[int]] = [[]]
    for v in range(1, n):
        u = rng.randrange(max(0, v - reach), v)
        joined.append([u, *_some(joined[u], share, rng)])
    return shuffled_graph(n, ((u, v) for v in range(n) for u in joined[v]), rng)


def grown_dually_chordal(n: int, rng: Random) -> Graph:
    """Each new vertex joins its maximum neighbour u, and some w with N[w] inside N[u]."""
    share, loyalty = rng.uniform(0.2, 0.9), rng.uniform(0.2, 0.9)
    closed, u = [{v} for v in range(n)], 0
    for v in range(1, n):
        if rng.random() > loyalty:
            u = rng.randrange(v)
        covered = [w for w in sorted(closed[u]) if w != u and closed[w] <= closed[u]]
        for w in [u, *_some(covered, share, rng)]:
            closed[v].add(w)
            closed[w].add(v)
    return shuffled_graph(n, ((u, v) for v in range(n) for u in closed[v] if u < v), rng)
