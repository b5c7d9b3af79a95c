import networkx as nx
import pytest
from hypothesis import given

import effdom
from effdom.formats.graph6 import from_graph6, to_graph6
from helpers import graphs


@given(graphs(9))
def test_graph6_matches_networkx(graph):
    text = nx.to_graph6_bytes(graph.to_networkx(), header=False).decode().strip()
    assert to_graph6(graph) == text
    assert from_graph6(text) == graph


def test_hif_keeps_empty_edges_and_bare_vertices(tmp_path):
    path = tmp_path / "a.json"
    path.write_text(
        '{"nodes": [{"node": "x"}], "edges": [{"edge": 1}],'
        '"incidences": [{"edge": "e", "node": 2}]}'
    )
    hypergraph = effdom.read(path)
    assert (list(hypergraph.vertices), hypergraph.to_dict()) == (["x", 2], {1: [], "e": [2]})


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("a.g6", "A_\nA!\n", "line 2: '!' cannot appear"),
        ("a.g6", "D?\n", "has 3 characters, not 2"),
        ("a.gr", "p ds 2 1\n1 3\n", "line 2: vertex 3 is not between 1 and 2"),
        ("a.gr", "p ds 3 2\n1 2\n", "promises 2 edges"),
        ("a.json", '{"incidences": [{"edge": 1}]}', 'needs "node"'),
    ],
)
def test_bad_files_name_cause_and_place(tmp_path, name, text, reason):
    (tmp_path / name).write_text(text)
    with pytest.raises(effdom.InputError, match=reason):
        list(effdom.read_all(tmp_path / name))
