import pickle
import tracemalloc
from unittest.mock import patch

import networkx as nx
import pytest
from hypothesis import given
from scipy.sparse import csr_array

import effdom
from effdom import EffdomWarning, Graph, Hypergraph, InputError
from effdom.structures import (
    as_hypergraph,
    clique_hypergraph,
    derived,
    dual,
    line_graph,
    neighbourhood_hypergraph,
    square,
    two_section,
)
from effdom.structures.limits import limit, limited
from helpers import graphs, hypergraphs


def edge_set(graph):
    return {frozenset(edge) for edge in graph.edges}


def test_labels_of_mixed_types_and_weights_survive_networkx():
    source = nx.Graph([("a", 1), (1, (2, 3))])
    source.add_node("alone", weight=2.5)
    source.edges[1, "a"]["weight"] = 7
    graph = Graph(source)
    assert list(graph.vertices) == list(source)
    assert (graph.vertex_weights, graph.edge_weights) == ((1, 1, 1, 2.5), (7, 1))
    assert Graph(graph.to_networkx()) == graph


def test_repeated_pairs_merge_and_loops_warn():
    with pytest.warns(EffdomWarning, match="dropped 1 loop .*vertex 3"):
        graph = Graph([(1, 2), (2, 1), (3, 3)])
    assert (graph.n, list(graph.edges)) == (3, [(1, 2)])
    assert (2, 1) in graph.edges


def test_sparse_matrix():
    graph = Graph(csr_array([[0, 2, 0], [2, 0, 0], [0, 0, 0]]))
    assert (graph.n, list(graph.edges), graph.edge_weights) == (3, [(0, 1)], (2,))


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (nx.DiGraph([(1, 2)]), r"directed.*networkx.Graph\(graph\)"),
        (nx.MultiGraph([(1, 2)]), r"multigraph.*networkx.Graph\(graph\)"),
        (csr_array([[0, 1], [0, 0]]), "not symmetric"),
        (csr_array([[0, 1, 1]]), "square"),
        ([(1, 2, 3)], "Hypergraph"),
        (["ab"], "not a pair"),
        ([([1], 2)], "not hashable"),
        ("graph.gr", "effdom.read"),
        ({1: [2]}, "cannot make a graph"),
    ],
)
def test_what_is_no_simple_graph_is_refused_with_advice(data, advice):
    with pytest.raises(InputError, match=advice):
        Graph(data)


def test_structures_are_immutable_even_after_pickling():
    graph = pickle.loads(pickle.dumps(Graph([(1, 2)])))
    assert graph == Graph([(1, 2)])
    with pytest.raises(AttributeError, match="immutable"):
        graph.vertices = ()
    with pytest.raises(ValueError, match="read-only"):
        graph.adjacency.indices[0] = 0


def test_hypergraph_keeps_repeated_and_empty_edges():
    hypergraph = Hypergraph([{1, 2}, {1, 2}, set()], vertices=[9])
    assert hypergraph.to_dict() == {0: [1, 2], 1: [1, 2], 2: []}
    assert edge_set(line_graph(hypergraph)) == {frozenset({0, 1})}
    assert dual(hypergraph).to_dict() == {9: [], 1: [0, 1], 2: [0, 1]}


@given(hypergraphs())
def test_hypergraph_round_trips(hypergraph):
    assert Hypergraph.from_networkx(hypergraph.to_networkx()) == hypergraph
    assert dual(dual(hypergraph)) == hypergraph


@given(graphs())
def test_derived_graphs_match_networkx(graph):
    peer = graph.to_networkx()
    assert edge_set(square(graph)) == edge_set(nx.power(peer, 2))
    assert edge_set(line_graph(graph)) == edge_set(nx.line_graph(peer))
    assert two_section(clique_hypergraph(graph)) == graph == two_section(as_hypergraph(graph))
    closed = neighbourhood_hypergraph(graph)
    assert all(closed.edge(v) == {v, *peer[v]} for v in peer)


def test_many_shared_vertices_still_make_an_edge():
    assert line_graph(Hypergraph([range(256), range(256)])).m == 1


