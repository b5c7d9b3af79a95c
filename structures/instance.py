"""Turning what a user passes into a graph or a hypergraph."""

from collections.abc import Mapping
from typing import Any

from ..errors import InputError
from .bare_networkx import origin_of
from .foreign import is_foreign_hypergraph, lists_memberships
from .graph import Graph, is_networkx
from .hypergraph import Hypergraph
from .other_kinds import OtherInstance

Instance = Graph | Hypergraph


def as_instance(data: Any) -> Instance:
    """`data` itself, a `Hypergraph` for a foreign one or a table of memberships, or a `Graph`."""
    if isinstance(data, OtherInstance):
        what = "a list of numbers" if data.kind == "numbers" else f"a {data.kind}"
        raise InputError(f"expected a graph or a hypergraph but got {what}")
    if isinstance(data, Graph | Hypergraph):
        return data
    origin: Graph | None = origin_of(data)
    if origin is not None:
        return origin
    is_sets = not is_networkx(data) and (is_foreign_hypergraph(data) or lists_memberships(data))
    return Hypergraph(data) if is_sets else Graph(data)


def as_any_instance(data: Any) -> Instance:
    """Like `as_instance`, but a formula and the other kinds pass too."""
    return data if isinstance(data, OtherInstance) else as_instance(data)


def as_set_system(data: Any) -> Hypergraph:
    """Like `as_hypergraph`, but a plain list or dictionary holds sets, and not a graph's edges."""
    return Hypergraph(data) if isinstance(data, Mapping | list | tuple) else as_hypergraph(data)


def as_graph(data: Any) -> Graph:
    """Like `as_instance`, but a hypergraph is refused."""
    instance = as_instance(data)
    if isinstance(instance, Hypergraph):
        raise InputError(
            "expected a graph but got a hypergraph; "
            "effdom.structures.two_section or line_graph makes a graph of it"
        )
    return instance


def as_hypergraph(data: Any) -> Hypergraph:
    """Like `as_instance`, but a graph becomes the hypergraph of its two-vertex edges."""
    instance = as_instance(data)
    if isinstance(instance, Hypergraph):
        return instance
    hypergraph = Hypergraph._from_members(instance.members, instance.vertices, instance.edges)
    return hypergraph.with_weights(vertices=instance.vertex_weights, edges=instance.edge_weights)
