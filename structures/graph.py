"""The immutable simple undirected graph."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError, warn
from . import bare_networkx
from .base import Structure, attribute_weights, weight_attributes
from .foreign import GraphParts, graph_parts, is_foreign_graph, is_sparse, is_table
from .labels import EdgeLabels, Labels, Numbering, Selection
from .matrices import axis_labels, entries_of, looks_binary, not_edges
from .rows import Rows, cached_property
from .small import FEW_ENTRIES, is_small, remembered

if TYPE_CHECKING:
    import networkx as nx


class Graph(Structure):
    """A simple undirected graph, from a networkx graph, a SciPy sparse matrix or edge pairs.

    `vertices` adds isolated vertices to edge pairs and fixes their order. Repeated pairs are
    merged. Loops are dropped with a warning. networkx's "weight" attributes are kept. An igraph or
    rustworkx graph, or a pandas table of edges, may stand for `data` too.

    >>> graph = Graph([("a", "b"), ("b", 3)], vertices=["alone"])
    >>> graph, graph.neighbours("b")
    (Graph(n=4, m=2), {'a', 3})
    """

    adjacency: Rows

    def __init__(self, data: Any = (), vertices: Iterable[Hashable] = ()) -> None:
        extra = Numbering(vertices)
        is_whole = isinstance(data, Graph) or is_networkx(data) or is_sparse(data)
        if extra and (is_whole or (is_foreign_graph(data) and not is_table(data))):
            raise InputError("`vertices` goes with edge pairs only; add them to the graph")
        if not is_whole and is_foreign_graph(data):
            built = _from_parts(graph_parts(data), extra)
        elif not is_whole:
            built = _from_edge_pairs(data, extra)
        elif is_networkx(data):
            built = _from_networkx(data)
        else:
            built = data if isinstance(data, Graph) else Graph.from_matrix(data)
        self.__dict__.update(built.__dict__)

    @classmethod
    def from_matrix(cls, matrix: Any, vertices: Iterable[Hashable] | None = None) -> Graph:
        """From a symmetric adjacency matrix: lists, an array, a sparse matrix or a pandas table.

        The vertices are 0, 1, ..., unless `vertices` or the table names them. If any entry is
        neither 0 nor 1, the entries are edge weights.

        >>> Graph.from_matrix([[0, 1, 0], [1, 0, 1], [0, 1, 0]], "abc").edges
        [('a', 'b'), ('b', 'c')]
        """
        if is_table(matrix) and matrix.index.is_unique and set(matrix.index) == set(matrix.columns):
            matrix = matrix.loc[matrix.columns]
        shape, rows, columns, values = entries_of(matrix)
        sets = "if each row is a set, use effdom.Hypergraph.from_matrix"
        if shape[0] != shape[1]:
            raise InputError(
                f"an adjacency matrix must be square, but its shape is {shape}; {sets}"
            )
        order = np.lexsort((rows, columns))
        mirrored = (columns[order], rows[order], values[order])
        if not all(map(np.array_equal, (rows, columns, values), mirrored)):
            mend = (
                "matrix.maximum(matrix.T)"
                if is_sparse(matrix)
                else "numpy.maximum(matrix, numpy.transpose(matrix))"
            )
            raise InputError(
                "the matrix is not symmetric, so it describes a directed graph; convert it with "
                f"{mend}, or, {sets}"
            )
        is_numbered = vertices is None and not is_table(matrix)
        labels = range(shape[0]) if is_numbered else axis_labels(vertices, matrix, 1, shape[1])
        graph = cls._from_ends(labels, rows[rows <= columns], columns[rows <= columns])
        weights = values[rows < columns]
        return graph if (weights == 1).all() else graph.with_weights(edges=weights)

    @classmethod
    def _from_adjacency(cls, adjacency: Rows, vertices: Iterable[Hashable] | None = None) -> Graph:
        """Wrap rows that are already symmetric and free of loops."""
        graph = object.__new__(cls)
        labels = Labels.of(range(len(adjacency)) if vertices is None else vertices)
        graph.__dict__.update(adjacency=adjacency, vertices=labels)
        return graph

    @classmethod
    def _from_ends(cls, vertices: Iterable[Hashable], tails: ArrayLike, heads: ArrayLike) -> Graph:
        """Join positions `tails[k]` and `heads[k]`."""
        labels = Labels.of(vertices)
        u, v = np.asarray(tails, dtype=np.int32), np.asarray(heads, dtype=np.int32)
        loops = u == v
        if loops.any():
            count, first = int(loops.sum()), labels[u[loops][0]]
            message = f"dropped {count:,} loop{'s' * (count > 1)} (first at vertex {first!r})"
            warn(message, stacklevel=4)
            u, v = u[~loops], v[~loops]
        return cls._from_adjacency(Rows.symmetric(u, v, len(labels)), labels)

    @property
    def _content(self) -> object:
        return self.adjacency._content

    @cached_property
    def m(self) -> int:
        return len(self.adjacency.indices) // 2

    @cached_property
    def members(self) -> Rows:
        """The edges as position pairs (u, v) with u < v, in ascending order."""
        return _edge_ends(self.adjacency)

    @cached_property
    def edges(self) -> Labels:
        return EdgeLabels(self.vertices, self.members)

    def neighbours(self, vertex: Hashable) -> Selection:
        position = self.vertices.find(vertex)
        if position is None:
            raise InputError(f"{vertex!r} is not a vertex of this graph")
        return Selection(self.vertices, self.adjacency[position])

    def to_networkx(self) -> nx.Graph[Any]:
        """A new networkx graph with the same labels, and weights as "weight" attributes."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph()
        if self.vertex_weights is None and self.edge_weights is None:
            bare_networkx.fill_in(graph, list(self.vertices), self.adjacency)
            if None not in graph:  # Else networkx says why it cannot be a node.
                return graph
            graph.clear()
        for vertex, attributes in zip(
            self.vertices, weight_attributes(self.vertex_weights, self.n), strict=True
        ):
            graph.add_node(vertex, **attributes)
        for (u, v), attributes in zip(
            self.edges, weight_attributes(self.edge_weights, self.m), strict=True
        ):
            graph.add_edge(u, v, **attributes)
        return graph

    def handed(self) -> nx.Graph[Any]:
        graph = self.to_networkx()
        if self.vertex_weights is None and self.edge_weights is None and is_small(self):
            bare_networkx.note_origin(graph, self)
        return graph

    def _identity(self) -> tuple[object, ...]:
        return self.adjacency, self.vertices, self.vertex_weights, self.edge_weights


