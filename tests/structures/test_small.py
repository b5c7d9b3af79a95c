"""The ways for small instances, held against those for large ones."""

from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

import effdom
from effdom import Graph, Hypergraph
from effdom.classes import CLASSES, recognise
from effdom.errors import CheckError, InputError, NotInClassError
from effdom.formats.graphs import graph6
from effdom.problems import PROBLEMS, CliqueCover
from effdom.solvers import SOLVERS
from effdom.structures import kernel, line_graph, small, square, two_section
from effdom.structures.labels import Labels, Selection
from effdom.structures.rows import Rows

NAMES = ("ed", "eed", "mim", "mwis", "mwds")


def graphs(count, largest=9):
    rng = Random(1)
    return [
        Graph(nx.gnp_random_graph(rng.randint(0, largest), rng.random(), seed))
        for seed in range(count)
    ]


def hypergraphs(count):
    rng = Random(2)
    for _ in range(count):
        n = rng.randint(0, 7)
        edges = [rng.sample(range(n), rng.randint(0, min(n, 4))) for _ in range(rng.randint(0, 6))]
        yield Hypergraph(edges, range(n))


def outcome(action, *arguments):
    try:
        return action(*arguments)
    except (CheckError, NotInClassError, InputError) as error:
        return str(error)


@pytest.fixture
def both_ways(monkeypatch):
    def compare(observe):
        quick = observe()
        monkeypatch.setattr(small, "_enabled", False)
        monkeypatch.setattr(kernel, "_on_views", {})
        assert quick == observe()
        return quick

    return compare


def test_derived_graphs(both_ways):
    instances = [*graphs(40), *hypergraphs(40)]
    both_ways(lambda: [(line_graph(x), square(two_section(x))) for x in instances])


def test_checkers_accept_and_complain_alike(both_ways):
    def observe():
        rng, said = Random(3), []
        for instance in [*graphs(30), *hypergraphs(30)]:
            for name in NAMES:
                problem = PROBLEMS[name](instance)
                items, reach = list(problem.items), problem.reach
                huge = np.array([10**30 + k for k in range(len(items))], dtype=object)
                said.append((reach.sizes().tolist(), reach.sums(huge).tolist()))
                for size in range(min(4, len(items) + 1)):
                    said.append(outcome(problem.check_solution, rng.sample(items, size)))
                cliques = [rng.sample(range(len(items)), min(k, len(items))) for k in (2, 3)]
                paid = outcome(CliqueCover([2, 5], cliques)._paid, problem)
                said.append(paid if isinstance(paid, str) else paid.tolist())
        return said

    said = both_ways(observe)
    assert None in said
    assert any("do not conflict" in each for each in said if isinstance(each, str))


