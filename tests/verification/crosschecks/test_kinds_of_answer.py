"""Each mode of a cross-check takes a right solver, and catches a planted wrong one."""

import shlex
import sys
from fractions import Fraction
from itertools import combinations
from types import SimpleNamespace

import networkx as nx
import pytest

import effdom
from effdom.verification.crosschecks import function_host, judging
from effdom.verification.crosschecks.function_solver import FunctionContender
from effdom.verification.crosschecks.program_answers import read_answer
from helpers import ROOT, cli, json_lines

FEW = {"exhaustive": 4, "random": 10, "max_vertices": 7}


@pytest.fixture
def _without_a_host(monkeypatch):
    """Starting a process takes far longer than these checks do."""

    def start(contender):
        solver = function_host._solver(contender._solver)
        return SimpleNamespace(
            ask=lambda problem, _: function_host._ask(solver, problem, contender.answers)
        )

    monkeypatch.setattr(FunctionContender, "_start", start)


def subsets(graph):
    return [set(each) for k in range(len(graph) + 1) for each in combinations(graph, k)]


def codes(graph):
    return [s for s in subsets(graph) if all(len(s & {v, *graph[v]}) == 1 for v in graph)]


def tau(graph):
    return next(len(s) for s in subsets(graph) if all(u in s or v in s for u, v in graph.edges))


def matched(graph):
    return {v for edge in nx.maximal_matching(graph) for v in edge}


@pytest.mark.parametrize(
    ("problem", "options", "solver"),
    [
        ("vertex-cover", {"answers": "decision"}, lambda graph, k: tau(graph) <= k),
        ("vertex-cover", {"answers": "value"}, tau),
        ("ed", {"answers": "count"}, lambda graph: len(codes(graph))),
        ("ed", {"answers": "all"}, lambda graph: iter(codes(graph))),
        ("vertex-cover", {"ratio": 2}, matched),
    ],
)
@pytest.mark.usefixtures("_without_a_host")
def test_a_right_solver_agrees(problem, options, solver):
    found = effdom.crosscheck(problem, solver, **options, **FEW)
    assert (found.status, found.checked) == ("agree", 29)


def careless(graph):
    """A wrong answer of another kind for each number of vertices."""
    found = codes(graph)
    faulty = {2: found[:1], 3: found * 2, 4: [*found, set()]}
    return 1 / 0 if graph.number_of_edges() == 6 else faulty.get(len(graph), found)


@pytest.mark.parametrize(
    ("problem", "options", "solver", "faults"),
    [
        ("ed", {"answers": "decision"}, nx.is_bipartite, {"wrong-no": 3, "wrong-yes": 4}),
        ("vertex-cover", {"answers": "value"}, lambda g: len(matched(g)) / 2, {"wrong-value": 3}),
        ("ed", {"answers": "count"}, lambda g: min(2, len(codes(g))), {"wrong-count": 3}),
        ("ed", {"answers": "decision"}, codes, {"invalid-solution": 0}),
        ("ed", {"answers": "all"}, lambda g: codes(g)[:2], {"missing-solution": 3}),
        ("vertex-cover", {"ratio": "1.999999999999999999"}, matched, {"suboptimal": 2}),
    ],
)
@pytest.mark.usefixtures("_without_a_host")
def test_a_wrong_solver_is_caught(problem, options, solver, faults):
    found = effdom.crosscheck(problem, solver, keep_going=True, **options, **FEW)
    assert {each.fault: each.instance.n for each in found.counterexamples} == faults
    assert (found.status, found.fault) == ("disagree", next(iter(faults)))


@pytest.mark.slow
def test_keeping_going_is_the_same_on_any_number_of_jobs():
    options = {"answers": "all", "keep_going": True, "shrink": False, "exhaustive": 3, "random": 0}
    one, two = (effdom.crosscheck("ed", careless, jobs=jobs, **options) for jobs in (1, 2))
    assert one.to_json() == two.to_json()
    assert one.to_json()["faults"] == ["missing-solution", "repeated-solution"]


@pytest.mark.usefixtures("_without_a_host")
def test_keeping_going_finds_a_smallest_case_of_each_kind():
    one = effdom.crosscheck("ed", careless, answers="all", keep_going=True, **FEW)
    assert {each.fault: each.instance.n for each in one.counterexamples} == {
        "missing-solution": 2,
        "repeated-solution": 3,
        "invalid-solution": 4,
        "wrong-yes": 4,
        "crash": 4,
    }


def test_keeping_going_gives_up_on_a_solver_that_always_hangs(monkeypatch):
    monkeypatch.setattr(judging, "MOST_RESTARTS", 2)
    graphs = (nx.path_graph(n) for n in range(9))
    found = effdom.crosscheck("ed", command="sleep 9", timeout=0.05, keep_going=True, input=graphs)
    assert (found.to_json()["faults"], found.gave_up) == (["time-out"], True)


@pytest.mark.parametrize(
    ("value", "optimum", "ratio", "is_within"),
    [
        (11, 10, 1.1, True),
        (10**30 + 1, 10**30, 1, False),
        (3, 4, "4/3", True),
        (3, 4, 0.75, True),
        (2, 4, "4/3", False),
        (0, 0, 1, True),
        (1, 0, 10**9, False),
        (0, 1, 10**9, False),
        (1, -1, 10**9, False),
        (1, 0, "inf", True),
        (-2, -4, 2, True),
        (-1, -4, 2, False),
    ],
)
def test_ratios_are_exact(value, optimum, ratio, is_within):
    bound = judging.exact_ratio(ratio, effdom.MaxWeightIndependentSet)
    faults = list(judging._beyond(bound, Fraction(value), Fraction(optimum), ""))
    assert (not faults) == is_within


