import networkx as nx
import planted_bugs as bugs
import pytest

import effdom
from effdom.reductions import ed_to_mwis, eed_to_ed, xc_to_acyclic_xc
from effdom.verification import define_reduction
from helpers import ROOT, cli, json_lines

QUICK = {"exhaustive": 4, "random": 12}


def test_it_composes_on_both_sides_and_so_does_its_bound():
    chain = eed_to_ed >> bugs.ed_to_xc(size=lambda n, m: (n, n)) >> xc_to_acyclic_xc
    assert effdom.check_reduction(chain, **QUICK).status == "holds"
    step = chain.apply(effdom.EfficientEdgeDomination(nx.cycle_graph(6)))
    assert step.lift(effdom.solve(step.target)).value == 2
    too_tight = eed_to_ed >> bugs.ed_to_xc(size=lambda n, m: (n, n // 2)) >> xc_to_acyclic_xc
    assert effdom.check_reduction(too_tight, **QUICK).fault == "size-bound"
    assert effdom.check_reduction(bugs.ed_to_xc() >> xc_to_acyclic_xc, **QUICK)


def test_a_step_that_does_not_suit_the_next_is_a_fault():
    assert effdom.check_reduction(ed_to_mwis >> bugs.leaves(), **QUICK).fault == "outside-class"


def test_weights_that_it_does_not_handle_are_refused():
    problem = effdom.MaxWeightIndependentSet([(0, 1)], [1, 5])
    with pytest.raises(effdom.NotInClassError, match="takes no weights"):
        bugs.leaves().apply(problem)


def test_the_source_class_is_a_premise():
    assert effdom.check_reduction(bugs.leaves(on="bipartite", into="bipartite"), **QUICK)
    verdict = effdom.check_reduction(bugs.leaves(on="chordal"), input=[nx.cycle_graph(4)])
    assert verdict.status == "inconclusive"


def test_every_solution_of_a_small_instance_is_mapped():
    pushed, lifted = set(), set()

    def note(seen):
        return lambda graph, solution: seen.add(frozenset(solution)) or solution

    copy = define_reduction("mwis", "mwis", build=nx.Graph, push=note(pushed), lift=note(lifted))
    assert effdom.check_reduction(copy, input=[nx.empty_graph(7)])
    assert len(pushed) == len(lifted) == 2**7


def test_functions_may_change_the_graph_that_they_get():
    def push(graph, solution):
        graph.clear()
        return solution

    assert effdom.check_reduction(bugs.ed_to_mwis(push=push), **QUICK)


def test_an_error_in_a_function_is_placed():
    verdict = effdom.check_reduction(bugs.ed_to_xc(lift=lambda graph, solution: graph[9]))
    assert verdict.fault == "bad-lift"
    assert "KeyError: 9 (test_define_reduction.py, line" in verdict.counterexample.reason


def test_verify_finds_the_reductions_in_a_file():
    file = ROOT / "examples" / "pendant_reduction.py"
    (row,) = json_lines(cli("verify", file, "--exhaustive", 3, "--random", 5, "--json"))
    assert (row["claim"], row["status"], row["premise_met"]) == ("add-leaves", "holds", 13)


@pytest.mark.parametrize("changes", [{"into": "toroidal"}, {"weights": "some"}, {"push": None}])
def test_bad_definitions(changes):
    with pytest.raises(effdom.InputError):
        bugs.leaves(**changes)


def test_a_hypergraph_may_be_built_as_plain_sets_and_a_size_bound_has_two_sides():
    maps = {"push": lambda _, solution: solution, "lift": lambda _, solution: solution}
    maps["build"] = lambda graph: {v: {v, *graph[v]} for v in graph}
    assert effdom.check_reduction(define_reduction("ed", "xc", **maps), exhaustive=4, random=3)
    with pytest.raises(effdom.InputError, match="two numbers"):
        define_reduction("ed", "xc", size=lambda n, m: n, **maps)


def test_a_label_that_push_makes_up_is_said_to_be_missing_from_the_target():
    reduction = effdom.verification.define_reduction(
        "ed", "ed", build=lambda g: g, push=lambda g, d: {"x"}, lift=lambda g, d: d
    )
    with pytest.raises(effdom.CheckError, match="the target has no vertex 'x'"):
        reduction.apply(effdom.EfficientDomination([(0, 1)])).push({0})
