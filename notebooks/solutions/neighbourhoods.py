import effdom


# A chosen vertex dominates itself, so its set is the closed neighbourhood.
def build(graph):
    return effdom.Hypergraph({v: [v, *graph[v]] for v in graph}, vertices=graph)
