import networkx as nx
import pytest

import effdom
from effdom.formats.graphs.graph6 import to_graph6
from effdom.generators import all_graphs
from effdom.structures.kernel import forced
from effdom.verification.paper import algorithm_2_sweep as sweep
from helpers import cli, json_lines


def graph6_lines(most):
    return "".join(to_graph6(graph) + "\n" for graph in all_graphs(most))


@pytest.mark.slow
def test_the_batch_counts_what_the_ordinary_check_does(both_speeds):
    batch = sweep.algorithm_2_batch(graph6_lines(6).encode(), ("search",))
    verdict = effdom.verify("algorithm-2", exhaustive=6, random=0, oracles=["sat"])
    assert (batch.checked, batch.rerun) == (209, [])
    assert (batch.premise_met, batch.yes, batch.no) == (
        verdict.premise_met,
        verdict.yes,
        verdict.no,
    )


def test_odd_lines_go_back_to_the_ordinary_reader(both_speeds):
    odd = [b"A!", b"A", b"A`", b">>graph6<<A_", b":An", b"A_\r", b"", b"A_ 3"]
    batch = sweep.algorithm_2_batch(b"\n".join([*odd, b"A_"]), ("search",))
    assert (batch.checked, batch.rerun) == (1, odd)


def test_other_oracles_are_not_skipped():
    assert sweep.algorithm_2_batch(b"A_\n", ("search", "sat")) is None


@pytest.mark.parametrize(
    ("name", "broken"),
    [
        ("choose", lambda *arguments: arguments[-1]),
        ("has_ed", lambda _: True),
        ("has_ed", lambda _: False),
        ("closed_sums", lambda *arguments: arguments[-1].fill(0)),
    ],
)
def test_a_broken_kernel_is_noticed(monkeypatch, name, broken):
    monkeypatch.setattr(sweep, name, broken)
    with forced("python"):
        assert sweep.algorithm_2_batch(graph6_lines(6).encode(), ("search",)).rerun


@pytest.mark.slow
def test_census_of_connected_graphs(both_speeds):
    connected = (g for g in all_graphs(6) if g.n == 6 and nx.is_connected(g.to_networkx()))
    lines = "".join(to_graph6(graph) + "\n" for graph in connected)
    large = to_graph6(effdom.Graph(nx.cycle_graph(66)))
    rows = json_lines(cli("census", "-", "--json", stdin=f"{lines}\n>>graph6<<{large}"))
    assert [list(row.values())[1:7] for row in rows] == [
        [6, 112, 58, 65, 66, 29],
        [66, 1, 0, 0, 1, 1],
    ]


def test_census_names_a_bad_line():
    outcome = cli("census", "-", stdin="A_\nA!\n")
    assert (outcome.exit_code, "line 2" in outcome.stderr) == (2, True)
