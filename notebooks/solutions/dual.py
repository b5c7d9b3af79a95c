import effdom


# A vertex in no edge must be chosen, so it needs an edge in the dual: an empty one.
def build(hypergraph):
    through = {v: [] for v in hypergraph.vertices}
    for e, members in hypergraph.to_dict().items():
        for v in members:
            through[v].append(e)
    return effdom.Hypergraph(through, vertices=hypergraph.edges)
