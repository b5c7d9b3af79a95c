from itertools import combinations

import networkx as nx


# Without the edges within a clause, one clause could give two vertices and another none.
# A chosen negation says that its variable is false, so `lift` keeps the positive literals only.
def build(clauses):
    graph = nx.Graph()
    graph.add_nodes_from((j, x) for j, clause in enumerate(clauses) for x in clause)
    for (i, x), (j, y) in combinations(graph, 2):
        if i == j or x == -y:
            graph.add_edge((i, x), (j, y))
    return graph, len(clauses)


def push(clauses, true):
    holds = {x for clause in clauses for x in clause if (abs(x) in true) == (x > 0)}
    return {(j, min(holds.intersection(clause))) for j, clause in enumerate(clauses)}


def lift(clauses, independent):
    return {x for _, x in independent if x > 0}
