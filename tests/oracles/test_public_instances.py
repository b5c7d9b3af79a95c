import pytest

import effdom
from effdom.problems import PROBLEMS
from helpers import PUBLIC, needs_public_files, public_table

pytestmark = [needs_public_files, pytest.mark.filterwarnings("ignore::effdom.EffdomWarning")]


@pytest.mark.parametrize("row", public_table("answers.tsv"), ids=lambda row: row["file"])
@pytest.mark.slow
def test_known_answers(row):
    instance = effdom.read(PUBLIC / row["file"])
    for name in filter(row.get, ("ed", "eed", "xc")):
        result = effdom.solve(PROBLEMS[name](instance), proof=True)
        assert (result.status == "solved", result.certified) == (row[name] == "yes", True)
    for name in filter(row.get, ("mwis", "mim")):
        result = effdom.solve(PROBLEMS[name](instance))
        assert (result.status, result.value) == ("solved", int(row[name]))
    if row.get("xc_count"):
        assert effdom.count(effdom.ExactCover(instance)) == int(row["xc_count"])


@pytest.mark.slow
def test_connected_graphs_on_eight_vertices():
    graphs = effdom.read_all(PUBLIC / "graph6" / "graph8c.g6")
    problems = list(map(effdom.EfficientDomination, graphs))
    solvable = [each for each in problems if effdom.solve(each).status == "solved"]
    assert (len(solvable), sum(map(effdom.count, solvable))) == (3519, 4659)
