"""Problems of a user's own, in each place where a built-in one goes."""

import json
import pickle
from fractions import Fraction

import networkx as nx
import pytest

import effdom
from effdom import CheckError, InputError, define_problem
from effdom.generators import all_graphs
from effdom.oracles import ORACLES
from effdom.processes import children
from effdom.verification import Family
from helpers import cli, json_lines

SIX_LINES = """import effdom
TotalCode = effdom.define_problem(
    "total-code",
    items=lambda graph: graph.nodes,
    check=lambda graph, chosen: all(len(chosen & set(graph[v])) == 1 for v in graph),
    constraints=lambda graph, x: [sum(x[u] for u in graph[v]) == 1 for v in graph])
"""
exec(SIX_LINES, names := {})
TotalCode = names["TotalCode"]
LISTS = Family(
    "lists",
    sizes=(3, 7),
    generator=lambda n, rng: [rng.randint(1, 50) for _ in range(n)],
    member=lambda numbers: min(numbers, default=1) > 0,
)


def like_total_code(**changes):
    return define_problem("mine", **TotalCode.functions | changes)


@pytest.mark.parametrize("most", [4, pytest.param(6, marks=pytest.mark.slow)])
def test_six_lines_agree_with_the_built_in_problem_on_all_oracles(most):
    statuses = set()
    for graph in all_graphs(most):
        mine, built_in = TotalCode(graph), effdom.EfficientOpenDomination(graph)
        for oracle in ORACLES.values():
            statuses.add(status := oracle.run(mine).status)
            assert status == oracle.run(built_in).status
        for method in ("auto", "sat", "search"):
            assert set(effdom.solutions(mine, method)) == set(effdom.solutions(built_in, "search"))
    assert len(statuses) == 2


def test_a_check_alone_gives_search():
    alone = like_total_code(constraints=None)
    assert effdom.solve(alone(nx.cycle_graph(12))).method == "search"
    assert effdom.count(alone(nx.cycle_graph(8))) == 4
    assert effdom.solve(alone(nx.cycle_graph(61)), timeout=0.05).status == "unknown"
    for ask in (lambda: effdom.solve(alone([(0, 1)]), "sat"), lambda: effdom.verify(alone)):
        with pytest.raises(InputError, match="constraints=lambda"):
            ask()


@pytest.mark.slow
def test_a_solver_is_cross_checked_against_a_check_alone():
    alone = like_total_code(constraints=None)
    assert effdom.crosscheck(alone, lambda graph: None, exhaustive=3, random=0).fault == "wrong-no"


@pytest.mark.parametrize(
    ("goal", "weights", "value"), [("max", None, 2), ("min", [-1, -5, -1], -5)]
)
def test_a_goal_with_free_auxiliary_variables(goal, weights, value):
    matching = define_problem(
        "matching",
        items=lambda graph: graph.edges,
        check=lambda graph, chosen: nx.is_matching(graph, chosen),
        constraints=lambda graph, x: (
            sum(Fraction(1, 3) * x[v, u] for u in graph[v]) + x.integer(("spare", v), 0, 5)
            < 0.5 + x[v] * 0
            for v in graph
        ),
        goal=goal,
    )
    problem = matching(nx.path_graph(4), weights)
    assert {effdom.solve(problem, method).value for method in ("auto", *ORACLES)} == {value}
    assert {effdom.count(problem, method) for method in ("auto", "sat", "search")} == {1}


@pytest.mark.parametrize(("least", "most"), [(0, 0), (-2, 3), (1, 8)])
def test_an_integer_takes_just_its_range(least, most):
    pick = define_problem(
        "pick",
        items=lambda graph: range(-4, 12),
        check=lambda graph, chosen: len(chosen) == 1,
        constraints=lambda graph, x: [
            sum(x[i] for i in range(-4, 12)) == 1,
            sum(i * x[i] for i in range(-4, 12)) == x.integer("y", least, most),
        ],
    )
    assert sorted(min(each) for each in effdom.solutions(pick([]))) == [*range(least, most + 1)]


