"""The immutable hypergraph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any

from ..errors import InputError, warn
from .base import Structure, attribute_weights, weight_attributes
from .foreign import (
    is_foreign_graph,
    is_foreign_hypergraph,
    is_sparse,
    is_table,
    parts_of,
    table_incidences,
)
from .graph import Graph, is_edge_view, is_networkx
from .labels import Labels, Numbering, Selection
from .matrices import axis_labels, entries_of, looks_binary, not_edges
from .rows import Rows
from .small import MOST_ROWS

if TYPE_CHECKING:
    import networkx as nx


class Hypergraph(Structure):
    """A hypergraph, from a sequence of edges (named 0, 1, ...) or a name-to-edge mapping.

    Edges may be empty or repeated. `vertices` adds vertices that lie in no edge and fixes their
    order. `secondary` marks vertices that an exact cover may leave uncovered. An XGI or HyperNetX
    hypergraph may stand for `edges`, and keeps its weights. So may a pandas table with the
    columns edge and node. For a 0/1 matrix, use `from_matrix`.

    >>> hypergraph = Hypergraph({"left": [1, 2], "right": [2, 3, 4]}, vertices=[0])
    >>> hypergraph, hypergraph.edge("right")
    (Hypergraph(n=5, m=2), {2, 3, 4})
    """

    secondary: Selection
    _members: Rows
    _names: Labels

    def __init__(
        self,
        edges: Any = (),
        vertices: Iterable[Hashable] = (),
        *,
        secondary: Iterable[Hashable] = (),
    ) -> None:
        is_graph = is_networkx(edges) or (is_foreign_graph(edges) and not is_table(edges))
        if is_graph or isinstance(edges, Structure):
            raise InputError(
                f"expected a list of edges but got a {type(edges).__name__}; "
                "convert it with effdom.structures.as_hypergraph"
            )
        if is_foreign_hypergraph(edges):
            if list(vertices):
                raise InputError(
                    "`vertices` goes with plain edges only; add them to the hypergraph"
                )
            parts = parts_of(edges)
            built = Hypergraph(parts.edges, parts.vertices, secondary=secondary)
            weighted = built.with_weights(vertices=parts.vertex_weights, edges=parts.edge_weights)
            self.__dict__.update(weighted.__dict__)
            return
        if is_sparse(edges):
            raise not_edges()
        numbering = Numbering(vertices)
        edges = table_incidences(edges) if is_table(edges) else edges
        is_named = isinstance(edges, Mapping) and not is_edge_view(edges)
        named = edges if is_named else dict(enumerate(_listed(edges, "edges")))
        if looks_binary(list(named.values()), lenient=is_named or bool(numbering)):
            raise not_edges()
        rows = {
            name: [numbering.number(vertex) for vertex in _listed(edge, f"edge {name!r}")]
            for name, edge in named.items()
        }
        optional = {numbering.number(vertex) for vertex in _listed(secondary, "secondary")}
        built = self._from_members(Rows.from_lists(rows.values()), numbering, rows, optional)
        _warn_of_colours(built)
        self.__dict__.update(built.__dict__)

    @classmethod
    def from_matrix(
        cls,
        matrix: Any,
        vertices: Iterable[Hashable] | None = None,
        names: Iterable[Hashable] | None = None,
        *,
        secondary: Iterable[Hashable] = (),
    ) -> Hypergraph:
        """From a 0/1 matrix with a row for each edge and a column for each vertex.

        It may be lists, an array, a sparse matrix or a pandas table. Vertices and edges are 0,
        1, ..., unless `vertices` and `names`, or the table, name them.

        >>> Hypergraph.from_matrix([[1, 1, 0], [0, 0, 1]], "abc").to_dict()
        {0: ['a', 'b'], 1: ['c']}
        """
        (m, n), rows, columns, values = entries_of(matrix)
        if (values != 1).any():
            k = int((values != 1).argmax())
            raise InputError(
                f"the matrix has {values[k]} in row {rows[k]} and column {columns[k]}, "
                "where 0 or 1 is expected"
            )
        labels = Labels(axis_labels(vertices, matrix, 1, n))
        optional = set()
        for vertex in _listed(secondary, "secondary"):
            if (position := labels.find(vertex)) is None:
                raise InputError(f"the secondary item {vertex!r} is not a column of the matrix")
            optional.add(position)
        members = Rows.from_pairs(rows, columns, m)
        return cls._from_members(members, labels, axis_labels(names, matrix, 0, m), optional)

    @classmethod
    def _from_members(
        cls,
        members: Rows,
        vertices: Iterable[Hashable],
        names: Iterable[Hashable] | None = None,
        secondary: Iterable[int] = (),
    ) -> Hypergraph:
        """Wrap rows of vertex positions."""
        hypergraph = object.__new__(cls)
        labels = Labels.of(vertices)
        hypergraph.__dict__.update(
            vertices=labels,
            secondary=Selection(labels, list(secondary)),
            _members=members,
            _names=Labels.of(range(len(members)) if names is None else names),
        )
        return hypergraph

    @property
    def edges(self) -> Labels:
        """The names of the edges."""
        return self._names

    @property
    def members(self) -> Rows:
        return self._members

    @property
    def _content(self) -> object:
        content = self.members._content
        return None if content is None or self.n > MOST_ROWS else (content, self.n)

    def edge(self, name: Hashable) -> Selection:
        """The vertices of the edge with this name."""
        position = self.edges.find(name)
        if position is None:
            raise InputError(f"{name!r} is not an edge of this hypergraph")
        return Selection(self.vertices, self.members[position])

    def to_dict(self) -> dict[Any, list[Any]]:
        """Each edge's name with its vertices."""
        return {
            name: [self.vertices[vertex] for vertex in row]
            for name, row in zip(self.edges, self.members.lists(), strict=True)
        }

    def to_networkx(self) -> nx.Graph[Any]:
        """The incidence graph, on nodes ("vertex", label) and ("edge", name)."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph()
        sides = (
            ("vertex", self.vertices, self.vertex_weights),
            ("edge", self.edges, self.edge_weights),
        )
        for side, (kind, labels, weights) in enumerate(sides):
            for label, weight in zip(labels, weight_attributes(weights, len(labels)), strict=True):
                graph.add_node((kind, label), bipartite=side, **weight)
        for label in self.secondary:
            graph.nodes["vertex", label]["secondary"] = True
        for name, edge in self.to_dict().items():
            graph.add_edges_from((("vertex", vertex), ("edge", name)) for vertex in edge)
        return graph

    @classmethod
    def from_networkx(cls, incidence: nx.Graph[Any]) -> Hypergraph:
        """Read an incidence graph whose "bipartite" attribute is 0 on vertices and 1 on edges."""
        graph, data = Graph(incidence), incidence.nodes
        sides: tuple[list[Any], list[Any]] = ([], [])
        for node in graph.vertices:
            if data[node].get("bipartite") not in (0, 1):
                raise InputError(f'node {node!r} needs a "bipartite" attribute of 0 or 1')
            sides[data[node]["bipartite"]].append(node)
        for u, v in graph.edges:
            if data[u]["bipartite"] == data[v]["bipartite"]:
                raise InputError(f"nodes {u!r} and {v!r} are adjacent but on the same side")
        tagged = all(
            isinstance(node, tuple) and len(node) == 2 and node[0] == tag
            for tag, side in zip(("vertex", "edge"), sides, strict=True)
            for node in side
        )
        label = {node: node[1] if tagged else node for node in graph.vertices}
        return cls(
            {label[edge]: [label[vertex] for vertex in incidence[edge]] for edge in sides[1]},
            [label[vertex] for vertex in sides[0]],
            secondary=[label[vertex] for vertex in sides[0] if data[vertex].get("secondary")],
        ).with_weights(
            vertices=attribute_weights(data[node] for node in sides[0]),
            edges=attribute_weights(data[node] for node in sides[1]),
        )

    def _identity(self) -> tuple[object, ...]:
        weights = self.vertex_weights, self.edge_weights
        return self.members, self.vertices, self.edges, self.secondary, weights


def _warn_of_colours(hypergraph: Hypergraph) -> None:
    """xcover and Knuth write a colour of the secondary item x as "x:A"."""
    for label in hypergraph.vertices if hypergraph.secondary else ():
        is_split = isinstance(label, str) and ":" in label and label not in hypergraph.secondary
        if is_split and (item := str(label).partition(":")[0]) in hypergraph.secondary:
            warn(
                f"took {label!r} for an item of its own, and not for a colour of {item!r}: "
                "exact cover has no colours",
                stacklevel=3,
            )
            return


def _listed(collection: Any, what: str) -> list[Any]:
    if isinstance(collection, str | bytes) or not isinstance(collection, Iterable):
        raise InputError(f"{what} must be a list, tuple or set, not {collection!r}")
    if isinstance(collection, Set):
        # A set of texts changes its order from run to run; answers should not.
        try:
            return sorted(collection)
        except TypeError:
            return sorted(collection, key=repr)
    return list(collection.tolist() if hasattr(collection, "tolist") else collection)
