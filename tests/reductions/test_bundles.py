import json
import shutil

import pytest

import effdom
from effdom.formats.solver_output import read_solution
from effdom.reductions import PAPER_REDUCTIONS, REDUCTIONS
from helpers import ROOT, cli, json_lines


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.csv").write_text("source,target\nd,b\nb,c\nc,a\n")
    shutil.copy(ROOT / "examples" / "double-star.gr", tmp_path)
    return tmp_path


def round_trip(names, file, target):
    (made,) = json_lines(cli("reduce", names, file, "-o", target, "--json"))
    answer = cli("solve", made["problem"], target, "--json").stdout
    outcome = cli("lift", made["bundle"], "-", "--json", stdin=answer)
    assert outcome.exit_code == 0, outcome.stderr
    return json_lines(outcome)[0]


@pytest.mark.parametrize(
    "name", [name for name in PAPER_REDUCTIONS if not name.startswith("square")]
)
@pytest.mark.parametrize("file", ["path.csv", "double-star.gr"])
def test_reduce_solve_lift_gives_the_direct_answer(name, file):
    target = "t.graphml" if REDUCTIONS[name].target_kind == "graph" else "t.json"
    lifted = round_trip(name, file, target)
    (direct,) = json_lines(cli("solve", lifted["problem"], file, "--json"))
    assert (lifted["status"], lifted["value"]) == (direct["status"], direct["value"])
    assert cli("check", file, "-", stdin=json.dumps(lifted)).exit_code != 1


@pytest.mark.parametrize("ending", ["gr", "g6", "s6", "col", "graph", "mtx", "edges", "csv", "gml"])
def test_certificates_survive_every_graph_format(ending):
    lifted = round_trip("xc-to-bipartite-ed,ed-to-graph-ed", "path.csv", f"t.{ending}")
    assert lifted["solution"] == [["d", "b"], ["c", "a"]]
    assert round_trip("mim-to-dually-chordal-mim", "double-star.gr", f"t.{ending}")["certified"]


@pytest.mark.parametrize(
    ("answer", "options", "status", "exit_code"),
    [
        ("c found it\n2\n1\n4\n", [], "solved", 0),
        ("[1, 4]", [], "solved", 0),
        ("1\n2\n", [], "unknown", 3),
        ("0\n", [], "unknown", 3),
        ("1\n2\n", ["--optimal"], "infeasible", 0),
    ],
)
def test_bare_answers(answer, options, status, exit_code):
    cli("reduce", "ed-to-mwis", "path.csv", "-o", "t.col", "--bundle", "b.json")
    outcome = cli("lift", "b.json", "-", "--json", *options, stdin=answer)
    (data,) = json_lines(outcome)
    assert (data["status"], outcome.exit_code) == (status, exit_code)
    assert data["certified"] == (status == "solved")


@pytest.mark.parametrize(
    ("answer", "exit_code"), [("2\n1\n2\n", 1), ("1\n9\n", 1), ("no", 1), ("2\n1\n", 2), ("", 2)]
)
def test_wrong_answers_are_rejected(answer, exit_code):
    cli("reduce", "ed-to-mwis", "path.csv", "-o", "t.col", "--bundle", "b.json")
    assert cli("lift", "b.json", "-", stdin=answer).exit_code == exit_code


@pytest.mark.parametrize(
    ("name", "target"), [("ed-to-mwis", "t.gr"), ("ed-to-xc", "t.hg"), ("eed-to-ed", "t.json")]
)
def test_a_format_that_would_change_the_target_writes_nothing(folder, name, target):
    assert cli("reduce", name, "path.csv", "-o", target).exit_code == 2
    assert not list(folder.glob("t.*"))


@pytest.mark.parametrize("change", [{"bundle": 2}, {"reduction": "ed-to-mwds"}, {"source": 1}])
def test_a_damaged_bundle_is_refused(folder, change):
    cli("reduce", "ed-to-mwis", "path.csv", "-o", "t.col", "--bundle", "b.json")
    (folder / "b.json").write_text(json.dumps(json.loads((folder / "b.json").read_text()) | change))
    assert cli("lift", "b.json", "-", stdin="[1, 4]").exit_code == 2


def test_edges_and_no_in_pace_style():
    problem = effdom.EfficientEdgeDomination([(1, 2), (2, 3)])
    assert read_solution("1\r\n3 2\r\n", problem) == [(3, 2)]
    assert read_solution("c sorry\ns UNSATISFIABLE\n", problem) is None
    with pytest.raises(effdom.InputError, match="line 2: expected the two ends"):
        read_solution("1\n3\n", problem)
