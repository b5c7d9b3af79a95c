import io
import re
import threading

import networkx as nx
import pytest

import effdom
from effdom.cli import status_line as module
from effdom.dispatch import solve_and_explain

HARD = effdom.MaxWeightIndependentSet(nx.random_regular_graph(5, 400, seed=1))


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_terminal_shows_the_best_value_and_bound_without_a_thread(monkeypatch):
    monkeypatch.setattr("sys.stderr", screen := Terminal())
    monkeypatch.setattr(module, "QUIET_SECONDS", 0)
    threads = threading.active_count()
    with module.status_line(HARD) as listener:
        assert threading.active_count() <= threads
        result = solve_and_explain(HARD, "auto", 0.8, listener)
    *frames, last = filter(None, screen.getvalue().split("\r"))
    best, bound = map(int, re.search(r"best (\d+), bound (\d+)", frames[-1]).groups())
    assert 120 < best <= result.value < result.bound <= bound
    assert last.isspace()


@pytest.mark.parametrize("kind", [io.StringIO, Terminal])
def test_a_pipe_and_a_short_solve_show_nothing(kind, monkeypatch):
    monkeypatch.setattr("sys.stderr", screen := kind())
    monkeypatch.setattr(module, "QUIET_SECONDS", 100)
    problem = effdom.MaxWeightIndependentSet(nx.cycle_graph(50))
    with module.status_line(problem) as listener:
        assert (listener is None) == (kind is io.StringIO)
        assert solve_and_explain(problem, "auto", None, listener).value == 25
    assert not screen.getvalue()
