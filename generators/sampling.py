"""Random members of any class expression.

A construction that suits one of its atoms is tried first. Where the other atoms refuse too much of
what it makes, a smallest member is grown by edits that stay in the class.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from itertools import combinations, pairwise
from math import isqrt
from random import Random

from ..classes import CLASSES, implies, is_member
from ..classes.recognisers.graph_searches import Adjacency, components, neighbour_sets
from ..classes.recognisers.induced_subgraphs import induced_copy
from ..classes.registry import class_named
from ..classes.small_graphs import small_graph
from ..formats.graphs.graph6 import from_graph6
from ..structures import Graph, Instance, as_graph
from . import graph_edits as edits
from .conditions import Conditions, conditions_of, possible_degrees
from .constructions import GENERATORS
from .enumeration import members
from .enumeration.masks import MOST_VERTICES
from .moves import hypergraph_on, is_inside, plausible, repertoire
from .sparse_graphs import random_sparse, random_tree
from .unstructured import DENSE_LIMIT, edges_of, shuffled_graph, shuffled_hypergraph

Construction = Callable[[int, Random], Adjacency]

_TRIES = 12
_PAIRINGS = 10
_SEED_SIZES = 3
_SEED_BUDGET = 2_000


def random_member(expression: str, n: int, rng: Random) -> Instance | None:
    """A random member of a class on the vertices 0..n-1.

    None means that there is no member of this size or, in a very thin class, that none was found.

    >>> random_member("cubic & planar", 12, Random(1)), random_member("cubic", 7, Random(1))
    (Graph(n=12, m=18), None)
    """
    chosen = class_named(expression)
    if chosen.name in GENERATORS:
        return GENERATORS[chosen.name](n, rng)
    if chosen.kind != "graph":
        return _random_hypergraph(chosen.name, n, rng)
    if n == 0:
        return Graph() if is_member(Graph(), chosen.name) else None
    asked = conditions_of(chosen.name)
    if not possible_degrees(asked, n):
        return None
    if asked.regular and asked.girth > 4 and _few_members(chosen.name, n) == []:
        return None  # Just above the Moore bound, where every construction would try for long.
    ways = [_constructed, _grown, _listed, _constructed, _grown, _grown, _grown]
    # Constructions miss forbidden subgraphs only by being sparse, and seldom make small cuts.
    growing = 0.7 if asked.forbidden else 0.3 if asked.regular else 0
    if n <= MOST_VERTICES and rng.random() < growing:
        ways.insert(0, _grown)
    for way in ways:
        if (found := way(chosen.name, n, rng)) is not None:
            return shuffled_graph(n, edges_of(found), rng)
        if way is _listed and _few_members(chosen.name, n) is not None:
            break
    return None


def _constructed(name: str, n: int, rng: Random) -> Graph | None:
    asked = conditions_of(name)
    for _ in range(_TRIES):
        near = rng.choice(_constructions(name))(n, rng)
        if asked.connected:
            _connect(near, asked, rng)
        if is_inside(near, name):
            return edits.built(near)
    return None


@lru_cache(maxsize=256)
def _constructions(name: str) -> list[Construction]:
    """Those of the narrowest atoms that have one, the one for degrees and girth, and those of
    classes that lack the forbidden subgraphs."""
    asked = conditions_of(name)
    known: dict[str, Construction] = {"cograph": _random_cograph, "line": _random_line_graph}
    if asked.regular:
        known["line"] = partial(_regular_line_graph, asked)
    known |= {a: partial(_from_registry, a) for a in CLASSES if CLASSES[a].kind == "graph"}
    wider = [each for each in known if implies(name, each)]
    own = [known[a] for a in wider if not any(b != a and implies(b, a) for b in wider)]
    bounded = partial(_bounded, asked)
    if not (asked.hereditary or asked.others or asked.forbidden or asked.shortest_hole < 6):
        return [bounded]
    free = " & ".join(f"{each}-free" for each in asked.forbidden)
    return own * 3 + [bounded] + [known[a] for a in known if free and implies(a, free)]


def _from_registry(name: str, n: int, rng: Random) -> Adjacency:
    return neighbour_sets(as_graph(GENERATORS[name](n, rng)))


def _bounded(asked: Conditions, n: int, rng: Random) -> Adjacency:
    if asked.regular:
        degrees = possible_degrees(asked, n)
        k = rng.choice(degrees if n <= DENSE_LIMIT and rng.random() < 0.5 else degrees[:5])
        asked = replace(asked, least=k, most=k)
    return random_sparse(asked, n, rng)


def _random_cograph(n: int, rng: Random) -> Adjacency:
    near, joined = list[set[int]](), rng.random()
    for v in range(n):
        start = 0 if n <= DENSE_LIMIT else v - v % 16
        twin = rng.randrange(start, max(v, start + 1))
        near.append(set())
        for u in near[twin] | ({twin} if rng.random() < joined else set()):
            edits.join(near, u, v)
    return near


def _random_line_graph(n: int, rng: Random) -> Adjacency:
    points = rng.randint(isqrt(2 * n) + 2 if n <= DENSE_LIMIT else n // 2, n + 3)
    root: dict[frozenset[int], int] = {}
    through: list[list[int]] = [[] for _ in range(points)]
    tree = random_tree(points, points, rng) if rng.random() < 0.5 else []
    while len(root) < n:
        pair = tree[len(root)] if len(root) < len(tree) else rng.sample(range(points), 2)
        if (ends := frozenset(pair)) not in root:
            for end in ends:
                through[end].append(len(root))
            root[ends] = len(root)
    near: Adjacency = [set() for _ in range(n)]
    for clique in through:
        for u, v in combinations(clique, 2):
            edits.join(near, u, v)
    return near


def _regular_line_graph(asked: Conditions, n: int, rng: Random) -> Adjacency:
    """Each vertex lies in two cliques: the root is regular, or bipartite with two degrees."""
    shapes = [
        (a, k + 2 - a)
        for k in possible_degrees(asked, n)[:8]
        for a in range(1, k // 2 + 2)
        if (2 * n % a == 0 if 2 * a == k + 2 else n % a == n % (k + 2 - a) == 0)
    ]
    near: Adjacency = [set() for _ in range(n)]
    for a, b in rng.choices(shapes, k=_PAIRINGS) if shapes else ():
        ends = rng.sample(range(n), n) + rng.sample(range(n), n)
        if a == b:
            rng.shuffle(ends)
        starts = [*range(0, 2 * n, a)] if a == b else [*range(0, n, a), *range(n, 2 * n, b)]
        near = [set() for _ in range(n)]
        for start, stop in pairwise([*starts, 2 * n]):
            for u, v in combinations(ends[start:stop], 2):
                edits.join(near, u, v)
        if all(len(each) == a + b - 2 for each in near):
            break
    return near


def _connect(near: Adjacency, asked: Conditions, rng: Random) -> None:
    """Join the components by bridges where degrees leave room, or one vertex to all others, since
    bridges make long induced paths."""
    parts, free = list(components(near, range(len(near)))), list[int]()
    if len(parts) > 1 and asked.forbidden and rng.random() < 0.3:
        hub = rng.randrange(len(near))
        for v in range(len(near)):
            edits.join(near, hub, v)
        return
    for component in parts:
        ends = [v for v in sorted(component) if len(near[v]) < asked.most]
        if free and ends:
            edits.join(near, rng.choice(free), rng.choice(ends))
        free += ends


@lru_cache(maxsize=1024)
def _few_members(name: str, n: int) -> list[bytes] | None:
    return members(name, n, _SEED_BUDGET)


def _listed(name: str, n: int, rng: Random) -> Graph | None:
    codes = _few_members(name, n)
    return from_graph6(rng.choice(codes).decode()) if codes else None


def _seed(name: str, n: int, rng: Random) -> Adjacency | None:
    lists = []
    for size in range(1, min(n, MOST_VERTICES) + 1):
        codes = _few_members(name, size)
        lists += [codes] if codes else []
        if codes is None or len(lists) == _SEED_SIZES + 2 * (size <= 5):
            break
    return neighbour_sets(from_graph6(rng.choice(rng.choice(lists)).decode())) if lists else None


def _grown(name: str, n: int, rng: Random) -> Graph | None:
    asked = conditions_of(name)
    if (near := _seed(name, n, rng)) is None:
        return None
    keeping, growing, shrinking = repertoire(asked)
    habits, stuck = [0.05 + rng.random() ** 2 for _ in growing], 0
    for _ in range(60 * n):
        if len(near) == n:
            return edits.built(near)
        trial = [each.copy() for each in near]
        if rng.random() < 0.25:
            rng.choice(shrinking if stuck > 40 else keeping)(trial, rng)
        else:
            rng.choices(growing, habits)[0](trial, rng)
        stuck += 1
        if 0 < len(trial) <= n and trial != near and _stays(name, near, trial):
            near, stuck = trial, stuck * (len(trial) == len(near))
    return None


def _stays(name: str, before: Adjacency, after: Adjacency) -> bool:
    last = len(before)
    added = len(after) == last + 1 and all(after[v] - {last} == before[v] for v in range(last))
    if not added or last < MOST_VERTICES or not plausible(after, conditions_of(name)):
        return is_inside(after, name)
    # Only a vertex was added, so any forbidden subgraph contains it.
    graph = edits.built(after)
    return all(
        not induced_copy(after, small_graph(atom.name[:-5]), last)
        if atom.form == "H-free"
        else is_member(graph, atom.name)
        for atom in class_named(name).factors
    )


def _random_hypergraph(name: str, n: int, rng: Random) -> Instance:
    """Edges are offered one by one, and stay if the class allows. Some lean on an earlier edge."""
    factors = class_named(name).factors
    uniform = [each.number for each in factors if each.form == "K-uniform"]
    sizes = uniform or list(range(rng.randint(0, 2), rng.randint(3, 6)))
    is_linear = "linear" in class_named(name).atoms
    others = [each.name for each in factors if not each.form]
    edges, pairs, leaning = list[list[int]](), set[tuple[int, int]](), rng.random()
    for _ in range(rng.randint(n // 3, 2 * n + 1) if len(uniform) < 2 else 0):
        if (size := rng.choice(sizes)) > n:
            continue
        base = rng.choice(edges) if edges and rng.random() < leaning else []
        shared = rng.sample(
            base, min(len(base), size, 1 if is_linear else rng.randint(1, size + 1))
        )
        edge = sorted([*dict.fromkeys(shared + rng.sample(range(n), size))][:size])
        if is_linear and not pairs.isdisjoint(combinations(edge, 2)):
            continue
        if all(is_member(hypergraph_on(n, [*edges, edge]), atom) for atom in others):
            edges.append(edge)
            pairs.update(combinations(edge, 2) if is_linear else ())
    return shuffled_hypergraph(n, edges, rng)
