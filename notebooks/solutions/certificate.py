# A leaf needs 2 and sees one vertex of the path. An end of the path needs 4 and sees two; an inner
# vertex needs 5 and sees three. So 2 on the path is enough, and the total is 2k < 3k.
def weight(graph, v):
    return 2 if graph.degree(v) > 1 else 0
