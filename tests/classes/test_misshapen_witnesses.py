"""A witness of the wrong shape, or about something else, is rejected with its reason."""

import networkx as nx
import pytest

from effdom import CheckError, Graph, Hypergraph
from effdom.classes import Recognition, check_witness, recognise
from effdom.classes.witnesses import kinds as w
from effdom.classes.witnesses import structural_kinds as s

PATH, LONG = Graph(nx.path_graph(4)), Graph(nx.path_graph(8))
APART = Graph([(0, 1), (2, 3)])
TRIANGLE = Hypergraph([[0, 1], [1, 2], [0, 2]])
ALL = range(4)

FORGED = [
    ("dually-chordal", True, lambda: w.NeighbourhoodOrdering(PATH, ALL, [1]), "one maximum"),
    ("interval", True, lambda: w.IntervalModel(PATH, [0], [1]), "one interval"),
    ("interval", True, lambda: w.IntervalModel(PATH, [0, 1, 2, 4], [1, 2, 4, 3]), "ends before"),
    ("strongly-chordal", False, lambda: w.Sun(LONG, [0, 1, 2], [3, 4]), "rays do not match"),
    ("strongly-chordal", False, lambda: w.Sun(LONG, [0, 1, 2], [2, 3, 4]), "rays do not match"),
    ("at-free", False, lambda: w.AsteroidalTriple(LONG, [0, 2, 4, 6]), "three vertices"),
    ("comparability", False, lambda: w.ForcingChain(PATH, [0], [1]), "two or more"),
    ("hypertree", True, lambda: w.HostTree(PATH, ALL, [-1, 0]), "number of nodes"),
    ("helly", True, lambda: w.Exhaustion(TRIANGLE), "only in pairs"),
    ("conformal", True, lambda: w.Exhaustion(TRIANGLE), "only in pairs"),
    ("chordal", True, lambda: w.EliminationOrdering(TRIANGLE, range(3)), "class of graphs"),
    ("tree", True, lambda: s.SpanningForest(PATH, ALL, [-1, 0]), "one parent"),
    ("connected", True, lambda: s.SpanningForest(APART, ALL, [-1, 0, 0, 2]), "no earlier"),
    ("connected", True, lambda: s.SpanningForest(APART, ALL, [-1, 0, -2, 2]), "between -1"),
    ("planar", False, lambda: s.Subdivision(PATH, [0, 1], [1]), "two ends"),
    ("planar", False, lambda: s.Subdivision(PATH, [], []), "no subdivided"),
    ("cograph", True, lambda: s.TwinOrdering(PATH, range(3), [1]), "one twin"),
    ("line", True, lambda: s.RootGraph(PATH, [0], [1]), "one edge"),
    ("line", False, lambda: s.BeinekeSubgraph(LONG, range(7)), "at most six"),
    ("cubic & tree", True, lambda: s.AllOf(PATH, ("cubic", "tree"), ()), "one witness"),
]


def check_forged(name, member, forge):
    witness = forge()
    check_witness(witness.instance, Recognition(name, member, witness))


@pytest.mark.parametrize(("name", "member", "forge", "reason"), FORGED)
def test_a_misshapen_witness_is_rejected(name, member, forge, reason):
    with pytest.raises(CheckError, match=reason):
        check_forged(name, member, forge)


@pytest.mark.parametrize("name", ["chordal", "tree"])
def test_a_witness_for_another_instance_is_rejected(name):
    with pytest.raises(CheckError, match="another instance"):
        check_witness(nx.path_graph("abcd"), recognise(PATH, name))
