"""What each witness about a graph must satisfy."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import combinations, pairwise, permutations
from typing import Any

from ...structures import Graph
from ...structures.rows import Array
from . import kinds as w
from .conditions import demand, distinct, irreducible

Sets = list[set[int]]


def _sets(graph: Graph) -> Sets:
    return list(map(set, graph.adjacency.lists()))


def _distances(near: Sets, start: int, avoided: set[int]) -> dict[int, int]:
    distance, queue = {start: 0}, [start]
    for v in queue:
        for u in near[v]:
            if u not in distance and u not in avoided:
                distance[u] = distance[v] + 1
                queue.append(u)
    return distance


def _deleting(graph: Graph, order: Array, *, closed: bool) -> Iterator[tuple[int, Sets]]:
    """Each vertex with the neighbourhoods among itself and the later vertices."""
    near = [each | {v} if closed else each for v, each in enumerate(_sets(graph))]
    for v in distinct(order, graph.n, graph.n):
        yield v, near
        for u in near[v] - {v}:
            near[u].remove(v)


def _elimination(graph: Graph, witness: w.EliminationOrdering) -> list[str]:
    for v, near in _deleting(graph, witness.order, closed=True):
        demand(all(near[v] <= near[u] for u in near[v]), "some later neighbours are no clique")
    return ["chordal"]


def _maximum_neighbours(graph: Graph, witness: w.NeighbourhoodOrdering) -> list[str]:
    demand(len(witness.maximum) == graph.n, "each vertex needs one maximum neighbour")
    steps = _deleting(graph, witness.order, closed=True)
    for (v, near), top in zip(steps, witness.maximum.tolist(), strict=True):
        demand(
            top in near[v] and all(u == top or near[u] <= near[top] for u in near[v]),
            "a vertex is not given a maximum neighbour",
        )
    return ["dually-chordal"]


def _nested(graph: Graph, order: Array, *, closed: bool) -> None:
    for v, near in _deleting(graph, order, closed=closed):
        chain = sorted((near[u] for u in near[v]), key=len)
        demand(all(a <= b for a, b in pairwise(chain)), "some neighbourhoods are not nested")


def _simple(graph: Graph, witness: w.SimpleOrdering) -> list[str]:
    _nested(graph, witness.order, closed=True)
    return ["strongly-chordal"]


def _weak(graph: Graph, witness: w.WeakOrdering) -> list[str]:
    # The first vertex of an induced cycle other than C4, a triangle too, would fail this.
    _nested(graph, witness.order, closed=False)
    return ["chordal-bipartite"]


def _split(graph: Graph, witness: w.SplitPartition) -> list[str]:
    clique = set(distinct(witness.clique, graph.n))
    for v, near in enumerate(_sets(graph)):
        demand(v not in clique or clique - near == {v}, "the clique lacks an edge")
        demand(v in clique or near <= clique, "an edge misses the clique")
    return ["split"]


def _one_side(graph: Graph, side: Array) -> dict[int, int]:
    place = {v: i for i, v in enumerate(distinct(side, graph.n))}
    crossing = ((u in place) != (v in place) for u, v in graph.members.lists())
    demand(all(crossing), "an edge lies within one side")
    return place


def _bipartition(graph: Graph, witness: w.Bipartition) -> list[str]:
    _one_side(graph, witness.side)
    return ["bipartite"]


def _convex(graph: Graph, witness: w.ConvexOrdering) -> list[str]:
    place = _one_side(graph, witness.order)
    for near in graph.adjacency.lists():
        run = [place[u] for u in near if u in place]
        demand(not run or max(run) - min(run) < len(run), "a neighbourhood is not a run")
    return ["convex-bipartite"]


def _intervals(graph: Graph, witness: w.IntervalModel) -> list[str]:
    starts, ends = witness.starts.tolist(), witness.ends.tolist()
    demand(len(starts) == len(ends) == graph.n, "each vertex needs one interval")
    demand((witness.starts <= witness.ends).all(), "an interval ends before it starts")
    for u, v in graph.members.lists():
        demand(starts[u] <= ends[v] and starts[v] <= ends[u], "adjacent intervals are disjoint")
    starts.sort()
    disjoint = sum(graph.n - bisect_right(starts, end) for end in ends)
    demand(disjoint + graph.m == graph.n * (graph.n - 1) // 2, "non-adjacent intervals meet")
    return ["interval"]


def _orientation(graph: Graph, witness: w.TransitiveOrientation) -> list[str]:
    heads = {v: set(near[v]) for v, near in _deleting(graph, witness.order, closed=False)}
    demand(all(heads[u] <= heads[v] for v in heads for u in heads[v]), "it is not transitive")
    return ["comparability"]


def _complement_orientation(graph: Graph, witness: w.CocomparabilityOrdering) -> list[str]:
    order, near = distinct(witness.order, graph.n, graph.n), _sets(graph)
    place = {v: i for i, v in enumerate(order)}
    for u, v in graph.members.lists():
        first, last = sorted((place[u], place[v]))
        between = order[first + 1 : last]
        demand(all(x in near[u] or x in near[v] for x in between), "it is not transitive")
    return ["cocomparability"]


def _induces(graph: Graph, vertices: list[int], edges: Any, *, complement: bool = False) -> None:
    kept = set(vertices)
    found = {frozenset((v, u)) for v in kept for u in graph.adjacency[v].tolist() if u in kept}
    if complement:
        found = set(map(frozenset, combinations(kept, 2))) - found
    demand(found == set(map(frozenset, edges)), "the vertices do not induce the graph claimed")


def _around(cycle: list[int]) -> list[tuple[int, int]]:
    return list(pairwise(cycle + cycle[:1]))


def _hole(graph: Graph, witness: w.Hole) -> list[str]:
    cycle = distinct(witness.cycle, graph.n, 4)
    _induces(graph, cycle, _around(cycle))
    return ["hole-free" if len(cycle) > 4 else "chordal"]


def _antihole(graph: Graph, witness: w.Antihole) -> list[str]:
    cycle = distinct(witness.cycle, graph.n, 5)
    _induces(graph, cycle, _around(cycle), complement=True)
    return ["weakly-chordal"]


def _odd_cycle(graph: Graph, witness: w.OddCycle) -> list[str]:
    cycle, near = distinct(witness.cycle, graph.n, 3), _sets(graph)
    demand(len(cycle) % 2 and all(u in near[v] for u, v in _around(cycle)), "it is no odd cycle")
    return ["bipartite"]


def _separated_edges(graph: Graph, witness: w.SeparatedEdges) -> list[str]:
    ends = distinct(witness.ends, graph.n, 4)
    _induces(graph, ends, [ends[:2], ends[2:]])
    return ["split"]


def _sun(graph: Graph, witness: w.Sun) -> list[str]:
    clique, rays = distinct(witness.clique, graph.n, 3), distinct(witness.rays, graph.n)
    demand(len(rays) == len(clique) and set(rays).isdisjoint(clique), "the rays do not match")
    spokes = [(ray, v) for ray, pair in zip(rays, _around(clique), strict=True) for v in pair]
    _induces(graph, clique + rays, [*combinations(clique, 2), *spokes])
    return ["strongly-chordal"]


def _asteroidal(graph: Graph, positions: Array) -> list[int]:
    triple, near = distinct(positions, graph.n, 3), _sets(graph)
    demand(len(triple) == 3, "a triple has three vertices")
    for a, b, c in (triple, triple[1:] + triple[:1], triple[2:] + triple[:2]):
        demand(
            a not in near[c] and b in _distances(near, a, near[c]),
            "no path joins two of the triple and avoids the third's neighbours",
        )
    return triple


def _triple(graph: Graph, witness: w.AsteroidalTriple) -> list[str]:
    _asteroidal(graph, witness.triple)
    return ["at-free"]


def _opposed_triples(graph: Graph, witness: w.OpposedTriples) -> list[str]:
    both = _asteroidal(graph, witness.first) + _asteroidal(graph, witness.second)
    distance = _distances(_sets(graph), both[0], set())
    sides = [distance[v] % 2 for v in both if v in distance]
    demand(sides == [0, 0, 0, 1, 1, 1], "the triples are not on the two sides of one component")
    return ["convex-bipartite"]


def _forcing_chain(graph: Graph, witness: w.ForcingChain) -> list[str]:
    complement, near = isinstance(witness, w.ComplementForcingChain), _sets(graph)
    demand(len(witness.tails) == len(witness.heads) > 1, "a chain needs two or more arcs")
    arcs = list(zip(witness.tails.tolist(), witness.heads.tolist(), strict=True))

    def joined(u: int, v: int) -> bool:
        return u != v and 0 <= u < graph.n and 0 <= v < graph.n and (v in near[u]) != complement

    demand(all(joined(*arc) for arc in arcs), "an arc of the chain is no edge")
    for (a, b), (c, d) in pairwise(arcs):
        forces = (a == c and not joined(b, d)) or (b == d and not joined(a, c))
        demand(forces, "an arc does not force the next")
    demand(arcs[0] == arcs[-1][::-1], "the chain does not end in the reverse of its first arc")
    return ["cocomparability" if complement else "comparability"]


def _neighbourhood_core(graph: Graph, witness: w.NeighbourhoodCore) -> list[str]:
    closed = (near | {v} for v, near in enumerate(_sets(graph)))
    irreducible(closed, distinct(witness.vertices, graph.n, 1))
    return ["dually-chordal"]


def _no_hole(near: Sets) -> None:
    """No induced path a-b-c-d is closed by a path that avoids the neighbours of b and c."""
    for b, around in enumerate(near):
        for a, c in permutations(around, 2):
            if b < c and a not in near[c] and (ends := near[c] - around - near[a] - {b}):
                reached = _distances(near, a, around | near[c])
                demand(all(near[d].isdisjoint(reached) for d in ends), "there is a long cycle")


def _no_hole_or_antihole(graph: Graph) -> None:
    near = _sets(graph)
    _no_hole(near)
    _no_hole([set(range(graph.n)) - each - {v} for v, each in enumerate(near)])


def _no_triple(graph: Graph) -> None:
    import networkx as nx

    demand(nx.is_at_free(graph.to_networkx()), "there is an asteroidal triple")


PROOFS: dict[type, Any] = {
    w.EliminationOrdering: _elimination,
    w.NeighbourhoodOrdering: _maximum_neighbours,
    w.SimpleOrdering: _simple,
    w.WeakOrdering: _weak,
    w.SplitPartition: _split,
    w.Bipartition: _bipartition,
    w.ConvexOrdering: _convex,
    w.IntervalModel: _intervals,
    w.TransitiveOrientation: _orientation,
    w.CocomparabilityOrdering: _complement_orientation,
}
REFUTATIONS: dict[type, Any] = {
    w.Hole: _hole,
    w.Antihole: _antihole,
    w.OddCycle: _odd_cycle,
    w.SeparatedEdges: _separated_edges,
    w.Sun: _sun,
    w.AsteroidalTriple: _triple,
    w.OpposedTriples: _opposed_triples,
    w.ForcingChain: _forcing_chain,
    w.ComplementForcingChain: _forcing_chain,
    w.NeighbourhoodCore: _neighbourhood_core,
}
SEARCHES: dict[str, Callable[[Graph], None]] = {
    "at-free": _no_triple,
    "hole-free": lambda graph: _no_hole(_sets(graph)),
    "weakly-chordal": _no_hole_or_antihole,
}
