import networkx as nx


def gadget():
    return nx.path_graph(["u", 1, 2, 3, 4, 5, 6, "v"])
