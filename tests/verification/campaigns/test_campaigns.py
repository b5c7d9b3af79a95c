import gzip
import json
import os
import shutil
import socket
import subprocess
import sys
import time
import tracemalloc
from itertools import repeat

import networkx as nx
import psutil
import pytest

import effdom
from effdom.formats.graphs.graph6 import from_graph6, to_graph6
from effdom.generators import all_graphs
from effdom.verification import Claim, Family, Part
from effdom.verification.campaigns import pool_and_dask as workers
from effdom.verification.claims.claim import BatchOutcome, require
from effdom.verification.instances import geng_and_files as streams
from helpers import cli, json_lines

needs_geng = pytest.mark.skipif(
    not (shutil.which("geng") or shutil.which("nauty-geng")), reason="nauty is not installed"
)

# The claims use a neighbouring file and a cached function, and no worker can import either.
NEIGHBOUR = """
import functools, os, time

@functools.cache
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)

def dawdle():
    if log := os.environ.get("CAMPAIGN_LOG"):
        with open(log, "a") as file:
            print(os.getpid(), file=file)
        time.sleep(0.004)
"""
CLAIMS_FILE = """
import effdom
from campaign_neighbour import dawdle, fibonacci

@effdom.claim("chordal", planted="ed", sizes=(4, 9))
def steady(graph):
    dawdle()
    return fibonacci(len(graph) + 3) > len(graph)

@effdom.claim(expected="refuted", sizes=(4, 12))
def sparse(graph):
    return graph.number_of_edges() < 30
"""
CAMPAIGN = ("verify", "campaign.py", "--json", "--exhaustive", "5", "--random", "700")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("campaign")
    (path / "campaign.py").write_text(CLAIMS_FILE)
    (path / "campaign_neighbour.py").write_text(NEIGHBOUR)
    return path