@remembered
def _edge_ends(adjacency: Rows) -> Rows:
    if len(adjacency.indices) <= FEW_ENTRIES and is_small(adjacency):
        rows = enumerate(adjacency.shared_lists())
        listed = [end for u, row in rows for v in row if u < v for end in (u, v)]
        return Rows(list(range(0, len(listed) + 1, 2)), listed)
    tails, heads = adjacency.owners(), adjacency.indices
    forward, ends = tails < heads, np.empty(len(heads), dtype=np.int32)
    ends[::2], ends[1::2] = tails[forward], heads[forward]
    return Rows(np.arange(0, len(ends) + 1, 2, dtype=np.int32), ends)


def is_networkx(data: object) -> bool:
    # Whoever holds such a graph has imported networkx, so small jobs need not.
    return isinstance(data, _if_loaded("networkx", "Graph"))


def _if_loaded(module: str, name: str) -> Any:
    """A class, or () for none. Another thread may be halfway through importing its module."""
    return getattr(sys.modules.get(module), name, ())


def _from_networkx(source: Any) -> Graph:
    if source.is_directed():
        raise InputError("the graph is directed; convert it with networkx.Graph(graph)")
    if source.is_multigraph():
        raise InputError(
            "the graph is a multigraph; merge its parallel edges with networkx.Graph(graph), "
            "or keep them with effdom.Hypergraph(list(graph.edges()), vertices=graph)"
        )
    is_plain = type(source) is _if_loaded("networkx", "Graph")
    if is_plain and (adjacency := bare_networkx.adjacency_of(source)) is not None:
        return Graph._from_adjacency(adjacency, source)
    graph = _from_edge_pairs(source.edges, Numbering(source))
    weighted = source.number_of_edges() and any("weight" in d for *_, d in source.edges(data=True))
    return graph.with_weights(
        vertices=attribute_weights(source.nodes.values()),
        edges=attribute_weights(source.edges[edge] for edge in graph.edges) if weighted else None,
    )


def _from_parts(parts: GraphParts, numbering: Numbering) -> Graph:
    for vertex in parts.vertices:
        numbering.number(vertex)
    graph = _from_edge_pairs(parts.edges, numbering)
    weights = None
    if parts.edge_weights is not None:
        first: dict[frozenset[Hashable], Any] = {}
        listed = zip(map(frozenset, parts.edges), parts.edge_weights, strict=True)
        if sum(first.setdefault(edge, w) != w for edge, w in listed):
            warn("kept the first weight of edges that are repeated with another", stacklevel=3)
        weights = [first[frozenset(edge)] for edge in graph.edges]
    return graph.with_weights(vertices=parts.vertex_weights, edges=weights)


def is_edge_view(data: object) -> bool:
    """networkx's `graph.edges` is a mapping, and yet lists pairs."""
    return type(data).__module__.startswith("networkx") and "Edge" in type(data).__name__


def _from_edge_pairs(pairs: Any, numbering: Numbering) -> Graph:
    is_view = type(pairs).__module__.startswith("networkx")
    is_other = (
        is_view or isinstance(pairs, str | bytes | Mapping) or not isinstance(pairs, Iterable)
    )
    if is_other and not is_edge_view(pairs):
        raise InputError(
            f"cannot make a graph from a {type(pairs).__name__}; give a networkx graph, a SciPy "
            "sparse matrix or edge pairs, or read a file with effdom.read(path)"
        )
    pairs = pairs.tolist() if isinstance(pairs, np.ndarray) else pairs
    if isinstance(pairs, list | tuple) and looks_binary(pairs, lenient=bool(numbering)):
        # The edge 01, however often, is an adjacency matrix only where that is the same graph.
        is_k2 = all(sorted(pair) == [0, 1] for pair in pairs)
        if not is_k2:
            raise not_edges()
    ends: list[int] = []
    for place, pair in enumerate(pairs):
        is_collection = isinstance(pair, Iterable) and not isinstance(pair, str | bytes)
        labels = tuple(pair) if is_collection else ()
        if len(labels) != 2:
            raise InputError(
                f"edge {place} is {pair!r}, not a pair of vertices; "
                "for edges of other sizes use effdom.Hypergraph, and for a matrix Graph.from_matrix"
            )
        ends += map(numbering.number, labels)
    return Graph._from_ends(numbering, ends[::2], ends[1::2])
