from dataclasses import replace
from functools import partial
from random import Random

import networkx as nx
import pytest

import effdom
from effdom import CheckError, Hypergraph, InputError, NotInClassError
from effdom.classes import CLASSES, Recognition, check_witness
from effdom.classes.interval_models import FilamentModel
from effdom.generators import all_graphs, all_hypergraphs, generate
from effdom.problems import PROBLEMS, FourClique
from effdom.solvers import SOLVERS
from effdom.solvers.four_clique import k4_refutation
from effdom.solvers.weakly_chordal import merge_two_pairs
from effdom.structures import dual
from effdom.verification import Family
from effdom.verification.paper.naive_definitions import family_for

KERNELS = [
    "algorithm-1",
    "algorithm-2",
    "eed-chordal",
    "mim-chordal",
    "ed-hypertree",
    "eed-alpha-acyclic",
    "mim-alpha-acyclic",
    "xc-hypertree",
]
RECOGNISED = [name for name, solver in SOLVERS.items() if not solver.takes_model]


def compare_with_sat(method, count, largest):
    family, results = family_for(method, largest), []
    small = list(family.exhaustive(4)) if family.recognisable else []
    for case in small + [family.sample(1, index) for index in range(count)]:
        instance, model = case if isinstance(case, tuple) else (case, None)
        problem = PROBLEMS[SOLVERS[method].problem].posed(instance)
        result, truth = effdom.solve(problem, method, model=model), effdom.solve(problem, "sat")
        assert result.status == truth.status
        assert problem.sense is None or result.value == truth.value
        results.append(result)
    return results


@pytest.mark.parametrize("method", SOLVERS)
def test_agrees_with_sat(method):
    statuses = {result.status for result in compare_with_sat(method, 40, 12)}
    assert len(statuses) == (2 if SOLVERS[method].problem in ("ed", "eed", "xc") else 1)


@pytest.mark.parametrize("method", KERNELS)
def test_kernels_certify_every_answer(method, both_speeds):
    assert all(result.certified for result in compare_with_sat(method, 60, 24))


@pytest.mark.parametrize("method", ["mwis-cocomparability", "mwis-weakly-chordal", "ed-at-free"])
def test_perfect_classes_certify_every_answer(method):
    assert all(result.certified for result in compare_with_sat(method, 20, 16))


def test_two_pairs_cope_with_weights_that_cancel():
    rng = Random(0)
    for seed in range(100):
        graph = generate("weakly-chordal", 14, seed=seed)
        for _ in range(10):
            problem = effdom.MaxWeightIndependentSet(graph, rng.choices([1, 2], k=graph.n))
            assert merge_two_pairs(problem, "two-pairs").certified


@pytest.mark.parametrize(
    ("method", "graph"),
    [
        ("eed-dually-chordal", nx.compose(nx.wheel_graph(5), nx.complete_graph([0, 5, 6, 7]))),
        ("eed-hole-free", nx.complement(nx.cycle_graph(8))),
    ],
)
def test_a_graph_that_is_ruled_out_by_its_class_gets_its_k4(method, graph):
    result = effdom.solve(effdom.EfficientEdgeDomination(graph), method)
    assert (result.status, result.certified) == ("infeasible", True)


@pytest.mark.parametrize("method", RECOGNISED)
def test_outside_its_class_a_solver_raises_with_a_witness(method):
    solver = SOLVERS[method]
    on_graphs = CLASSES[solver.instance_class].kind == "graph"
    everything = all_graphs(6) if on_graphs else all_hypergraphs(6)
    outsider = next(each for each in everything if not Family(solver.instance_class).contains(each))
    with pytest.raises(NotInClassError) as refusal:
        effdom.solve(PROBLEMS[solver.problem](outsider), method)
    check_witness(outsider, Recognition(solver.instance_class, False, refusal.value.witness))


@pytest.mark.parametrize("method", RECOGNISED)
def test_huge_weights_stay_exact(method):
    kind, path = PROBLEMS[SOLVERS[method].problem], effdom.Graph(nx.path_graph(6))
    problem = kind(path, [10**21 + k % 3 for k in range(kind(path).item_count)])
    assert effdom.solve(problem, method).value == effdom.solve(problem, "search").value


def test_a_model_is_required_and_validated():
    problem = effdom.MaxInducedMatching(nx.path_graph(2))
    with pytest.raises(InputError, match="needs model"):
        effdom.solve(problem, "mim-interval-filament")
    with pytest.raises(InputError, match="0"):
        effdom.solve(problem, "mim-interval-filament", model=FilamentModel({0: (0, 1), 1: (2, 3)}))


def test_stars_and_huge_hyperedges_stay_linear():
    n = 120_000
    assert effdom.solve(effdom.EfficientEdgeDomination((0, v) for v in range(1, n))).value == 1
    broom = Hypergraph([range(n), [0, n], [n, n + 1]])
    assert effdom.solve(effdom.EfficientDomination(broom)).value == 2
    assert effdom.solve(effdom.MaxInducedMatching(dual(broom))).value == 2


def test_a_long_path_needs_no_recursion():
    result = effdom.solve(effdom.EfficientDomination((v, v + 1) for v in range(149_999)))
    assert (result.value, result.method) == (50_000, "algorithm-2")


def test_k4_is_found_exactly_where_there_is_one(both_speeds):
    for graph in all_graphs(6):
        has_k4 = any(len(clique) > 3 for clique in nx.find_cliques(graph.to_networkx()))
        assert (k4_refutation(effdom.EfficientEdgeDomination(graph)) is not None) == has_k4


@pytest.mark.parametrize("vertices", [(0, 1, 2, 3), (0, 1, 2, 2), (0, 1, 2), (0, 1, 2, 9)])
def test_a_false_k4_is_rejected(vertices):
    with pytest.raises(CheckError, match="certificate"):
        FourClique(vertices).check_infeasible(effdom.EfficientEdgeDomination(nx.diamond_graph()))


def test_a_cover_of_edges_is_rejected_once_lowered(both_speeds):
    problem = effdom.MaxInducedMatching(nx.barbell_graph(4, 3))
    result = effdom.solve(problem, "mim-chordal")
    for vertex in result.certificate.weights.nonzero()[0]:
        weights = result.certificate.weights.copy()
        weights[vertex] -= 1
        with pytest.raises(CheckError, match="needs"):
            replace(result.certificate, weights=weights).check_optimal(problem, result.value - 1)


def test_poly_says_why_nothing_applies_and_auto_says_why_it_chose():
    solve = partial(effdom.solve, effdom.EfficientDomination(nx.petersen_graph()))
    with pytest.raises(NotInClassError, match="not dually-chordal or at-free"):
        solve("poly")
    assert solve().reason
    with pytest.raises(InputError, match="unknown method"):
        solve("magic")
    with pytest.raises(InputError, match="not ed"):
        solve("algorithm-1")


def test_auto_leaves_a_large_quartic_case_to_an_oracle():
    ladder = effdom.MaxInducedMatching(nx.ladder_graph(60))
    assert effdom.solve(ladder).method not in SOLVERS
    assert effdom.solve(effdom.MaxInducedMatching(nx.ladder_graph(6))).method in SOLVERS
