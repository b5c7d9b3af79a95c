"""Cutting a failing instance down until it can be understood by eye.

Hypothesis shrinks the choices that built a value, so it cannot start from a file or from geng.
"""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, combinations, cycle, groupby, islice
from random import Random
from typing import Any

from ...generators.moves import smaller as smaller_members
from ...structures import Graph, Instance
from ...structures.other_kinds import OtherInstance
from .edits import Sketch
from .families import Family, exhaustive_size
from .other_kinds import shrink_other
from .replay import from_word
from .thin_classes import rigid_class
from .well_known import well_known

# Moves that change several vertices at once are too many to try on anything larger.
_LARGEST_FOR_PAIRS = 24
_VARIANTS_OF_ONE = 24
_VARIANTS_OF_A_SIZE = 150
_LARGEST_FORMULAS = 6


def shrink(
    instance: Instance,
    family: Family,
    fails: Callable[[Instance], bool],
    *,
    passed: int = -1,
    limit: int = 7,
    seconds: float = math.inf,
    effort: int = 0,
) -> Instance:
    """A member of `family` that `fails`, and from which no vertex, edge or weight can go.

    Small steps can get stuck, so all members of smaller exhaustive size are then tried, up to
    `limit`. Those up to `passed` are known to pass as listed, and only need variations. With an
    `effort`, so are smaller well-known graphs, and that many members of a thin class that it is in.
    """
    deadline = time.monotonic() + seconds
    if isinstance(instance, OtherInstance):
        others = _other_starts(family, instance, min(limit, exhaustive_size(instance) - 1), passed)
        return shrink_other(instance, others, family.contains, fails, deadline)
    known: dict[Sketch, bool] = {}

    def still_fails(sketch: Sketch) -> bool:
        if sketch not in known and time.monotonic() < deadline:
            built = sketch.built()
            known[sketch] = family.contains(built) and fails(built)
        return known.get(sketch, False)

    start = Sketch.of(instance)
    if not still_fails(start):  # The failure needs the edges' names, or it does not repeat.
        return instance
    best = _descend(start, still_fails, family)
    smaller = _small_ones(family, passed, min(limit, exhaustive_size(best.built()) - 1), best)
    if effort and best.is_graph:
        smaller = chain(smaller, _special_ones(family, passed, best, effort))
    other = next(filter(still_fails, smaller), None)
    return (best if other is None else _descend(other, still_fails, family)).built()


def _other_starts(family: Family, like: Instance, limit: int, passed: int) -> Iterator[Instance]:
    """Small members that have not passed; from a generator, what it makes for small sizes."""
    small = family.exhaustive(min(limit, _LARGEST_FORMULAS)) if limit > passed else ()
    yield from (each for each in small if exhaustive_size(each) > passed)
    for n in (
        range(min(family.sizes[0], 1), min(like.n, family.sizes[1])) if family.generator else ()
    ):
        with suppress(Exception):  # Its author may not have thought of this size.
            made = [replace(family, sizes=(n, n)).sample(0, k) for k in range(_VARIANTS_OF_ONE)]
            yield from (
                each for each in made if isinstance(each, OtherInstance) and family.admits(each)
            )


def _small_ones(family: Family, passed: int, limit: int, like: Sketch) -> Iterator[Sketch]:
    """Small members by size, with other orders and weights, and labels if `like` needs them."""
    rng = Random(0)
    for size, group in groupby(family.exhaustive(limit) if limit >= 0 else (), exhaustive_size):
        members = list(map(Sketch.of, group))
        if size > passed:
            yield from members
        rng.shuffle(members)
        count = min(_VARIANTS_OF_A_SIZE, _VARIANTS_OF_ONE * len(members))
        for member in islice(cycle(members), count):
            variant = member.shuffled(rng)
            if like != like.renumbered():
                variant = variant.with_shuffled_labels(rng)
            weighted = family.weighted and rng.random() < 0.8
            yield Sketch.of(family.weighed(variant.built(), rng)) if weighted else variant


def _special_ones(family: Family, passed: int, like: Sketch, effort: int) -> Iterator[Sketch]:
    """Graphs with more than `passed` vertices and fewer than `like`, smallest first."""
    rigid = _rigid_class(like)
    within = rigid and f"{family.expression} & {rigid}"
    named = well_known(family.largest) if like.n > passed + 1 else []
    for n in range(passed + 1, like.n):
        words = family.members(n, effort, within) if within else None
        within, effort = within if words is not None else None, effort - len(words or ())
        yield from (Sketch.of(from_word(word.decode())) for word in words or ())
        yield from (Sketch.of(graph) for _, graph in named if graph.n == n)


def _rigid_class(sketch: Sketch) -> str | None:
    graph = sketch.built()
    return rigid_class(graph) if isinstance(graph, Graph) else None


def _within_class(sketch: Sketch, family: Family) -> Iterator[Sketch]:
    """Steps down that keep degrees or connectivity, for the family's class or a premise's."""
    graph = sketch.built()
    if not isinstance(graph, Graph):
        return
    own = None if family.filters_all_graphs else family.expression
    for name in dict.fromkeys(filter(None, [own, rigid_class(graph)])):
        for other in map(Sketch.of, smaller_members(name, graph)):
            if (other.n, other.m) < (sketch.n, sketch.m):
                yield replace(
                    other,
                    vertex_weights=sketch.vertex_weights and sketch.vertex_weights[: other.n],
                    edge_weights=sketch.edge_weights
                    and tuple(islice(cycle(sketch.edge_weights), other.m)),
                )


