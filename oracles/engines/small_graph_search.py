"""Exhaustive search as kernels, for ED and EED on graphs small enough for 64-bit sets."""

import numpy as np

from ...structures.kernel import kernel
from ...structures.rows import Array

MOST_ITEMS = 62


@kernel
def _dominates_once(reach: Array) -> bool:
    """Whether some items' `reach` partition all items. Reaching is symmetric."""
    count = len(reach)
    covered, tried = np.zeros(count + 1, np.int64), np.zeros(count + 1, np.int64)
    depth = 0
    while depth >= 0:
        first = 0
        while covered[depth] >> first & 1:
            first += 1
        if first == count:
            return True
        item = tried[depth]
        while item < count and (not reach[first] >> item & 1 or reach[item] & covered[depth]):
            item += 1
        if item == count:
            depth -= 1
        else:
            tried[depth], covered[depth + 1] = item + 1, covered[depth] | reach[item]
            depth += 1
            tried[depth] = 0
    return False


@kernel
def has_ed(neighbours: Array) -> bool:
    """`neighbours[v]` is N(v) as a bit set."""
    reach = neighbours.copy()
    for v in range(len(reach)):
        reach[v] |= 1 << v
    return _dominates_once(reach)


@kernel
def has_eed(neighbours: Array) -> bool:
    """The graph has at most `MOST_ITEMS` edges."""
    ends, edges_at = np.empty((MOST_ITEMS, 2), np.int64), np.zeros(len(neighbours), np.int64)
    m = 0
    for v in range(len(neighbours)):
        for u in range(v):
            if neighbours[v] >> u & 1:
                ends[m, 0], ends[m, 1] = u, v
                edges_at[u] |= 1 << m
                edges_at[v] |= 1 << m
                m += 1
    reach = np.empty(m, np.int64)
    for edge in range(m):
        reach[edge] = edges_at[ends[edge, 0]] | edges_at[ends[edge, 1]]
    return _dominates_once(reach)
