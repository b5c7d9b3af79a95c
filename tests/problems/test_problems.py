from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given

import effdom
from effdom import CheckError, Hypergraph, InputError, Result, Status
from effdom.problems import PAPER_PROBLEMS, PROBLEMS
from helpers import instances, labelled, naively_feasible, subsets

PATH = nx.path_graph([1, 2, 3, 4, 5])


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@given(instance=instances(4))
def test_checker_accepts_exactly_what_the_definition_does(name, instance):
    problem = PROBLEMS[name](instance)
    for chosen in subsets(problem.item_count):
        assert problem.is_solution(labelled(problem, chosen)) == naively_feasible(problem, chosen)


@pytest.mark.parametrize(
    ("name", "solution", "reason"),
    [
        ("ed", [3, 5], "vertex 4 is dominated by 3 and by 5"),
        ("ed", [2], "vertex 4 is not dominated"),
        ("ed", [2, 2, 5], "vertex 2 is listed twice"),
        ("ed", [6], "no vertex 6"),
        ("eed", [(2, 1), (3, 4)], r"edge \(2, 3\) is dominated by \(1, 2\) and by \(3, 4\)"),
        ("eed", [(1, 3)], r"no edge \(1, 3\)"),
        ("mim", [(1, 2), (3, 4)], r"both meet edge \(2, 3\)"),
        ("mim", [(1, 2), (2, 3)], "share a vertex"),
        ("xc", [(1, 2), (2, 3)], r"vertex 2 is covered by \(1, 2\) and by \(2, 3\)"),
        ("xc", [(1, 2), (3, 4)], "vertex 5 is not covered"),
        ("mwis", [1, 3, 4], "vertices 3 and 4 are adjacent"),
        ("mwds", [1, 5], "vertex 3 is not dominated"),
    ],
)
def test_checker_says_why(name, solution, reason):
    with pytest.raises(CheckError, match=reason):
        PROBLEMS[name](PATH).check_solution(solution)


def test_secondary_vertices_may_stay_uncovered():
    problem = effdom.ExactCover(Hypergraph([[1, "s"], [2, "s"], [2], ["s"]], secondary=["s"]))
    assert [each for each in subsets(4) if problem.is_solution(each)] == [{0, 2}]


def test_weights_are_exact():
    problem = effdom.MaxWeightIndependentSet(PATH, [0.1, 1, 0.2, Fraction(1, 3), 1.2e21])
    assert problem.value([1, 3]) == Fraction(3, 10)
    assert problem.value([2, 5]) == 1200000000000000000001


def test_only_the_weighted_problems_use_attributes_unasked():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: 5, 1: 7}, "weight")
    assert effdom.MaxWeightIndependentSet(graph).value([1]) == 7
    assert effdom.EfficientDomination(graph).value([1]) == 1
    assert effdom.EfficientDomination(graph, "weight").value([1]) == 7


@pytest.mark.parametrize(
    ("weights", "reason"),
    [
        ([1, 2, float("nan"), 4, 5], "vertex 3: nan is not a finite number"),
        ([1, 2, "3", 4, 5], "vertex 3: '3' is not a finite number"),
        ([1, 2], "expected 5"),
        ({1: 1}, "vertex 2 has no weight"),
        ("cost", "no attribute 'cost'"),
        (True, "there are none"),
    ],
)
def test_bad_weights_are_refused(weights, reason):
    with pytest.raises(InputError, match=reason):
        effdom.EfficientDomination(PATH, weights)


@pytest.mark.parametrize(
    ("name", "result", "reason"),
    [
        ("ed", Result(Status.SOLVED), "no solution"),
        ("ed", Result(Status.SOLVED, {2, 5}, 3), "value 2, not 3"),
        ("ed", Result(Status.INFEASIBLE, {2, 5}), "holds a solution"),
        ("ed", Result(Status.INFEASIBLE, certified=True), "no certificate"),
        ("mwis", Result(Status.SOLVED, {1}, certified=True), "no certificate"),
        ("mwis", Result(Status.INFEASIBLE), "always has a solution"),
        ("mwis", Result(Status.UNKNOWN, {1, 3}, bound=1), "beats the bound"),
    ],
)
def test_inconsistent_results_are_rejected(name, result, reason):
    with pytest.raises(CheckError, match=reason):
        effdom.check(PROBLEMS[name](PATH), result)


@pytest.mark.parametrize("result", [Result(Status.INFEASIBLE), Result(Status.UNKNOWN)])
def test_a_result_without_evidence_settles_nothing(result):
    assert effdom.check(effdom.EfficientDomination(PATH), result) is False
