"""Graphs, hypergraphs and the structures derived from them."""

from .derived import (
    clique_hypergraph,
    dual,
    line_graph,
    neighbourhood_hypergraph,
    square,
    two_section,
)
from .graph import Graph
from .hypergraph import Hypergraph
from .instance import Instance, as_graph, as_hypergraph, as_instance
from .other_kinds import Formula, Numbers, Value

__all__ = [
    "Formula",
    "Graph",
    "Hypergraph",
    "Instance",
    "Numbers",
    "Value",
    "as_graph",
    "as_hypergraph",
    "as_instance",
    "clique_hypergraph",
    "dual",
    "line_graph",
    "neighbourhood_hypergraph",
    "square",
    "two_section",
]
