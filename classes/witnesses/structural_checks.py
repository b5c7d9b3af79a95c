"""What each witness of `structural_kinds` must satisfy. A check is told the atom in question."""

from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import combinations
from typing import Any

from ...structures import Graph, Instance
from ..atoms import InstanceClass as Atom
from ..small_graphs import small_graph
from . import structural_kinds as w
from .conditions import demand, distinct
from .graph_checks import _around, _distances, _induces, _sets
from .kinds import Exhaustion


def _spanning(graph: Graph, forest: w.SpanningForest, atom: Atom) -> None:
    near, parent, seen = _sets(graph), forest.parent.tolist(), set[int]()
    demand(len(parent) == graph.n, "each vertex needs one parent")
    for v in distinct(forest.order, graph.n, graph.n):
        is_link = parent[v] in seen and parent[v] in near[v]
        demand(parent[v] < 0 or is_link, "a parent is no earlier neighbour")
        seen.add(v)
    roots = parent.count(-1)
    demand(atom.name == "forest" or roots == 1, "the forest is not one tree")
    demand(atom.name == "connected" or graph.m == graph.n - roots, "the forest misses an edge")


def _component(graph: Graph, witness: w.Component, _: Atom) -> None:
    part, near = set(distinct(witness.vertices, graph.n)), _sets(graph)
    demand(0 < len(part) < graph.n or not graph.n, "the part is empty or everything")
    demand(all(near[v] <= part for v in part), "an edge leaves the part")


def _cycle(graph: Graph, witness: w.Cycle, atom: Atom) -> None:
    cycle, near = distinct(witness.cycle, graph.n, 3), _sets(graph)
    demand(all(u in near[v] for u, v in _around(cycle)), "it is no cycle")
    demand(atom.form != "girth-K" or len(cycle) < atom.number, "the cycle is long enough")


def _girth(graph: Graph, _: Exhaustion, atom: Atom) -> None:
    import networkx as nx

    demand(nx.girth(graph.to_networkx()) >= atom.number, "there is a short cycle")


def _allowed(degrees: set[int], atom: Atom) -> bool:
    if atom.name == "regular":
        return len(degrees) <= 1
    return all(atom.degrees[0] <= degree <= atom.degrees[1] for degree in degrees)


def _degrees(graph: Graph, _: w.Degrees, atom: Atom) -> None:
    demand(_allowed(set(map(len, _sets(graph))), atom), "a degree is not allowed")


def _wrong_degree(graph: Graph, witness: w.WrongDegree, atom: Atom) -> None:
    degrees = {len(graph.adjacency[v]) for v in distinct(witness.vertices, graph.n)}
    demand(not _allowed(degrees, atom), "these degrees are allowed")


def _arcs(graph: Graph, witness: w.Embedding | w.Subdivision) -> list[tuple[int, int]]:
    demand(len(witness.tails) == len(witness.heads), "each edge needs two ends")
    arcs, near = (
        list(zip(witness.tails.tolist(), witness.heads.tolist(), strict=True)),
        _sets(graph),
    )
    demand(all(u < graph.n and v in near[u] for u, v in arcs), "a pair is no edge")
    return arcs


def _embedding(graph: Graph, witness: w.Embedding, _: Atom) -> None:
    """By Euler's formula, each component with an edge has n - m + faces = 2 only in the plane."""
    arcs, near, around = _arcs(graph, witness), _sets(graph), defaultdict(list)
    demand(len(arcs) == len(set(arcs)) == 2 * graph.m, "each edge is needed once each way")
    for v, u in arcs:
        around[v].append(u)
    following = {(a, v): (v, b) for v in around for a, b in _around(around[v])}
    faces, pieces, seen = 0, 0, set[int]()
    for arc in arcs:
        faces += arc in following
        if arc[0] not in seen:
            pieces += 1
            seen.update(_distances(near, arc[0], set()))
        while arc in following:
            arc = following.pop(arc)
    demand(len(around) - graph.m + faces == 2 * pieces, "the rotations do not fit the plane")


def _circle(graph: Graph, witness: w.CircularOrdering, _: Atom) -> None:
    place = {v: i for i, v in enumerate(distinct(witness.order, graph.n, graph.n))}
    chords = (sorted((place[u], place[v])) for u, v in graph.members.lists())
    open_until = [graph.n]
    for start, end in sorted(chords, key=lambda chord: (chord[0], -chord[1])):
        while open_until[-1] <= start:
            open_until.pop()
        demand(end <= open_until[-1], "two edges cross")
        open_until.append(end)


def _subdivision(graph: Graph, witness: w.Subdivision, atom: Atom) -> None:
    near = defaultdict(set)
    for u, v in _arcs(graph, witness):
        near[u].add(v)
        near[v].add(u)
    branches = {v for v in near if len(near[v]) != 2}
    reached: dict[int, list[int]] = {v: [] for v in branches}
    for start in branches:
        for v in near[start]:
            before = start
            while v not in branches:
                before, v = v, min(near[v] - {before})
            reached[start].append(v)

    def joined(v: int, others: set[int], times: int = 1) -> bool:
        return sorted(reached[v]) == sorted([*others] * times)

    complete = all(joined(v, branches - {v}) for v in branches)
    if atom.name == "planar":
        side = set(reached[min(branches)]) if branches else set()
        crossed = all(joined(v, branches - side if v in side else side) for v in branches)
        found = (len(branches) == 5 and complete) or (
            (len(branches), len(side)) == (6, 3) and crossed
        )
        demand(found, "the edges are no subdivided K5 or K3,3")
    else:
        paths = all(joined(v, branches - {v}, 3) and not near[v] & branches for v in branches)
        found = (len(branches) == 4 and complete) or (len(branches) == 2 and paths)
        demand(found, "the edges are no subdivided K4 or K2,3")


