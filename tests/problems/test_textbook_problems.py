"""Each built-in problem beyond the paper's, against its definition tried on every subset."""

import json
import random
from itertools import combinations

import networkx as nx
import pytest

import effdom
from effdom import CheckError, Formula, Hypergraph, InputError, Numbers
from effdom.formats import to_text
from effdom.formats.stored import instance_from_json, instance_to_json
from effdom.oracles import ORACLES
from effdom.problems import PAPER_PROBLEMS, PROBLEMS
from helpers import cli, json_lines


def trues(clause, s):
    return sum((abs(x) in s) == (x > 0) for x in clause)


def independent(g, s):
    return not any(u in s and v in s for u, v in g.edges)


def covered(h, s):
    return [v for name in s for v in h.edge(name)]


DEFINITIONS = {
    "sat": lambda f, s: all(trues(c, s) for c in f),
    "3sat": lambda f, s: all(trues(c, s) for c in f),
    "1in3sat": lambda f, s: all(trues(c, s) == 1 for c in f),
    "independent-set": lambda g, k, s: independent(g, s) and (k is None or len(s) >= k),
    "vertex-cover": lambda g, k, s: independent(g, set(g) - s) and (k is None or len(s) <= k),
    "clique": lambda g, k, s: independent(nx.complement(g), s) and (k is None or len(s) >= k),
    "dominating-set": lambda g, k, s: nx.is_dominating_set(g, s) and (k is None or len(s) <= k),
    "set-cover": lambda h, k, s: len({*covered(h, s)}) == h.n and (k is None or len(s) <= k),
    "x3c": lambda h, s: sorted(covered(h, s)) == sorted(h.vertices),
    "3-colouring": lambda g, s: (
        sorted(v for v, _ in s) == sorted(g) and not any((u, c) in s for v, c in s for u in g[v])
    ),
    "subset-sum": lambda numbers, target, s: sum(numbers[i] for i in s) == target,
    "efficient-open-domination": lambda g, s: all(len(s & set(g[v])) == 1 for v in g),
    "total-domination": lambda g, s: all(s & set(g[v]) for v in g),
    "independent-domination": lambda g, s: independent(g, s) and nx.is_dominating_set(g, s),
}


