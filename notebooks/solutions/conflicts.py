import networkx as nx


# Two edges also conflict when a third touches both: they are then at distance 2 in L(G).
def build(graph):
    return nx.power(nx.line_graph(graph), 2)
