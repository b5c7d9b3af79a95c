"""The extended weighted struction of Gellner, Lamm, Schulz, Strash and Zaválnij (ALENEX 2021).

A solution meets N[v] in an independent set. If that weighs no more than v, then v can stand in
for it. So bank the weight of v, and replace N[v] by a clique with a vertex for each heavier set:
it weighs the excess, and has the set's neighbours. A set of one keeps its vertex.

No such set is neighbourhood removal; sets of one alone are weight transfer, as on a simplicial
vertex; and degrees 1 and 2 give the folds.
"""

from ....structures.kernel import inlined, kernel
from ....structures.rows import Array
from .changing_graph import (
    CHEAP,
    HUB_DEGREE,
    LENGTH,
    MARK,
    ROOM,
    START,
    USED,
    VERTICES,
    append,
    push,
    wake_neighbours,
)
from .shrunk import ALONG, STEPS, TAKE, UNLESS, record

MOST_NEIGHBOURS = 32
# Rows of `local`: the neighbours of v, their adjacency as bit sets, the heavier sets, the vertices
# that stand for those, and the stack of the search.
MEMBER, ADJACENT, HEAVIER, MADE, _SET, _BANNED, _TRIED = range(7)
# Rows of `sums`, which has the type of the weights. The first cell of BANKED is the offset.
BANKED, _EXCESS, _AHEAD, _SO_FAR = range(4)
_MOST_STEPS, _MOST_COPIED = 600, 400


@kernel
def heavier_sets(
    weight: Array, local: Array, sums: Array, state: Array, v: int, degree: int, most: int
) -> int:
    """List the independent sets in N(v) that outweigh v; -1 if they are too many to list."""
    sums[_AHEAD, degree] = 0
    for i in range(degree - 1, -1, -1):
        sums[_AHEAD, i] = sums[_AHEAD, i + 1] + weight[local[MEMBER, i]]
    local[_SET, 0] = local[_BANNED, 0] = local[_TRIED, 0] = 0
    sums[_SO_FAR, 0], depth, count = 0, 0, 0
    for _ in range(_MOST_STEPS):
        state[STEPS] -= 1
        i = local[_TRIED, depth]
        while i < degree and local[_BANNED, depth] >> i & 1:
            i += 1
        if i == degree or sums[_SO_FAR, depth] + sums[_AHEAD, i] <= weight[v]:
            if depth == 0:
                return count
            depth -= 1
            continue
        local[_TRIED, depth] = local[_TRIED, depth + 1] = i + 1
        local[_SET, depth + 1] = local[_SET, depth] | 1 << i
        local[_BANNED, depth + 1] = local[_BANNED, depth] | local[ADJACENT, i]
        sums[_SO_FAR, depth + 1] = sums[_SO_FAR, depth] + weight[local[MEMBER, i]]
        depth += 1
        if sums[_SO_FAR, depth] > weight[v]:
            if count == most:
                return -1
            local[HEAVIER, count] = local[_SET, depth]
            sums[_EXCESS, count] = sums[_SO_FAR, depth] - weight[v]
            count += 1
    return -1


@kernel
def cells_needed(node: Array, pool: Array, local: Array, degree: int, count: int) -> int:
    """A bound on what `replace` adds to the pool; -1 if it would copy too many neighbours."""
    copied, cells = 0, 0
    for k in range(count):
        members = local[HEAVIER, k]
        if members & (members - 1):
            cells += 8 * (count + 1) * (count + 1)
            for i in range(degree):
                if members >> i & 1:
                    u = local[MEMBER, i]
                    copied += node[u, LENGTH]
                    if copied > _MOST_COPIED:
                        return -1
                    for place in range(node[u, START], node[u, START] + node[u, LENGTH]):
                        cells += 4 * (int(node[pool[place], LENGTH]) + count + 4)
    return cells


@inlined
def _list_once(node: Array, pool: Array, made: int, neighbour: int) -> None:
    if not node[neighbour, MARK]:
        node[neighbour, MARK] = 1
        pool[node[made, START] + node[made, LENGTH]] = neighbour
        node[made, LENGTH] += 1


@kernel
def replace(
    node: Array,
    pool: Array,
    weight: Array,
    log: Array,
    state: Array,
    local: Array,
    sums: Array,
    v: int,
    degree: int,
    count: int,
) -> None:
    own, made = weight[v], 0
    sums[BANKED, 0] += own
    weight[v] = 0
    for i in range(degree):
        u = local[MEMBER, i]
        weight[u] = max(weight[u] - own, 0)
        if weight[u] == 0 or node[u, LENGTH] <= HUB_DEGREE:
            wake_neighbours(node, pool, state, u)
        if weight[u] > 0:
            for j in range(i):
                if weight[local[MEMBER, j]] > 0 and not local[ADJACENT, i] >> j & 1:
                    append(node, pool, state, u, local[MEMBER, j])
                    append(node, pool, state, local[MEMBER, j], u)
            local[MADE, made] = u
            made += 1
    for k in range(count):
        members = local[HEAVIER, k]
        if members & (members - 1) == 0:
            continue
        new = state[VERTICES]
        state[VERTICES] += 1
        node[new, START] = state[USED]
        for j in range(made):
            _list_once(node, pool, new, local[MADE, j])
        for i in range(degree):
            if members >> i & 1:
                u = local[MEMBER, i]
                record(log, state, ALONG, u, new)
                for place in range(node[u, START], node[u, START] + node[u, LENGTH]):
                    if weight[pool[place]] > 0:
                        _list_once(node, pool, new, pool[place])
        node[new, ROOM], weight[new] = node[new, LENGTH], sums[_EXCESS, k]
        state[USED] += node[new, LENGTH]
        for place in range(node[new, START], node[new, START] + node[new, LENGTH]):
            node[pool[place], MARK] = 0
            append(node, pool, state, pool[place], new)
        local[MADE, made] = new
        made += 1
    for j in range(made):
        push(node, state, local[MADE, j], CHEAP)
        record(log, state, UNLESS, v, local[MADE, j])
    record(log, state, TAKE, v, v)
