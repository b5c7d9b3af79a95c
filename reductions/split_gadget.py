"""Theorem 8: independent set → independent set on F² → induced matching in a hypertree.

F has G's vertices, a node for each edge of G joined to its two ends, and two new nodes f and g.
The edge nodes and f form a clique, and g hangs on f. In F² the old vertices induce G again and all
other nodes form a clique, so α(F²) = α(G) + 1.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from ..problems import MaxInducedMatching, MaxWeightIndependentSet
from ..problems.common.weights import Weights
from ..structures import Graph, as_graph, dual, square
from ..structures.base import GivenWeights
from .construction import (
    Block,
    Construction,
    as_clique_cover,
    copied_edges,
    copied_vertices,
    named_cliques,
    placed,
    without_gadget,
)
from .reduction import Reduction
from .size import M, N, SizeBound


class SquareIndependentSet(MaxWeightIndependentSet):
    """MWIS on the square of `root`. Sizes and class promises speak of the root."""

    title = "independent set in a square"

    root: Graph

    def __init__(self, root: Any, weights: GivenWeights | Weights | bool = None) -> None:
        on_root = MaxWeightIndependentSet(root, weights)
        super().__init__(square(on_root.instance), on_root.weights or False)
        self.__dict__["root"] = on_root.instance

    @property
    def given(self) -> Graph:
        return self.root


def _split_graph(source: MaxWeightIndependentSet) -> Construction:
    graph = as_graph(source.instance)
    n, m = graph.n, graph.m
    f, g = n + m, n + m + 1
    tails, heads = (side + n for side in np.triu_indices(m + 1, 1))
    split = Graph._from_ends(
        graph.vertices.extended([*graph.edges, "f", "g"]),
        np.concatenate([tails, graph.members.owners() + n, [f]]),
        np.concatenate([heads, graph.members.indices, [g]]),
    )
    target = SquareIndependentSet(split, placed(source.weights, slice(n), split.n, others=1))
    return Construction(
        target,
        (copied_vertices(source), copied_edges(source), Block("f and g", None, (f, g))),
        lift=lambda chosen: chosen[chosen < n],
        push=lambda chosen: np.append(chosen, g),
        lift_certificate=lambda certificate: without_gadget(certificate, target, n, g),
    )


def _hypertree(source: SquareIndependentSet) -> Construction:
    """C(F)*, whose line graph is F: each node of F becomes the set of its maximal cliques."""
    hypertree = dual(named_cliques(source.root))
    target = MaxInducedMatching(hypertree, source.weights)
    return Construction(
        target,
        (Block("maximal cliques", None, range(hypertree.n)),),
        lift_certificate=lambda certificate: as_clique_cover(certificate, target),
    )


mis_to_square_mis = Reduction(
    name="mis-to-square-mis",
    summary="independent set on G is independent set on the square of a split graph F, less one",
    citation="Theorem 8",
    source=MaxWeightIndependentSet,
    source_kind="graph",
    target=SquareIndependentSet,
    target_kind="graph",
    target_class="split",
    size=SizeBound(N + M + 2, M**2 + 2 * M + 1),
    construct=_split_graph,
)

square_mis_to_hypertree_mim = Reduction(
    name="square-mis-to-hypertree-mim",
    summary="independent set on F², for chordal F, is MIM on the hypertree C(F)*",
    citation="Theorem 8",
    source=SquareIndependentSet,
    source_kind="graph",
    source_class="chordal",
    target=MaxInducedMatching,
    target_kind="hypergraph",
    target_class="hypertree",
    size=SizeBound(N, N),
    construct=_hypertree,
)

mis_to_hypertree_mim = replace(
    mis_to_square_mis >> square_mis_to_hypertree_mim,
    name="mis-to-hypertree-mim",
    summary="independent set on G is MIM on a hypertree, less one",
)
