import effdom


# Only k covers v, so every cover holds k. That uses up u, and rules out g.
def build(hypergraph):
    new = {"g": [*hypergraph.vertices, "u"], "k": ["u", "v"]}
    return effdom.Hypergraph(hypergraph.to_dict() | new, vertices=hypergraph.vertices)


def push(hypergraph, cover):
    return cover | {"k"}


def lift(hypergraph, cover):
    return cover - {"k"}
