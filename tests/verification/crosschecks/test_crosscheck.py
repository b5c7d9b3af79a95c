import shlex
import sys
import time
from itertools import combinations

import networkx as nx
import planted_bugs as bugs
import psutil
import pytest

import effdom
from effdom.verification.claims import referee
from helpers import ROOT, cli, json_lines

SOLVER = ROOT / "examples" / "ed_solver.py"
PYTHON = [sys.executable, "-S"]


def reach(graph):
    return {e: {f for f in graph.edges if set(e) & set(f)} for e in graph.edges}


def right_mim(graph):
    conflicts, near = nx.empty_graph(graph.edges), reach(graph)
    conflicts.add_edges_from((e, f) for e, f in combinations(near, 2) if near[e] & near[f])
    return bugs.heaviest(conflicts)


def right_mwds(graph):
    sets = (s for k in range(len(graph) + 1) for s in combinations(graph, k))
    dominating = (each for each in sets if nx.is_dominating_set(graph, each))
    return min(dominating, key=lambda each: sum(graph.nodes[v]["weight"] for v in each))


def rude_ed(graph):
    print("thinking")
    found = bugs.right_ed(graph)
    graph.clear()
    return None if found is None else iter(found)


@pytest.mark.parametrize(
    ("problem", "solver"),
    [
        ("ed", rude_ed),
        ("eed", lambda graph: bugs.cover(reach(graph), graph.edges)),
        ("xc", lambda h: bugs.cover({e: set(h.edge(e)) for e in h.edges}, h.vertices)),
        ("mim", right_mim),
        ("mwis", bugs.heaviest),
        ("mwds", right_mwds),
    ],
)
def test_a_right_function_agrees(problem, solver):
    found = effdom.crosscheck(problem, solver, exhaustive=4, random=25, max_vertices=8)
    assert (found.status, found.fault, bool(found)) == ("agree", None, True)
    assert found.checked > 40


@pytest.mark.parametrize(
    "how",
    [
        ("--solver", f"{SOLVER}:efficient_dominating_set"),
        ("--command", shlex.join([*PYTHON, str(SOLVER), "{}"])),
    ],
)
def test_the_example_agrees_as_a_function_and_as_a_program(how):
    outcome = cli("crosscheck", "ed", *how, "--exhaustive", 4, "--random", 30, "--json")
    (row,) = json_lines(outcome)
    assert (outcome.exit_code, row["status"], row["checked"]) == (0, "agree", 49)
    assert min(row["yes"], row["no"]) > 5


@pytest.mark.parametrize(
    ("problem", "code", "fault"),
    [
        ("ed", "print('no')", "wrong-no"),
        ("ed", "print('perhaps')", "invalid-solution"),
        ("ed", "print(1, 99, sep='\\n')", "invalid-solution"),
        ("xc", "print(0)", "wrong-yes"),
        ("mim", "print('[]')", "suboptimal"),
        ("ed", "raise SystemExit(3)", "crash"),
        ("ed", "import os, sys; os.remove(sys.argv[1]); print(0)", "invalid-solution"),
        ("ed", "while True: print('x' * 9999)", "invalid-solution"),
    ],
)
def test_a_program_fails_and_the_report_replays(problem, code, fault):
    command = shlex.join([*PYTHON, "-c", code, "{}"])
    outcome = cli("crosscheck", problem, "--command", command, "--json")
    (row,) = json_lines(outcome)
    assert (outcome.exit_code, row["status"], row["fault"]) == (1, "disagree", fault)
    assert row["counterexample"]["n"] <= 2
    (again,) = json_lines(cli(*shlex.split(row["counterexample"]["command"])[1:], "--json"))
    assert (again["fault"], again["checked"]) == (fault, 1)


def test_a_hung_program_is_ended_with_its_children(tmp_path):
    ids = tmp_path / "ids"
    command = ["sh", "-c", f"sleep 60 & echo $! >> {shlex.quote(str(ids))}; wait"]
    assert effdom.crosscheck("ed", command=command, timeout=0.3).fault == "time-out"
    time.sleep(0.1)
    left = [int(word) for word in ids.read_text().split() if psutil.pid_exists(int(word))]
    assert all(psutil.Process(each).status() == "zombie" for each in left)


def test_no_shell_reads_the_command(tmp_path):
    with pytest.warns(effdom.EffdomWarning, match="without a shell"):
        found = effdom.crosscheck("ed", command=f"echo 0 > {tmp_path / 'made'}")
    assert found.fault == "invalid-solution"
    assert not (tmp_path / "made").exists()


def test_a_program_may_read_weights_from_standard_input():
    code = "import sys; print([int(w[1]) for w in map(str.split, sys.stdin) if w[0] == 'n'])"
    heavy = effdom.Graph([], range(2)).with_weights(vertices=[3, -4])
    found = effdom.crosscheck("mwis", command=[*PYTHON, "-c", code], weights="any", input=[heavy])
    assert (found.fault, found.counterexample.instance.vertex_weights) == ("suboptimal", (-1,))


def test_options_narrow_the_instances():
    def picky(graph):
        assert nx.is_connected(graph)
        assert nx.is_chordal(graph)
        assert 3 <= len(graph) <= 12
        return bugs.right_ed(graph)

    options = {"on": "chordal", "connected": True, "min_vertices": 3, "max_vertices": 12}
    assert effdom.crosscheck("ed", picky, exhaustive=4, random=40, **options).checked > 30


def test_a_solver_that_keeps_state_is_said_to():
    calls = []

    def tires(graph):
        calls.append(graph)
        return bugs.right_ed(graph) if len(calls) < 5 else None

    assert "keeps state" in effdom.crosscheck("ed", tires).counterexample.reason


def test_instances_have_many_hyperedges_and_heavy_weights():
    def in_128_options(h):
        return bugs.cover({e: set(h.edge(e)) for e in list(h.edges)[:128]}, h.vertices)

    def in_16_bits(graph):
        for _, data in graph.nodes(data=True):
            data["weight"] %= 1 << 16
        return bugs.heaviest(graph)

    options = {"exhaustive": 0, "shrink": False}
    assert effdom.crosscheck("xc", in_128_options, **options).fault == "wrong-no"
    assert effdom.crosscheck("mwis", in_16_bits, **options).fault == "suboptimal"


def test_a_wrong_oracle_is_not_held_against_the_solver(monkeypatch):
    monkeypatch.setattr(referee, "_answer", lambda *_: effdom.Result("infeasible", method="sat"))
    with pytest.raises(effdom.SolverError, match="the oracle sat is wrong"):
        effdom.crosscheck("ed", command="echo 0")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((), "either a solver function or a command"),
        (("--solver", "solver.py"), "FILE.py:FUNCTION"),
        (("--solver", f"{SOLVER}:missing"), "nothing called 'missing'"),
        (("--command", "no-such-program {}"), "no program 'no-such-program'"),
        (("--command", f"{ROOT}/README.md"), "interpreter"),
        (("--command", "echo 'open"), "cannot be split"),
        (("--command", "echo", "--format", "pace", "--weights", "any"), "cannot hold"),
        (("--command", "echo", "--format", "hif"), "no format for graphs"),
        (("--command", "echo", "--on", "toroidal"), "unknown class"),
        (("--command", "echo", "--replay", "A!"), "--replay takes"),
    ],
)
def test_bad_usage(words, message):
    outcome = cli("crosscheck", "ed", *words)
    assert outcome.exit_code == 2
    assert message in outcome.stderr
