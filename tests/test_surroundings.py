"""Other threads, too little memory, a damaged cache, and arguments of the wrong type."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from types import ModuleType

import pytest

import effdom
from effdom import classes, formats, generators, oracles, reductions, verification
from effdom.errors import own_warnings
from helpers import cli

EDGE = [(1, 2)]
KERNEL_USER = """
from concurrent.futures import ThreadPoolExecutor
import numba, numpy as np
from effdom.structures.kernel import kernel, run

@kernel
def double(values):
    return 2 * values[0]

before = numba.config.CACHE_DIR, numba.config.LOOP_VECTORIZE
print(*ThreadPoolExecutor(4).map(lambda i: run(double, 10**9, np.array([i])), range(4)))
assert before == (numba.config.CACHE_DIR, numba.config.LOOP_VECTORIZE)
"""


def test_a_library_that_another_thread_is_still_importing_does_no_harm(monkeypatch):
    for name in ("networkx", "scipy.sparse"):
        monkeypatch.setitem(sys.modules, name, ModuleType(name))
    assert effdom.Graph(EDGE).m == effdom.Hypergraph(EDGE).m == 1


def test_one_thread_does_not_silence_the_warnings_of_another():
    with own_warnings("ignore"), ThreadPoolExecutor() as pool:
        assert effdom.Graph([(1, 1)]).m == 0
        with pytest.warns(effdom.EffdomWarning, match="loop"):
            pool.submit(effdom.Graph, [(1, 1)]).result()


@pytest.mark.slow
def test_a_fresh_dask_worker_with_several_threads():
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=4, **local) as cluster:
        for name in ("theorem-1", "lemma-2"):
            asked = {"exhaustive": 5, "random": 40}
            there = effdom.verify(name, scheduler=cluster.scheduler_address, **asked)
            assert (there.status, there.checked) == ("holds", effdom.verify(name, **asked).checked)


@pytest.mark.slow
def test_threads_compile_a_kernel_once_and_a_truncated_cache_is_rebuilt(tmp_path):
    (tmp_path / "user.py").write_text(KERNEL_USER)

    def complaints():
        environment = os.environ | {"EFFDOM_CACHE": str(tmp_path / "cache"), "EFFDOM_KERNELS": ""}
        words = [sys.executable, tmp_path / "user.py"]
        done = subprocess.run(words, env=environment, capture_output=True, text=True)
        assert (done.returncode, done.stdout.split()) == (0, ["0", "2", "4", "6"]), done.stderr
        return done.stderr.splitlines()

    assert complaints() == ["compiling double; this happens once"]
    for ending in ("nbi", "nbc"):
        (file,) = tmp_path.rglob(f"*.{ending}")
        file.write_bytes(file.read_bytes()[:40])
        (line,) = complaints()
        assert "compiling again" in line
    assert complaints() == []


def test_running_out_of_memory_is_one_line(monkeypatch):
    monkeypatch.setattr("effdom.formats.reading.Text", lambda *_: bytearray(1 << 60))
    outcome = cli("solve", "ed", "-", stdin="1 2")
    (line,) = outcome.stderr.splitlines()
    assert (outcome.exit_code, line.partition(";")[0]) == (1, "error: out of memory")


def define(**classes):
    return verification.define_reduction("ed", "ed", build=len, push=max, lift=max, **classes)


@pytest.mark.parametrize(
    "call",
    [
        lambda wrong: define(into=wrong),
        lambda wrong: define(on=wrong),
        lambda wrong: effdom.claim(wrong),
        lambda wrong: verification.Family(planted=wrong),
        lambda wrong: effdom.generate(wrong, 4),
        lambda wrong: effdom.generate("chordal", wrong),
        lambda wrong: effdom.generate("chordal", 4, seed=wrong),
        lambda wrong: effdom.generate("chordal", 4, planted=wrong),
        lambda wrong: effdom.read("-", encoding=wrong),
        lambda wrong: effdom.write(EDGE, wrong),
        lambda wrong: effdom.draw(EDGE, limit=wrong),
        lambda wrong: effdom.classify(EDGE, len(wrong)),
        lambda wrong: formats.to_text(EDGE, "pace", drop=len(wrong)),
        lambda wrong: generators.all_graphs(wrong),
        lambda wrong: classes.is_member(EDGE, wrong),
        lambda wrong: classes.implies(wrong, "chordal"),
        lambda wrong: reductions.chain(wrong),
        lambda wrong: reductions.find_chain("ed", wrong),
        lambda wrong: oracles.export(wrong, "cnf"),
        lambda wrong: oracles.export(effdom.ExactCover(EDGE), wrong),
    ],
)
def test_an_argument_of_the_wrong_type_is_an_input_error(call):
    with pytest.raises(effdom.InputError, match=r"(not|unknown class) (\['chordal'\]|1$)"):
        call(["chordal"])
