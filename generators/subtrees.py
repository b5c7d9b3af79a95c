"""Classes that come from subtrees of a tree.

The subtrees are a hypertree. Its dual is α-acyclic, its line graph is chordal and its 2-section is
dually chordal, and every member of these classes arises in this way.
"""

from itertools import pairwise
from random import Random

from ..structures import Graph, Hypergraph, dual, line_graph, two_section
from .elimination_orderings import grown_chordal, grown_dually_chordal
from .unstructured import DENSE_LIMIT, shuffled_hypergraph

Tree = list[list[int]]


def random_tree(n: int, rng: Random) -> Tree:
    """Anything from path-like to star-like."""
    tree: Tree = [[] for _ in range(n)]
    stretch, crowding = rng.random(), rng.choice([1, 1, 3 if n <= DENSE_LIMIT else 1])
    for v in range(1, n):
        join(tree, v, v - 1 if rng.random() < stretch else int(v * rng.random() ** crowding))
    return tree


def join(tree: Tree, u: int, v: int) -> None:
    tree[u].append(v)
    tree[v].append(u)


def random_subtree(tree: Tree, start: int, size: int, rng: Random) -> list[int]:
    """A connected set of at most `size` nodes around `start`."""
    grown, frontier = [start], [(start, v) for v in tree[start]]
    while frontier and len(grown) < size:
        place = rng.randrange(len(frontier))
        frontier[place], frontier[-1] = frontier[-1], frontier[place]
        parent, v = frontier.pop()
        grown.append(v)
        frontier += [(v, u) for u in tree[v] if u != parent]
    return grown


def random_subtrees(tree: Tree, count: int, rng: Random) -> list[list[int]]:
    if not tree:
        return [[] for _ in range(count)]
    largest = rng.choice([2, 3, 4, 6, min(len(tree), 20)])
    return [
        random_subtree(tree, rng.randrange(len(tree)), rng.randint(1, largest), rng)
        for _ in range(count)
    ]


def random_fan(hub: int, around: list[int], rng: Random) -> list[list[int]]:
    """Edges through `hub` that put a cycle and some chords on `around`, which may leave holes."""
    ring = rng.sample(around, len(around))
    chords = [rng.sample(ring, 2) for _ in range(rng.randrange(len(ring) // 2))]
    return [[hub, *pair] for pair in [*pairwise(ring + ring[:1]), *chords]]


def random_hypertree(n: int, rng: Random) -> Hypergraph:
    subtrees = random_subtrees(random_tree(n, rng), rng.randint(n // 2, 2 * n), rng)
    return shuffled_hypergraph(n, subtrees + [[]] * (rng.random() < 0.05), rng)


def _n_subtrees(n: int, rng: Random) -> Hypergraph:
    nodes = rng.randint(n // 2 + 1, n + 1)
    return shuffled_hypergraph(nodes, random_subtrees(random_tree(nodes, rng), n, rng), rng)


def random_alpha_acyclic(n: int, rng: Random) -> Hypergraph:
    return dual(_n_subtrees(n, rng))


def random_chordal(n: int, rng: Random) -> Graph:
    if rng.random() < 0.5:
        return grown_chordal(n, rng)
    return line_graph(_n_subtrees(n, rng))


def random_dually_chordal(n: int, rng: Random) -> Graph:
    if rng.random() < 0.5:
        return grown_dually_chordal(n, rng)
    tree = random_tree(n, rng)
    links = [[u, v] for u in range(n) for v in tree[u] if u < v] if rng.random() < 0.8 else []
    subtrees = random_subtrees(tree, rng.randint(0, n), rng)
    if rng.random() < 0.6:  # Random subtrees alone nearly always give a chordal graph.
        hubs = [v for v in range(n) if len(tree[v]) >= 4]
        subtrees = subtrees[: rng.randint(0, n // 4)]
        subtrees += [edge for v in hubs for edge in random_fan(v, tree[v], rng)]
    return two_section(shuffled_hypergraph(n, links + subtrees, rng))
