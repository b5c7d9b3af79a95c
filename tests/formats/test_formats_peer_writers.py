"""What other libraries write is read back equal, refused, or read with a word about --format."""

import json
import random
import warnings
from collections import Counter

import networkx as nx
import numpy as np
import pytest
import scipy.io

import effdom
from effdom import Graph, InputError

pd = pytest.importorskip("pandas")
xgi = pytest.importorskip("xgi")

NAMES = ["ant", "bee", "Zoë", "007", "NA", "C#", "x1", "x2", "x3", "Oak", "p", "e", "v", "tea", "B"]


def dumping(make):
    return lambda graph, path: path.write_text(json.dumps(make(graph)))


def table(make, **options):
    return lambda data, path: make(data).to_csv(path, **options)


def saving(make, **options):
    return lambda data, path: np.savetxt(path, make(data), **options)


def market(make, **options):
    def write(data, path):
        with path.open("wb") as file:
            scipy.io.mmwrite(file, make(data), **options)

    return write


def sets_matrix(hypergraph):
    edges = hypergraph.edges.members()
    return np.array([[int(v in edge) for v in hypergraph.nodes] for edge in edges])


def sets_table(hypergraph):
    return pd.DataFrame(sets_matrix(hypergraph), columns=list(hypergraph.nodes))


# Each with its ending, and what it keeps: labels, weights, isolated vertices.
GRAPH_WRITERS = {
    "edgelist": (nx.write_edgelist, ".edgelist", "lw"),
    "bare edgelist": (lambda g, p: nx.write_edgelist(g, p, data=False), ".edgelist", "l"),
    "comma edgelist": (lambda g, p: nx.write_edgelist(g, p, delimiter=","), ".csv", "lw"),
    "weighted edgelist": (nx.write_weighted_edgelist, ".edgelist", "lw"),
    "adjlist": (nx.write_adjlist, ".adjlist", "li"),
    "comma adjlist": (lambda g, p: nx.write_adjlist(g, p, delimiter=","), ".csv", "li"),
    "multiline": (nx.write_multiline_adjlist, ".adjlist", "lwi"),
    "gml": (nx.write_gml, ".gml", "lwi"),
    "graphml": (nx.write_graphml, ".graphml", "lwi"),
    "gexf": (nx.write_gexf, ".gexf", "lwi"),
    "pajek": (nx.write_pajek, ".net", "lwi"),
    "graph6": (lambda g, p: nx.write_graph6(nx.convert_node_labels_to_integers(g), p), ".g6", "i"),
    "sparse6": (
        lambda g, p: nx.write_sparse6(nx.convert_node_labels_to_integers(g), p),
        ".s6",
        "i",
    ),
    "node-link": (dumping(nx.node_link_data), ".json", "lwi"),
    "links": (dumping(lambda g: nx.node_link_data(g, edges="links")), ".json", "lwi"),
    "adjacency data": (dumping(nx.adjacency_data), ".json", "lwi"),
    "cytoscape": (dumping(nx.cytoscape_data), ".cyjs", "lwi"),
    "savetxt": (saving(nx.to_numpy_array), ".dat", "wi"),
    "savetxt short": (saving(nx.to_numpy_array, fmt="%g", delimiter=","), ".csv", "wi"),
    "savetxt edges": (saving(lambda g: list(g.edges), fmt="%s", encoding="utf-8"), ".edges", "l"),
    "mmwrite": (market(nx.to_scipy_sparse_array), ".mtx", "wi"),
    "mmwrite dense": (market(nx.to_numpy_array), ".mtx", "wi"),
    "pandas edges": (table(nx.to_pandas_edgelist), ".csv", "lw"),
    "pandas edges, no index": (table(nx.to_pandas_edgelist, index=False, sep="\t"), ".tsv", "lw"),
    "pandas pairs": (table(lambda g: pd.DataFrame(list(g.edges))), ".csv", "l"),
    "pandas adjacency": (table(nx.to_pandas_adjacency), ".csv", "lwi"),
    "pandas adjacency, no index": (table(nx.to_pandas_adjacency, index=False), ".csv", "lwi"),
}
HYPERGRAPH_WRITERS = {
    "xgi edgelist": (xgi.write_edgelist, ".dat", "l"),
    "xgi comma edgelist": (lambda h, p: xgi.write_edgelist(h, p, delimiter=","), ".csv", "l"),
    "xgi bipartite": (xgi.write_bipartite_edgelist, ".dat", "l"),
    "xgi incidence": (xgi.write_incidence_matrix, ".dat", "i"),
    "xgi hif": (xgi.write_hif, ".json", "li"),
    "xgi table": (table(xgi.to_bipartite_pandas_dataframe), ".csv", "l"),
    "savetxt sets": (saving(sets_matrix, fmt="%d"), ".dat", "i"),
    "pandas sets": (table(sets_table), ".csv", "li"),
    "mmwrite sets": (market(xgi.incidence_matrix), ".mtx", "i"),
}