@pytest.mark.parametrize(
    ("row", "fault", "size"),
    [
        (lambda total, own: total >= 1, "constraints-too-weak", (3, 2)),
        (lambda total, own: total + own == 1, "constraints-too-weak", (1, 0)),
        (lambda total, own: total + own == 1 + 2 * own, "constraints-too-strong", (2, 1)),
    ],
)
def test_wrong_constraints_are_refuted(row, fault, size):
    wrong = like_total_code(
        constraints=lambda g, x: [row(sum(x[u] for u in g[v]), x[v]) for v in g]
    )
    found = effdom.verify(wrong).counterexample
    assert (found.fault, found.instance.n, found.instance.m) == (fault, *size)


def test_right_constraints_hold_and_wrong_ones_cannot_answer():
    verdict = effdom.verify(TotalCode, exhaustive=4, random=10)
    assert verdict.status == "holds"
    assert min(verdict.yes, verdict.no) > 0
    with pytest.raises(CheckError, match=r"constraints allow .* effdom\.verify"):
        effdom.solve(like_total_code(constraints=lambda g, x: [])([(0, 1)]), "sat")


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"items": [1, 2]}, "write items=lambda graph"),
        ({"check": lambda chosen: True}, "write check=lambda graph, chosen"),
        ({"items": len}, "such as graph.nodes"),
        ({"items": lambda g: [1, 1]}, "twice"),
        ({"check": lambda g, s: None}, "return True or False"),
        ({"check": lambda g, s: (v in s for v in g)}, r"wrap it in all\(\.\.\.\)"),
        ({"check": lambda g, s: g.remove_node(0)}, r"graph\.copy\(\)"),
        ({"check": lambda g, s: 1 / 0}, r"ZeroDivisionError.*test_define_problem\.py, line"),
        ({"constraints": lambda g, x: None}, "list of comparisons"),
        ({"constraints": lambda g, x: [x[0] + x[1]]}, "write a comparison"),
        ({"constraints": lambda g, x: [1 <= x[0] <= 2]}, "each on its own"),
        ({"constraints": lambda g, x: [x[0] * x[1] == 0]}, "not linear"),
        ({"constraints": lambda g, x: [x[0] != x[1]]}, "== 1"),
        ({"constraints": lambda g, x: [any(x[v] for v in g)]}, ">= 1"),
        ({"constraints": lambda g, x: [sum(x) == 1]}, "looped over"),
        ({"goal": "minimum"}, '"min"'),
    ],
)
def test_a_mistake_says_what_to_write(changes, advice):
    with pytest.raises(InputError, match=advice):
        ORACLES["sat"].run(like_total_code(**changes)([(0, 1)]))


@pytest.mark.slow
def test_it_reaches_a_new_interpreter(monkeypatch):
    problem = TotalCode(nx.cycle_graph(400))
    assert pickle.loads(pickle.dumps(problem)) == problem
    monkeypatch.setattr(children, "can_fork", lambda: False)
    assert effdom.solve(problem, "sat", timeout=100).value == 200


def test_commands_take_it_from_a_file(tmp_path):
    (tmp_path / "mine.py").write_text(SIX_LINES)
    (square := tmp_path / "square.g6").write_text("Cl\n")
    name = f"{tmp_path / 'mine.py'}:TotalCode"
    (result,) = json_lines(cli("solve", name, square, "--count", "--json"))
    assert (result["problem"], result["count"]) == ("total-code", 4)
    assert cli("check", square, "-", "--problem", name, stdin=json.dumps(result)).exit_code == 0
    assert "solved" in cli("draw", square, "--solve", name, "-o", tmp_path / "p.svg").stdout
    checked = cli("verify", tmp_path / "mine.py", "--exhaustive", 3, "--random", 0, "--json")
    assert json_lines(checked)[0]["status"] == "holds"
    assert "no problem called" in cli("solve", f"{name}x", square).stderr


