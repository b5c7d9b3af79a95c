"""Independent set reduces to induced matching: give every vertex a leaf."""

from effdom.verification import define_reduction


def add_leaves(graph):
    """An independent set of G is an induced matching of G with a leaf on every vertex."""
    target = graph.copy()
    target.add_edges_from((v, ("leaf", v)) for v in graph)
    return target


def push(graph, independent):
    return {(v, ("leaf", v)) for v in independent}


def lift(graph, matching):
    return {u if u in graph else v for u, v in matching}


leaves = define_reduction(
    "mwis",
    "mim",
    build=add_leaves,
    push=push,
    lift=lift,
    size=lambda n, m: (2 * n, m + n),
    weights="none",
)
