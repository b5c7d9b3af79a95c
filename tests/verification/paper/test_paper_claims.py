from dataclasses import replace

import pytest

import effdom
from effdom.reductions import ed_to_mwis, mis_to_hypertree_mim, xc_to_acyclic_xc
from effdom.reductions.size import M, N, SizeBound
from effdom.solvers import algorithm_2 as dually_chordal
from effdom.solvers import weakly_chordal
from effdom.verification import CLAIMS, Claim, Family, Part
from effdom.verification.claims.reduction_promises import keeps_its_promises
from effdom.verification.claims.referee import Referee
from effdom.verification.paper.naive_definitions import solved_by


@pytest.mark.parametrize("name", CLAIMS)
def test_each_claim_comes_out_as_expected(name):
    verdict = effdom.verify(name, exhaustive=4, random=12)
    assert verdict.as_expected, verdict.counterexample


def test_a_premise_that_nothing_meets_is_inconclusive():
    part = Part(Family(), lambda *_: True, premise=lambda graph, _: graph.n > 99)
    verdict = effdom.verify(Claim("vacuous", "", (part,)), exhaustive=3, random=2)
    assert (verdict.status, verdict.checked, verdict.premise_met) == ("inconclusive", 10, 0)


def test_a_broken_algorithm_refutes_its_claim(monkeypatch):
    monkeypatch.setattr(dually_chordal, "choose", lambda *arguments: arguments[-1])
    assert effdom.verify("algorithm-2", random=0).status == "refuted"


def _never_lifts(problem):
    return replace(ed_to_mwis.construct(problem), lift=lambda chosen: None)


@pytest.mark.parametrize(
    ("reduction", "reason"),
    [
        (replace(xc_to_acyclic_xc, size=SizeBound(N + 1, M + 2)), "breaks the bound"),
        (replace(ed_to_mwis, target_class="chordal"), "not in the class chordal"),
        (replace(ed_to_mwis, construct=_never_lifts), "lifts to no"),
    ],
)
def test_a_broken_promise_is_found(reduction, reason):
    claim = Claim("broken", "", (Part(Family(), keeps_its_promises(reduction)),), oracles=("sat",))
    assert reason in effdom.verify(claim, random=0).counterexample.reason


def test_a_remembered_answer_comes_under_the_new_labels_and_weights():
    referee = Referee(["sat"])
    assert referee.solve(effdom.EfficientDomination([(1, 2), (2, 3)])).solution == {2}
    assert referee.solve(effdom.EfficientDomination([("a", "b"), ("b", "c")])).solution == {"b"}
    for weights, heaviest in ([1, 2], 1), ([2, 1], 0):
        problem = effdom.MaxWeightIndependentSet([(0, 1)], weights)
        assert referee.solve(problem).solution == {heaviest}


@pytest.mark.parametrize(("rise", "status"), [(1, "holds"), (2, "refuted")])
def test_the_split_gadget_raises_a_weighted_optimum_by_one(rise, status):
    part = Part(Family(), keeps_its_promises(mis_to_hypertree_mim, rise=rise))
    path = effdom.Graph([(0, 1), (1, 2)]).with_weights(vertices=[3, 5, 4])
    assert effdom.verify(Claim("rise", "", (part,)), input=[path]).status == status


def test_a_fault_on_tied_weights_refutes_the_weakly_chordal_claim(monkeypatch):
    right = weakly_chordal.checked_result

    def wrong_on_ties(problem, status, method, chosen, cover):
        if set(problem.item_weights.numbers()) == {1, 2}:
            return right(problem, status, method, [])
        return right(problem, status, method, chosen, cover)

    monkeypatch.setattr(weakly_chordal, "checked_result", wrong_on_ties)
    part = solved_by("mwis-weakly-chordal")
    part = replace(part, family=replace(part.family, weightings=0))
    verdict = effdom.verify(Claim("ties", "", (part,)), exhaustive=3, random=0)
    assert set(verdict.counterexample.instance.vertex_weights) == {1, 2}
