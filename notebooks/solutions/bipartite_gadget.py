import networkx as nx


# An element in no set is isolated in the gadget, and dominates itself. Such a source has no exact
# cover, which takes one pass to see, so any fixed bipartite no-instance will do as its target.
def build(hypergraph):
    graph = nx.empty_graph(hypergraph.vertices)
    for e, members in hypergraph.to_dict().items():
        if members:
            graph.add_edges_from((("x", e), w) for w in [*members, ("y", e)])
    return nx.cycle_graph(4) if nx.number_of_isolates(graph) else graph


def push(hypergraph, cover):
    return {("x" if e in cover else "y", e) for e in hypergraph.edges if hypergraph.edge(e)}


def lift(hypergraph, code):
    return {e for e in hypergraph.edges if ("x", e) in code}
