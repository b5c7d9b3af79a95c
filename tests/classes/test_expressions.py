import json
import pickle
from itertools import combinations, permutations

import networkx as nx
import pytest

from effdom import Graph, Hypergraph
from effdom.classes import (
    CLASSES,
    Recognition,
    check_witness,
    classify,
    free_of,
    implies,
    is_member,
    recognise,
)
from effdom.classes.registry import class_named
from effdom.classes.small_graphs import small_graph
from effdom.classes.witnesses import structural_kinds as w
from effdom.classes.witnesses.kinds import Exhaustion
from effdom.errors import CheckError, InputError
from effdom.generators import all_graphs, all_hypergraphs


def degrees(graph):
    return {degree for _, degree in graph.degree}


def lacks(pattern):
    return lambda g: not nx.isomorphism.GraphMatcher(g, pattern).subgraph_is_isomorphic()


def is_line(graph):
    try:
        for part in nx.connected_components(graph):
            nx.inverse_line_graph(graph.subgraph(part))
    except nx.NetworkXError:
        return False
    return True


DEFINITIONS = {
    "connected": lambda g: len(g) > 0 and nx.is_connected(g),
    "tree": lambda g: len(g) > 0 and nx.is_tree(g),
    "forest": lambda g: not nx.cycle_basis(g),
    "regular": lambda g: len(degrees(g)) <= 1,
    "cubic": lambda g: degrees(g) <= {3},
    "subcubic": lambda g: degrees(g) <= {0, 1, 2, 3},
    "2-regular": lambda g: degrees(g) <= {2},
    "max-degree-2": lambda g: degrees(g) <= {0, 1, 2},
    "min-degree-2": lambda g: not degrees(g) & {0, 1},
    "planar": nx.is_planar,
    "outerplanar": lambda g: nx.is_planar(nx.Graph([*g.edges, *(("apex", v) for v in g)])),
    "cograph": lacks(nx.path_graph(4)),
    "line": is_line,
    "girth-4": lambda g: nx.girth(g) >= 4,
    "girth-5": lambda g: nx.girth(g) >= 5,
    "claw-free": lacks(nx.star_graph(3)),
    "bull-free": lacks(nx.bull_graph()),
    "P3+K1-free": lacks(nx.disjoint_union(nx.path_graph(3), nx.empty_graph(1))),
    "chordal & min-degree-1": lambda g: nx.is_chordal(g) and 0 not in degrees(g),
}


def agrees(name, graphs):
    answers = set()
    for graph in graphs:
        found = recognise(graph, name)
        assert found.member == DEFINITIONS[name](graph.to_networkx()), graph.members.lists()
        check_witness(graph, found)
        assert str(found.witness)
        assert json.loads(json.dumps(found.witness.to_json()))["kind"] == found.witness.kind
        answers.add(found.member)
    assert answers == {True, False}


@pytest.mark.parametrize("name", DEFINITIONS)
def test_atoms_agree_with_their_definitions(name):
    graphs = list(all_graphs(6))
    agrees(name, graphs[:19] + graphs[19:53:2] + graphs[53::11])


@pytest.mark.slow
@pytest.mark.parametrize("name", DEFINITIONS)
def test_atoms_agree_with_their_definitions_to_seven_vertices(name):
    agrees(name, all_graphs(7))


