from random import Random

import networkx as nx
import pytest

from effdom import Graph
from effdom.classes import is_member
from effdom.classes.recognisers.graph_searches import neighbour_sets
from effdom.generators import canonical_form, members, random_member
from effdom.generators.moves import is_inside, neighbour, smaller

GRAPHS = [
    *("connected", "tree", "forest", "regular", "cubic & connected", "4-regular", "min-degree-3"),
    *("planar & connected", "outerplanar", "cograph & connected", "line", "P5-free", "girth-5"),
    *("cubic & planar", "cubic & bipartite", "cubic & claw-free", "planar & min-degree-4"),
    *("chordal & connected", "tree & subcubic", "triangle-free & min-degree-2"),
]
HYPERGRAPHS = ["linear", "3-uniform & linear", "3-uniform & alpha-acyclic"]
pytestmark = pytest.mark.usefixtures("enumeration_kernels")


def size(instance):
    return instance.n, instance.m, len(instance.members.indices)


@pytest.mark.parametrize("expression", GRAPHS + HYPERGRAPHS)
def test_members_moves_and_shrinking_stay_in_the_class(expression):
    start = random_member(expression, 18, Random(1))
    assert start == random_member(expression, 18, Random(1))
    assert start.n == 18
    walk, rng = [start], Random(2)
    for _ in range(30):
        walk.append(neighbour(expression, walk[-1], rng) or walk[-1])
    assert all(is_member(each, expression) for each in walk)
    assert len(set(walk)) > 8
    assert len({each.n for each in walk}) > 1
    shrunk = start
    while (step := next(smaller(expression, shrunk), None)) is not None:
        assert is_member(step, expression)
        assert size(step) < size(shrunk)
        shrunk = step
    assert shrunk.n <= 12


@pytest.mark.parametrize("expression", [*GRAPHS[:13], *HYPERGRAPHS, "cubic & tree", "K1-free"])
def test_none_means_no_member_at_small_sizes(expression):
    for n in range(7):
        found = random_member(expression, n, Random(n))
        if found is None:
            assert members(expression, n) == []
        else:
            assert (found.n, is_member(found, expression)) == (n, True)
            moved = neighbour(expression, found, Random(n))
            assert moved is None or is_member(moved, expression)


def reached(expression, n, draws):
    rng = Random(0)
    forms = {canonical_form(random_member(expression, n, rng)) for _ in range(draws)}
    assert forms <= set(members(expression, n))
    return len(forms) / len(members(expression, n))


@pytest.mark.parametrize(
    ("expression", "n"), [("tree", 8), ("cubic", 8), ("claw-free & connected", 5)]
)
def test_sampling_reaches_every_small_member(expression, n):
    assert reached(expression, n, 400) == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("expression", "n"),
    [
        *(
            ("tree", 10),
            ("forest", 8),
            ("cubic & connected", 12),
            ("4-regular", 10),
            ("regular", 8),
        ),
        *(("planar & connected", 6), ("outerplanar", 6), ("cograph", 6), ("line", 6)),
        *(("P5-free & connected", 6), ("triangle-free", 7), ("min-degree-3", 7), ("girth-5", 8)),
        *(("cubic & planar", 12), ("chordal & connected", 6), ("subcubic & connected", 7)),
    ],
)
def test_sampling_spreads_over_the_class(expression, n):
    assert reached(expression, n, 20 * len(members(expression, n))) >= 0.9


@pytest.mark.slow
@pytest.mark.parametrize(("expression", "n"), [("cubic & connected", 10), ("tree", 8)])
def test_moves_reach_every_member(expression, n):
    rng, seen = Random(0), set()
    graph = random_member(expression, n, rng)
    wanted = set(members(expression, n))
    for _ in range(20_000):
        if seen >= wanted:
            break
        moved = neighbour(expression, graph, rng)
        if moved is not None and n - 2 <= moved.n <= n:
            graph = moved
            seen.add(canonical_form(graph))
    assert seen >= wanted


def test_every_connected_cubic_graph_but_k4_shrinks():
    for n in (4, 6, 8, 10):
        for code in members("cubic & connected", n):
            step = next(smaller("cubic & connected", Graph(nx.from_graph6_bytes(code))), None)
            assert (step is None) == (n == 4)


@pytest.mark.parametrize(
    "expression",
    ["planar", "outerplanar & bipartite", "claw-free & chordal", "P6-free & triangle-free", "line"],
)
def test_the_quick_membership_test_agrees_with_the_recognisers(expression):
    rng, answers = Random(0), set()
    for _ in range(12):
        graph = random_member(expression, rng.randint(16, 30), rng)
        for _ in range(5):
            answers.add(member := is_member(graph, expression))
            assert is_inside(neighbour_sets(graph), expression) == member
            graph = neighbour("graph", graph, rng)
    assert answers == {True, False}


@pytest.mark.parametrize("n", [18, 24, 30])
def test_regular_line_graphs_are_found(n):
    graph = random_member("line & 4-regular", n, Random(0))
    assert graph.n == n
    assert is_member(graph, "line & 4-regular")
