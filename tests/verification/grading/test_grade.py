import csv
import os
import re
from urllib.parse import unquote

import pytest
from homework import CLASS, hand_in

import effdom
from helpers import cli, json_lines

TASK = "vertex-cover", "dominating-set"


@pytest.mark.filterwarnings("always::effdom.errors.EffdomWarning")
def test_rows_tables_and_pages(tmp_path):
    folder = hand_in(tmp_path / "class", ["=cmd().py", "raises.py", "syntax.py"])
    (folder / "syntax.py").rename(folder / "<b>é#.py")
    (folder / "notes.txt").touch()
    table, pages = tmp_path / "grades.csv", tmp_path / "new" / "pages"
    outcome = cli("grade", *TASK, folder, "--json", "--csv", table, "--report", pages)
    rows = json_lines(outcome)
    assert outcome.exit_code == 1
    assert "not graded, since they are no .py files: notes.txt" in outcome.stderr
    assert [(row["file"], row["status"], row["fault"]) for row in rows] == [
        ("<b>é#.py", "failed", "does-not-load"),
        ("=cmd().py", "failed", "no-became-yes"),
        ("raises.py", "failed", "malformed-target"),
    ]
    assert rows[1]["counterexample"]["edges"] == [[0, 1]]
    with table.open(encoding="utf-8", newline="") as file:
        cells = list(csv.DictReader(file))
    assert [row["file"] for row in cells] == ["<b>é#.py", "'=cmd().py", "raises.py"]
    assert "\x1b" not in cells[2]["message"]
    texts = {page.name: page.read_text(encoding="utf-8") for page in pages.iterdir()}
    links = re.findall(r'href="(.*?)"', texts["index.html"])
    assert {*map(unquote, links), "index.html"} == texts.keys()
    assert not [name for name, text in texts.items() if re.search("<b>|<script|\x1b", text)]
    assert "&lt;script&gt;" in texts["raises.py.html"]
    assert "<img" in texts["=cmd().py.html"]
    assert not [name for name, text in texts.items() if str(tmp_path) in text]
    assert len(os.listdir(folder)) == 4


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("--into", "toroidal"), "unknown class"),
        (("--timeout", "0"), "positive number of seconds"),
        (("--csv", "nowhere/grades.csv"), "a folder that exists"),
        ((), "has no .py files"),
    ],
)
def test_a_teachers_mistake_is_no_students_fault(tmp_path, words, message):
    outcome = cli("grade", *TASK, tmp_path, *words)
    assert outcome.exit_code == 2
    assert message in outcome.stderr


@pytest.mark.slow
def test_a_class_of_thirty(tmp_path):
    grades = effdom.grade(
        *TASK,
        hand_in(tmp_path / "class", CLASS),
        into="chordal",
        size=lambda n, m: (n + m + 1, n * n + 2 * m),
        timeout=5,
        effort=100,
    )
    assert len(grades) == 30
    assert {each.file: each.fault for each in grades} == {k: v for k, (_, v) in CLASS.items()}
    by_name = {each.file: each for each in grades}
    assert by_name["copies.py"].imports == ("ada.py",)
    assert by_name["loops.py"].counterexample.answers == {"k": "2"}
    for each in grades:
        is_drawn = each.fault not in (None, "does-not-load") and each.file != "sleeps.py"
        assert (each.counterexample is not None) == is_drawn


def test_a_bound_that_raises_is_the_teachers_mistake(tmp_path):
    folder = hand_in(tmp_path / "class", ["syntax.py"])
    with pytest.raises(effdom.InputError, match=r"size\(0, 0\) raises ZeroDivisionError"):
        effdom.grade(*TASK, folder, size=lambda n, m: (n + m, m * m / n))
