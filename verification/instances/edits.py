"""An instance as plain tuples, which are easy to cut down and rearrange."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Any

from ...structures import Graph, Hypergraph, Instance


@dataclass(frozen=True)
class Sketch:
    """`edges` and `secondary` hold vertex positions. A hypergraph's edges lose their names."""

    is_graph: bool
    labels: tuple[Any, ...]
    edges: tuple[tuple[int, ...], ...]
    vertex_weights: tuple[Any, ...] | None = None
    edge_weights: tuple[Any, ...] | None = None
    secondary: tuple[int, ...] = ()

    @staticmethod
    def of(instance: Instance) -> Sketch:
        return Sketch(
            isinstance(instance, Graph),
            tuple(instance.vertices),
            tuple(map(tuple, instance.members.lists())),
            instance.vertex_weights,
            instance.edge_weights,
            () if isinstance(instance, Graph) else tuple(instance.secondary.positions.tolist()),
        )

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def m(self) -> int:
        return len(self.edges)

    def built(self) -> Instance:
        edges = [tuple(self.labels[v] for v in edge) for edge in self.edges]
        if not self.is_graph:
            secondary = [self.labels[v] for v in self.secondary]
            hypergraph = Hypergraph(edges, self.labels, secondary=secondary)
            return hypergraph.with_weights(vertices=self.vertex_weights, edges=self.edge_weights)
        weights = self.edge_weights and dict(zip(edges, self.edge_weights, strict=True))
        return Graph(edges, self.labels).with_weights(vertices=self.vertex_weights, edges=weights)

    def on_vertices(self, kept: Sequence[int]) -> Sketch:
        """Only these vertices, in this order. Labels 0..n-1 close ranks; others stay."""
        place = {v: position for position, v in enumerate(kept)}
        labels = [self.labels[v] for v in kept]
        if set(self.labels) == set(range(self.n)):
            rank = {label: position for position, label in enumerate(sorted(labels))}
            labels = [rank[label] for label in labels]
        return replace(
            self,
            labels=tuple(labels),
            edges=tuple(tuple(sorted(place[v] for v in e if v in place)) for e in self.edges),
            vertex_weights=self.vertex_weights and tuple(self.vertex_weights[v] for v in kept),
            secondary=tuple(place[v] for v in self.secondary if v in place),
        )._simple()

    def on_edges(self, kept: Sequence[int]) -> Sketch:
        return replace(
            self,
            edges=tuple(self.edges[e] for e in kept),
            edge_weights=self.edge_weights and tuple(self.edge_weights[e] for e in kept),
        )

    def without_vertices(self, gone: Collection[int]) -> Sketch:
        return self.on_vertices([v for v in range(self.n) if v not in gone])

    def without_edges(self, gone: Collection[int]) -> Sketch:
        return self.on_edges([e for e in range(self.m) if e not in gone])

    def merged(self, kept: int, gone: Collection[int]) -> Sketch:
        """Vertex `kept` takes over the edges of the vertices `gone`."""
        edges = tuple(tuple({kept if v in gone else v for v in edge}) for edge in self.edges)
        return replace(self, edges=edges).without_vertices(gone)

    def renumbered(self) -> Sketch:
        return replace(self, labels=tuple(range(self.n)))

    def with_shuffled_labels(self, rng: Random) -> Sketch:
        return replace(self, labels=tuple(rng.sample(self.labels, self.n)))

    def shuffled(self, rng: Random) -> Sketch:
        reordered = self.on_vertices(rng.sample(range(self.n), self.n)).renumbered()
        return reordered.on_edges(rng.sample(range(self.m), self.m))

    def _simple(self) -> Sketch:
        """A graph drops the edges that lost an end or became repeats."""
        if not self.is_graph:
            return self
        first = {edge: e for e, edge in enumerate(self.edges) if len(edge) == 2}
        return self.on_edges([first[edge] for edge in sorted(first)])
