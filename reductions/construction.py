"""What one reduction builds from one problem: the target, and the maps between the two."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..classes.recognisers.chordal import chordal_cliques
from ..problems import (
    Certificate,
    CliqueCover,
    DualWeights,
    EliminationCover,
    LinearRefutation,
    Problem,
)
from ..problems.certificates.packing_bound import PackingBound
from ..problems.common.weights import Weights, integer_array
from ..structures import Graph, Hypergraph
from ..structures.rows import Array, Rows


@dataclass(frozen=True, eq=False)
class Block:
    """Consecutive vertices of the target that play one role.

    The k-th stands for the source's vertex or edge (as `copies` says) at position `origins[k]`.
    With `copies` None they are the gadget's own, and only the length of `origins` counts.
    """

    role: str
    copies: Literal["vertex", "edge"] | None
    origins: Sequence[int] | Array


@dataclass(frozen=True, eq=False)
class Construction:
    """Solutions are arrays of item positions. By default both sides number their items alike.

    `lift` maps any feasible target solution to a source solution, or to None if it is too poor to
    stand for one. `lift_certificate` returns None for a certificate it cannot translate.
    """

    target: Problem
    blocks: tuple[Block, ...]
    lift: Callable[[Array], Array | None] = lambda chosen: chosen
    push: Callable[[Array], Array] = lambda chosen: chosen
    lift_certificate: Callable[[Certificate], Certificate | None] = lambda certificate: None
    # Like `blocks`, for the edges of a hypergraph, if their names do not tell.
    edge_blocks: tuple[Block, ...] = ()
    # Whether the target came as bare sets, whose elements are just those that occur.
    has_implicit_elements: bool = False


def copied_vertices(source: Problem) -> Block:
    return Block("vertices", "vertex", range(source.instance.n))


def copied_edges(source: Problem) -> Block:
    return Block("edges", "edge", range(source.instance.m))


def same_packing(certificate: Certificate) -> Certificate | None:
    """For a target with the source's items, elements and conflicts: bounds carry over as is."""
    return (
        certificate
        if isinstance(certificate, CliqueCover | DualWeights | LinearRefutation)
        else None
    )


def as_clique_cover(certificate: Certificate, target: Problem) -> CliqueCover | None:
    """The same bound with its sets of conflicting items listed."""
    if isinstance(certificate, EliminationCover | DualWeights):
        return certificate.spelled_out(target)
    return certificate if isinstance(certificate, CliqueCover) else None


def without_gadget(
    certificate: Certificate, target: Problem, shared_items: int, forced: int
) -> PackingBound | None:
    """The bound on the first `shared_items` items, none of which conflicts with item `forced`.

    The cliques that pay for `forced` hold none of them, so dropping those takes its profit off.
    """
    cover = as_clique_cover(certificate, target)
    if cover is None:
        return None
    cliques = cover.cliques.lists()
    kept = [k for k, clique in enumerate(cliques) if forced not in clique]
    rows = Rows.from_lists([item for item in cliques[k] if item < shared_items] for k in kept)
    return CliqueCover(cover.weights[kept], rows, multiplier=cover.multiplier)


def placed(
    weights: Weights | None, places: Array | slice, count: int, others: int = 0
) -> Weights | None:
    """Weights for `count` items: the given ones at `places`, and `others` elsewhere."""
    if weights is None:
        return None
    scaled = np.full(count, others * weights.denominator, dtype=object)
    scaled[places] = weights.scaled.astype(object)
    return Weights(integer_array(scaled), weights.denominator)


def named_cliques(graph: Graph) -> Hypergraph:
    """C(G) of a chordal graph, with its cliques called Q1, Q2, ..."""
    cliques = chordal_cliques(graph)
    names = [f"Q{k + 1}" for k in range(len(cliques))]
    return Hypergraph._from_members(cliques, graph.vertices, names)
