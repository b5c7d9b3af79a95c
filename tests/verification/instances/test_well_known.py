import networkx as nx
import pytest

from effdom.verification.instances.well_known import well_known


@pytest.mark.parametrize(("degree", "n"), [(3, 16), (4, 22), (5, 36)])
def test_some_connected_regular_graph_has_no_perfect_matching(degree, n):
    regular = (
        graph.to_networkx()
        for _, graph in well_known(40)
        if graph.n <= n and set(graph.adjacency.sizes.tolist()) == {degree}
    )
    connected = filter(nx.is_connected, regular)
    assert any(len(each) - 2 * len(nx.max_weight_matching(each)) > 1 for each in connected)
