import pytest

import effdom
from effdom.problems import PROBLEMS
from helpers import PUBLIC, needs_public_files, public_table

pytestmark = needs_public_files
SMALL = [
    row
    for row in public_table("answers.tsv")
    if row["file"].endswith(".gr") and int(row["n"]) < 100
]


@pytest.mark.parametrize("row", SMALL, ids=lambda row: row["file"])
def test_known_answers(row):
    graph = effdom.read(PUBLIC / row["file"])
    for name in ("ed", "eed"):
        assert (effdom.solve(PROBLEMS[name](graph)).status == "solved") == (row[name] == "yes")
    for name in ("mwis", "mim"):
        assert effdom.solve(PROBLEMS[name](graph)).value == int(row[name])


def test_connected_graphs_on_eight_vertices():
    graphs = effdom.read_all(PUBLIC / "graph6" / "graph8c.g6")
    results = (effdom.solve(effdom.EfficientDomination(graph)) for graph in graphs)
    assert sum(result.status == "solved" for result in results) == 3519
