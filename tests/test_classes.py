from collections import Counter

import networkx as nx
import pytest
from hypothesis import given

from effdom import NotInClassError
from effdom.classes import (
    is_alpha_acyclic,
    is_chordal,
    is_hypertree,
    is_member,
    maximum_neighbourhood_ordering,
)
from effdom.classes.chordal import chordal_cliques
from effdom.generators import all_graphs, all_hypergraphs
from effdom.structures import dual, neighbourhood_hypergraph
from helpers import graphs


def gyo_acyclic(hypergraph):
    edges = [set(edge) for edge in hypergraph.members.lists()]
    while True:
        times = Counter(v for edge in edges for v in edge)
        trimmed = {frozenset(v for v in edge if times[v] > 1) for edge in edges}
        left = [edge for edge in trimmed if not any(edge < other for other in trimmed)]
        if sorted(map(sorted, left)) == sorted(map(sorted, edges)):
            return len(edges) <= 1
        edges = left


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("chordal", [1, 1, 2, 5, 15, 58, 272]),  # OEIS A048192
        ("dually-chordal", [1, 1, 2, 5, 16, 65, 350]),
        ("split", [1, 1, 2, 5, 12, 35, 108]),  # Differences of OEIS A048194
    ],
)
def test_counts_of_connected_members(name, counts, both_speeds):
    members = (graph for graph in all_graphs(7) if graph.n and is_member(graph, name))
    sizes = Counter(graph.n for graph in members if nx.is_connected(graph.to_networkx()))
    assert [sizes[n] for n in range(1, 8)] == counts


def test_acyclicity_matches_the_gyo_reduction(both_speeds):
    for hypergraph in all_hypergraphs(8):
        assert is_alpha_acyclic(hypergraph) == gyo_acyclic(hypergraph)
        assert is_hypertree(hypergraph) == gyo_acyclic(dual(hypergraph))


@given(graphs(9))
def test_recognisers_do_not_depend_on_the_vertex_order(graph):
    assert is_member(graph, "dually-chordal") == gyo_acyclic(neighbourhood_hypergraph(graph))
    assert is_chordal(graph) == nx.is_chordal(graph.to_networkx())


def test_chordal_cliques_are_the_maximal_ones():
    for graph in filter(is_chordal, all_graphs(6)):
        expected = sorted(map(sorted, nx.find_cliques(graph.to_networkx())))
        assert sorted(chordal_cliques(graph).lists()) == expected


def test_no_ordering_outside_the_class():
    with pytest.raises(NotInClassError, match="not dually chordal"):
        maximum_neighbourhood_ordering(nx.cycle_graph(4))