def test_any_value_is_an_instance_and_is_shrunk_and_drawn():
    partition = define_problem(
        "partition",
        on=LISTS,
        items=lambda numbers: range(len(numbers)),
        check=lambda numbers, chosen: 2 * sum(numbers[i] for i in chosen) == sum(numbers),
    )
    assert "Chosen: 2" in effdom.draw(effdom.solve(partition([1, 2, 3]))).svg()

    @effdom.claim(partition)
    def even_will_do(numbers, oracles):
        return sum(numbers) % 2 == 1 or oracles.solve(partition(numbers)).status == "solved"

    verdict = effdom.verify(even_will_do)
    assert verdict.counterexample.instance.handed() in ([2], [1, 3], [3, 1])
    assert "Value(" in verdict.counterexample.test
    assert "<svg" in effdom.draw(verdict).svg()


def colouring(extra):
    return define_problem(
        "colours",
        items=lambda graph: [(v, c) for v in graph for c in range(3)],
        check=lambda graph, chosen: (
            sorted(v for v, _ in chosen) == sorted(graph)
            and not any({(u, c), (v, c)} <= chosen for u, v in graph.edges for c in range(3))
        ),
        constraints=lambda graph, x: [
            *(sum(x[v, c] for c in range(3)) == 1 for v in graph),
            *(x[u, c] + x[v, c] <= 1 for u, v in graph.edges for c in range(3)),
            *extra(graph, x),
        ],
    )


def rainbow_neighbourhoods(graph, x):
    wide = [v for v in graph if graph.degree(v) > 3]
    return [sum(x[u, c] for u in graph[v]) >= 1 for v in wide for c in range(3)]


@pytest.mark.parametrize(
    ("extra", "n"),
    [(lambda graph, x: [d < 3 for _, d in graph.degree], 4), (rainbow_neighbourhoods, 5)],
)
def test_constraints_that_allow_nothing_are_refuted_beyond_ten_items(extra, n):
    verdict = effdom.verify(colouring(extra), exhaustive=5, random=0)
    assert (verdict.fault, verdict.counterexample.instance.n) == ("constraints-too-strong", n)


def test_the_verdict_counts_where_every_set_was_compared():
    verdict = effdom.verify(colouring(lambda graph, x: []), exhaustive=4, random=0)
    assert (verdict.status, verdict.checked) == ("holds", 19)
    assert verdict.telling == {"every set compared": 8}


@pytest.mark.parametrize("third", [lambda v: v * (1 / 3), lambda v: +v / 3])
def test_three_thirds_are_one(third):
    three = like_total_code(
        check=lambda graph, chosen: len(chosen) == 3,
        constraints=lambda graph, x: [sum(third(x[v]) for v in graph) == 1],
    )
    assert effdom.count(three(nx.path_graph(6)), "sat") == 20


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        (lambda x: (x[0] == 1) == (x[1] == 1), r"write x\[a\] == x\[b\]"),
        (lambda x: (x[0] == 1) != (x[1] == 1), "cannot be compared"),
        (lambda x: sum(x[v] == 1 for v in (0, 1)) >= 1, "itself 1 or 0"),
        (lambda x: abs(x[0] - x[1]) <= 1, "s >= -2"),
        (lambda x: (x[0] + x[1]) % 2 == 1, "x.integer"),
        (lambda x: ~x[0], "1 - x"),
    ],
)
def test_what_is_not_linear_is_refused_with_advice(row, advice):
    with pytest.raises(InputError, match=advice):
        like_total_code(constraints=lambda graph, x: [row(x)])(nx.path_graph(2)).constraints()


def test_a_check_may_use_up_its_list_and_return_a_margin():
    def is_light(numbers, chosen):
        return effdom.at_most(sum(numbers.pop(i) for i in sorted(chosen, reverse=True)), 3)

    light = define_problem("light", on=LISTS, items=lambda a: range(len(a)), check=is_light)
    assert effdom.count(light([1, 2, 3])) == 5