def test_hypergraph_atoms_agree_with_their_definitions():
    for each in all_hypergraphs(6):
        edges = list(map(set, each.members.lists()))
        linear = all(len(a & b) < 2 for a, b in combinations(edges, 2))
        uniform = all(len(edge) == 2 for edge in edges)
        wanted = {"linear": linear, "2-uniform": uniform, "linear & 2-uniform": linear and uniform}
        for name, found in classify(each, wanted).items():
            assert found.member == wanted[name]
            check_witness(each, found)


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        ("diamond", nx.diamond_graph()),
        ("house", nx.house_graph()),
        ("co-P5", nx.house_graph()),
        ("paw", nx.lollipop_graph(3, 1)),
        ("gem", nx.complement(nx.disjoint_union(nx.path_graph(4), nx.empty_graph(1)))),
        ("net", nx.corona_product(nx.cycle_graph(3), nx.empty_graph(1))),
        ("K1,4", nx.star_graph(4)),
        ("K2,2,2", nx.octahedral_graph()),
        ("K4", nx.complete_graph(4)),
        ("2P3", nx.Graph([(0, 1), (1, 2), (3, 4), (4, 5)])),
        ("S1,2,2", nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (2, 5)])),
    ],
)
def test_names_mean_their_graphs(name, graph):
    assert nx.is_isomorphic(small_graph(name).to_networkx(), graph)


@pytest.mark.parametrize(
    "text",
    [
        *("", "cubic &", "cubik", "K-regular", "C2-free", "P0-free", "S3-free", "g6:?-free"),
        *("K999-free", "g6:!-free", "cubic & linear", "tree & hypergraph", "girth--1"),
    ],
)
def test_bad_expressions_are_refused(text):
    with pytest.raises(InputError):
        class_named(text)


def test_free_of_is_an_expression():
    wheel_free = "connected" & free_of(nx.wheel_graph(5), nx.cycle_graph("abcde")) & "planar"
    copied = pickle.loads(pickle.dumps(wheel_free))
    assert str(copied) == "connected & g6:D|s-free & C5-free & planar"
    assert pickle.loads(pickle.dumps(class_named(copied))).atoms == copied.atoms
    assert is_member(nx.wheel_graph(7), copied)
    assert sorted(recognise(nx.wheel_graph(5), copied).witness.vertices) == list(range(5))


def test_classify_keeps_its_default_classes():
    assert len(classify(nx.path_graph(3))) == 13
    assert len(CLASSES) == 17


def test_every_stated_inclusion_holds():
    names = [*DEFINITIONS, *CLASSES, "chordal & bipartite", "cograph & connected", "P3-free"]
    names += ["claw-free & diamond-free", "hole-free & girth-5", "1-regular", "P4-free"]
    graphs = list(all_graphs(6))
    graphs = graphs[:53] + graphs[53::4]
    inside = {name: {k for k, g in enumerate(graphs) if is_member(g, name)} for name in names}
    stated = {(a, b) for a, b in permutations(names, 2) if implies(a, b)}
    assert [(a, b) for a, b in stated if not inside[a] <= inside[b]] == []
    assert stated >= {("tree", "planar"), ("line", "claw-free"), ("bipartite", "girth-4")}
    assert stated >= {("P4-free", "cograph"), ("chordal & bipartite", "forest")}
    assert not implies("forest", "connected")
    for wide in ("subcubic", "regular", "max-degree-4", "min-degree-2", "3-regular"):
        assert implies("cubic", wide)
        assert not implies("max-degree-5", wide)
    assert implies("min-degree-3 & max-degree-3", "cubic")
    assert not implies("linear", "graph")


C4, K4, P4 = (Graph(each(4)) for each in (nx.cycle_graph, nx.complete_graph, nx.path_graph))
APART, DIAMOND = Graph([(0, 1), (2, 3)]), Graph(nx.diamond_graph())
PRISM = Graph(nx.circular_ladder_graph(3))
TWICE = Hypergraph([[0, 1, 2], [0, 1], [2]])
K4_ARCS = list(zip(*permutations(range(4), 2), strict=True))


def all_edges(graph):
    return w.Subdivision(graph, *zip(*graph.members.lists(), strict=True))


