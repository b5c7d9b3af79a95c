from xcover import covers


def count(hypergraph):
    sets, items = [list(s) for s in hypergraph.to_dict().values() if s], list(hypergraph.vertices)
    return sum(1 for _ in covers(sets, items)) if sets else int(not items)  # xcover needs a set.