def _twins(graph: Graph, witness: w.TwinOrdering, _: Atom) -> None:
    order, near = distinct(witness.order, graph.n, graph.n - 1), _sets(graph)
    left = set(range(graph.n))
    demand(len(witness.twins) == len(order), "each vertex needs one twin")
    for v, twin in zip(order, witness.twins.tolist(), strict=True):
        left.remove(v)
        demand(twin in left and near[v] - {twin} == near[twin] - {v}, "two vertices are no twins")
        for u in near[v]:
            near[u].remove(v)


def _forbidden(atom: Atom) -> Graph:
    return small_graph("P4" if atom.name == "cograph" else atom.name.removesuffix("-free"))


def _copy(graph: Graph, witness: w.InducedCopy, atom: Atom) -> None:
    images, pattern = distinct(witness.vertices, graph.n), _forbidden(atom)
    demand(len(images) == pattern.n, "the copy has the wrong number of vertices")
    _induces(graph, images, [(images[u], images[v]) for u, v in pattern.members.lists()])


def _no_copy(graph: Graph, _: Exhaustion, atom: Atom) -> None:
    from networkx.algorithms.isomorphism import GraphMatcher

    matcher = GraphMatcher(graph.to_networkx(), _forbidden(atom).to_networkx())
    demand(not matcher.subgraph_is_isomorphic(), "there is a copy of the forbidden graph")


def _root(graph: Graph, root: w.RootGraph, _: Atom) -> None:
    demand(len(root.tails) == len(root.heads) == graph.n, "each vertex needs one edge")
    edges = list(map(frozenset, zip(root.tails.tolist(), root.heads.tolist(), strict=True)))
    demand(len({each for each in edges if len(each) == 2}) == graph.n, "the root is not simple")
    demand(all(edges[u] & edges[v] for u, v in graph.members.lists()), "two edges do not meet")
    degrees = Counter(end for edge in edges for end in edge).values()
    demand(sum(d * (d - 1) // 2 for d in degrees) == graph.m, "too many edges meet")


def _no_root(graph: Graph, witness: w.BeinekeSubgraph, _: Atom) -> None:
    """Tries every root. Each edge may bring two ends that no earlier one has."""
    vertices, near = distinct(witness.vertices, graph.n), _sets(graph)
    demand(len(vertices) <= 6, "a Beineke subgraph has at most six vertices")
    roots: list[list[set[int]]] = [[]]
    for v in vertices:
        wanted = [int(u in near[v]) for u in vertices]
        roots = [
            [*root, edge]
            for root in roots
            for edge in map(set, combinations(range(len(set().union(*root)) + 2), 2))
            if [len(edge & other) for other in root] == wanted[: len(root)]
        ]
    demand(not roots, "the vertices induce a line graph")


def _sizes(instance: Instance, _: w.EdgeSizes, atom: Atom) -> None:
    demand(all(len(e) == atom.number for e in instance.members.lists()), "a size is wrong")


def _wrong_size(instance: Instance, witness: w.WrongSize, atom: Atom) -> None:
    sizes = {len(instance.members[k]) for k in distinct(witness.edges, instance.m)}
    demand(sizes - {atom.number}, "the size is right")


def _overlap(instance: Instance, witness: w.Overlap, _: Atom) -> None:
    edges = [set(instance.members[k].tolist()) for k in distinct(witness.edges, instance.m, 2)]
    demand(len(set.intersection(*edges)) > 1, "the edges share at most one vertex")


def _no_overlap(instance: Instance, _: Exhaustion, __: Atom) -> None:
    pairs = [pair for edge in instance.members.lists() for pair in combinations(edge, 2)]
    demand(len(pairs) == len(set(pairs)), "two edges share two vertices")


Checks = dict[type, Callable[[Any, Any, Atom], None]]
_BY_DEGREE = ("regular", "cubic", "subcubic", "K-regular", "max-degree-K", "min-degree-K")

# For each form of atom, the witnesses that prove it and those that refute it.
CHECKS: dict[str, tuple[Checks, Checks]] = {
    "connected": ({w.SpanningForest: _spanning}, {w.Component: _component}),
    "tree": ({w.SpanningForest: _spanning}, {w.Component: _component, w.Cycle: _cycle}),
    "forest": ({w.SpanningForest: _spanning}, {w.Cycle: _cycle}),
    **{form: ({w.Degrees: _degrees}, {w.WrongDegree: _wrong_degree}) for form in _BY_DEGREE},
    "planar": ({w.Embedding: _embedding}, {w.Subdivision: _subdivision}),
    "outerplanar": ({w.CircularOrdering: _circle}, {w.Subdivision: _subdivision}),
    "cograph": ({w.TwinOrdering: _twins}, {w.InducedCopy: _copy}),
    "line": ({w.RootGraph: _root}, {w.BeinekeSubgraph: _no_root}),
    "girth-K": ({Exhaustion: _girth}, {w.Cycle: _cycle}),
    "H-free": ({Exhaustion: _no_copy}, {w.InducedCopy: _copy}),
    "K-uniform": ({w.EdgeSizes: _sizes}, {w.WrongSize: _wrong_size}),
    "linear": ({Exhaustion: _no_overlap}, {w.Overlap: _overlap}),
}
