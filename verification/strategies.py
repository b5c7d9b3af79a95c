"""Hypothesis strategies for every class. This module needs Hypothesis; the rest of effdom does not.

>>> from hypothesis import find
>>> find(members("chordal"), lambda graph: graph.m >= graph.n > 0)
Graph(n=3, m=3)
"""

from itertools import combinations
from random import Random
from typing import Any, Literal

from ..errors import InputError
from ..generators import random_member
from ..structures import Graph, Hypergraph, Instance
from .instances.families import Family

try:
    from hypothesis import strategies as st
except ImportError:
    raise ImportError("these strategies need Hypothesis: pip install hypothesis") from None

__all__ = ["graphs", "hypergraphs", "members"]

Weighted = Literal["vertex", "edge"] | None

_WEIGHTS = st.integers(1, 100)


def members(
    name: str,
    *,
    min_vertices: int = 0,
    max_vertices: int = 12,
    weighted: Weighted = None,
    weights: st.SearchStrategy[Any] = _WEIGHTS,
) -> st.SearchStrategy[Instance]:
    """Members of a class expression, with `weights` on the `weighted` items."""
    family = Family(name, weighted=weighted, sizes=(min_vertices, max_vertices))
    sizes = st.integers(min_vertices, max_vertices)

    @st.composite
    def instances(draw: st.DrawFn) -> Instance:
        # Edges drawn one by one shrink well; the generator reaches members that those miss.
        from_generator, n = draw(st.booleans()), draw(sizes)
        instance = None if from_generator else _grown(family, n, draw(_edge_lists(family.kind, n)))
        if instance is None or not family.contains(instance):  # No edge at all may be too few.
            rng = Random(draw(st.integers(0, 2**32)))
            near = sorted(range(min_vertices, max_vertices + 1), key=lambda size: abs(size - n))
            made = (random_member(family.expression, size, rng) for size in near)
            instance = next(filter(None, made), None)
        if instance is None:
            raise InputError(f"{name} has no member with {min_vertices} to {max_vertices} vertices")
        count = instance.n if weighted == "vertex" else instance.m
        numbers = draw(st.lists(weights, min_size=count, max_size=count)) if weighted else None
        return instance.with_weights_on(weighted, numbers)

    return instances().filter(lambda each: min_vertices <= each.n <= max_vertices)


def graphs(name: str = "graph", **options: Any) -> st.SearchStrategy[Any]:
    """Like `members`, as networkx graphs."""
    return _of_kind("graph", name, options).map(lambda graph: graph.handed())


def hypergraphs(name: str = "hypergraph", **options: Any) -> st.SearchStrategy[Any]:
    """Like `members`, for a class of hypergraphs."""
    return _of_kind("hypergraph", name, options)


def _of_kind(kind: str, name: str, options: dict[str, Any]) -> st.SearchStrategy[Instance]:
    if Family(name).kind != kind:
        raise InputError(f"{name} is no class of {kind}s")
    return members(name, **options)


def _edge_lists(kind: str, n: int) -> st.SearchStrategy[list[tuple[int, ...]]]:
    if kind == "graph":
        pairs = list(combinations(range(n), 2))
        return st.lists(st.sampled_from(pairs), unique=True) if pairs else st.just([])
    edge = st.sets(st.integers(0, n - 1)) if n else st.just(set[int]())
    return st.lists(edge.map(lambda each: tuple(sorted(each))), max_size=2 * n + 2)


def _grown(family: Family, n: int, edges: list[tuple[int, ...]]) -> Instance:
    """All the edges if the class allows it, else each in turn that keeps the instance inside."""

    def built(kept: list[tuple[int, ...]]) -> Instance:
        return (Graph if family.kind == "graph" else Hypergraph)(kept, range(n))

    if family.contains(whole := built(edges)):
        return whole
    kept: list[tuple[int, ...]] = []
    for edge in edges:
        kept += [edge] * family.contains(built([*kept, edge]))
    return built(kept)