@given(graphs(), hypergraphs())
def test_the_size_limit_is_exact(graph, hypergraph):
    for build, source in ((square, graph), (line_graph, hypergraph), (two_section, hypergraph)):
        whole = build(source)
        with limited(derived=2 * whole.m):
            assert build(source) == whole
        if whole.m:
            with limited(derived=2 * whole.m - 1), pytest.raises(InputError, match="MAX_DERIVED"):
                build(source)


@given(hypergraphs())
def test_the_way_of_large_structures_refuses_exactly_and_before_building(hypergraph):
    """Blocks of a few entries make it count in several parts."""
    sets = Hypergraph([*hypergraph.members.lists(), []], vertices=range(hypergraph.n))
    entries = 2 * line_graph(sets).m
    with patch.object(derived, "_BLOCK_ENTRIES", 3):
        with limited(derived=entries):
            assert len(derived._meeting("it", sets.members, sets.n).indices) == entries
        if entries:
            with limited(derived=entries - 1), pytest.raises(InputError, match="MAX_DERIVED"):
                derived._meeting("it", sets.members, sets.n)


def test_weights_follow_what_they_belong_to():
    sets = Hypergraph([{1, 2}, {2, 3}]).with_weights(vertices=[4, 5, 6], edges=[7, 8])
    path = two_section(sets)
    for made, on_vertices, on_edges in (
        (dual(sets), (7, 8), (4, 5, 6)),
        (line_graph(sets), (7, 8), None),
        (path, (4, 5, 6), None),
        (square(path), (4, 5, 6), None),
        (clique_hypergraph(path), (4, 5, 6), None),
        (neighbourhood_hypergraph(path), (4, 5, 6), (4, 5, 6)),
    ):
        assert (made.vertex_weights, made.edge_weights) == (on_vertices, on_edges)


@pytest.mark.parametrize("build", [square, line_graph])
def test_a_quadratic_structure_is_refused_before_it_is_built(build):
    star = Graph([(0, leaf) for leaf in range(1, 100_001)])
    tracemalloc.start()
    with pytest.raises(InputError, match=r"would have at least [0-9,]{13,} entries"):
        build(star)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50_000_000


def test_exponentially_many_cliques_are_refused():
    with limited(derived=1000), pytest.raises(InputError, match="clique hypergraph"):
        clique_hypergraph(nx.complete_multipartite_graph(*[3] * 30))


def test_limits_come_from_the_environment(monkeypatch):
    monkeypatch.setenv("EFFDOM_MAX_EDGES", "2e3")
    with limited(edges=5):
        assert limit("edges") == 5
    assert limit("edges") == 2000
    monkeypatch.setenv("EFFDOM_MAX_EDGES", "lots")
    with pytest.raises(InputError, match="EFFDOM_MAX_EDGES must be a whole number"):
        limit("edges")
    with pytest.raises(InputError, match="no limit 'nodes'"), limited(nodes=1):
        pass


def test_xgi_hypergraphs_keep_repeated_and_empty_edges():
    xgi = pytest.importorskip("xgi")
    source = xgi.Hypergraph([[1, 2], [1, 2]])
    source.add_edge([])
    source.add_node("alone", weight=3)
    hypergraph = effdom.ExactCover(source).instance
    assert hypergraph.to_dict() == {0: [1, 2], 1: [1, 2], 2: []}
    assert (list(hypergraph.vertices), hypergraph.vertex_weights) == ([1, 2, "alone"], (1, 1, 3))
    with pytest.warns(EffdomWarning, match="directed"):
        assert Hypergraph(xgi.DiHypergraph([([1], [2, 3])])).to_dict() == {0: [1, 2, 3]}


def test_hypernetx_hypergraphs_keep_repeated_edges_and_weights():
    hypernetx = pytest.importorskip("hypernetx")
    edges = {"a": [1, 2], "b": [1, 2], "c": [3]}
    source = hypernetx.Hypergraph(edges, edge_properties={"a": {"weight": 2.5}})
    hypergraph = effdom.ExactCover(source).instance
    assert hypergraph.to_dict() == edges
    assert (hypergraph.vertex_weights, hypergraph.edge_weights) == (None, (2.5, 1, 1))
    assert {type(vertex) for vertex in hypergraph.vertices} == {int}
