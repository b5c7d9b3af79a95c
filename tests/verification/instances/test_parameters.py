from itertools import product

import networkx as nx
import pytest

import effdom
from effdom import over
from effdom.verification import Family


def grid(a, b):
    return nx.grid_2d_graph(a, b)


def test_every_choice_comes_once_and_values_go_by_name():
    seen = []

    @effdom.claim(over(grid, a=range(1, 5), b=[2, 7, 3]), premise=lambda graph, b: b != 7)
    def sized(graph, b, oracles, a):
        seen.append((a, b))
        return oracles.solve(effdom.MaxWeightIndependentSet(graph)).value == (a * b + 1) // 2

    verdict = effdom.verify(sized)
    assert sorted(seen) == list(product(range(1, 5), [2, 3]))
    assert (verdict.status, verdict.checked, verdict.coverage.largest) == ("holds", 12, 12)
    assert "all 12 choices of parameters" in repr(verdict)


def test_a_counterexample_shows_the_smallest_parameters_and_is_summarised():
    claim = effdom.claim(over(grid, a=range(10, 10**9), b=range(10, 10**9)))
    verdict = effdom.verify(claim(lambda graph, a, b: a < 12 or b < 11))
    found = verdict.counterexample
    assert found.to_json()["parameters"] == {"a": 12, "b": 11}
    assert "a=12, b=11" in repr(verdict)
    assert len(found.to_json()["edges"]) == 241
    assert "(241 in all)" in str(found)
    assert len(str(found)) < 900


def test_effort_limits_the_choices_and_coverage_says_so():
    claim = effdom.claim(over(nx.path_graph, n=range(100)))(lambda graph: True)
    assert "(7 of 100 choices" in repr(effdom.verify(claim, effort=7))
    assert effdom.verify(claim, time=60).checked == 100


def test_a_counterexample_shows_its_model():
    family = Family("paths", generator=lambda n, rng: (nx.path_graph(n), [n] * 900), sizes=(5, 5))
    found = effdom.verify(effdom.claim(family)(lambda graph, model: False)).counterexample
    assert found.to_json()["model"] == repr([5] * 900)
    assert "model     [5, 5," in str(found)
    assert len(str(found)) < 900


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: over(grid), "needs values"),
        (lambda: over(grid, a=[1], c=[2]), "does not take"),
        (lambda: over(grid, a=3, b=[2]), "range or a list"),
        (lambda: over(grid, a=[], b=[2]), "nothing to test"),
        (lambda: effdom.claim(over(grid, a=[1], b=[2]))(lambda g, k: True), "no value for 'k'"),
        (
            lambda: effdom.verify(effdom.claim(over(grid, a=[1, -1], b=[2]))(lambda g: True)),
            r"grid\(a=-1, b=2\) makes no instance",
        ),
    ],
)
def test_slips_are_named(attempt, message):
    with pytest.raises(effdom.InputError, match=message):
        attempt()


def test_a_function_of_the_values_alone_does_not_get_the_instance():
    cycles = over(nx.cycle_graph, n=range(3, 9))
    verdict = effdom.verify(effdom.claim(cycles, premise=lambda n: n != 8)(lambda g: len(g) < 8))
    assert (verdict.status, verdict.premise_met) == ("holds", 5)
    squares = over(lambda graph: nx.power(graph, 2), graph=[nx.path_graph(3)])
    assert effdom.verify(effdom.claim(squares)(lambda graph: graph.size() == 3))


def test_over_leaves_nothing_unused_in_silence():
    cycles = over(nx.cycle_graph, n=range(3, 9))
    with pytest.raises(effdom.InputError, match="no value for 'k'"):
        effdom.claim(cycles)(lambda graph, n, k: k != 3)
    with pytest.raises(effdom.InputError, match="weighted does not apply"):
        effdom.claim(cycles, weighted="vertex")


def test_over_makes_formulas():
    units = over(lambda n: effdom.Formula([[v] for v in range(1, n)]), n=range(9))
    verdict = effdom.verify(effdom.claim(units)(lambda clauses: len(clauses) < 4))
    assert verdict.counterexample.parameters == {"n": 5}
