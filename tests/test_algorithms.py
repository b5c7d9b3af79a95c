import networkx as nx
import pytest

import effdom
from effdom import EfficientDomination, MaxWeightIndependentSet, NotInClassError
from effdom.verification import Family
from effdom.verification.reduction_check import posed


@pytest.mark.parametrize(
    ("kind", "method", "family"),
    [
        (MaxWeightIndependentSet, "algorithm-1", Family("chordal", weighted="vertex")),
        (EfficientDomination, "algorithm-2", Family("dually-chordal", "ed", "vertex")),
    ],
)
def test_certified_and_equal_to_sat(kind, method, family, both_speeds):
    for instance in [*family.exhaustive(5), *(family.sample(1, index) for index in range(120))]:
        problem = posed(kind, instance)
        result, truth = effdom.solve(problem, method), effdom.solve(problem, "sat")
        assert (result.status, result.value, result.certified) == (truth.status, truth.value, True)


def test_huge_costs_stay_exact(both_speeds):
    problem = EfficientDomination(nx.complete_graph(3), [10**21 + 1, 10**21, 10**21 + 2])
    assert effdom.solve(problem, "algorithm-2").solution == {1}


def test_a_long_path_needs_no_recursion():
    result = effdom.solve(EfficientDomination((v, v + 1) for v in range(149_999)))
    assert (result.value, result.method) == (50_000, "algorithm-2")


@pytest.mark.parametrize("method", ["algorithm-2", "poly"])
def test_refused_outside_the_class(method):
    with pytest.raises(NotInClassError, match="not dually chordal"):
        effdom.solve(EfficientDomination(nx.petersen_graph()), method)


def test_auto_says_why():
    assert "dually" in effdom.solve(EfficientDomination(nx.path_graph(4))).reason
    assert effdom.solve(EfficientDomination(nx.petersen_graph())).reason


@pytest.mark.parametrize(
    ("method", "reason"), [("magic", "unknown method"), ("algorithm-1", "not ed")]
)
def test_wrong_method(method, reason):
    with pytest.raises(effdom.InputError, match=reason):
        effdom.solve(EfficientDomination(nx.path_graph(4)), method)
