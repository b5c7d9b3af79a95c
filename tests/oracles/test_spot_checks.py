"""Counting a user's problem asks its check, and does not just trust its constraints."""

import json

import networkx as nx
import pytest

import effdom
from effdom import CheckError
from effdom.errors import TooWideError
from effdom.oracles import counting
from helpers import cli


def independent_sets(check):
    return effdom.define_problem(
        "mine",
        items=lambda graph: graph.nodes,
        check=check,
        constraints=lambda graph, x: [x[u] + x[v] <= 1 for u, v in graph.edges],
    )


def too_wide(*_):
    raise TooWideError("too wide", 99)


@pytest.mark.parametrize("method", ["auto", "sat", "width"])
def test_few_solutions_are_all_checked(method):
    graph, seen = nx.disjoint_union(nx.path_graph(5), nx.path_graph(3)), set()
    watched = independent_sets(lambda graph, chosen: not seen.add(frozenset(chosen)))
    assert effdom.count(watched(graph), method) == len(seen) == 13 * 5
    with pytest.raises(CheckError, match=r"constraints allow \{0, 3, 6\}, .* effdom\.verify"):
        effdom.count(independent_sets(lambda graph, chosen: chosen != {0, 3, 6})(graph), method)


@pytest.mark.parametrize(("method", "n"), [("auto", 60), ("width", 60), ("sat", 14)])
def test_many_solutions_are_checked_at_random(method, n):
    far_ends = independent_sets(lambda graph, chosen: not {0, n - 1} <= chosen)
    with pytest.raises(CheckError, match="constraints allow"):
        effdom.count(far_ends(nx.path_graph(n)), method)


@pytest.mark.parametrize("refused", [["rank_by_width"], ["rank_by_width", "count_by_width"]])
def test_a_count_without_a_ranking_is_checked_too(monkeypatch, refused):
    for name in refused:
        monkeypatch.setattr(counting, name, too_wide)

    def matchings(check):
        return effdom.define_problem(
            "mine",
            items=lambda graph: graph.edges,
            check=check,
            constraints=lambda g, x: [sum(x[e] for e in g.edges(v)) == 1 for v in g],
        )(nx.complete_graph(8))

    assert effdom.count(matchings(nx.is_perfect_matching)) == 105
    with pytest.raises(CheckError, match="constraints allow"):
        effdom.count(matchings(lambda graph, chosen: False))


@pytest.fixture
def too_strong(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import effdom\n"
        "Mine = effdom.define_problem('mine', items=lambda g: g.nodes, check=lambda g, s: True,\n"
        "                             constraints=lambda g, x: [x[0] == 1, x[0] == 0])\n"
    )
    (tmp_path / "square.g6").write_text("Cl\n")
    return f"{tmp_path / 'mine.py'}:Mine", tmp_path / "square.g6"


@pytest.mark.parametrize("flag", ["--count", "--all", "--sample"])
def test_a_solution_is_never_reported_with_a_count_of_none(too_strong, flag):
    ran = cli("solve", *too_strong, flag)
    assert ran.exit_code == 1
    assert "the constraints allow no solution" in ran.stderr


def test_a_proof_is_said_to_rest_on_the_constraints(too_strong):
    pytest.importorskip("dratify")
    name, file = too_strong
    result = cli("solve", name, file, "--method", "sat", "--proof", "--json").stdout
    assert json.loads(result)["certified"]
    checked = cli("check", file, "-", "--problem", name, stdin=result)
    assert "infeasible, if its constraints are right" in checked.stdout