def test_an_estimate_may_not_beat_the_optimum():
    found = effdom.crosscheck("mwds", command="echo 0", answers="value", ratio=9)
    assert (found.fault, found.counterexample.instance.n) == ("wrong-value", 1)


def test_a_premise_narrows_the_search_and_the_shrinking(tmp_path):
    (file := tmp_path / "premise.py").write_text("def holds(g): return g.number_of_edges() > 2")
    words = "--command", "echo no", "--answers", "decision", "--premise", f"{file}:holds"
    (row,) = json_lines(cli("crosscheck", "ed", *words, "--json"))
    assert (row["fault"], row["counterexample"]["m"]) == ("wrong-no", 3)
    (again,) = json_lines(cli(*shlex.split(row["counterexample"]["command"])[1:], "--json"))
    assert again["fault"] == "wrong-no"
    never = effdom.crosscheck("ed", command="echo no", premise=lambda graph: False, **FEW)
    assert never.status == "inconclusive"


@pytest.mark.parametrize(
    ("answers", "text", "expected"),
    [
        ("decision", "c hi\nc\ns SATISFIABLE\nv 1 0", True),
        ("decision", "NO\n", False),
        ("value", "-1", -1),
        ("value", "2.50", Fraction(5, 2)),
        ("value", "infeasible", None),
        ("count", "s SATISFIABLE\nc s exact arb int 12", 12),
        ("all", "1\n0\n1\n1\n[0, 1]\n0", [[0], [1], [0, 1], []]),
        ("all", "no", []),
    ],
)
def test_what_a_program_may_print(answers, text, expected):
    assert read_answer(text, effdom.EfficientDomination([(0, 1)]), answers) == expected


@pytest.mark.parametrize(
    ("answers", "text"),
    [("decision", ""), ("decision", "yes\nno"), ("value", "1/0"), ("all", "2\n0"), ("count", "x")],
)
def test_what_it_may_not(answers, text):
    with pytest.raises(effdom.InputError):
        read_answer(text, effdom.EfficientDomination([(0, 1)]), answers)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("mwis --answers decision", "always has a solution"),
        ("ed --ratio 2", "has no optimum"),
        ("mwds --ratio 0.5", "from 1 up"),
        ("mwds --ratio nan", "from 1 up"),
        ("mwds --ratio 2 --answers count", "goes with a solution or a value"),
        ("clique --answers decision", "needs {k}"),
        ("ed --premise connected", "FILE.py:FUNCTION"),
    ],
)
def test_a_question_without_sense_is_refused(words, message):
    outcome = cli("crosscheck", *words.split(), "--command", sys.executable)
    assert outcome.exit_code == 2
    assert message in outcome.stderr


@pytest.mark.slow
def test_xcover_counts_rightly():
    pytest.importorskip("xcover")
    counter = f"{ROOT}/examples/xcover_counts.py:count"
    assert effdom.crosscheck(
        "xc", counter, answers="count", timeout=120, effort=300, min_vertices=2
    )


@pytest.mark.usefixtures("_without_a_host")
@pytest.mark.parametrize("name", [lambda v: frozenset([v]), lambda v: Fraction(v, 7), bytes])
@pytest.mark.parametrize(
    ("problem", "solver", "answers"),
    [
        ("ed", lambda graph: codes(graph)[0], "solution"),
        ("ed", codes, "all"),
        ("mim", lambda graph: [edge[::-1] for edge in graph.edges][:1], "solution"),
        ("3-colouring", nx.greedy_color, "solution"),
    ],
)
def test_a_right_solver_agrees_whatever_the_labels(name, problem, solver, answers):
    graph = nx.relabel_nodes(nx.path_graph(4), name)
    assert effdom.crosscheck(problem, solver, answers=answers, input=[graph], shrink=False)


@pytest.mark.usefixtures("_without_a_host")
def test_a_key_with_the_value_0_is_not_chosen():
    found = effdom.crosscheck("mwds", lambda graph: dict.fromkeys(graph, 0), ratio="inf", **FEW)
    assert "return only the chosen items" in found.counterexample.reason
    assert effdom.crosscheck("mwds", dict.fromkeys, ratio="inf", **FEW)


@pytest.mark.parametrize(
    ("printed", "is_right"),
    [
        ("0.3", True),
        (str(0.1 + 0.2), True),
        ("0.3000000001", False),
        ("0.31000000000000004", False),
    ],
)
def test_a_printed_double_may_be_rounded(printed, is_right):
    weights = [Fraction(1, 10), Fraction(2, 10)]
    graph = effdom.Graph([], vertices=[1, 2]).with_weights(vertices=weights)
    problem = effdom.MaxWeightIndependentSet(graph)
    said = read_answer(printed, problem, "value")
    assert (not list(judging._in_value(problem, said, sum(weights), None))) == is_right


@pytest.mark.parametrize(
    "options", [{"timeout": "1"}, {"min_vertices": "5"}, {"max_vertices": 2.5}, {"command": 5}]
)
def test_options_of_the_wrong_type_are_named(options):
    with pytest.raises(effdom.InputError, match=f"{next(iter(options))} must be"):
        effdom.crosscheck("ed", **{"command": sys.executable} | options)
