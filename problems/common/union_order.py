"""An order in which unions of large groups are cheap to form one after another.

No known method finds the size of every N[v] of a hypergraph in linear time. But if each item lists
its groups largest first, and items with a common beginning are consecutive, a huge group is added
to a running union once and not once for each member. The order affects only the speed.
"""

import numpy as np

from ...structures.kernel import run, scalar_kernel
from ...structures.rows import Array, Rows, index_array
from ...structures.small import remembered


@remembered
def largest_first(groups_of: Rows, members: Rows) -> tuple[Rows, Rows, Array]:
    """Both tables with the groups renumbered by falling size, and the order for the items."""
    by_size = np.argsort(-members.sizes, kind="stable")
    users = groups_of.transposed(len(members)).take(by_size)
    order = run(_refine, len(users.indices), users.indptr, users.indices, len(groups_of))
    return users.transposed(len(groups_of)), members.take(by_size), index_array(order)


@scalar_kernel
def _refine(group_ptr: Array, users: Array, count: int) -> Array:
    """Partition refinement: each group in turn moves its users to the front of their runs."""
    order, place = np.arange(count, dtype=np.int32), np.arange(count, dtype=np.int32)
    run_of = np.zeros(count, np.int32)
    start, split_off = np.zeros(len(users) + 1, np.int32), np.zeros(len(users) + 1, np.int32)
    runs = 1
    for group in range(len(group_ptr) - 1):
        first_new = runs
        for item in users[group_ptr[group] : group_ptr[group + 1]]:
            old = run_of[item]
            if split_off[old] < first_new:
                split_off[old], start[runs] = runs, start[old]
                runs += 1
            front = order[start[old]]
            order[start[old]], order[place[item]] = item, front
            place[front], place[item] = place[item], start[old]
            run_of[item] = split_off[old]
            start[old] += 1
    return order
