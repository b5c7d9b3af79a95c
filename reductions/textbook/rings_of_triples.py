"""Exact cover → X3C. Each element gets three copies, and each set becomes a ring of triples.

For the i-th copy in a set there are new elements a_i and b_i, and an *on* triple of these three.
The *off* triples take the a's three at a time, and the b's likewise but shifted by one. Every new
element lies in one on triple and one off triple, and the shift connects the ring. So a cover takes
all on triples of a ring, which cover the set's copies, or all off triples, which cover none.
"""

import numpy as np

from ...problems import X3C, ExactCover
from ...structures import Hypergraph
from ...structures.labels import Labels
from ...structures.rows import Array, Rows
from ..construction import Block, Construction
from ..size import M, N, SizeBound
from .building import UsableSets, positions, unweighted


def _construct(source: ExactCover) -> Construction:
    usable, n = UsableSets(source), source.instance.n
    labels = [f"{v}.{copy}" for v in source.instance.vertices for copy in (1, 2, 3)]
    triples: list[list[int]] = []
    names: list[str] = []
    rings = []
    for name, members in zip(usable.names, usable.sets, strict=True):
        copies = [3 * v + copy for v in members for copy in range(3)]
        start, count = len(triples), len(copies)
        a, b = (len(labels) + np.arange(2 * count).reshape(2, count)).tolist()
        labels += (f"{letter}{i}_{name}" for letter in "ab" for i in range(count))
        triples += map(list, zip(copies, a, b, strict=True))
        triples += (row[i : i + 3] for row in (a, b[1:] + b[:1]) for i in range(0, count, 3))
        on, off = range(start, start + count), range(start + count, len(triples))
        names += [f"on{i}_{name}" for i in range(len(on))]
        names += [f"off{i}_{name}" for i in range(len(off))]
        rings.append((on, off))
    fresh = Labels(()).extended
    hypergraph = Hypergraph._from_members(Rows.from_lists(triples), fresh(labels), fresh(names))

    def push(cover: Array) -> Array:
        used = set(usable.used(cover).tolist())
        return positions(t for k, (on, off) in enumerate(rings) for t in (on if k in used else off))

    def lift(chosen: Array) -> Array:
        return usable.cover(np.flatnonzero(np.isin([on[0] for on, _ in rings], chosen)))

    blocks = (
        Block("copies", "vertex", [place // 3 for place in range(3 * n)]),
        Block("rings", None, range(len(labels) - 3 * n)),
    )
    sizes = [len(on) + len(off) for on, off in rings[: len(usable.edges)]]
    own = Block("rings", "edge", np.repeat(usable.edges, sizes))
    slack = Block("slack rings", None, range(len(triples) - sum(sizes)))
    return Construction(X3C(hypergraph), blocks, lift, push, edge_blocks=(own, slack))


xc_to_x3c = unweighted(
    name="xc-to-x3c",
    summary="each element gets three copies, and each set becomes a ring of triples",
    citation="this project",
    source=ExactCover,
    target=X3C,
    target_kind="hypergraph",
    target_class="3-uniform",
    size=SizeBound(6 * N * M + 9 * N, 5 * N * M + 5 * N),
    construct=_construct,
)
