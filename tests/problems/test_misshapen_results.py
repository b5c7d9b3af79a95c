"""A result or certificate of the wrong shape is rejected with its reason."""

import math
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import effdom
from effdom import CheckError, Hypergraph, InputError, Result, Status
from effdom.problems import PROBLEMS, Certificate, CliqueCover, DualWeights, EliminationCover
from effdom.problems.certificates.four_clique import FourClique
from effdom.problems.certificates.packing_bound import profits
from effdom.problems.results.json_results import result_from_json
from effdom.reductions import ed_to_xc
from effdom.structures.labels import Selection

PATH = nx.path_graph(3)
ED, MWIS = effdom.EfficientDomination(PATH), effdom.MaxWeightIndependentSet(PATH)
EED_ON_SETS = effdom.EfficientEdgeDomination(Hypergraph([range(4)]))
K4, COVER = FourClique((0, 1, 2, 3)), CliqueCover([1, 1], [[0, 1], [2]])
BEST, NO = Result(Status.SOLVED, {0, 2}), Result(Status.INFEASIBLE)


@pytest.mark.parametrize(
    ("problem", "result", "reason"),
    [
        (ED, Result("maybe"), "not a status"),
        (ED, replace(NO, value=1), "value 1 but no solution"),
        (MWIS, Result(Status.UNKNOWN, {0}, certificate=COVER), "unknown but holds"),
        (MWIS, replace(BEST, certificate=K4), "cannot show that a solution is optimal"),
        (MWIS, replace(BEST, certificate=replace(COVER, weights=[2])), "one weight for each"),
        (MWIS, replace(BEST, certificate=EliminationCover([1, 0, 1], [0, 0, 2])), "every vertex"),
        (MWIS, replace(BEST, certificate=EliminationCover([1, 0, 1], [0, 1, 3])), "every vertex"),
        (ED, replace(NO, certificate=DualWeights([1])), "1 weights?, not 3"),
        (EED_ON_SETS, replace(NO, certificate=K4), "is for graphs"),
        (ED, Result(Status.SOLVED, 1), "a collection of vertex labels"),
        (ED, Result(Status.SOLVED, {0: False, 1: True}), "not True and False"),
        (ED, Result(Status.SOLVED, Selection(ED.items, [3])), "does not exist"),
        (PROBLEMS["sat"]([[1]]), Result(Status.SOLVED, {1: True}), "not a dictionary"),
        (PROBLEMS["3-colouring"](PATH), Result(Status.SOLVED, {7: 0}), "no vertex 7"),
    ],
)
def test_check_rejects(problem, result, reason):
    with pytest.raises(CheckError, match=reason):
        effdom.check(problem, result)


def test_what_those_were_made_from_is_accepted():
    assert effdom.check(MWIS, replace(BEST, certificate=COVER))
    assert not effdom.check(MWIS, Result(Status.UNKNOWN, {0}, bound=math.inf))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"n": 7}, "n = 7, but the instance has 6"),
        ({"solutions": 3}, "list of lists"),
        ({"solutions": [[0, 3], [3, 0]]}, "repeats an earlier"),
        ({"solutions": [[0, 3]], "count": 3}, "count 3 but lists 1"),
        ({"solutions": [[1, 4]], "count": 1}, "own solution is missing"),
        ({"certificate": {"kind": "trust"}}, "needs a kind"),
    ],
)
def test_a_stored_result_is_rejected(change, reason):
    hexagon = effdom.Graph(nx.cycle_graph(6))
    stored = {"problem": "ed", "status": "solved", "solution": [0, 3]}
    assert effdom.check(*result_from_json(hexagon, stored))
    with pytest.raises(CheckError, match=reason):
        result_from_json(hexagon, stored | change)


def test_a_stored_result_for_another_target_is_rejected():
    numbers = PROBLEMS["subset-sum"]([1, 2], 3).instance
    stored = {"problem": "subset-sum", "status": "solved", "solution": [1], "k": 2}
    with pytest.raises(CheckError, match="another target"):
        result_from_json(numbers, stored)


def test_no_solution_cannot_be_pushed():
    with pytest.raises(CheckError, match="no solution to push"):
        ed_to_xc.apply(ED).push(None)


def test_certificates_are_equal_by_their_content():
    assert Certificate.from_json(COVER.to_json()) == COVER != replace(COVER, weights=[1, 2])


@pytest.mark.parametrize("multiplier", [1, 5, 2**70])
def test_profits_are_exact_for_any_multiplier(multiplier):
    found = profits(np.array([3, -4]), np.array([2, 1]), multiplier)
    assert found.tolist() == [2 * multiplier - 3, multiplier + 4]


@pytest.mark.parametrize(("k", "reason"), [(1.5, "divide with //"), ("1", "needs a pair")])
def test_a_threshold_that_is_no_integer_is_refused(k, reason):
    kind = PROBLEMS["clique"]
    assert repr(kind.from_handed((PATH, 2))).endswith(", k=2)")
    with pytest.raises(InputError, match=reason):
        kind.from_handed((PATH, k))
