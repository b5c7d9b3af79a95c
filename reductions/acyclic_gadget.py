"""Theorem 9: exact cover stays hard on α-acyclic hypergraphs.

Add vertices u and v, an edge g = V ∪ {u} and an edge k = {u, v}. Every edge hangs on g in a join
tree. Only k covers v, so every cover holds k, and therefore not g.
"""

import numpy as np

from ..problems import ExactCover
from ..structures import Hypergraph
from ..structures.rows import Rows
from .construction import Block, Construction, copied_vertices, placed, without_gadget
from .reduction import Reduction
from .size import M, N, SizeBound


def _construct(source: ExactCover) -> Construction:
    given = source.instance
    u, v, k = given.n, given.n + 1, given.m + 1
    hypergraph = Hypergraph._from_members(
        Rows.from_lists([*given.members.lists(), range(u + 1), [u, v]]),
        given.vertices.extended(["u", "v"]),
        given.edges.extended(["g", "k"]),
        source.secondary.positions,
    )
    target = ExactCover(hypergraph, placed(source.weights, slice(given.m), hypergraph.m))
    return Construction(
        target,
        (copied_vertices(source), Block("u and v", None, (u, v))),
        lift=lambda chosen: chosen[chosen != k],
        push=lambda chosen: np.append(chosen, k),
        lift_certificate=lambda certificate: without_gadget(certificate, target, given.m, k),
    )


xc_to_acyclic_xc = Reduction(
    name="xc-to-acyclic-xc",
    summary="two new vertices and two new edges make an exact cover instance α-acyclic",
    citation="Theorem 9",
    source=ExactCover,
    target=ExactCover,
    target_kind="hypergraph",
    target_class="alpha-acyclic",
    size=SizeBound(N + 2, M + 2),
    construct=_construct,
)
