"""Deadlines, Ctrl-C and crashes. The time bounds are generous: they catch a hang, not slowness."""

import os
import signal
import subprocess
import sys
import textwrap
import time
from dataclasses import replace
from itertools import islice
from pathlib import Path

import networkx as nx
import pytest

import effdom
from effdom.dispatch import solving
from effdom.dispatch.auto import STEPS, solve_auto
from effdom.oracles import registry
from effdom.oracles.portfolio.presolve import independent_sets
from effdom.oracles.progress import Progress
from effdom.processes import children

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="forks, or reads /proc")
HARD = effdom.MaxWeightIndependentSet(nx.random_regular_graph(5, 1000, seed=1))
# Two opposite corners are missing, so dominoes cannot tile it; resolution needs ages to see that.
BOARD = nx.grid_2d_graph(20, 20)
BOARD.remove_nodes_from([(0, 0), (19, 19)])
PREAMBLE = """
import effdom, networkx as nx
hard = effdom.MaxWeightIndependentSet(nx.random_regular_graph(5, 1000, seed=1))
"""


@pytest.fixture(params=["fork", "spawn"])
def both_starts(request, monkeypatch):
    if request.param == "spawn":
        monkeypatch.setattr(children, "can_fork", lambda: False)


@pytest.fixture
def forking(monkeypatch):
    """Only a fork inherits patches, and other tests may have left threads running."""
    monkeypatch.setattr(children, "can_fork", lambda: True)


def script(tmp_path, text):
    path = tmp_path / "script.py"
    path.write_text(PREAMBLE + textwrap.dedent(text))
    return [sys.executable, str(path)]


def descendants(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    children = [int(child) for each in lists for child in each.read_text().split()]
    return children + [each for child in children for each in descendants(child)]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("method", ["auto", "sat", "ilp", "search"])
def test_out_of_time_is_unknown_with_a_solution_and_a_bound(method):
    start = time.monotonic()
    result = effdom.solve(HARD, method, 0.5)
    assert time.monotonic() - start < 10
    assert (result.status, result.certified) == ("unknown", False)
    assert HARD.is_solution(result.solution)
    assert result.value < result.bound <= 1000


def test_a_job_killed_while_presolving_still_has_a_solution(monkeypatch, forking):
    monkeypatch.setattr(independent_sets, "laid_out", lambda *_: time.sleep(60))
    problem = effdom.MaxWeightIndependentSet(nx.disjoint_union_all([nx.cycle_graph(5)] * 70))
    result = effdom.solve(problem, timeout=1)
    assert (result.status, result.value) == ("unknown", 140)


def test_cadical_is_stopped():
    result = effdom.solve(effdom.ExactCover(BOARD), "sat", 0.3)
    assert (result.status, result.solution, result.bound) == ("unknown", None, None)


def test_a_proof_that_runs_out_of_time_keeps_the_answer(monkeypatch):
    monkeypatch.setattr("effdom.dispatch.solving._with_short_reason", lambda result, _: result)
    result = effdom.solve(effdom.ExactCover(BOARD), "ilp", 3, proof=True)
    assert (result.status, result.certified) == ("infeasible", False)
    assert "before the proof" in result.reason


@linux_only
def test_a_polynomial_method_is_stopped(monkeypatch, forking):
    monkeypatch.setattr(solving, "solve_polynomial", lambda *_: time.sleep(60))
    assert effdom.solve(HARD, "poly", 0.1).status == "unknown"


def test_counting_and_listing_raise_instead_of_answering_in_part():
    tilings = effdom.ExactCover(nx.grid_2d_graph(40, 40))
    with pytest.raises(TimeoutError):
        effdom.count(tilings, timeout=0.3)
    with pytest.raises(TimeoutError):
        list(effdom.solutions(tilings, "search", timeout=0.3))
    assert len(list(islice(effdom.solutions(tilings, "sat", timeout=60), 3))) == 3


@pytest.mark.slow
def test_answers_and_errors_come_back_with_any_labels(both_starts):
    class Label:
        pass

    graph = nx.relabel_nodes(nx.cycle_graph(300), lambda _: Label())
    problem = effdom.EfficientDomination(graph)
    assert problem.is_solution(list(effdom.solve(problem, "sat", 60).solution))
    with pytest.raises(effdom.NotInClassError):
        effdom.solve(problem, "algorithm-2", 60)


@linux_only
@pytest.mark.parametrize(
    ("crash", "message"),
    [
        (lambda *_: os.kill(os.getpid(), signal.SIGKILL), "out of memory"),
        (lambda *_: os._exit(7), "exited with status 7"),
        (lambda *_: bytearray(1 << 60), "^the solver ran out of memory$"),
        (lambda *_: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_a_crash_is_a_clear_error(crash, message, monkeypatch, forking):
    monkeypatch.setattr(registry, "solve_sat", crash)
    with pytest.raises(effdom.SolverError, match=message):
        effdom.solve(HARD, "sat")


@linux_only
def test_a_race_outlives_one_crash_but_not_all(forking, caplog):
    problem = effdom.MinWeightDominatingSet(nx.grid_2d_graph(6, 6))
    race = [step for step in STEPS if step.stage == "race"]
    crashing = [replace(step, run=lambda *_: os._exit(7)) for step in race]
    one_left = [*crashing, *(step for step in race if step.method == "ilp")]
    assert solve_auto(problem, Progress(), steps=one_left).method == "ilp"
    with pytest.raises(effdom.SolverError, match="every oracle failed"):
        solve_auto(problem, Progress(), steps=crashing)
    assert "dropped out" in caplog.text


def test_a_script_needs_no_main_guard_even_with_threads_or_in_a_pool(tmp_path):
    command = script(
        tmp_path,
        """
        import multiprocessing, sys
        from concurrent.futures import ThreadPoolExecutor

        def status():
            return str(effdom.solve(hard, timeout=0.3).status)

        print("started", flush=True)
        if sys.platform == "linux":
            with multiprocessing.get_context("fork").Pool(1) as pool:
                assert pool.apply(status) == "unknown"
        print(ThreadPoolExecutor().submit(status).result())
        """,
    )
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.stdout.split(), done.stderr) == (["started", "unknown"], "")


@linux_only
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_is_left_behind(tmp_path, ending):
    command = script(
        tmp_path,
        """
        import signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        effdom.solve(hard, timeout=600)
        """,
    )
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        try:
            wait_until(lambda: len(descendants(process.pid)) >= 3)
            started = descendants(process.pid)
            process.send_signal(ending)
            assert process.wait(10) == -ending
        finally:
            process.kill()
    wait_until(lambda: not any(map(is_running, started)))


def test_ilp_works_before_and_after_the_user_runs_highs_with_threads(tmp_path):
    command = script(
        tmp_path,
        """
        import highspy
        from effdom.oracles import ORACLES
        hexagon = effdom.EfficientDomination(nx.cycle_graph(6))
        print(ORACLES["ilp"].run(hexagon).value)
        own = highspy.Highs()
        own.silent()
        own.setOptionValue("threads", 3)
        own.minimize(own.addBinary())
        print(own.getModelStatus().name, ORACLES["ilp"].run(hexagon).value)
        for n in (6, 600):
            print(effdom.solve(effdom.EfficientDomination(nx.cycle_graph(n)), "ilp", 30).value)
        """,
    )
    output = subprocess.check_output(command, text=True, timeout=90)
    assert output.split() == ["2", "kOptimal", "2", "2", "200"]
