from networkx.algorithms.approximation import min_weighted_dominating_set


def solve(graph):
    return min_weighted_dominating_set(graph, "weight")
