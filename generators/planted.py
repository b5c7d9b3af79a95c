"""Yes-instances built around a hidden solution, and near misses one small change away from them.

Random instances of any size are nearly all no-instances, so tests of "yes" need these.
"""

from collections.abc import Callable
from random import Random

from ..structures import Graph, Hypergraph, Instance, dual, two_section
from .subtrees import Tree, join, random_fan, random_subtree, random_subtrees
from .unstructured import (
    random_density,
    random_links,
    random_pairs,
    random_subset,
    shuffled_graph,
    shuffled_hypergraph,
)


def _parts(n: int, rng: Random) -> list[list[int]]:
    """0..n-1 cut into short runs."""
    parts: list[list[int]] = []
    largest, start = rng.randint(2, 8), 0
    while start < n:
        parts.append(list(range(start, min(n, start + rng.randint(1, largest)))))
        start += len(parts[-1])
    return parts


def planted_ed_graph(n: int, rng: Random) -> Graph:
    """Stars, with any edges among their leaves."""
    parts, density = _parts(n, rng), random_density(n, rng)
    leaves = [leaf for part in parts for leaf in part[1:]]
    spokes = [(part[0], leaf) for part in parts for leaf in part[1:]]
    others = [(leaves[i], leaves[j]) for i, j in random_pairs(len(leaves), density, rng)]
    return shuffled_graph(n, spokes + others, rng)


def planted_eed_graph(n: int, rng: Random) -> Graph:
    """A matching and an independent set, with any edges between the two."""
    matched, density = 2 * rng.randint(n > 1, max(n > 1, 2 * n // 5)), random_density(n, rng)
    across = random_links(matched, n, density, rng)
    return shuffled_graph(n, [(u, u + 1) for u in range(0, matched, 2)] + across, rng)


def planted_eed_chordal(n: int, rng: Random) -> Graph:
    """Hang an unmatched vertex on one or both ends of a matched edge, or such an edge on one."""
    matching: list[tuple[int, int]] = []
    unmatched: list[int] = []
    edges: list[tuple[int, int]] = []
    share, triangles, v = rng.uniform(0.2, 0.7), rng.random(), 0
    while v < n:
        ends = 0 if rng.random() < 0.03 else 1 + (rng.random() < triangles)
        if v + 1 < n and (not matching or (unmatched and rng.random() < share)):
            matching.append((v, v + 1))
            edges += [
                (u, end)
                for u in rng.sample(unmatched, bool(unmatched))
                for end in matching[-1][:ends]
            ]
            v += 2
        else:
            edges += (
                [(v, end) for end in rng.sample(rng.choice(matching), ends)] if matching else []
            )
            unmatched.append(v)
            v += 1
    return shuffled_graph(n, matching + edges, rng)


def planted_xc_hypergraph(n: int, rng: Random) -> Hypergraph:
    decoys = [random_subset(n, 4, rng) for _ in range(rng.randint(0, n))]
    return shuffled_hypergraph(n, _parts(n, rng) + decoys, rng)


def planted_ed_hypergraph(n: int, rng: Random) -> Hypergraph:
    """Edges through a centre stay inside its part; all others avoid the centres."""
    parts = _parts(n, rng)
    others = [v for part in parts for v in part[1:]]
    edges = [edge for part in parts for edge in _edges_through_centre(part, rng)]
    for _ in range(rng.randint(0, n)):
        edges.append([others[k] for k in random_subset(len(others), 4, rng)])
    return shuffled_hypergraph(n, edges, rng)


def planted_eed_hypergraph(n: int, rng: Random) -> Hypergraph:
    return _dual_on(n, planted_ed_hypergraph, rng)


def _dual_on(n: int, generator: Callable[[int, Random], Hypergraph], rng: Random) -> Hypergraph:
    """The dual of a generated hypergraph, whose edges are repeated until there are n."""
    size = n
    while len(edges := generator(size, rng).members.lists()) > n:
        size = size * 4 // 5
    return dual(
        shuffled_hypergraph(size, edges + rng.choices(edges or [[]], k=n - len(edges)), rng)
    )


def _edges_through_centre(part: list[int], rng: Random) -> list[list[int]]:
    centre, *rest = part
    return [[centre, *(rest[k] for k in run)] for run in _parts(len(rest), rng)]


def planted_ed_hypertree(n: int, rng: Random) -> Hypergraph:
    """The host tree joins the parts away from their centres, and further edges avoid those too."""
    between: Tree = [[] for _ in range(n)]
    edges: list[list[int]] = []
    leaves: list[int] = []
    for part in _parts(n, rng):
        if len(part) > 4 and rng.random() < 0.6:
            edges += random_fan(part[0], part[1:], rng)
        else:
            for edge in _edges_through_centre(part, rng):
                edges.append(edge)
                for place in range(2, len(edge)):
                    join(between, edge[place], edge[rng.randrange(1, place)])
        if leaves and len(part) > 1:
            edges.append([rng.choice(leaves), rng.choice(part[1:])])
            join(between, *edges[-1])
        leaves += part[1:]
    for start in rng.sample(leaves, rng.randint(0, len(leaves))):
        edges.append(random_subtree(between, start, rng.randint(2, 5), rng))
    return shuffled_hypergraph(n, edges, rng)


def planted_ed_dually_chordal(n: int, rng: Random) -> Graph:
    return two_section(planted_ed_hypertree(n, rng))


def planted_eed_alpha_acyclic(n: int, rng: Random) -> Hypergraph:
    return _dual_on(n, planted_ed_hypertree, rng)


def planted_xc_hypertree(n: int, rng: Random) -> Hypergraph:
    tree: Tree = [[] for _ in range(n)]
    parts = _parts(n, rng)
    for part in parts:
        for v in filter(None, part):
            join(tree, v, rng.randrange(part[0] if v > part[0] else 0, v))
    return shuffled_hypergraph(n, parts + random_subtrees(tree, rng.randint(0, n), rng), rng)


def near_miss(instance: Instance, rng: Random) -> Instance:
    """One edge or incidence more or fewer, or one new leaf. The result may leave the class."""
    n, edges = instance.n, instance.members.lists()
    change = rng.choice(["grow", "shrink", "leaf"] if edges else ["leaf"])
    if change == "leaf":
        edges.append([rng.randrange(n), n] if n else [])
        return _rebuilt(instance, n + 1, edges, rng)
    edge = rng.choice(edges)
    if change == "shrink":
        rng.shuffle(edge)
        del edge[-1:]
    elif isinstance(instance, Graph):
        edges.append(rng.sample(range(n), 2))
    elif n:
        edge.append(rng.randrange(n))
    return _rebuilt(instance, n, edges, rng)


def _rebuilt(like: Instance, n: int, edges: list[list[int]], rng: Random) -> Instance:
    if isinstance(like, Graph):
        return shuffled_graph(n, (edge for edge in edges if len(edge) == 2), rng)
    return shuffled_hypergraph(n, edges, rng)
