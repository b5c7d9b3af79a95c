"""Every kind of witness can be drawn, and the picture marks what the witness names."""

import networkx as nx
import pytest
from hypothesis import given, settings
from pictures import assert_legible, chosen, elements, nodes, texts

from effdom import Graph, Hypergraph, draw
from effdom.classes import CLASSES, classify, recognise
from helpers import instances

NET = [(0, 1), (1, 2), (0, 2), (0, 3), (1, 4), (2, 5)]
SUN = [*NET, (1, 3), (2, 4), (0, 5)]
ACYCLIC = Hypergraph({"A": [1, 2], "B": [2, 3, 4], "C": [3, 4, 5], "D": [6]})


@settings(max_examples=15)
@given(instances(6))
def test_every_recognition_is_legible(instance):
    for name, found in classify(instance).items():
        picture = draw(found)
        assert_legible(picture)
        assert picture.title == f"{'In' if found else 'Not in'} the class {name}"


@pytest.mark.parametrize(
    "graph", [NET, SUN, nx.complement(nx.cycle_graph(6)), nx.cycle_graph(5), nx.path_graph(5), []]
)
def test_named_graphs_in_every_class(graph):
    for found in classify(graph, CLASSES).values():
        assert_legible(draw(found.witness))


def test_a_hole_is_marked():
    found = recognise(nx.petersen_graph(), "chordal")
    assert sorted(map(int, chosen(draw(found)))) == sorted(found.witness.labelled()["cycle"])


def test_a_hole_in_a_large_graph_is_drawn_alone():
    graph = Graph(nx.compose(nx.path_graph(500), nx.cycle_graph(range(200, 205))))
    picture = draw(recognise(graph, "chordal"))
    assert chosen(picture) == [str(v) for v in range(200, 205)]
    assert "leaves out 495 vertices" in picture.caption


def test_an_ordering_numbers_the_vertices():
    found = recognise([("a", "b"), ("b", "c"), ("b", "d"), ("d", "e")], "chordal")
    places = dict(zip("abcde", texts(draw(found, bare=True))[5:], strict=True))
    assert sorted(places, key=places.get) == found.witness.labelled()["order"]


def test_a_join_tree_shows_what_its_links_share():
    assert {"B: {2, 3, 4}", "{2}", "{3, 4}"} <= set(
        texts(draw(recognise(ACYCLIC, "alpha-acyclic")))
    )


def test_a_host_tree_lies_under_the_regions():
    found = recognise(ACYCLIC, "hypertree")
    picture = draw(found, bare=True)
    assert (len(nodes(picture)), len(elements(picture, "polygon"))) == (6, 4)
    assert len(elements(picture, "polyline")) == len(found.witness.labelled()["links"])


@pytest.mark.parametrize(
    "name",
    [
        *("connected", "forest", "regular", "subcubic", "planar", "outerplanar", "cograph", "line"),
        *("girth-4", "claw-free", "linear", "3-uniform", "connected & max-degree-3", "graph"),
    ],
)
def test_every_atom_has_a_picture_for_both_answers(name):
    for graph in (
        NET,
        nx.complete_bipartite_graph(3, 3),
        nx.complete_graph(5),
        [(0, 1), (2, 3)],
        [],
    ):
        assert_legible(draw(recognise(graph, name)))


def test_the_branch_vertices_of_a_subdivision_are_marked():
    graph = nx.complete_graph(5)
    graph.remove_edge(0, 1)
    nx.add_path(graph, [0, 5, 6, 1])
    assert sorted(chosen(draw(recognise(graph, "planar")))) == list("01234")


def test_an_overlap_of_hyperedges_is_legible():
    assert_legible(draw(recognise(ACYCLIC, "linear")))
    assert_legible(draw(recognise(ACYCLIC, "2-uniform")))
