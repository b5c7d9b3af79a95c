"""What each witness about a hypergraph must satisfy."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

from ...structures import Instance
from ...structures.rows import Rows
from . import kinds as w
from .conditions import demand, distinct, irreducible


def _connects(forest: w.JoinTree | w.HostTree, nodes: int, sets: Rows) -> None:
    order, parent = distinct(forest.order, nodes, nodes), forest.parent.tolist()
    demand(len(parent) == nodes, "the tree has the wrong number of nodes")
    seen = {-1}
    for node in order:
        demand(parent[node] in seen, "a node comes before its parent")
        seen.add(node)
    for each in map(set, sets.lists()):
        links = sum(parent[node] in each for node in each)
        demand(links >= len(each) - 1, "a set that must be connected in the tree is not")


def _join_tree(instance: Instance, tree: w.JoinTree) -> list[str]:
    _connects(tree, instance.m, instance.incident)
    return ["alpha-acyclic"]


def _host_tree(instance: Instance, tree: w.HostTree) -> list[str]:
    _connects(tree, instance.n, instance.members)
    return ["hypertree"]


def _core(instance: Instance, core: w.Core) -> list[str]:
    irreducible(instance.members.lists(), distinct(core.vertices, instance.n, 1))
    return ["alpha-acyclic"]


def _dual_core(instance: Instance, core: w.DualCore) -> list[str]:
    irreducible(instance.incident.lists(), distinct(core.edges, instance.m, 1))
    return ["hypertree"]


def _meet_only_in_pairs(rows: Rows, chosen: list[int]) -> None:
    sets = [set(rows[each].tolist()) for each in chosen]
    demand(all(a & b for a, b in combinations(sets, 2)), "two of the items do not meet")
    demand(not set.intersection(*sets), "all of the items meet at once")


def _uncovered_clique(instance: Instance, clique: w.UncoveredClique) -> list[str]:
    _meet_only_in_pairs(instance.incident, distinct(clique.vertices, instance.n, 3))
    return ["conformal"]


def _non_helly_family(instance: Instance, family: w.NonHellyFamily) -> list[str]:
    _meet_only_in_pairs(instance.members, distinct(family.edges, instance.m, 3))
    return ["helly"]


def _pairwise_meeting_sets_share(sets: Rows, holders: Rows) -> None:
    """Goes through the maximal cliques. All but the last one seen have an element of their own."""
    import networkx as nx

    meeting = nx.Graph(pair for row in holders.lists() for pair in combinations(row, 2))
    rows = list(map(set, sets.lists()))
    for clique in nx.find_cliques(meeting):
        demand(set.intersection(*(rows[k] for k in clique)), "some items meet only in pairs")


PROOFS: dict[type, Any] = {w.JoinTree: _join_tree, w.HostTree: _host_tree}
REFUTATIONS: dict[type, Any] = {
    w.Core: _core,
    w.DualCore: _dual_core,
    w.UncoveredClique: _uncovered_clique,
    w.NonHellyFamily: _non_helly_family,
}
SEARCHES: dict[str, Callable[[Instance], None]] = {
    "helly": lambda each: _pairwise_meeting_sets_share(each.members, each.incident),
    "conformal": lambda each: _pairwise_meeting_sets_share(each.incident, each.members),
}
