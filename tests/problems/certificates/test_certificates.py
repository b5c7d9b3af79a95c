"""A certificate checker must never accept a false claim, whatever it is handed."""

from contextlib import suppress
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import effdom
from effdom import CheckError
from effdom.problems import (
    PAPER_PROBLEMS,
    PROBLEMS,
    Certificate,
    CliqueCover,
    DualWeights,
    EliminationCover,
)
from effdom.structures.rows import Rows
from helpers import instances, problems


@st.composite
def certificates(draw, problem):
    def numbers(count):
        return np.array(draw(st.lists(st.integers(-1, 5), min_size=count, max_size=count)), int)

    count, multiplier = problem.item_count, draw(st.integers(-1, 2))
    kind = draw(st.sampled_from(["dual", "cliques", "order"]))
    if kind == "dual":
        size = problem.instance.n if problem.name == "xc" else count
        return DualWeights(numbers(size), multiplier=multiplier)
    if kind == "order":
        return EliminationCover(numbers(count), np.array(draw(st.permutations(range(count))), int))
    cliques = draw(st.lists(st.sets(st.integers(0, max(count - 1, 0))), max_size=3))
    return CliqueCover(numbers(len(cliques)), Rows.from_lists(cliques), multiplier=multiplier)


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@settings(max_examples=150)
@given(data=st.data())
def test_arbitrary_certificates_prove_nothing_false(name, data):
    problem = data.draw(problems(PROBLEMS[name], instances(4)))
    certificate, truth = data.draw(certificates(problem)), effdom.solve(problem, "search")
    with suppress(CheckError):
        certificate.check_infeasible(problem)
        assert truth.status == "infeasible"
    if truth.status == "solved":
        for worse in (1, 2, 3):
            with pytest.raises(CheckError):
                certificate.check_optimal(
                    problem, truth.value + (-worse if problem.sense == "max" else worse)
                )


def test_lowering_any_dual_weight_is_noticed():
    problem = effdom.EfficientDomination([(0, 1), (1, 2), (1, 3), (3, 4), (3, 5)])
    result = effdom.solve(problem)
    assert (result.status, result.certified) == ("infeasible", True)
    for vertex in range(6):
        weights = result.certificate.weights.copy()
        weights[vertex] -= 1
        with pytest.raises(CheckError, match=r"needs|negative"):
            effdom.check(problem, replace(result, certificate=DualWeights(weights)))


def test_an_order_that_is_not_perfect_is_rejected(both_speeds):
    problem = effdom.MaxWeightIndependentSet(nx.path_graph(3))
    certificate = EliminationCover(np.array([0, 1, 0]), np.array([1, 0, 2]))
    with pytest.raises(CheckError, match="not adjacent"):
        certificate.check_optimal(problem, 1)


def test_a_clique_pays_an_edge_inside_it_only_once(both_speeds):
    problem = effdom.MaxInducedMatching(nx.complete_graph(3), [2, 2, 2])
    with pytest.raises(CheckError, match="the weight 1, but it needs 2"):
        EliminationCover(np.array([1, 0, 0]), np.arange(3)).check_optimal(problem, 1)


def test_a_set_that_is_no_clique_is_rejected():
    certificate = CliqueCover(np.array([1]), Rows.from_lists([range(4)]))
    with pytest.raises(CheckError, match="do not conflict"):
        certificate.check_optimal(effdom.MaxInducedMatching(nx.path_graph(5)), 1)


def test_overflow_cannot_forge_a_total():
    certificate = DualWeights(np.array([2**62] * 4))
    with pytest.raises(CheckError, match="total"):
        certificate.check_infeasible(effdom.EfficientDomination(nx.empty_graph(4)))


@pytest.mark.parametrize(
    "data",
    [
        [],
        {"kind": "trust-me"},
        {"kind": "dual-weights"},
        {"kind": "dual-weights", "weights": [0.5], "multiplier": 0},
        {"kind": "clique-cover", "weights": [1], "cliques": [[-1]], "multiplier": 0},
        {"kind": "elimination-cover", "weights": [1], "order": [2**40]},
    ],
)
def test_malformed_stored_certificates_are_rejected(data):
    with pytest.raises(CheckError, match="certificate"):
        Certificate.from_json(data)
