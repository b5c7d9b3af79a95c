"""Traces follow the solvers' own kernels, and the printed algorithm's own errors."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pictures import AWKWARD, assert_legible, chosen, nodes

from effdom import (
    EfficientDomination,
    ExactCover,
    InputError,
    MaxWeightIndependentSet,
    NotInClassError,
    solve,
)
from effdom.classes import is_chordal, is_dually_chordal
from effdom.verification.paper.as_printed import printed_algorithm_2
from effdom.views import trace
from helpers import graphs, problems

P3 = [("a", "b"), ("b", "c")]


@given(problems(MaxWeightIndependentSet, graphs(6).filter(is_chordal)))
def test_algorithm_1_agrees_with_the_solver(problem):
    result, states = solve(problem, "algorithm-1"), trace(problem).runs[0].states
    assert states[-1].chosen == result.solution
    forward = [state for state in states if state.line == 2]
    assert [state.vertex for state in forward] == result.certificate.order.tolist()
    for state in forward:
        paid = problem.item_weights.unscaled(int(result.certificate.weights[state.vertex]))
        assert max(state.weights[state.vertex], 0) == paid
        assert (state.vertex in state.marked) == (paid > 0)


@given(problems(EfficientDomination, graphs(7).filter(is_dually_chordal)))
def test_algorithm_2_agrees_with_the_solver(problem):
    result, (run,) = solve(problem, "algorithm-2"), trace(problem).runs
    assert run.answer == (result.status == "solved")
    if run.answer:
        assert run.states[-1].chosen == result.solution
    if result.certificate is not None:
        assert np.array_equal(list(run.states[-1].weights_p.values()), result.certificate.weights)


@given(graphs(7).filter(is_dually_chordal))
def test_the_printed_run_agrees_with_the_refuted_claim(graph):
    (run,) = trace(graph, version="printed").runs
    assert (run.states[-1].chosen, run.answer) == printed_algorithm_2(graph)


def test_the_two_versions_part_on_p3():
    both = trace(P3, version="both")
    printed, corrected = both.runs
    assert (printed.answer, corrected.answer) == (False, True)
    assert corrected.states[-1].chosen == {"b"} < printed.states[-1].chosen
    assert len(chosen(both.picture(-1))) == 3
    step = next(k for k, state in enumerate(corrected.states) if state.chosen)
    squares = [label for label, shape in nodes(both.picture(step)) if shape.get("rx") == "4"]
    assert squares == ["a", "c", "a", "b", "c"]
    assert str(both).count("\n") == 2 * (len(both) + 2)


@settings(max_examples=10)
@given(graphs(5), st.sampled_from([EfficientDomination, MaxWeightIndependentSet]))
def test_every_frame_is_legible(graph, kind):
    assume(is_chordal(graph) and is_dually_chordal(graph))
    assert_legible(trace(kind(graph)).picture())


def test_the_page_steps_without_a_script(tmp_path):
    steps = trace(nx.star_graph(AWKWARD[:4]))
    steps.save(tmp_path / "steps.html")
    page = (tmp_path / "steps.html").read_text(encoding="utf-8")
    assert page.count("<img") == page.count('type="radio"') == len(steps) == 10
    for html in page, steps._repr_html_():
        assert "<script" not in html
        assert "&lt;script&gt;" in html


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: trace(nx.cycle_graph(5)), NotInClassError, "dually"),
        (lambda: trace(MaxWeightIndependentSet(nx.cycle_graph(4))), NotInClassError, "chordal"),
        (lambda: trace(ExactCover(P3)), InputError, "not exact cover"),
        (lambda: trace(P3, version="old"), InputError, "version must be"),
        (lambda: trace(MaxWeightIndependentSet(P3), version="both"), InputError, "one version"),
        (lambda: trace(EfficientDomination(P3, [1] * 3), version="both"), InputError, "weights"),
        (lambda: trace(nx.path_graph(61)), InputError, "up to 60"),
        (lambda: trace(P3).picture(8), InputError, "steps 0 to 7"),
    ],
)
def test_bad_arguments(call, error, message):
    with pytest.raises(error, match=message):
        call()