def random_labels(chance):
    n = chance.randint(3, 12)
    return chance.choice([range(n), range(1, n + 1), chance.sample(NAMES, n)])


def random_graph(chance):
    graph, labels = nx.Graph(), random_labels(chance)
    graph.add_nodes_from(labels)
    weights = chance.choice([None, None, range(1, 10), [0.5, 2.25, 3.0]])
    for _ in range(chance.randint(2, 2 * len(labels))):
        more = {"weight": chance.choice(weights)} if weights else {}
        graph.add_edge(*chance.sample(labels, 2), **more)
    return graph


def random_hypergraph(chance):
    labels = random_labels(chance)
    sizes = chance.choice([[3], [2, 3], range(1, len(labels) + 1)])
    hypergraph = xgi.Hypergraph()
    hypergraph.add_nodes_from(labels)
    for _ in range(chance.randint(2, 12)):
        hypergraph.add_edge(chance.sample(labels, chance.choice(sizes)))
    return hypergraph


def meaning(vertices, edges, keeps):
    name = {v: str(v) if "l" in keeps else k for k, v in enumerate(vertices)}
    listed = Counter((frozenset(map(name.get, e)), w if "w" in keeps else 1) for e, w in edges)
    return listed, set(name.values()) if "i" in keeps else None


def outcome(source, path, keeps):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            back = effdom.read(path)
        except InputError:
            return "refused"
    if any("--format" in str(each.message) for each in caught):
        return "warned"
    if isinstance(source, nx.Graph):
        edges = [((u, v), w) for u, v, w in source.edges(data="weight", default=1)]
    else:
        edges = [(edge, 1) for edge in source.edges.members()]
    rows = ([back.vertices[v] for v in row] for row in back.members.lists())
    found = zip(rows, back.edge_weights or [1] * back.m, strict=True)
    is_equal = meaning(back.vertices, found, keeps) == meaning(source.nodes, edges, keeps)
    return (
        "equal"
        if is_equal and (isinstance(back, Graph) or not isinstance(source, nx.Graph))
        else "wrong"
    )


@pytest.mark.parametrize("rounds", [4, pytest.param(100, marks=pytest.mark.slow)])
def test_no_file_is_misread_in_silence(tmp_path, rounds):
    counts, wrong = Counter(), []
    for name, (write, ending, keeps) in (GRAPH_WRITERS | HYPERGRAPH_WRITERS).items():
        chance = random.Random(name)
        for _ in range(rounds):
            source = (random_graph if name in GRAPH_WRITERS else random_hypergraph)(chance)
            for path in (tmp_path / f"a{ending}", tmp_path / "a.txt"):
                with warnings.catch_warnings(action="ignore"):
                    write(source, path)
                counts[found := outcome(source, path, keeps)] += 1
                wrong += [(name, path.name, path.read_text())] * (found == "wrong")
    print(dict(counts))
    assert wrong == []
    assert counts["equal"] > 0.7 * counts.total()
