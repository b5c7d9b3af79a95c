"""Turning what a user passes into a graph or a hypergraph."""

from typing import Any

from ..errors import InputError
from .foreign import is_foreign_hypergraph
from .graph import Graph
from .hypergraph import Hypergraph

Instance = Graph | Hypergraph


def as_instance(data: Any) -> Instance:
    """`data` itself, or a `Hypergraph` for XGI's and HyperNetX's, or else `Graph(data)`."""
    if isinstance(data, Graph | Hypergraph):
        return data
    return Hypergraph(data) if is_foreign_hypergraph(data) else Graph(data)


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
