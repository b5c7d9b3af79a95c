"""From a CNF file along each chain of `effdom list table`, and back."""

import json
from itertools import product

import pytest

import effdom
from effdom.problems import PROBLEMS
from effdom.reductions import chain, find_chain
from effdom.verification.paper.closing_table import CITED, HARD, TABLE
from helpers import cli, json_lines

ALL_EIGHT = [[a, 2 * b, 3 * c] for a, b, c in product((1, -1), repeat=3)]
HARD_CELLS = [cell for cell in (*TABLE, *CITED) if cell.complexity == HARD]
ENDINGS = {"graph": "col", "hypergraph": "hgr", "formula": "cnf", "numbers": "numbers"}


def there_and_back(names, clauses, folder, with_k=True):
    effdom.write(clauses, source := folder / "f.cnf")
    target = folder / f"target.{ENDINGS[chain(names).target_kind]}"
    (made,) = json_lines(cli("reduce", names, source, "-o", target, "--json"))
    k = ["--k", made["k"]] if "k" in made and with_k else []
    answer = cli("solve", made["problem"], target, *k, "--json").stdout
    (lifted,) = json_lines(cli("lift", made["bundle"], "-", "--json", stdin=answer))
    assert cli("check", source, "-", stdin=json.dumps(lifted)).exit_code != 1
    return lifted["problem"], lifted["status"], lifted["solution"]


@pytest.mark.parametrize("cell", HARD_CELLS[::3], ids=lambda c: f"{c.problem}-{c.instance_class}")
def test_a_hard_cell_is_reached(cell, tmp_path):
    names = cell.from_three_sat
    assert there_and_back(names, [[1, 2, 3], [-1], [-3]], tmp_path) == ("3sat", "solved", [2])
    assert there_and_back(names, [[1, 2], [-1], [-2]], tmp_path) == ("3sat", "infeasible", None)


def test_the_table_shows_the_chains():
    shown = [row["from_3sat"] for row in json_lines(cli("list", "table", "--json"))]
    assert list(filter(None, shown)) == [cell.from_three_sat for cell in HARD_CELLS]
    assert {cell.claim for cell in CITED} <= set(effdom.verification.CLAIMS)


@pytest.mark.slow
@pytest.mark.parametrize(
    "target",
    [f"{c.problem}:{c.instance_class}" for c in HARD_CELLS] + sorted({*PROBLEMS} - {"3sat"}),
)
def test_eight_clauses_are_refuted_and_seven_satisfied(target, tmp_path):
    names = find_chain("3sat", target).name
    seven = [clause for clause in ALL_EIGHT if clause != [-1, 2, -3]]
    assert there_and_back(names, seven, tmp_path) == ("3sat", "solved", [1, 3])
    assert there_and_back(names, ALL_EIGHT, tmp_path) == ("3sat", "infeasible", None)


@pytest.mark.parametrize("with_k", [True, False])
def test_a_threshold_is_settled_by_its_answer_or_by_the_optimum(with_k, tmp_path):
    names = find_chain("3sat", "dominating-set").name
    assert there_and_back(names, [[1, 2], [-1]], tmp_path, with_k)[1:] == ("solved", [2])
    assert there_and_back(names, [[1], [-1]], tmp_path, with_k)[1:] == ("infeasible", None)


def test_an_answer_for_another_threshold_is_refused(tmp_path):
    there_and_back("3sat-to-independent-set", [[1, 2], [-1]], tmp_path)
    answer = cli("solve", "independent-set", tmp_path / "target.col", "--k", 3, "--json").stdout
    outcome = cli("lift", tmp_path / "target.col.bundle.json", "-", stdin=answer)
    assert outcome.exit_code == 2
    assert "with --k 2" in outcome.stderr


def test_a_bundle_keeps_the_source_threshold(tmp_path):
    target = tmp_path / "t.gr"
    path = "p ds 3 2\n1 2\n2 3\n"
    made = cli("reduce", "vertex-cover-to-independent-set", "-", "--k", 1, "-o", target, stdin=path)
    assert "solve it with --k 2" in made.stdout
    (lifted,) = json_lines(cli("lift", f"{target}.bundle.json", "-", "--json", stdin="[1, 3]"))
    assert (lifted["k"], lifted["solution"]) == (1, [2])
    assert cli("lift", f"{target}.bundle.json", "-", stdin="[1]").exit_code == 1


def test_each_set_of_the_exact_cover_stands_for_a_variable():
    source = PROBLEMS["1in3sat"]([[1, 2, -3], [-1, 3]])
    (stage,) = chain("1in3sat-to-xc").apply(source).stages
    (block,) = stage.construction.edge_blocks
    sets = stage.construction.target.instance.members.lists()
    assert list(block.origins) == [members[0] for members in sets]
