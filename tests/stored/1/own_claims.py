import networkx as nx

import effdom


@effdom.claim("bipartite")
def no_triangle(graph):
    return not any(nx.triangles(graph).values())


@effdom.claim(weighted="vertex")
def bounded(graph, oracles):
    best = oracles.solve(effdom.MaxWeightIndependentSet(graph)).value
    return best <= sum(abs(weight) for _, weight in graph.nodes(data="weight"))