def _descend(best: Sketch, fails: Callable[[Sketch], bool], family: Family) -> Sketch:
    """Every move makes the sketch simpler, so this ends."""
    while True:
        before = best
        best = _cut(best, fails, lambda sketch: sketch.n, Sketch.without_vertices)
        best = _cut(best, fails, lambda sketch: sketch.m, Sketch.without_edges)
        for moves in (_plainer, _thinner_edges, lambda each: _lighter(each, family.positive)):
            best = _follow(best, fails, moves)
        if best == before:
            best = next(filter(fails, _within_class(best, family)), best)
        if best == before and best.n <= _LARGEST_FOR_PAIRS:
            best = next(filter(fails, _leaps(best)), best)
        if best == before:
            return best


def _cut(
    best: Sketch,
    fails: Callable[[Sketch], bool],
    count: Callable[[Sketch], int],
    without: Callable[[Sketch, range], Sketch],
) -> Sketch:
    """Drop halves, then quarters, and so on down to single vertices or edges."""
    length = count(best)
    while length:
        length, start = max(1, min(length, count(best)) // 2), 0
        while start < count(best):
            candidate = without(best, range(start, start + length))
            if fails(candidate):
                best = candidate
            else:
                start += length
        length *= length > 1
    return best


def _follow(
    best: Sketch, fails: Callable[[Sketch], bool], moves: Callable[[Sketch], Iterator[Sketch]]
) -> Sketch:
    """Take each move that keeps the failure, without going back to those that did not."""
    place = 0
    while True:
        left = islice(enumerate(moves(best)), place, None)
        found = next(((k, candidate) for k, candidate in left if fails(candidate)), None)
        if found is None:
            return best
        place, best = found


def _plainer(sketch: Sketch) -> Iterator[Sketch]:
    candidates = [
        sketch.renumbered(),
        replace(sketch, vertex_weights=None),
        replace(sketch, edge_weights=None),
        *(replace(sketch, secondary=_omit(sketch.secondary, v)) for v in sketch.secondary),
    ]
    return (candidate for candidate in candidates if candidate != sketch)


def _thinner_edges(sketch: Sketch) -> Iterator[Sketch]:
    for e, edge in enumerate(() if sketch.is_graph else sketch.edges):
        for v in edge:
            yield replace(sketch, edges=_with(sketch.edges, e, _omit(edge, v)))


def _lighter(sketch: Sketch, positive: bool) -> Iterator[Sketch]:
    for key in ("vertex_weights", "edge_weights"):
        weights = getattr(sketch, key) or ()
        if not all(isinstance(weight, int | float) and math.isfinite(weight) for weight in weights):
            continue
        ranks = {weight: rank for rank, weight in enumerate(sorted(set(weights)), start=1)}
        candidates = [tuple(ranks[w] for w in weights), tuple(int(w / 2) or 1 for w in weights)]
        candidates += (
            _with(weights, place, lighter)
            for place, w in enumerate(weights)
            for lighter in (1, 0, -1, 2, *_towards_zero(w))
            if lighter > 0 or not positive
        )
        for candidate in candidates:
            if _bulk(candidate) < _bulk(weights):
                changes: dict[str, Any] = {key: candidate}
                yield replace(sketch, **changes)


def _towards_zero(weight: float) -> list[int]:
    """Less by a half, a quarter and so on, so that a large weight is not counted down by ones."""
    whole, sign = abs(int(weight)), 1 if weight > 0 else -1
    steps = [whole >> k for k in range(1, whole.bit_length())] or [1]
    return [sign * (whole - step) for step in steps]


def _bulk(weights: tuple[Any, ...]) -> tuple[int, float]:
    """Whole numbers are the plainest, and of those the ones nearest to 1."""
    return sum(not isinstance(w, int) for w in weights), sum(abs(w - 1) for w in weights)


def _leaps(sketch: Sketch) -> Iterator[Sketch]:
    """Removals that keep what single ones destroy, such as a parity or a solution."""
    near: list[set[int]] = [set() for _ in range(sketch.n)]
    for e, edge in enumerate(sketch.edges):
        yield sketch.without_edges([e]).without_vertices(edge)
        for v in edge:
            near[v].update(_omit(edge, v))
    for v, others in enumerate(near):
        yield sketch.without_vertices({v, *others})
        if others:
            yield sketch.merged(v, others)
        for u in sorted(others):
            yield sketch.merged(v, [u])
            if len(others | near[u]) <= 4:  # Shortens a path by three.
                yield sketch.merged(v, (others | near[u]) - {v})
    for u, v in combinations(range(sketch.n), 2):
        yield sketch.without_vertices([u, v])
        yield sketch.merged(u, [v])


def _omit(values: tuple[int, ...], gone: int) -> tuple[int, ...]:
    return tuple(value for value in values if value != gone)


def _with(values: tuple[Any, ...], place: int, value: object) -> tuple[Any, ...]:
    return (*values[:place], value, *values[place + 1 :])
