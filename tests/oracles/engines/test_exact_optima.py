"""No optimum or bound rests on floating point where that could miss a unit."""

import math
import shutil
import sys

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import effdom
from effdom.oracles import ilp
from effdom.oracles.engines import exact_bounds, highs
from effdom.oracles.engines.components import Part
from effdom.oracles.portfolio import race as portfolio
from effdom.oracles.progress import Progress
from effdom.oracles.registry import final_result
from effdom.problems import PAPER_PROBLEMS
from helpers import ROOT, assert_right, cli, json_lines, problems

FAULTS = ROOT / "tests" / "faults"
needs_glpk = pytest.mark.skipif(not shutil.which("glpsol"), reason="GLPK is not installed")
GLPK = ["--method", "ilp", "--engine", "GLPK_CMD"]


@pytest.mark.parametrize(
    ("words", "value"),
    [
        (["xc", "near-tie-small.hmetis", "--weighted", "--method", "ilp"], 83333315),
        (["xc", "near-tie.hmetis", "--weighted", "--method", "ilp"], 84415516),
        (["xc", "near-tie.hmetis", "--weighted"], 84415516),
        pytest.param(["mwds", "near-tie.col", *GLPK], 31249978, marks=needs_glpk),
        pytest.param(["ed", "p3.gr", *GLPK, "--timeout", 10], 1, marks=needs_glpk),
        pytest.param(["ed", "p3.gr", *GLPK, "--timeout", 1e9], 1, marks=needs_glpk),
    ],
)
def test_known_optima(words, value):
    (result,) = json_lines(cli("solve", words[0], FAULTS / words[1], *words[2:], "--json"))
    assert (result["status"], result["value"]) == ("solved", value)


@given(st.sampled_from(list(PAPER_PROBLEMS.values())).flatmap(problems))
def test_branch_and_bound_needs_no_good_start(problem):
    constraints = problem.constraints()
    assert_right(
        problem, final_result(problem, "", exact_bounds.confirmed(constraints, [], Progress()))
    )


@given(
    st.sampled_from(list(PAPER_PROBLEMS.values())).flatmap(problems),
    st.randoms(use_true_random=False),
)
def test_no_advice_from_the_linear_program_is_believed(problem, rng):
    honest = exact_bounds._Relaxation._bound

    def misled(self, duals, *rest):
        return honest(self, duals + [rng.uniform(-2, 2) for _ in duals], *rest)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact_bounds._Relaxation, "_bound", misled)
        chosen = exact_bounds.confirmed(problem.constraints(), [], Progress())
    assert_right(problem, final_result(problem, "", chosen))


def heavy_cycle():
    return effdom.MaxWeightIndependentSet(nx.cycle_graph(7), [10**7 + v for v in range(7)])


@pytest.mark.parametrize("first_turn", [0.5, 1e-9])
@pytest.mark.parametrize("claimed", [[0, 2, 4], None])
def test_a_wrong_word_on_heavy_weights_is_corrected(claimed, first_turn, monkeypatch):
    monkeypatch.setattr(exact_bounds, "_FIRST_TURN_SECONDS", first_turn)
    monkeypatch.setattr(highs, "solve_directly", lambda goal, _: claimed if goal.total else [])
    assert sorted(ilp.solve_highs(heavy_cycle().constraints(), Progress())) == [2, 4, 6]


def test_only_exact_bounds_reach_a_race(monkeypatch):
    monkeypatch.setattr(highs.Objective, "gain_bound", lambda *_: 0)
    problem = effdom.ExactCover(effdom.read(FAULTS / "near-tie.hmetis"), True)
    progress = Progress(math.inf, lambda news: None)
    ilp.solve_highs(problem.constraints(), progress)
    assert -84415516 <= progress.bound < -84415000


@pytest.mark.parametrize("claimed", [[0], None])
def test_a_verdict_that_another_contender_has_beaten_is_an_error(claimed):
    task = portfolio._Task(Part(heavy_cycle().constraints(), list(range(7))))
    task.found([0, 2], 2 * 10**7 + 2)
    with pytest.raises(effdom.SolverError, match="ilp is wrong"):
        task._settle("ilp", claimed)


@pytest.mark.slow
def test_random_near_ties(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    monkeypatch.delitem(sys.modules, "near_ties", raising=False)
    from near_ties import disagreements

    assert disagreements(["HiGHS"] + ["GLPK_CMD"] * bool(shutil.which("glpsol")), 200) == 0
