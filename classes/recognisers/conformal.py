"""Conformal hypergraphs and their duals, the Helly hypergraphs, by Gilmore's criterion.

Every clique lies in an edge exactly if, for any three edges, the vertices in two of them do.
"""

from contextlib import suppress

import numpy as np

from ...errors import NotInClassError
from ...structures import Instance
from ...structures.rows import Array, Rows
from ..witnesses.kinds import Exhaustion, NonHellyFamily, UncoveredClique, Witness
from .graph_searches import minimal
from .join_trees import host_tree, join_tree


def conformal_witness(instance: Instance) -> Witness:
    with suppress(NotInClassError):
        return join_tree(instance)
    clique = _uncovered_clique(instance.members, instance.n)
    if clique is None:
        return Exhaustion(instance)
    raise NotInClassError(
        "the hypergraph is not conformal", lambda: UncoveredClique(instance, clique)
    )


def helly_witness(instance: Instance) -> Witness:
    with suppress(NotInClassError):
        return host_tree(instance)
    family = _uncovered_clique(instance.incident, instance.m)
    if family is None:
        return Exhaustion(instance)
    raise NotInClassError(
        "the hypergraph lacks the Helly property", lambda: NonHellyFamily(instance, family)
    )


def _uncovered_clique(members: Rows, n: int) -> Array | None:
    edges = sorted(dict.fromkeys(map(frozenset, members.lists())), key=len, reverse=True)
    holders: list[set[int]] = [set() for _ in range(n)]
    for number, edge in enumerate(edges):
        for v in edge:
            holders[v].add(number)

    def meeting(vertices: frozenset[int]) -> set[int]:
        return set().union(*(holders[v] for v in vertices))

    def uncovered(vertices: list[int]) -> bool:
        rarest = min((holders[v] for v in vertices), key=len, default=None)
        return rarest is not None and not any(edges[e].issuperset(vertices) for e in rarest)

    for i, first in enumerate(edges):
        for j in sorted(meeting(first)):
            if j <= i:
                continue
            # Unless each two of the edges share a vertex that the third lacks, one of them will do.
            second = edges[j]
            both, either = first & second, first | second
            for k in meeting(first - second) & meeting(second - first):
                if k > j and not both <= edges[k]:
                    clique = sorted(both | (either & edges[k]))
                    if uncovered(clique):
                        return np.array(minimal(clique, uncovered))
    return None
