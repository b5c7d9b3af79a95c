import networkx as nx


# An isolated vertex covers no edge, but every dominating set would have to hold it. So it goes.
# A tip dominates only its triangle, and either end of its edge does that too.
def build(graph, k):
    target = graph.copy()
    target.add_edges_from((v, edge) for edge in graph.edges for v in edge)
    target.remove_nodes_from(list(nx.isolates(graph)))
    return target, k


def push(graph, k, cover):
    return {v for v in cover if graph.degree(v)}


def lift(graph, k, dominating):
    return {v if v in graph else v[0] for v in dominating}
