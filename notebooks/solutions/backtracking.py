# The first choice that fits may lead nowhere. Give up only when every choice has failed.
def solve(graph, covered=frozenset()):
    left = [v for v in graph if v not in covered]
    if not left:
        return set()
    for d in [left[0], *graph[left[0]]]:
        ball = {d, *graph[d]}
        if not ball & covered:
            rest = solve(graph, covered | ball)
            if rest is not None:
                return rest | {d}
    return None
