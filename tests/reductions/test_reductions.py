from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import effdom
from effdom import CheckError, Hypergraph, InputError, Result, Status
from effdom.classes import is_member
from effdom.reductions import (
    PAPER_REDUCTIONS,
    REDUCTIONS,
    chain,
    ed_to_mwis,
    ed_to_xc,
    eed_to_ed,
    find_chain,
    mis_to_hypertree_mim,
    mis_to_square_mis,
    xc_to_acyclic_xc,
    xc_to_mwis,
)
from effdom.reductions.size import M, N, Polynomial, SizeBound
from effdom.solvers import SOLVERS
from effdom.structures import as_hypergraph
from effdom.verification import CLAIMS
from effdom.verification.paper.closing_table import HARD, TABLE
from helpers import assert_right, graphs, hypergraphs, instances, problems

CHAINS = [eed_to_ed >> ed_to_mwis, eed_to_ed >> ed_to_xc >> xc_to_acyclic_xc >> xc_to_mwis]


@pytest.mark.parametrize(
    "reduction", [*PAPER_REDUCTIONS.values(), *CHAINS], ids=lambda each: each.name
)
@settings(max_examples=40)
@given(data=st.data())
def test_lifted_answers_are_right_and_promises_hold(reduction, data):
    structures = graphs(4) if reduction.source_kind == "graph" else instances(4)
    if reduction.source_class:
        structures = structures.filter(lambda each: is_member(each, reduction.source_class))
    problem = data.draw(problems(reduction.source, structures))
    step = reduction.apply(problem)
    lifted = step.lift(effdom.solve(step.target))
    assert_right(problem, lifted)
    assert reduction.size.holds(problem.given, step.target.given)
    assert reduction.target_class is None or is_member(step.target.given, reduction.target_class)
    if lifted.solution is not None:
        assert step.lift(step.push(lifted.solution)).solution == lifted.solution


def test_a_certified_no_lifts_through_a_chain():
    problem = effdom.EfficientEdgeDomination(nx.cycle_graph(4))
    step = (eed_to_ed >> ed_to_mwis).apply(problem)
    lifted = step.lift(effdom.solve(step.target))
    assert (lifted.status, lifted.certified) == ("infeasible", True)


def test_a_poor_solution_never_lifts_to_no():
    step = ed_to_mwis.apply(effdom.EfficientDomination(nx.path_graph(3)))
    assert step.lift({0}).status == "unknown"
    assert step.lift(Result(Status.UNKNOWN, {0})).status == "unknown"
    assert step.lift({1}).status == "solved"


def test_any_solution_of_a_target_without_an_objective_settles_the_source():
    # With these weights every efficient dominating set weighs n, so the target needs none.
    path = nx.path_graph(4)
    plain = ed_to_xc.construct(effdom.EfficientDomination(path))
    unweighted = replace(ed_to_xc, construct=lambda source: plain)
    lifted = unweighted.apply(effdom.EfficientDomination(path, [2, 3, 3, 2])).lift({0, 3})
    assert (lifted.status, lifted.value) == ("solved", 4)


@pytest.mark.parametrize(
    "reduction", [mis_to_square_mis, mis_to_hypertree_mim], ids=lambda each: each.name
)
@settings(max_examples=25)
@given(problem=problems(effdom.MaxWeightIndependentSet, graphs(4)))
def test_the_split_gadget_adds_one_to_the_optimum_whatever_the_weights(reduction, problem):
    target = reduction.apply(problem).target
    assert effdom.solve(target, "search").value == effdom.solve(problem, "search").value + 1


def test_an_optimum_that_uses_an_edge_node_lifts():
    step = mis_to_hypertree_mim.apply(effdom.MaxWeightIndependentSet(nx.empty_graph(2)))
    assert step.lift(Result(Status.SOLVED, {0, 1, "f"})).solution == {0, 1}


