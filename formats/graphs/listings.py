"""Graphs whose files declare each node, and then join nodes by their ids."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...errors import InputError
from ...structures import Graph
from ..building import simple_graph, with_default
from ..text.encodings import quoted
from ..text.labels_and_numbers import label


@dataclass
class Element:
    """A node, with its id, or an edge, with the ids of its ends. `place` is a line or a path."""

    ids: Sequence[Hashable]
    place: int | str
    weight: Any = None
    directed: bool = False

    def fault(self, node: Hashable, what: str) -> InputError:
        where = f"line {self.place}" if isinstance(self.place, int) else self.place
        return InputError(f"{where}: node {quoted(str(node))} is {what}")


@dataclass
class Listing:
    """The nodes and edges, before their ids are resolved."""

    nodes: list[Element] = field(default_factory=list)
    edges: list[Element] = field(default_factory=list)

    def graph(self, names: Sequence[str] = (), is_typed: bool = False) -> Graph:
        """`names` are the labels if each node has its own. Typed ids are labels as they are."""
        positions: dict[Any, int] = {}
        for node in self.nodes:
            if node.ids[0] in positions:
                raise node.fault(node.ids[0], "declared twice")
            positions[node.ids[0]] = len(positions)
        for edge in self.edges:
            for end in edge.ids:
                if end not in positions:
                    raise edge.fault(end, "not declared")
        words = names if len(set(names)) == len(positions) else positions
        graph = simple_graph(
            words if is_typed else map(label, words),
            [positions[edge.ids[0]] for edge in self.edges],
            [positions[edge.ids[1]] for edge in self.edges],
            with_default([edge.weight for edge in self.edges]),
            directed=sum(edge.directed for edge in self.edges),
        )
        weights = with_default([node.weight for node in self.nodes])
        return graph.with_weights(vertices=weights, edges=graph.edge_weights)
