"""Two claims for `effdom verify examples/conjectures.py`, or for pytest."""

import networkx as nx

import effdom


@effdom.claim("graph", planted="ed")
def efficient_is_minimum(graph, oracles):
    """An efficient dominating set is a smallest dominating set."""
    efficient = oracles.solve(effdom.EfficientDomination(graph))
    smallest = oracles.solve(effdom.MinWeightDominatingSet(graph))
    return efficient.solution is None or efficient.value == smallest.value


@effdom.claim("bipartite", premise=lambda g: len(g) > 0 and nx.is_tree(g), expected="refuted")
def trees_are_efficient(tree, oracles):
    """Every tree has an efficient dominating set."""
    return oracles.solve(effdom.EfficientDomination(tree)).status == "solved"
