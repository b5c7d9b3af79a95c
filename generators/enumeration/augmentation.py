"""Growing graphs by one vertex.

Every graph arises from the one that is left when its least vertex is deleted: least by degree and
then by its neighbours' degrees, and in a connected class among those that are no cut vertices.
So only such vertices are added, and canonical forms remove the few repeats that remain.
"""

import numpy as np

from ...structures.kernel import inlined, kernel, run
from ...structures.rows import Array
from ..conditions import Conditions
from .masks import around, component, lowest, size, without_twins


@inlined
def clashes(rows: Array, v: int, girth: int, bipartite: bool) -> int:
    """The vertices with which a common neighbour of v would close a short or an odd cycle."""
    found, distance = 0, 1
    seen = layer = 1 << v
    while layer and (bipartite or distance + 2 < girth):
        layer = around(rows, layer) & ~seen
        seen |= layer
        if distance + 2 < girth or distance % 2:
            found |= layer
        distance += 1
    return found


@inlined
def next_subset(work: Array, count: int, largest: int, needed: int) -> int:
    """Step to the next subset `work[0, count]` and return its `count`, or -1 after the last.

    `work[1, count]` may still join it. Vertex v excludes `work[2, v]` and requires `work[3, v]`.
    """
    while count >= 0:
        if count >= largest or not work[1, count]:
            count -= 1
            continue
        v = lowest(work[1, count])
        rest = work[1, count] ^ 1 << v
        work[1, count] = 0 if needed >> v & 1 else rest
        if not work[3, v] & ~work[0, count]:
            work[0, count + 1], work[1, count + 1] = work[0, count] | 1 << v, rest & ~work[2, v]
            return count + 1
    return count


@inlined
def _weight(rows: Array, v: int) -> int:
    total, rest = 0, rows[v]
    while rest:
        row = rows[lowest(rest)]
        total += size(row) * size(row) * 64 + size(row & rows[v])
        rest &= rest - 1
    return total


@inlined
def _is_deletable(rows: Array, v: int, connected: bool) -> bool:
    rest = (1 << len(rows)) - 1 - (1 << v)
    return not connected or size(rows[v]) < 2 or component(rows, rest) == rest


@inlined
def _last_is_least(rows: Array, connected: bool) -> bool:
    last = len(rows) - 1
    degree, weight = size(rows[last]), _weight(rows, last)
    for v in range(last):
        less = size(rows[v]) < degree or (size(rows[v]) == degree and _weight(rows, v) < weight)
        if less and _is_deletable(rows, v, connected):
            return False
    return True


@kernel
def _add_vertex(
    parents: Array,
    children: Array,
    work: Array,
    bounds: tuple[int, int, int, int],
    bipartite: bool,
    connected: bool,
) -> tuple[int, int]:
    """The numbers of children and of steps. The last row of `children` takes what has no room."""
    least, most, girth, most_steps = bounds
    n, found, steps = parents.shape[1], 0, 0
    for g in range(len(parents)):
        rows, largest, needed, free = parents[g], most, 0, 0
        for v in range(n):
            degree = size(rows[v])
            needed |= (degree < least) << v
            free |= (degree < most) << v
            if degree + 1 < largest and _is_deletable(rows, v, connected):
                largest = degree + 1
            work[2, v] = clashes(rows, v, girth, bipartite)
            earlier = (1 << v) - 1  # Of several twins, the first ones are taken.
            work[3, v] = earlier ^ without_twins(rows, earlier, v)
        work[0, 0], work[1, 0], count = 0, free, 0
        while count >= 0 and steps <= most_steps:
            chosen = work[0, count]
            steps += 1
            if count >= least and not needed & ~chosen and (count > 0 or not connected):
                child = children[min(found, len(children) - 1)]
                for v in range(n):
                    child[v] = rows[v] | (chosen >> v & 1) << n
                child[n] = chosen
                found += _last_is_least(child, connected)
            count = next_subset(work, count, largest, needed)
    return found, steps


def children(parents: Array, asked: Conditions, most_steps: int) -> tuple[Array, int]:
    """The children that keep to the degrees, girth and sides asked for, and the steps that this
    took. Beyond `most_steps` there are none."""
    count, n = parents.shape
    most = int(min(asked.most, n))
    bounds = asked.least, most, asked.girth, most_steps
    work, room = np.zeros((4, n + 2), np.int64), 64 * count + 64
    effort = count * n * (n + min(2 ** min(n, 30), n**most))
    while True:
        made = np.empty((room, n + 1), np.int64)
        flags = asked.bipartite, asked.connected
        found, steps = run(_add_vertex, effort, parents, made, work, bounds, *flags)
        if steps > most_steps or found < room:
            return made[: found * (steps <= most_steps)], steps
        room = found + 1
