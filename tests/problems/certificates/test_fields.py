"""Certificates and witnesses take no field on trust, whatever its type."""

import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import effdom
from effdom import CheckError, EfficientDomination, Graph, Result
from effdom.classes.witnesses.kinds import Hole
from effdom.problems import (
    CliqueCover,
    DratProof,
    DualWeights,
    EliminationCover,
    FourClique,
    LinearRefutation,
)
from effdom.structures.rows import Rows
from helpers import ROOT, cli

NOT_INTEGERS = [
    1.5,
    np.float32(0.5),
    Fraction(1, 3),
    float("nan"),
    np.inf,
    "1",
    None,
    True,
    [1],
    1j,
]
C4 = Graph(nx.cycle_graph(4))
MAKERS = {
    "dual weight": lambda x: DualWeights([x]),
    "dual multiplier": lambda x: DualWeights([0], multiplier=x),
    "clique weight": lambda x: CliqueCover([x], [[0]]),
    "linear multiplier": lambda x: LinearRefutation([x]),
}
POSITIONS = {
    "clique": lambda x: CliqueCover([1], [[x]]),
    "order": lambda x: EliminationCover([1], [x]),
    "four-clique": lambda x: FourClique([0, 2, 3, x]),
    "core": lambda x: DratProof("0", "", [], [[x]]),
    "proof's clique": lambda x: DratProof("0", "", [[x]], []),
    "hole": lambda x: Hole(C4, [0, x, 2, 3]),
}


@pytest.mark.parametrize("field", [*MAKERS, *POSITIONS])
def test_a_field_holds_integers(field):
    make = (MAKERS | POSITIONS)[field]
    for wrong in NOT_INTEGERS + [-1, 2**32 + 1, np.int64(2**32 + 1)] * (field in POSITIONS):
        with pytest.raises(CheckError):
            make(wrong)
    for same in (np.int8(1), np.uint64(1), 1.0, Fraction(1)):
        assert json.dumps(make(same).to_json()) == json.dumps(make(1).to_json())


@pytest.mark.parametrize(
    "make",
    [
        lambda: DualWeights(np.array([0.5])),
        lambda: DualWeights(np.array([[1, 2]])),
        lambda: DualWeights(np.ma.array([0, 5], mask=[False, True])),
        lambda: DualWeights(np.int64(1)),
        lambda: DualWeights("12"),
        lambda: DualWeights({0: 1}),
        lambda: EliminationCover([1], np.array([2**32])),
        lambda: CliqueCover([1], Rows([0, 1], [-1])),
        lambda: CliqueCover([1], [0]),
        lambda: FourClique([0, 1, 2]),
        lambda: DratProof(b"0", ""),
        lambda: DratProof("0", "", [[0]]),
        lambda: LinearRefutation([1], 1),
        lambda: LinearRefutation([1], 2.5),
        lambda: Hole(C4, np.array([0, 1, 2, 3]) + 2**32),
        lambda: Hole(None, [0, 1, 2, 3]),
    ],
)
def test_malformed_evidence_cannot_be_made(make):
    with pytest.raises(CheckError):
        make()


@pytest.mark.parametrize("multiplier", [np.int64(-(2**62)), np.int64(2**62), -(2**62), np.int8(99)])
def test_no_multiplier_wraps_around(multiplier):
    problem = EfficientDomination(nx.empty_graph(3), [0, 0, 0])
    with pytest.raises(CheckError):
        DualWeights(np.zeros(3, int), multiplier=multiplier).check_infeasible(problem)


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int64, np.uint64])
def test_no_total_wraps_around(dtype):
    weights = np.full(4, np.iinfo(dtype).max // 2 + 1, dtype)
    assert DualWeights(weights).total == 4 * int(weights[0])


def test_a_later_change_to_the_callers_array_changes_nothing():
    weights = np.ones(4, np.int64)
    certificate = DualWeights(weights)
    weights[:] = 2**62
    assert certificate.total == 4


def test_a_repeated_member_is_paid_once():
    assert CliqueCover([1], Rows([0, 2], [0, 0])).cliques.lists() == [[0]]


@pytest.mark.parametrize(
    "fields",
    [
        {"value": np.float64(2**53)},
        {"value": "many"},
        {"bound": np.float64(2**53)},
        {"bound": float("nan")},
        {"certificate": {"kind": "dual-weights"}},
    ],
)
def test_a_results_own_fields_are_compared_exactly(fields):
    problem = effdom.MaxWeightIndependentSet(nx.empty_graph(1), [2**53 + 1])
    with pytest.raises(CheckError):
        effdom.check(problem, Result("solved", {0}, **fields))


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"status": "infeasible", "solutions": [[2]]}, "says infeasible but lists a solution"),
        ({"status": "solved", "solution": [2], "count": "0"}, "has the count '0'"),
        ({"status": "infeasible", "count": "1"}, "has the count '1'"),
    ],
)
def test_a_result_may_not_contradict_itself(fields, complaint):
    result = json.dumps({"problem": "ed", **fields})
    outcome = cli("check", ROOT / "tests" / "faults" / "p3.gr", "-", stdin=result)
    assert outcome.exit_code == 1
    assert complaint in outcome.stdout
