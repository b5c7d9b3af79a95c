"""Child processes under threads and launchers. What Windows does is imitated."""

import os
import subprocess
import sys
import threading
import time
from contextlib import closing
from functools import partial
from itertools import islice

import networkx as nx
import pytest
from test_time_limits import descendants, is_running, linux_only, script, wait_until

import effdom
from effdom.processes import messages, run_apart, running, split_command

SOLVERS = """
import os, time, effdom
def right(graph):
    return effdom.solve(effdom.EfficientDomination(graph), "search").solution
def hanging(graph):
    open(__file__ + ".asked", "w").close()
    time.sleep(600)
"""


@pytest.fixture
def solvers(tmp_path):
    (tmp_path / "own.py").write_text(SOLVERS)
    return tmp_path / "own.py"


@pytest.fixture
def launcher(tmp_path):
    """As a Windows venv's python.exe does, it starts Python as its child and waits."""
    path = tmp_path / "python"
    path.write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit $?\n')
    path.chmod(0o755)
    return str(path)


def test_a_listing_outlives_the_thread_that_started_it():
    found = effdom.solutions(effdom.ExactCover(nx.grid_2d_graph(12, 12)), "search", timeout=60)
    thread = threading.Thread(target=next, args=(found,))
    thread.start()
    thread.join()
    assert len(list(islice(found, 2000))) == 2000  # More than the pipe and the inbox hold.


@linux_only
@pytest.mark.slow
def test_solvers_and_oracles_work_behind_a_launcher(solvers, launcher, monkeypatch):
    monkeypatch.setattr(sys, "executable", launcher)
    monkeypatch.setattr("effdom.processes.children.can_fork", lambda: False)
    assert effdom.crosscheck("ed", f"{solvers}:right", exhaustive=3, random=0).status == "agree"
    assert effdom.solve(effdom.EfficientDomination(nx.cycle_graph(300)), "sat", 60).value == 100


@linux_only
@pytest.mark.slow
def test_a_solver_behind_a_launcher_ends_with_a_killed_parent(tmp_path, solvers, launcher):
    text = (
        f"import sys; sys.executable = {launcher!r}; effdom.crosscheck('ed', '{solvers}:hanging')"
    )
    with running(script(tmp_path, text)) as process:
        wait_until(solvers.with_suffix(".py.asked").exists)
        started = descendants(process.pid)
    assert len(started) == 2
    wait_until(lambda: not any(map(is_running, started)))


def test_a_missing_interpreter_is_a_clear_error(monkeypatch):
    monkeypatch.setattr(sys, "executable", os.path.join("no", "python"))
    monkeypatch.setattr("effdom.processes.children.can_fork", lambda: False)
    with pytest.raises(effdom.SolverError, match="cannot be started"):
        run_apart(print, float("inf"))


@linux_only
def test_a_program_ends_with_all_that_it_started():
    with running(["sh", "-c", "sleep 600 & echo $!; wait"], stdout=subprocess.PIPE) as process:
        sleeper = int(process.stdout.readline())
        assert is_running(sleeper)
    wait_until(lambda: not is_running(sleeper))


@pytest.mark.parametrize(
    ("platform", "command", "words"),
    [
        ("win32", r"C:\solvers\ed.exe {}", [r"C:\solvers\ed.exe", "{}"]),
        ("win32", r'"C:\My Files\ed.exe" -d "D:\a b\"', [r"C:\My Files\ed.exe", "-d", "D:\\a b\\"]),
        ("win32", r"\\host\O'Neil\ed#2.exe", [r"\\host\O'Neil\ed#2.exe"]),
        ("linux", r"my\ ed 'a b' #1", ["my ed", "a b", "#1"]),
    ],
)
def test_a_command_is_split_as_its_platform_does(platform, command, words):
    assert split_command(command, platform) == words


def test_a_late_job_starts_when_it_is_due_or_alone_and_not_before():
    ends, waits = partial(_after, 0), partial(_after, 60)
    with closing(messages([waits, ends], last_after=0.1)) as reports:
        assert next(reports)[:2] == (1, "done")
    assert [place for place, *_ in messages([ends, ends], last_after=60)] == [0, 1]
    with pytest.raises(TimeoutError):
        next(messages([waits, ends], time.monotonic() + 0.3, last_after=60))


def _after(seconds, _):
    time.sleep(seconds)
