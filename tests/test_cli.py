import json

import pytest

from effdom.cli.common import PROBLEM_NAMES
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
    assert list(PROBLEMS) == list(PROBLEM_NAMES)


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


def test_a_no_without_evidence_is_undecided(solved):
    data, check = solved("ed", DOUBLE_STAR, "--method", "sat")
    assert (data["certified"], check().exit_code) == (False, 3)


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
