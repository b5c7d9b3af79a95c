"""Efficient domination by backtracking, as a function and as a program that reads PACE files."""

import sys


def efficient_dominating_set(graph):
    """`graph` maps each vertex to its neighbours, as a networkx graph does."""
    near = {v: {v, *graph[v]} for v in graph}
    stack = [([], set(near))]
    while stack:
        chosen, left = stack.pop()
        if not left:
            return chosen
        options = min(([u for u in near[v] if near[u] <= left] for v in left), key=len)
        stack += [([*chosen, u], left - near[u]) for u in options]
    return None


def read_pace(lines):
    header, *edges = (line.split() for line in lines if line.strip() and line[0] != "c")
    graph = {v: set() for v in range(1, int(header[2]) + 1)}
    for u, v in edges:
        graph[int(u)].add(int(v))
        graph[int(v)].add(int(u))
    return graph


if __name__ == "__main__":
    with open(sys.argv[1]) as file:
        found = efficient_dominating_set(read_pace(file))
    print("no" if found is None else "\n".join(map(str, [len(found), *found])))
