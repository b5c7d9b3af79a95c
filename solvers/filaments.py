"""MWIS on interval-filament graphs in O(n² log n), after Gavril (2000).

Two filaments that do not cross lie side by side, or one lies under the other. So a filament is
worth its own weight plus the best row of disjoint filaments under it.
"""

from bisect import bisect_left

import numpy as np

from ..problems import Problem, Result, Status
from ..problems.results.checking import checked_result
from ..structures import as_graph
from ..structures.rows import Array


def nest_filaments(problem: Problem, method: str, starts: Array, ends: Array) -> Result:
    """`starts` and `ends` are the base intervals of a valid model of the graph."""
    graph, worth = as_graph(problem.instance), problem.item_weights.scaled.tolist()
    by_end = np.lexsort((-starts, ends))  # Every filament comes after those under it.
    under: list[list[int]] = [[] for _ in range(graph.n)]
    start, end = starts.tolist(), ends.tolist()
    for place, v in enumerate(by_end.tolist()):
        inside = starts >= start[v]
        inside[graph.adjacency[v]] = False
        earlier = by_end[:place]
        under[v] = _best_row(earlier[inside[earlier]].tolist(), start, end, worth)
        worth[v] += sum(worth[u] for u in under[v])
    chosen = _best_row(by_end.tolist(), start, end, worth)
    for v in chosen:  # The list grows as it is read.
        chosen += under[v]
    return checked_result(problem, Status.SOLVED, method, chosen)


def _best_row(by_end: list[int], start: list[int], end: list[int], worth: list[int]) -> list[int]:
    """Weighted interval scheduling."""
    ends = [end[v] for v in by_end]
    before = [bisect_left(ends, start[v]) for v in by_end]
    best = [0]
    for place, v in enumerate(by_end):
        best.append(max(best[-1], best[before[place]] + worth[v]))
    row, count = [], len(by_end)
    while count:
        if best[count] == best[count - 1]:
            count -= 1
        else:
            row.append(by_end[count - 1])
            count = before[count - 1]
    return row