@pytest.fixture(scope="module")
def uninterrupted(folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        rows = json_lines(cli(*CAMPAIGN, "--jobs", 1))
    assert [row["status"] for row in rows] == ["holds", "refuted"]
    return rows


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Starts Python processes whose claims are slow and log each call, and ends them after."""
    monkeypatch.setenv("CAMPAIGN_LOG", str(tmp_path / "log"))
    (tmp_path / "log").touch()
    started = []

    def run(*words, cwd=tmp_path):
        command = [sys.executable, "-m", *map(str, words)]
        started.append(subprocess.Popen(command, cwd=cwd, stdout=subprocess.PIPE, text=True))
        return started[-1]

    yield run
    for process in started:
        process.kill()
        process.communicate()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def rows_of(process):
    return [json.loads(line) for line in process.communicate(timeout=120)[0].splitlines()]


def is_gone(process):
    return not process.is_running() or process.status() == "zombie"


@pytest.mark.slow
def test_a_killed_campaign_resumes_to_the_same_totals(folder, uninterrupted, start, tmp_path):
    saved, log = tmp_path / "saved.json", tmp_path / "log"
    first = start("effdom", *CAMPAIGN, "--jobs", 2, "--checkpoint", saved, cwd=folder)
    wait_for(lambda: saved.exists() and json.loads(saved.read_text())["progress"][0][1] > 0)
    helpers = psutil.Process(first.pid).children()
    first.kill()
    assert rows_of(first) == []
    wait_for(lambda: all(map(is_gone, helpers)))
    done = json.loads(saved.read_text())["progress"][0][0][0][1]
    log.write_text("")
    second = start("effdom", *CAMPAIGN, "--jobs", 1, "--checkpoint", saved, cwd=folder)
    assert rows_of(second) == uninterrupted
    assert 0 < done == uninterrupted[0]["premise_met"] - len(log.read_text().split())


@pytest.mark.slow
def test_dask_loses_a_worker_and_gives_the_same_totals(folder, uninterrupted, start, tmp_path):
    distributed = pytest.importorskip("distributed")
    # Dask serves HTTP even without a dashboard, so that too is tied to loopback.
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": quiet}
    with distributed.LocalCluster(n_workers=0, processes=True, **local) as cluster:
        address = cluster.scheduler_address
        options = "--host", "127.0.0.1", "--no-dashboard", "--no-nanny", "--nthreads", 1
        options += "--dashboard-address", "127.0.0.1:0", "--local-directory", tmp_path
        pair = [start("distributed.cli.dask_worker", address, *options) for _ in range(2)]
        wait_for(lambda: len(cluster.scheduler.workers) == 2)
        campaign = start("effdom", *CAMPAIGN, "--scheduler", address, cwd=folder)
        wait_for(lambda: (tmp_path / "log").read_text().split().count(str(pair[0].pid)) > 70)
        assert campaign.poll() is None
        pair[0].kill()
        assert rows_of(campaign) == uninterrupted
        pair[1].kill()


def test_a_scheduler_that_does_not_answer(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        for scheme in ("tcp", "nonsense"):
            address = f"{scheme}://127.0.0.1:{deaf.getsockname()[1]}"
            outcome = cli("verify", "equation-1", "--scheduler", address)
            assert (outcome.exit_code, "no Dask scheduler" in outcome.stderr) == (2, True)


def test_a_worker_that_dies_is_reported():
    with pytest.raises(effdom.SolverError, match="a worker process died"):
        effdom.verify(effdom.claim(lambda graph: os._exit(1)), exhaustive=1, random=0, jobs=2)


@pytest.mark.slow
def test_a_long_job_moves_to_a_pool(folder, uninterrupted, start, tmp_path, monkeypatch):
    monkeypatch.chdir(folder)
    monkeypatch.setattr(workers, "_SECONDS_BEFORE_POOL", 0)
    monkeypatch.setattr(workers, "cores", lambda: 2)
    assert json_lines(cli(*CAMPAIGN)) == uninterrupted
    assert len(set((tmp_path / "log").read_text().split())) > 1


def test_a_checkpoint_serves_one_campaign_only(tmp_path):
    graphs, saved = tmp_path / "graphs.g6", tmp_path / "saved.json"
    words = "verify", "equation-1", "--input", graphs, "--checkpoint", saved, "--json"
    graphs.write_text("Cr\nBw\n")
    assert json_lines(cli(*words)) == json_lines(cli(*words))
    before = saved.read_text()
    assert "differs in its seed" in cli(*words, "--seed", 1).stderr
    for text in ("Cr\nBo\n", ""):
        graphs.write_text(text)
        assert "differs in its input" in cli(*words).stderr
    assert saved.read_text() == before
    saved.write_text("my thesis")
    assert "not a checkpoint" in cli(*words).stderr
    assert saved.read_text() == "my thesis"


def test_one_pipe_serves_several_claims():
    outcome = cli(
        "verify", "equation-1", "lemma-3", "--input", "-", "--json", stdin="Cr\nBw\n:Bd\n"
    )
    assert [(row["checked"], row["premise_met"]) for row in json_lines(outcome)] == [(3, 3), (3, 2)]


def test_input_may_be_any_format_and_errors_name_their_line(tmp_path):
    piped = cli("verify", "equation-1", "--input", "-", "--json", stdin="p ds 3 1\n1 2\n")
    assert json_lines(piped)[0]["checked"] == 1
    assert (
        "standard input: line 2"
        in cli("verify", "equation-1", "--input", "-", stdin="p ds 3 1\n1 x\n").stderr
    )
    (tmp_path / "bad.g6.gz").write_bytes(gzip.compress(b"@\n" * 900 + b"A!\n"))
    outcome = cli("verify", "equation-1", "--input", tmp_path / "bad.g6.gz")
    assert (outcome.exit_code, "bad.g6.gz: line 901: " in outcome.stderr) == (2, True)
    assert cli("verify", "equation-1", "--input", "-", stdin="").exit_code == 3


def test_memory_stays_flat_and_a_failure_ends_an_endless_stream():
    seen, sizes = [0], []

    def check(graph, _):
        seen[0] += 1
        if seen[0] in (500, 5000):
            sizes.append(tracemalloc.get_traced_memory()[0])
        require(seen[0] < 5000, "enough")

    tracemalloc.start()
    try:
        claim = Claim("endless", "", (Part(Family(), check),))
        verdict = effdom.verify(claim, input=repeat([(0, 1)]), shrink=False)
    finally:
        tracemalloc.stop()
    assert verdict.checked == 5000
    assert sizes[1] - sizes[0] < 100_000


@needs_geng
def test_geng_goes_on_from_the_atlas():
    part = Part(Family(), lambda graph, _: require(graph.n < 8 or graph.m < 28, "complete"))
    verdict = effdom.verify(Claim("", "", (part,)), exhaustive=9, random=0, shrink=False)
    assert verdict.checked == 1253 + 12346  # geng lists the complete graph last.


def test_without_geng_the_error_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = cli("verify", "equation-1", "--exhaustive", 10)
    assert (outcome.exit_code, "apt install nauty" in outcome.stderr) == (2, True)


def has_a_cycle(graph, _):
    require(graph.m < 15, "complete")
    return bool(nx.cycle_basis(graph.to_networkx()))


@pytest.mark.parametrize("most", [5, 6])
def test_a_batch_gives_the_totals_of_the_ordinary_check(tmp_path, monkeypatch, most):
    monkeypatch.setattr(streams, "_CHUNK_BYTES", 20)
    sizes = []

    def batch(data, oracles):
        if oracles != ("search",):
            return None
        sizes.append(len(data))
        rerun = [line for line in data.split() if from_graph6(line.decode()).m > 8]
        graphs = [from_graph6(line.decode()) for line in data.split() if line not in rerun]
        yes = sum(has_a_cycle(graph, None) for graph in graphs)
        return BatchOutcome(len(graphs), len(graphs), yes, len(graphs) - yes, rerun)

    file = tmp_path / "all.g6"
    file.write_text("".join(to_graph6(graph) + "\n" for graph in all_graphs(most)))
    claim = Claim("cycles", "", (Part(Family(), has_a_cycle, batch=batch),))
    fast, slow = (effdom.verify(claim, input=file, oracles=name) for name in ("search", "sat"))
    for key in ("status", "checked", "premise_met", "yes", "no"):
        assert getattr(fast, key) == getattr(slow, key)
    assert fast.status == ("holds" if most == 5 else "refuted")
    assert max(sizes) > 100
