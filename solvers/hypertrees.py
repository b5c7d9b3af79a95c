"""Frank's algorithm on a host tree or join tree, without the 2-section, L(H) or a square.

Four problems pack subtrees of one tree. On a hypertree's host tree, an edge is a subtree (exact
cover), and so is N[v], the union of the edges at v (ED). On the join tree of an α-acyclic
hypergraph, so are the edges that meet a given edge (EED and MIM).

From the leaves up, each node takes the least weight that pays off the subtrees whose top it is.
Those weights are the dual certificate. Exact cover takes linear time. The others must form unions,
which costs at most the sum of the squared group sizes; `union_order` keeps a few huge groups
from costing that much.
"""

import numpy as np

from ..classes.recognisers.alpha_acyclic import join_forest
from ..classes.registry import require
from ..problems import DualWeights, ExactCover, Problem, Result
from ..problems.certificates.packing_bound import cost_multiplier
from ..problems.common.union_order import largest_first
from ..problems.common.weights import integer_array
from ..structures.kernel import run, scalar_kernel
from ..structures.rows import Array, Rows, index_array
from .packing_result import packing_result


@scalar_kernel
def _weigh_nodes(
    group_ptr: Array,
    groups: Array,
    node_ptr: Array,
    nodes: Array,
    items: Array,
    top: Array,
    bonus: Array,
    worth: Array,
    weight: Array,
) -> Array:
    """An item earns its bonus and its nodes' worth. Fill in `weight`; return who called for it.

    `items` come grouped by their top node, from the leaves up. The checker walks its unions with
    code of its own, so that a fault here cannot be certified.
    """
    best = np.full(len(weight), -1, np.int32)
    times_held = np.zeros(len(weight), np.int32)
    held, node, unpaid = groups[:0], -1, 0
    most = 0
    for item in items:
        wanted = groups[group_ptr[item] : group_ptr[item + 1]]
        shared = 0
        while shared < min(len(held), len(wanted)) and held[shared] == wanted[shared]:
            shared += 1
        for group in held[shared:]:
            for each in nodes[node_ptr[group] : node_ptr[group + 1]]:
                times_held[each] -= 1
                if times_held[each] == 0:
                    unpaid -= worth[each] - weight[each]
        if top[item] != node:
            if node >= 0:
                weight[node] = most
                if times_held[node]:
                    unpaid -= most
            node, most = top[item], 0
        for group in wanted[shared:]:
            for each in nodes[node_ptr[group] : node_ptr[group + 1]]:
                times_held[each] += 1
                if times_held[each] == 1:
                    unpaid += worth[each] - weight[each]
        held = wanted
        if unpaid + bonus[item] > most:
            most, best[node] = unpaid + bonus[item], item
    if node >= 0:
        weight[node] = most
    return best


@scalar_kernel
def _choose_items(
    group_ptr: Array, groups: Array, node_ptr: Array, nodes: Array, from_roots: Array, best: Array
) -> tuple[Array, Array]:
    """From the roots down, take the item of each weighted node that is not yet covered."""
    chosen = np.zeros(len(group_ptr) - 1, np.bool_)
    covered = np.zeros(len(best), np.bool_)
    for node in from_roots:
        item = best[node]
        if item >= 0 and not covered[node]:
            chosen[item] = True
            for group in groups[group_ptr[item] : group_ptr[item + 1]]:
                for each in nodes[node_ptr[group] : node_ptr[group + 1]]:
                    covered[each] = True
    return chosen, covered


def pack_subtrees(problem: Problem, method: str) -> Result:
    instance, on_host_tree = problem.instance, problem.element == "vertex"
    groups_at, members = instance.incident, instance.members
    if not on_host_tree:
        groups_at, members = members, groups_at
    forest = join_forest(groups_at, members)
    if forest is None:
        require(instance, "hypertree" if on_host_tree else "alpha-acyclic")
    assert forest is not None
    from_roots = index_array(forest[0])
    if isinstance(problem, ExactCover):
        required, usable = problem.is_primary, members.sums(problem.is_primary) > 0
        groups_of = Rows(np.append(0, np.cumsum(usable)), np.flatnonzero(usable))
    else:
        required = np.ones(len(groups_at), dtype=bool)
        groups_of, members = _with_own_groups(groups_at, members)
    groups_of, members, items = largest_first(groups_of, members)
    rank = np.empty(len(from_roots), dtype=np.int32)
    rank[from_roots] = np.arange(len(from_roots))
    top_rank = _row_minima(groups_of, _row_minima(members, rank))
    items = items[groups_of.sizes[items] > 0]
    items = items[np.argsort(-top_rank[items], kind="stable")]

    multiplier = cost_multiplier(problem) if problem.kind == "partition" else 0
    bonus, worth = _earnings(problem, required, multiplier)
    weight, top = np.zeros_like(worth), np.append(from_roots, np.int32(-1))[top_rank]
    tables = groups_of.indptr, groups_of.indices, members.indptr, members.indices
    work = len(items) + int(np.square(members.sizes, dtype=np.int64).sum())
    best = run(_weigh_nodes, work, *tables, items, top, bonus, worth, weight)
    chosen, covered = run(_choose_items, work, *tables, from_roots, best)
    dual = DualWeights(weight, multiplier=multiplier)
    return packing_result(
        problem, method, np.flatnonzero(chosen), dual, bool(covered[required].all())
    )


def _with_own_groups(groups_of: Rows, members: Rows) -> tuple[Rows, Rows]:
    """A node in no group still dominates itself, so it gets a group of its own."""
    alone = np.flatnonzero(groups_of.sizes == 0)
    if not len(alone):
        return groups_of, members
    members = Rows(
        np.append(members.indptr, members.indptr[-1] + 1 + np.arange(len(alone))),
        np.append(members.indices, alone),
    )
    return members.transposed(len(groups_of)), members


def _row_minima(rows: Rows, values: Array) -> Array:
    """-1 for an empty row."""
    minima, filled = np.full(len(rows), -1, dtype=np.int32), rows.sizes > 0
    minima[filled] = np.minimum.reduceat(values[rows.indices], rows.indptr[:-1][filled])
    return minima


def _earnings(problem: Problem, required: Array, multiplier: int) -> tuple[Array, Array]:
    """The profits of `packing_bound`, as a bonus for each item and a worth for each node."""
    weights = problem.item_weights.scaled
    if problem.kind == "packing":
        bonus, worth = weights, required * 0
    elif multiplier:
        bonus, worth = -weights, required.astype(object) * multiplier
    else:
        bonus, worth = weights * 0, required * 1
    both = integer_array(np.append(bonus, worth), headroom=4)
    return both[: len(bonus)], both[len(bonus) :]
