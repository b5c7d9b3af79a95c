def algorithm_2(graph, ordering):
    weight = {v: len(graph[v]) + 1 for v in graph}  # Line 2: |N[v]|, not |N(v)|.
    parked = dict.fromkeys(graph, 0)
    marked = []
    for v, m in ordering:
        weight[v] -= sum(parked[u] for u in [v, *graph[v]])
        if weight[v] > 0:
            marked.append((v, m))
            parked[m] += weight[v]
    chosen, blocked = set(), set()
    for v, m in reversed(marked):
        if m not in blocked:
            chosen.add(v)
            blocked.update([v, *graph[v]])  # Line 5: N[v], not N(v).
    return chosen if sum(len(graph[v]) + 1 for v in chosen) == len(graph) else None
