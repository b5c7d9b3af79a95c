import json

import networkx as nx
import pytest

import effdom
from effdom.classes.interval_models import FilamentModel
from effdom.dispatch import solving
from effdom.oracles import counting as enumeration
from effdom.problems import PROBLEMS
from helpers import cli, json_lines

DOUBLE_STAR = "p ds 6 5\n1 2\n2 3\n2 4\n4 5\n4 6\n"
PATH = "p ds 4 3\n1 2\n2 3\n3 4\n"


@pytest.fixture
def solved(tmp_path):
    def run(problem, text, *options):
        path = tmp_path / "instance.gr"
        path.write_text(text)
        (data,) = json_lines(cli("solve", problem, path, "--json", *options))
        return data, lambda **changes: cli("check", path, "-", stdin=json.dumps(data | changes))

    return run


def test_the_command_knows_every_problem():
    listed = [row["problem"] for row in json_lines(cli("list", "problems", "--json"))]
    assert listed == list(PROBLEMS)
    assert "|".join(PROBLEMS) in cli("draw", "--help").stdout


def test_solutions_use_the_files_labels(solved):
    assert solved("ed", PATH)[0]["solution"] == [1, 4]
    assert solved("eed", PATH)[0]["solution"] == [[2, 3]]


def test_check_accepts_a_yes_and_rejects_it_falsified(solved):
    _, check = solved("ed", PATH)
    assert check().exit_code == 0
    for changes in ({"solution": [1, 3]}, {"value": 1}, {"status": "infeasible"}, {"n": 5}):
        assert check(**changes).exit_code == 1
    assert "vertex 2 is dominated by 1 and by 3" in check(solution=[1, 3]).stdout


@pytest.mark.parametrize("problem", ["ed", "mwis"])
def test_check_accepts_a_certificate_and_rejects_it_falsified(solved, problem):
    data, check = solved(problem, DOUBLE_STAR)
    assert data["certified"]
    assert check().exit_code == 0
    assert check(certificate=data["certificate"] | {"weights": [0] * 6}).exit_code == 1
    assert check(certificate=None).exit_code == 1


def test_check_says_whether_the_weights_counted(tmp_path):
    path = tmp_path / "weighted.graphml"
    nx.write_graphml(nx.Graph([(1, 2, {"weight": 1}), (2, 3, {"weight": 5})]), path)
    for options, question in (["--weighted"], "that weighted mim"), ([], "that unweighted mim"):
        result = cli("solve", "mim", path, "--json", *options).stdout
        assert question in cli("check", path, "-", stdin=result).stdout


def test_a_no_without_evidence_is_undecided(solved):
    _, check = solved("ed", DOUBLE_STAR, "--method", "sat")
    assert check(certified=False, certificate=None).exit_code == 3


def test_a_newer_schema_is_refused(solved):
    assert solved("ed", PATH)[1](schema=99).exit_code == 2


def test_solve_reads_standard_input_and_counts():
    outcome = cli("solve", "ed", "-", stdin="A_\nCl\n")
    assert outcome.stdout.splitlines()[-1] == "2 instances, 1 solved, 1 infeasible"


@pytest.mark.parametrize(
    "words", [("solve", "ed", "missing.gr"), ("verify", "lemma-99"), ("verify", "--oracle", "tea")]
)
def test_bad_input_is_one_line_and_status_2(words):
    outcome = cli(*words)
    assert outcome.exit_code == 2
    assert outcome.stderr.startswith("error: ")


def test_verify_finds_the_printed_error():
    outcome = cli("verify", "algorithm-2-as-printed", "--json")
    (data,) = json_lines(outcome)
    assert (outcome.exit_code, data["status"], data["expected"]) == (0, "refuted", "refuted")
    assert data["counterexample"]["n"] <= 3


def test_verify_with_nothing_to_check_is_undecided():
    assert cli("verify", "lemma-3", "--exhaustive", 0, "--random", 0).exit_code == 3


def test_list():
    assert "ed-to-mwis" in cli("list").stdout
    assert "lemma-2" in [row["claim"] for row in json_lines(cli("list", "claims", "--json"))]


CYCLE = "p ds 6 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 1\n"


@pytest.mark.parametrize("method", ["auto", "sat", "ilp", "search"])
def test_count(solved, method):
    assert solved("ed", CYCLE, "--count", "--method", method)[0]["count"] == 3
    assert solved("ed", DOUBLE_STAR, "--count", "--method", method)[0]["count"] == 0
    assert solved("mwis", CYCLE, "--count", "--method", method)[0]["count"] == 2


def test_all_lists_a_solution_a_line():
    lines = cli("solve", "ed", "-", "--all", stdin=CYCLE).stdout.splitlines()
    assert (sorted(lines[:3]), lines[-1].split()) == (
        ["{1, 4}", "{2, 5}", "{3, 6}"],
        ["count", "3"],
    )


def test_check_rejects_a_falsified_list(solved):
    data, check = solved("mwis", CYCLE, "--all")
    assert sorted(data["solutions"]) == [[1, 3, 5], [2, 4, 6]]
    assert "the count is not checked" in check().stdout
    for second in ([1, 3, 5], [1, 2, 4], [2, 4], 7):
        assert check(solutions=[[1, 3, 5], second]).exit_code == 1
    assert check(count=3).exit_code == check(count=0, solutions=None).exit_code == 1


def test_a_count_that_runs_out_of_time_is_no_count():
    board = nx.to_graph6_bytes(nx.grid_2d_graph(40, 40), header=False)
    outcome = cli("solve", "xc", "-", "--count", "--timeout", 0.5, "--json", stdin=board)
    (data,) = json_lines(outcome)
    assert (outcome.exit_code, data["status"], data["count"]) == (3, "unknown", None)


def test_out_of_time_is_status_3_with_a_bound():
    hard = nx.to_sparse6_bytes(nx.random_regular_graph(5, 1000, seed=1), header=False)
    outcome = cli("solve", "mwds", "-", "--timeout", 0.2, "--json", stdin=hard)
    (data,) = json_lines(outcome)
    assert (outcome.exit_code, data["status"], data["certified"]) == (3, "unknown", False)
    assert data["bound"] < data["value"] == len(data["solution"])


def test_a_model_reaches_the_algorithm(tmp_path, monkeypatch):
    model, path, seen = FilamentModel({1: (0, 2), 2: (1, 3)}), tmp_path / "model.json", []
    path.write_text(json.dumps(model.to_json()))

    def spy(problem, given):
        seen.append(given)
        return effdom.solve(problem, "search")

    monkeypatch.setattr(solving, "solve_polynomial", spy)
    words = "solve", "mim", "-", "--method", "poly", "--model", path
    assert (cli(*words, stdin="p ds 2 1\n1 2\n").exit_code, seen) == (0, [model])
    assert "no model number 2" in cli(*words, stdin="A_\nA_\n").stderr


def test_a_count_too_long_for_a_json_number_is_text(solved, monkeypatch):
    monkeypatch.setattr(enumeration, "count_solutions", lambda *_: 10**5000)
    data, check = solved("ed", CYCLE, "--count")
    assert (data["count"], check().exit_code) == ("1" + "0" * 5000, 0)
