from math import comb

import networkx as nx
import pytest

import effdom
from effdom.classes import is_member
from effdom.verification.instances.well_known import well_known
from effdom.verification.instances.well_known_hypergraphs import well_known_hypergraphs


@pytest.mark.parametrize(("degree", "n"), [(3, 16), (4, 22), (5, 36)])
def test_some_connected_regular_graph_has_no_perfect_matching(degree, n):
    regular = (
        graph.to_networkx()
        for _, graph in well_known(40)
        if graph.n <= n and set(graph.adjacency.sizes.tolist()) == {degree}
    )
    connected = filter(nx.is_connected, regular)
    assert any(len(each) - 2 * len(nx.max_weight_matching(each)) > 1 for each in connected)


def test_circulants_reach_a_ramsey_bound():
    graphs = (graph.to_networkx() for _, graph in well_known(40) if graph.n == 13)
    sparse = (each for each in graphs if not any(nx.triangles(each).values()))
    assert min(nx.max_weight_clique(nx.complement(each), None)[1] for each in sparse) == 4


def test_the_steiner_systems_are_among_the_hypergraphs():
    systems = {
        (each.n, len(edges[0]))
        for each in well_known_hypergraphs(40)
        for edges in [each.members.lists()]
        if is_member(each, f"{len(edges[0])}-uniform & linear")
        and each.m * comb(len(edges[0]), 2) == comb(each.n, 2)
    }
    assert systems >= {(7, 3), (9, 3), (13, 3), (15, 3), (13, 4), (25, 5), (31, 6)}


def test_a_claim_on_hypergraphs_meets_them():
    claim = effdom.claim("4-uniform & linear")(lambda h: h.m < h.n or h.n > 13 or not h.n)
    found = effdom.verify(claim, effort=400, exhaustive=0, shrink=False).counterexample
    assert (found.instance.n, found.instance.m) == (13, 13)
