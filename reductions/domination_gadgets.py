"""Theorem 3: exact cover as ED on bipartite, chordal and chordal bipartite graphs.

The paper cites these results without constructions. The chordal bipartite gadget is this project's
own, not Lu and Tang's. Each gadget keeps the number of solutions. A vertex in no edge could
dominate itself and turn "no" into "yes", so that case goes to a fixed tree without a solution.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..problems import EfficientDomination, ExactCover
from ..structures import Graph
from ..structures.limits import require_derived_size
from ..structures.rows import Array, Rows
from .construction import Block, Construction, copied_vertices, placed
from .reduction import Reduction
from .size import M, N, SizeBound

_DOUBLE_STAR = ((0, 1), (1, 2), (1, 3), (3, 4), (3, 5))


@dataclass(frozen=True)
class _Options:
    """The edges that a cover may use, then one slack edge for each secondary vertex."""

    source: ExactCover
    edges: Array
    members: Rows
    names: list[str]

    @staticmethod
    def of(source: ExactCover) -> "_Options":
        given, slack = source.instance, source.secondary.positions.tolist()
        edges = np.flatnonzero(given.members.sums(source.is_primary))
        members = Rows.from_lists(given.members.take(edges).lists() + [[v] for v in slack])
        names = [str(given.edges[e]) for e in edges] + [f"slack {given.vertices[v]}" for v in slack]
        return _Options(source, edges, members, names)

    def blocks(self, role: str) -> tuple[Block, ...]:
        slack = self.source.secondary.positions
        real = Block(role, "edge", self.edges)
        return (real, Block(f"slack {role}", "vertex", slack)) if len(slack) else (real,)

    def used(self, cover: Array) -> Array:
        """For each option, whether this cover uses it."""
        covered = self.source.instance.members.take(cover).indices
        return np.append(
            np.isin(self.edges, cover), ~np.isin(self.source.secondary.positions, covered)
        )

    def construction(
        self,
        new_labels: Sequence[Hashable],
        joins: Sequence[tuple[Array, Array]],
        blocks: tuple[Block, ...],
        push: Callable[[Array], Array],
    ) -> Construction:
        """The source's vertices come first, and then one selector vertex for each option."""
        source, n = self.source, self.source.instance.n
        tails, heads = (np.concatenate(side) for side in zip(*joins, strict=True))
        graph = Graph._from_ends(source.instance.vertices.extended(new_labels), tails, heads)
        weights = source.weights
        if weights is not None:
            weights = replace(weights, scaled=weights.scaled[self.edges])
        return Construction(
            EfficientDomination(graph, placed(weights, slice(n, n + len(self.edges)), graph.n)),
            (copied_vertices(source), *blocks),
            lift=lambda chosen: self.edges[
                chosen[(n <= chosen) & (chosen < n + len(self.edges))] - n
            ],
            push=lambda cover: push(self.used(cover)),
        )


def _unless_uncoverable(
    build: Callable[[_Options], Construction], source: ExactCover
) -> Construction:
    options = _Options.of(source)
    if len(np.unique(options.members.indices)) == source.instance.n:
        return build(options)
    tree = Graph(_DOUBLE_STAR)
    return Construction(EfficientDomination(tree), (Block("no-instance", None, range(tree.n)),))


def _with_leaves(options: _Options, clique: bool) -> Construction:
    """x_e is adjacent to e's vertices and to a leaf y_e, so exactly one of the two is chosen."""
    n, count = options.source.instance.n, len(options.members)
    x, y = n + np.arange(count), n + count + np.arange(count)
    joins = [(x[options.members.owners()], options.members.indices), (x, y)]
    if clique:
        require_derived_size("the gadget's clique", n * n)
        earlier, later = np.triu_indices(n, 1)
        joins.append((earlier, later))
    return options.construction(
        [f"{letter}_{name}" for letter in "xy" for name in options.names],
        joins,
        options.blocks("selectors") + options.blocks("leaves"),
        lambda used: np.where(used, x, y),
    )


def _with_paths(options: _Options) -> Construction:
    """For v in e, a path p_e, a_ev, p_ev, q_ev, b_v; q_e hangs on p_e; every a sees every b."""
    vertices, members = options.source.instance.vertices, options.members
    n, count, paths = len(vertices), len(members), len(members.indices)
    require_derived_size("the gadget's biclique", 2 * n * paths)
    option, b = members.owners(), members.indices
    p, q = n + np.arange(2 * count).reshape(2, count)
    a, path_p, path_q = n + 2 * count + np.arange(3 * paths).reshape(3, paths)
    pairs = [f"{options.names[e]},{vertices[v]}" for e, v in zip(option, b, strict=True)]
    return options.construction(
        [f"{letter}_{name}" for letter in "pq" for name in options.names]
        + [f"{letter}_{pair}" for letter in "apq" for pair in pairs],
        [
            *[(p, q), (p[option], a), (a, path_p), (path_p, path_q), (path_q, b)],
            (np.repeat(a, n), np.tile(np.arange(n), paths)),
        ],
        options.blocks("selectors")
        + options.blocks("leaves")
        + tuple(Block(f"{letter} on the paths", None, range(paths)) for letter in "apq"),
        lambda used: np.append(np.where(used, p, q), np.where(used[option], path_q, path_p)),
    )


# The bounds allow for a slack edge at every vertex, and for the fixed no-instance.
xc_to_bipartite_ed = Reduction(
    name="xc-to-bipartite-ed",
    summary="exact cover is ED on its incidence graph with a leaf on every edge",
    citation="Theorem 3",
    source=ExactCover,
    target=EfficientDomination,
    target_kind="graph",
    target_class="bipartite",
    size=SizeBound(3 * N + 2 * M + 3, N * M + 2 * N + M + 3),
    construct=partial(_unless_uncoverable, partial(_with_leaves, clique=False)),
)

xc_to_chordal_ed = replace(
    xc_to_bipartite_ed,
    name="xc-to-chordal-ed",
    summary="exact cover is ED on its incidence graph with leaves, and the vertices made a clique",
    target_class="chordal",
    size=SizeBound(3 * N + 2 * M + 3, N**2 + N * M + 2 * N + M + 3),
    construct=partial(_unless_uncoverable, partial(_with_leaves, clique=True)),
)

xc_to_chordal_bipartite_ed = replace(
    xc_to_bipartite_ed,
    name="xc-to-chordal-bipartite-ed",
    summary="exact cover is ED on a biclique with a path for every incidence",
    target_class="chordal-bipartite",
    size=SizeBound(3 * N * M + 6 * N + 2 * M, (N + 4) * (N * M + N) + N + M),
    construct=partial(_unless_uncoverable, _with_paths),
)