def random_problem(name, rng, turn):
    kind, n = PROBLEMS[name], rng.randint(1, 6) if turn else 0
    k = rng.choice([None, *range(-1, n + 2)]) if kind.takes_threshold else None
    if kind.usually_on == "formula":
        lengths = [rng.choice([0, *[1, 2, 3, 3] * 5]) for _ in range(rng.randint(0, 2 * n))]
        return kind([[rng.randint(1, n) * rng.choice([2, -2]) for _ in range(s)] for s in lengths])
    if name == "subset-sum":
        base = rng.choice([0, 10**40])
        numbers = [base + rng.randint(-3, 9) for _ in range(n)]
        return kind(numbers, sum(rng.sample(numbers, n // 2)) + turn % 2)
    if name == "x3c":
        return kind(Hypergraph([rng.sample(range(6), 3) for _ in range(n + 3)], range(6)))
    if name == "set-cover":
        sets = [rng.sample(range(n), rng.randint(0, n)) for _ in range(n)]
        return kind(Hypergraph(sets, range(n)), k)
    if name == "3-colouring":
        return kind(nx.complete_graph(4) if turn == 1 else nx.gnp_random_graph(n // 2, 0.8, turn))
    return kind.asked(nx.gnp_random_graph(n, 0.5, turn), None, k)


def test_every_problem_has_its_definition_here():
    assert set(DEFINITIONS) == set(PROBLEMS) - set(PAPER_PROBLEMS)


@pytest.mark.parametrize("name", DEFINITIONS)
def test_checker_oracles_and_counts_follow_the_definition(name):
    rng, statuses = random.Random(name), set()
    for turn in range(14):
        problem = random_problem(name, rng, turn)
        sizes, given = range(problem.item_count + 1), problem.handed()
        subsets = [set(each) for size in sizes for each in combinations(problem.items, size)]
        right = [each for each in subsets if DEFINITIONS[name](*given, each)]
        assert right == list(filter(problem.is_solution, subsets))
        if right and problem.sense:
            best = (max if problem.sense == "max" else min)(map(len, right))
            right = [each for each in right if len(each) == best]
        is_huge = name == "subset-sum" and max(given[0], default=0) > 100
        results = [
            ORACLES[each].run(problem) for each in ORACLES if not (is_huge and each == "ilp")
        ]
        for result in [*results, effdom.solve(problem)]:
            statuses.add(result.status)
            assert result.status == ("solved" if right else "infeasible")
            assert not right or set(problem.selection(result.solution)) in right
        for method in ("auto", "sat", "search"):
            assert effdom.count(problem, method) == len(right)
    assert len(statuses) == 1 + problem.can_be_infeasible


def test_a_colouring_is_a_dictionary():
    problem = effdom.ThreeColouring([("a", "b")])
    assert sorted(effdom.solve(problem).solution) == ["a", "b"]
    assert {"a": 2, "b": 0} in list(effdom.solutions(problem))
    for wrong, why in [({"a": 0}, "no colour"), ({"a": 0, "b": 3}, "not 0, 1"), ({"a"}, "a dict")]:
        with pytest.raises(CheckError, match=why):
            problem.check_solution(wrong)


def test_a_weighted_threshold_bounds_the_weight():
    star = [(0, 1), (0, 2)]
    for method in ("auto", "sat", "ilp", "search"):
        answers = [
            effdom.solve(effdom.VertexCover(star, k, weights=[9, 0.5, 1]), method) for k in (1, 2)
        ]
        assert [each.solution for each in answers] == [None, {1, 2}]


def test_a_no_gets_a_proof():
    pytest.importorskip("dratify")
    for problem in (effdom.Sat([[1], [-1, 2], [-2]]), effdom.Clique(nx.cycle_graph(5), 3)):
        assert effdom.solve(problem, proof=True).certified


@pytest.mark.parametrize(
    ("make", "why"),
    [
        (lambda: effdom.ThreeSat([[1, 2, 3, 4]]), "clause 1 has 4 literals"),
        (lambda: effdom.Sat([[1, 0]]), "clause 1 holds 0"),
        (lambda: effdom.Sat([1, 2]), "clause 1 is 1"),
        (lambda: effdom.Sat(nx.path_graph(2)), "list of clauses"),
        (lambda: effdom.EfficientDomination(Formula([[1, 2]])), "but got a formula"),
        (lambda: effdom.X3C([[1, 2]]), "sets of three"),
        (lambda: effdom.Clique([(1, 2)], 1.5), "whole number"),
        (lambda: effdom.Clique(Hypergraph([[1, 2, 3]]), 1), "expected a graph"),
        (lambda: effdom.SubsetSum([1, 2]), "needs a target"),
        (lambda: effdom.SubsetSum([1.5], 2), "not a whole number"),
    ],
)
def test_bad_instances_are_refused(make, why):
    with pytest.raises(InputError, match=why):
        make()


@pytest.mark.parametrize(
    ("instance", "name"),
    [(Formula([[1, -3], [], [3, 3]], 4), "f.cnf"), (Numbers([-1, 10**5000], 7), "n.numbers")],
)
def test_files_and_json_keep_an_instance(instance, name, tmp_path):
    effdom.write(instance, tmp_path / name)
    assert effdom.read(tmp_path / name) == instance
    assert instance_from_json(json.loads(json.dumps(instance_to_json(instance)))) == instance
    with pytest.raises(InputError, match="expected a graph"):
        to_text(instance, "hif")


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("p cnf 2 2\n1 2 0\n", "announces 2 clauses, but 1"),
        ("p cnf 2 1\n1 2\n", "line 2: the last clause"),
        ("p cnf 2 1\n1 3 0\n", "line 2: the literal 3"),
        ("p cnf 2 1\n1 x 0\n", "line 2: expected a literal"),
        ("1 2 0\n", "line 1: expected `p cnf"),
    ],
)
def test_a_damaged_formula_is_refused(text, why):
    outcome = cli("solve", "sat", "-", stdin=text)
    assert outcome.exit_code == 2
    assert why in outcome.stderr


@pytest.mark.parametrize(
    ("words", "text", "solution"),
    [
        (["3sat"], "c SATLIB\np cnf 2  2\n -1\n0 1 2 0\n%\n0\n", [2]),
        (["vertex-cover", "--k", 1], "p ds 3 2\n1 2\n2 3\n", [2]),
        (["vertex-cover", "--k", 0], "p ds 3 2\n1 2\n2 3\n", None),
        (["independent-set"], "p ds 3 2\n1 2\n2 3\n", [1, 3]),
        (["subset-sum", "--k", 12], "3, 5, 9\n", [0, 2]),
        (["3-colouring", "--method", "search"], "p ds 1 0\n", [[1, 0]]),
    ],
)
def test_results_are_stored_and_checked(words, text, solution, tmp_path):
    (file := tmp_path / "instance").write_text(text)
    (result,) = json_lines(cli("solve", words[0], file, *words[1:], "--json"))
    assert result["solution"] == solution
    assert cli("check", file, "-", stdin=json.dumps(result)).exit_code == (0 if solution else 3)
    if solution:
        result["solution"] = solution[1:]
        assert cli("check", file, "-", stdin=json.dumps(result)).exit_code == 1
