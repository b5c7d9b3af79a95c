import networkx as nx
import pytest

import effdom
from effdom.verification import Violation
from effdom.verification.claims import referee


@pytest.mark.parametrize("oracles", [["sat"], ["ilp"], ["sat", "search"]])
def test_the_oracles_count_and_list(oracles):
    judge, square = referee.Referee(oracles), nx.cycle_graph(4)
    assert judge.count(effdom.MinWeightDominatingSet(square)) == 6
    assert judge.count(effdom.EfficientDomination(square)) == 0
    listed = judge.solutions(effdom.MaxWeightIndependentSet(square))
    assert sorted(map(sorted, listed)) == [[0, 2], [1, 3]]


def test_counts_and_lists_must_agree(monkeypatch):
    monkeypatch.setattr(referee, "count", lambda _, method: len(method))
    monkeypatch.setattr(referee, "solutions", lambda _, method: [{int(method == "sat")}])
    judge, problem = referee.Referee(["sat", "search"]), effdom.EfficientDomination([(0, 1)])
    with pytest.raises(Violation, match="sat counts 3, but search counts 6"):
        judge.count(problem)
    with pytest.raises(Violation, match="list different solutions"):
        judge.solutions(problem)
