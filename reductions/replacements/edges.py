"""Putting a gadget for every edge, with the solution maps read off the two tables.

Replace the edges one after the other. At each step the rest of the graph is a host, and it does
not join the edge's ends, since the graph is simple. So the optimum moves by the offset m times.
The maps go the same way: read the state of one piece, and put in what the other gadget offers for
it. That is a solution again, and no worse than the offset allows, whichever solution came in.
"""

from collections.abc import Iterable
from functools import lru_cache, partial
from typing import Any, cast

import numpy as np

from ...errors import CheckError
from ...formats.text.labels_and_numbers import counted
from ...problems import PROBLEMS, Problem
from ...structures import Graph
from ...structures.limits import require_derived_size
from ...structures.rows import Array
from ..construction import Block, Construction
from ..reduction import Reduction
from ..size import M, N, SizeBound
from .gadget import Gadget, best_of, path_gadget
from .offers import offers, offset_between
from .rules import RULES, Rule


def proved_reduction(problem: str, inner: int, edges: int, **more: Any) -> Reduction:
    """For a gadget with so many `inner` vertices and `edges`."""
    return Reduction(
        citation="proved by tables of terminal states",
        source=PROBLEMS[problem],
        source_kind="graph",
        target=PROBLEMS[problem],
        target_kind="graph",
        size=SizeBound(N + inner * M, edges * M),
        takes_weights=False,
        proved=True,
        **more,
    )


def effect(rule: Rule, offset: int) -> str:
    if not rule.sign:
        return "the answer stays"
    moves = f"{'rises' if offset > 0 else 'falls'} by {abs(offset)}"
    return f"the optimum {moves if offset else 'stays'}"


class _Piece:
    """A two-terminal gadget on bit sets. Bits 0 and 1 are the terminals."""

    def __init__(self, rule: Rule, gadget: Gadget) -> None:
        graph = gadget.instance
        self.inner = [v for v in range(graph.n) if v not in gadget.places]
        bit = {v: k for k, v in enumerate((*gadget.places, *self.inner))}
        self.ends = [(bit[u], bit[v]) for u, v in graph.members.lists()]
        self.near = [sum(1 << bit[u] for u in graph.adjacency[t].tolist()) for t in gadget.places]
        self.rule = rule
        self.offers = {
            state: (gain, sum(1 << k for v, k in bit.items() if members >> v & 1))
            for state, (gain, members) in offers(rule, best_of(rule, gadget)).items()
        }
        self._served: dict[tuple[int, bool, bool], int] = {}

    def traded(self, members: int, other: "_Piece") -> int:
        """The members of `other` that can stand in for these."""
        key = members & 3, bool(members & self.near[0]), bool(members & self.near[1])
        if key not in self._served:
            state = tuple(self.rule.word(members >> t & 1, key[1 + t]) for t in (0, 1))
            self._served[key] = other.offers[state][1]
        return self._served[key]


@lru_cache(maxsize=64)
def _pieces(rule: Rule, gadget: Gadget) -> tuple[_Piece, _Piece]:
    return _Piece(rule, path_gadget(0)), _Piece(rule, gadget)


def _offset(rule: Rule, gadget: Gadget) -> int:
    edge, piece = _pieces(rule, gadget)
    offset = offset_between(rule, edge.offers, piece.offers)
    if offset is None:
        raise CheckError(f"{gadget!r} is not equivalent to an edge for {rule.name}")
    return offset


def gadget_reduction(problem: str, gadget: Gadget, name: str) -> Reduction:
    rule, inner = RULES[problem], gadget.instance.n - 2
    offset = _offset(rule, gadget)
    each = effect(rule, offset) + " for each" * bool(offset)
    return proved_reduction(
        problem,
        inner,
        gadget.instance.m,
        name=name,
        summary=f"every edge becomes a gadget with {counted(inner, 'new vertex')}, and {each}",
        construct=partial(with_gadgets, gadget),
    )


def gadget_of(reduction: Reduction) -> Gadget | None:
    """The gadget that `gadget_reduction` was given, if that made the reduction."""
    construct = reduction.construct
    if isinstance(construct, partial) and construct.func is with_gadgets:
        return cast(Gadget, construct.args[0])
    return None


def with_gadgets(gadget: Gadget, source: Problem) -> Construction:
    """The first terminal goes to the end of an edge that comes first among the vertices."""
    rule, graph = RULES[source.name], source.instance
    (edge, piece), offset = _pieces(rule, gadget), _offset(rule, gadget)
    n, width, pairs = graph.n, len(piece.inner), graph.members.lists()
    require_derived_size("the graph of gadgets", graph.m * (width + len(piece.ends)))
    own = n + np.arange(graph.m * width).reshape(graph.m, width)
    ends = np.hstack([graph.members.indices.reshape(-1, 2), own])[:, np.array(piece.ends)]
    names = [gadget.instance.vertices[v] for v in piece.inner]
    wishes = (f"{u}-{v}.{name}" for u, v in graph.edges for name in names) if width else ()
    built = Graph._from_ends(graph.vertices.extended(wishes), *ends.reshape(-1, 2).T)
    k = None if source.k is None else source.k + offset * graph.m
    target = type(source).asked(built, False, k)

    def traded(members: list[int], insides: Iterable[int], old: _Piece, new: _Piece) -> list[int]:
        """The new insides. `members`, for the source's vertices, is kept up to date."""
        following = []
        for (u, v), inside in zip(pairs, insides, strict=True):
            served = old.traded(members[u] | members[v] << 1 | inside << 2, new)
            members[u], members[v] = served & 1, served >> 1 & 1
            following.append(served >> 2)
        return following

    def push(chosen: Array) -> Array:
        members = _members(source, chosen)
        insides = traded(members, [0] * graph.m, edge, piece)
        return _chosen(target, members + [x >> k & 1 for x in insides for k in range(width)])

    def lift(chosen: Array) -> Array:
        every = _members(target, chosen)
        members, insides = every[:n], [0] * graph.m
        for place in np.flatnonzero(every[n:]).tolist():
            insides[place // width] |= 1 << place % width
        traded(members, insides, piece, edge)
        return _chosen(source, members)

    blocks = Block("", "vertex", range(n)), Block("", "edge", np.repeat(range(graph.m), width))
    return Construction(target, blocks, lift, push)


def _members(problem: Problem, chosen: Array) -> list[int]:
    members = np.zeros(problem.instance.n, dtype=int)
    ends = problem.instance.members.indices.reshape(-1, 2)
    members[ends[chosen] if problem.item == "edge" else chosen] = 1
    listed: list[int] = members.tolist()
    return listed


def _chosen(problem: Problem, members: list[int]) -> Array:
    """In MIM a member may have lost its partner on the way. It then lies on no chosen edge."""
    is_member = np.array(members, dtype=bool)
    if problem.item == "edge":
        ends = problem.instance.members.indices
        is_member = is_member[ends[::2]] & is_member[ends[1::2]]
    return np.flatnonzero(is_member)