def test_exact_covers_are_checked_alike(both_ways):
    def observe():
        return [
            outcome(effdom.ExactCover(each, secondary=range(each.n // 3)).check_solution, chosen)
            for each in hypergraphs(60)
            for size in range(4)
            for chosen in combinations(range(each.m), size)
        ]

    assert None in both_ways(observe)


def test_edge_lists_and_networkx(both_ways):
    both_ways(lambda: [(x.members, x.incident) for x in graphs(30)])
    for graph in graphs(30):
        made, plain = graph.to_networkx(), nx.empty_graph(graph.vertices)
        plain.add_edges_from(graph.edges)
        assert [list(made[v].items()) for v in made] == [list(plain[v].items()) for v in plain]
        nx.set_edge_attributes(made, 2, "weight")
        assert all(made[v][u] == {"weight": 2} for u, v in plain.edges)


def test_recognisers_and_algorithms(both_ways):
    def observe():
        rng, said = Random(4), []
        for instance in [*graphs(25), *hypergraphs(25)]:
            kind = type(instance).__name__.lower()
            for name in ("chordal", "dually-chordal", "at-free", "weakly-chordal", "hypertree"):
                if CLASSES[name].kind == kind:
                    said.append(recognise(instance, name).witness.to_json())
            for name, solver in SOLVERS.items():
                plain = PROBLEMS[solver.problem](instance)
                weights = [rng.randint(-2, 5) for _ in range(plain.item_count)]
                for problem in (plain, PROBLEMS[solver.problem](instance, weights)):
                    said.append(outcome(effdom.solve, problem, name))
        return said

    both_ways(observe)


@pytest.mark.parametrize("name", NAMES)
def test_auto_certifies_whatever_a_class_would(name):
    rng, searched = Random(5), 0
    for graph in graphs(60) + [Graph(nx.cycle_graph(n)) for n in range(4, 10)]:
        plain = PROBLEMS[name](graph)
        weights = [rng.choice([-1, 0, 1, 2, 10**20]) for _ in range(plain.item_count)]
        for problem in (plain, PROBLEMS[name](graph, weights)):
            found, truth = effdom.solve(problem), effdom.solve(problem, "sat")
            assert found.status == truth.status
            assert problem.sense is None or found.value == truth.value
            assert effdom.check(problem, found) == found.certified
            by_class = outcome(effdom.solve, problem, "poly")
            assert found.certified or isinstance(by_class, str) or not by_class.certified
            searched += found.method == "search" and found.certificate is not None
    assert searched or name == "mwds"


def test_memory_goes_by_positions_and_keeps_labels():
    first, second = square([(1, 2), (2, 3)]), square([("a", "b"), ("b", "c")])
    assert first.adjacency is second.adjacency
    assert list(second.vertices) == ["a", "b", "c"]
    path = Graph(nx.path_graph(200))
    assert square(path).adjacency is not square(path).adjacency


def test_graph6(monkeypatch):
    words = [graph6.to_graph6(graph) for graph in graphs(40, 40)] + ["B~", "A`"]
    quick = [outcome(graph6.from_graph6, word) for word in words]
    monkeypatch.setattr(graph6, "_FEW_VERTICES", -1)
    assert quick == [outcome(graph6.from_graph6, word) for word in words]
    assert "beyond the last edge" in quick[-1]


@pytest.mark.parametrize(
    "change",
    [
        lambda graph: None,
        lambda graph: graph.add_edge(0, 3),
        lambda graph: graph.remove_edge(0, 1),
        lambda graph: graph.add_node(9),
        lambda graph: graph.add_node(1, weight=5),
        lambda graph: graph.add_edge(1, 2, weight=5),
        lambda graph: (graph.remove_node(0), graph.add_edge(0, 1)),
    ],
)
def test_a_claim_may_change_its_graph_before_it_passes_it_on(change):
    handed = Graph(nx.path_graph(4)).handed()
    change(handed)
    assert effdom.EfficientDomination(handed).instance == Graph(nx.subgraph_view(handed))


def test_a_networkx_graph_is_read_anew_after_each_change():
    source = nx.Graph([(1, (0, 1)), ((0, 1), "c"), (np.int64(7), 1)])
    for u, v in combinations(list(source), 2):
        source.add_edge(u, v)
        assert Graph(source) == Graph(source.edges, vertices=source)
    source.edges[1, "c"]["weight"] = 4
    assert 4 in Graph(source).edge_weights
    assert [type(Graph(nx.path_graph([v, 2])).vertices[0]) for v in (1, 1.0)] == [int, float]


@pytest.mark.parametrize("size", [3, 100])
def test_selections_sort_and_see_repeats(size):
    labels, falling = Labels(range(size)), list(range(size))[::-1]
    assert Selection(labels, falling).positions.tolist() == falling[::-1]
    assert not Selection(labels, falling).has_repeats
    assert Selection(labels, [0, *falling[::-1]]).has_repeats


def test_rows_with_a_negative_entry_are_ill_formed():
    assert Rows.from_lists([[2, 0], []]).is_well_formed()
    assert not Rows.from_lists([[1], [-1, 0]]).is_well_formed()


@pytest.mark.parametrize(
    ("named", "n", "consulted"), [((), 8, "search"), ((), 40, "sat"), (("ilp",), 8, "ilp")]
)
def test_the_verdict_names_the_oracle_that_answered(named, n, consulted):
    @effdom.claim
    def asked(graph, oracles):
        return oracles.solve(effdom.MinWeightDominatingSet(graph)).method == consulted

    verdict = effdom.verify(asked, input=[nx.cycle_graph(n)], oracles=named)
    assert (verdict.status, verdict.oracles) == ("holds", (consulted,))
