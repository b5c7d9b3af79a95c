# An edge at u conflicts with every other edge, so it is the whole matching. Any one edge of G is
# as good. If G has none, its best matching is the empty one.
def lift(graph, matching):
    if any("u" in edge for edge in matching):
        return list(graph.edges)[:1]
    return matching