def test_invalid_solutions_are_neither_lifted_nor_pushed():
    step = ed_to_xc.apply(effdom.EfficientDomination(nx.path_graph(3)))
    with pytest.raises(CheckError, match="not covered"):
        step.lift({0})
    with pytest.raises(CheckError, match="not dominated"):
        step.push({0})


def test_gadget_labels_avoid_the_users():
    problem = effdom.ExactCover(Hypergraph({"k": ["u", "v"], "g": ["u'"]}))
    step = xc_to_acyclic_xc.apply(problem)
    assert (step.target.instance.n, step.target.instance.m) == (5, 4)
    assert step.lift(effdom.solve(step.target)).solution == {"k", "g"}


def test_mismatches_are_rejected_at_once():
    with pytest.raises(InputError, match="gives exact cover but the second takes efficient dom"):
        ed_to_xc >> ed_to_mwis
    with pytest.raises(InputError, match="takes EfficientDomination"):
        ed_to_xc.apply(effdom.ExactCover([(1, 2)]))
    with pytest.raises(InputError, match="not a hypergraph"):
        ed_to_xc.apply(effdom.EfficientDomination(as_hypergraph([(1, 2)])))


def test_promises_compose():
    both = chain("eed-to-ed,ed-to-mwis")
    assert str(both.size) == "n' <= m, m' <= m^2"
    assert both.promise("alpha-acyclic") == "chordal"
    assert both.promise(None) is None


def test_a_bound_of_no_edges_composes():
    edgeless = SizeBound(N + M, M).then(SizeBound(N, Polynomial.of(0)))
    assert edgeless.holds(effdom.Graph([(1, 2)]), effdom.Graph(nx.empty_graph(3)))
    assert not edgeless.holds(effdom.Graph([(1, 2)]), effdom.Graph(nx.path_graph(3)))


@pytest.mark.parametrize(
    "name", [name for name, each in REDUCTIONS.items() if each.source.name == "xc"]
)
@settings(max_examples=25)
@given(hypergraph=hypergraphs(4), secondary=st.sets(st.integers(0, 3)))
def test_secondary_items_survive(name, hypergraph, secondary):
    problem = effdom.ExactCover(hypergraph, secondary=secondary & set(hypergraph.vertices))
    step = REDUCTIONS[name].apply(problem)
    lifted = step.lift(effdom.solve(step.target, "sat"))
    assert_right(problem, lifted)
    assert step.reduction.size.holds(hypergraph, step.target.instance)
    if lifted.solution is not None:
        assert step.lift(step.push(lifted.solution)).solution == lifted.solution


@pytest.mark.parametrize(
    ("source", "target", "name"),
    [
        ("eed:alpha-acyclic", "mwis:chordal", "eed-to-ed,ed-to-mwis"),
        ("ed:interval", "mwis:weakly-chordal", "ed-to-mwis"),
        ("ed:hypergraph", "xc", "ed-to-graph-ed,ed-to-xc"),
        ("mwis", "mim:hypertree", "mis-to-hypertree-mim"),
    ],
)
def test_the_shortest_chain_is_found(source, target, name):
    assert find_chain(source, target).name == name


@pytest.mark.parametrize(("source", "target"), [("xc", "ed:dually-chordal"), ("mwds", "ed")])
def test_no_chain_is_invented(source, target):
    with pytest.raises(InputError, match="no chain"):
        find_chain(source, target)


@pytest.mark.parametrize("cell", TABLE, ids=lambda cell: f"{cell.problem}-{cell.instance_class}")
def test_each_cell_of_the_closing_table_has_what_it_names(cell):
    assert cell.claim in CLAIMS
    if cell.complexity == HARD:
        behind = chain(cell.behind).target.name, chain(cell.behind).target_class
    else:
        behind = SOLVERS[cell.behind].problem, SOLVERS[cell.behind].instance_class
    assert behind == (cell.problem, cell.instance_class)