@pytest.mark.parametrize(
    ("name", "member", "witness", "reason"),
    [
        ("connected", True, w.SpanningForest(APART, range(4), [-1, 0, -1, 2]), "not one tree"),
        ("connected", True, w.SpanningForest(APART, range(4), [-1, 0, 1, 2]), "no earlier"),
        ("connected", True, w.SpanningForest(APART, range(4), [-1, 0, 3, 2]), "no earlier"),
        ("tree", True, w.SpanningForest(C4, range(4), [-1, 0, 1, 2]), "misses an edge"),
        ("connected", False, w.Component(P4, [0, 1]), "leaves"),
        ("connected", False, w.Component(P4, [0, 1, 2, 3]), "everything"),
        ("connected", False, w.Cycle(C4, [0, 1, 2, 3]), "cannot show"),
        ("forest", False, w.Cycle(P4, [0, 1, 2, 3]), "no cycle"),
        ("girth-4", False, w.Cycle(C4, [0, 1, 2, 3]), "long enough"),
        ("girth-5", True, Exhaustion(C4), "short cycle"),
        ("cubic", True, w.Degrees(C4), "not allowed"),
        ("regular", True, w.Degrees(P4), "not allowed"),
        ("regular", False, w.WrongDegree(P4, [0, 3]), "are allowed"),
        ("min-degree-2", False, w.WrongDegree(P4, [1]), "are allowed"),
        ("planar", True, w.Embedding(K4, *K4_ARCS), "do not fit"),
        ("planar", True, w.Embedding(K4, [0, 1], [1, 0]), "once each way"),
        ("planar", False, all_edges(K4), "no subdivided K5"),
        ("planar", False, all_edges(PRISM), "no subdivided K5"),
        ("planar", False, w.Subdivision(P4, [0], [2]), "no edge"),
        ("outerplanar", False, all_edges(DIAMOND), "no subdivided K4"),
        ("outerplanar", True, w.CircularOrdering(C4, [0, 2, 1, 3]), "cross"),
        ("cograph", True, w.TwinOrdering(P4, [0, 1, 2], [2, 3, 3]), "no twins"),
        ("cograph", True, w.TwinOrdering(P4, [0, 1, 2], [0, 1, 2]), "no twins"),
        ("cograph", False, w.InducedCopy(C4, [0, 1, 2, 3]), "do not induce"),
        ("P3+K1-free", False, w.InducedCopy(P4, [0, 1, 2]), "number of vertices"),
        ("C4-free", True, Exhaustion(C4), "there is a copy"),
        ("line", True, w.RootGraph(P4, [0, 0, 0, 0], [1, 2, 3, 4]), "too many"),
        ("line", True, w.RootGraph(P4, [0, 2, 4, 6], [1, 3, 5, 7]), "do not meet"),
        ("line", True, w.RootGraph(APART, [0, 0, 2, 2], [1, 1, 3, 3]), "not simple"),
        ("line", False, w.BeinekeSubgraph(DIAMOND, [0, 1, 2, 3]), "induce a line graph"),
        ("3-uniform", True, w.EdgeSizes(TWICE), "size is wrong"),
        ("3-uniform", False, w.WrongSize(TWICE, [0]), "size is right"),
        ("linear", True, Exhaustion(TWICE), "share two"),
        ("linear", False, w.Overlap(TWICE, [0, 2]), "at most one"),
        ("cubic & tree", True, w.AllOf(K4, ("cubic",), (w.Degrees(K4),)), "each atom"),
        ("cubic & tree", True, w.AllOf(K4, ("cubic", "tree"), (w.Degrees(K4),) * 2), "cannot"),
        ("cubic & planar", False, w.Cycle(K4, [0, 1, 2]), "refutes no atom"),
    ],
)
def test_forged_structural_witnesses_are_rejected(name, member, witness, reason):
    with pytest.raises(CheckError, match=reason):
        check_witness(witness.instance, Recognition(name, member, witness))


def test_dense_graphs_are_searched_unless_a_subclass_settles_them():
    graph = nx.complete_multipartite_graph(5, 5, 5, 5)
    assert [is_member(graph, f"{h}-free") for h in ("P5", "C4", "K5")] == [True, False, True]
    graph.remove_edges_from([(0, 5), (5, 10), (10, 15)])
    assert not is_member(graph, "P4-free")
