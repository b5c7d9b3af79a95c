"""Matrices, and the graphs and tables of other libraries."""

import re

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import effdom
from effdom import EffdomWarning, Graph, Hypergraph, InputError

ODD_CYCLE = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
PATH = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
FORMS = [list, np.array, scipy.sparse.csr_array, scipy.sparse.coo_matrix, np.bool_, np.float64]
NAMED = Graph([("a", "b"), ("b", "c")], "abcd").with_weights(edges=[2, 0.5])


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("rows", [ODD_CYCLE, [[1, 0], [0, 1], [1, 1]], [[1, 0], [0, 1]]])
def test_a_matrix_is_never_taken_for_sets(form, rows):
    with pytest.raises(InputError, match=r"Hypergraph\.from_matrix"):
        Hypergraph(form(rows))
    hypergraph = Hypergraph.from_matrix(form(rows))
    assert hypergraph.to_dict() == {k: np.flatnonzero(row).tolist() for k, row in enumerate(rows)}


@pytest.mark.parametrize("form", FORMS)
def test_an_exact_cover_as_a_matrix(form):
    with pytest.raises(InputError, match=r"Hypergraph\.from_matrix"):
        effdom.ExactCover(form(ODD_CYCLE))
    problem = effdom.ExactCover(Hypergraph.from_matrix(form(ODD_CYCLE)))
    assert effdom.solve(problem).status == "infeasible"
    assert Graph.from_matrix(form(PATH)) == Graph(nx.path_graph(3))


def test_named_rows_of_a_matrix_are_not_sets_either():
    with pytest.raises(InputError, match="from_matrix"):
        Hypergraph(dict(zip("abc", ODD_CYCLE, strict=True)))


@pytest.mark.parametrize(
    "edges", [[[0, 1]], [[0, 1], [0, 1]], [(0, 1), (1, 0)], [[0], [1], [0, 1]]]
)
def test_sets_on_zero_and_one_stay_sets(edges):
    assert Hypergraph(edges).members.lists() == list(map(sorted, edges))


def test_labels_weights_and_empty_matrices():
    hypergraph = Hypergraph.from_matrix([[1, 0, 0], [0, 0, 0]], "xyz", "ab", secondary=["z"])
    assert hypergraph == Hypergraph({"a": ["x"], "b": []}, "xyz", secondary=["z"])
    assert Graph.from_matrix([[0, 2.5], [2.5, 0]]).edge_weights == (2.5,)
    assert (Graph.from_matrix([]).n, Hypergraph.from_matrix(np.zeros((0, 2))).n) == (0, 2)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: Hypergraph.from_matrix([[1, 2]]), "2 in row 0 and column 1"),
        (lambda: Hypergraph.from_matrix([[1, 0], [1]]), "differ in length"),
        (lambda: Hypergraph.from_matrix([[1, 0]], "aa"), "2 distinct labels"),
        (lambda: Hypergraph.from_matrix([[1, 0]], secondary=[5]), "not a column"),
        (lambda: Graph.from_matrix([["0", "1"], ["1", "0"]]), "rows of numbers"),
        (lambda: Graph.from_matrix([[0, np.nan], [np.nan, 0]]), "NaN"),
        (lambda: Graph.from_matrix([[0, 1, 1]]), "square"),
        (lambda: Graph(nx.grid_2d_graph(2, 2).adj), "cannot make a graph from"),
        (lambda: Graph(nx.grid_2d_graph(2, 2).nodes), "cannot make a graph from"),
        (lambda: Graph(nx.path_graph(3).degree), "cannot make a graph from"),
    ],
)
def test_refusals(call, reason):
    with pytest.raises(InputError, match=reason):
        call()


def test_a_view_of_edges_lists_pairs():
    assert Hypergraph(nx.path_graph(3).edges).to_dict() == {0: [0, 1], 1: [1, 2]}


def test_colours_are_not_taken_for_items_in_silence():
    with pytest.warns(EffdomWarning, match="'x:A' .* colour of 'x'"):
        Hypergraph([["p", "x:A"], ["q", "x:B"]], secondary=["x"])


def as_advised(data, name):
    """Follow the advice in the refusal of `data`, which the message calls `name`."""
    with pytest.raises(InputError) as refusal:
        Graph.from_matrix(data) if name == "matrix" else Graph(data)
    code = re.search(r"(?:with|use) (\S+?\(.*?\))(?:, or,|$)", str(refusal.value))[1]
    mended = eval(code, {name: data, "numpy": np, "networkx": nx, "effdom": effdom})
    graph = Graph.from_matrix(mended) if name == "matrix" else Graph(mended)
    return graph.n, graph.m


@pytest.mark.parametrize("form", FORMS)
def test_advice_for_a_directed_matrix(form):
    assert as_advised(form([[0, 1], [0, 0]]), "matrix") == (2, 1)


def test_igraph():
    igraph = pytest.importorskip("igraph")
    assert Graph(igraph.Graph.from_networkx(NAMED.to_networkx())) == NAMED
    assert effdom.solve(effdom.EfficientDomination(igraph.Graph.Ring(6))).value == 2
    assert as_advised(igraph.Graph([(0, 1), (1, 0)], directed=True), "graph") == (2, 1)
    assert as_advised(igraph.Graph([(0, 1), (1, 0)]), "graph") == (2, 1)


def test_rustworkx():
    rx = pytest.importorskip("rustworkx")
    for keep in (False, True):
        assert Graph(rx.networkx_converter(NAMED.to_networkx(), keep_attributes=keep)) == NAMED
    path = rx.generators.path_graph(4)
    path.remove_node(1)
    assert Graph(path) == Graph([(2, 3)], [0, 2, 3])
    for graph in (rx.PyGraph(), rx.PyDiGraph()):
        graph.extend_from_edge_list([(0, 1), (1, 0)])
        assert as_advised(graph, "graph") == (2, 1)


def test_pandas():
    pd = pytest.importorskip("pandas")
    edges = nx.to_pandas_edgelist(NAMED.to_networkx()).assign(note="x")
    assert Graph(edges[["weight", "note", "target", "source"]], "abcd") == NAMED
    assert Graph(pd.DataFrame([(1, 2), (2, 3)])) == Graph([(1, 2), (2, 3)])
    matrix = nx.to_pandas_adjacency(NAMED.to_networkx())
    assert Graph.from_matrix(matrix.iloc[::-1]) == NAMED
    for make in (Graph, Hypergraph):
        with pytest.raises(InputError, match="from_matrix"):
            make(matrix)
    cover = pd.DataFrame([[1, 0], [1, 1]], index=["A", "B"], columns=["x", "y"])
    with pytest.raises(InputError, match="from_matrix"):
        effdom.ExactCover(cover)
    memberships = pd.DataFrame({"Node ID": ["x", "x", "y"], "Edge ID": ["A", "B", "B"]})
    assert Hypergraph.from_matrix(cover) == Hypergraph(memberships)
    assert effdom.ExactCover(memberships).instance == Hypergraph(memberships)
    assert as_advised(pd.DataFrame([("a", "b"), ("b", None)]), "table") == (2, 1)


def test_a_repeated_edge_between_0_and_1_is_no_matrix():
    assert Graph([[0, 1], [1, 0], [0, 1]]) == Graph([(0, 1)])
