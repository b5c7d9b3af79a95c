"""The immutable simple undirected graph."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache
from itertools import chain
from operator import contains
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError, warn
from .base import Structure, attribute_weights, weight_attributes
from .labels import EdgeLabels, Labels, Numbering, Selection
from .limits import require_size
from .rows import Rows, cached_property
from .small import MOST_ROWS, remembered

if TYPE_CHECKING:
    import networkx as nx


class Graph(Structure):
    """A simple undirected graph, from a networkx graph, a SciPy sparse matrix or edge pairs.

    `vertices` adds isolated vertices to edge pairs and fixes their order. Repeated pairs are
    merged. Loops are dropped with a warning. networkx's "weight" attributes are kept.

    >>> graph = Graph([("a", "b"), ("b", 3)], vertices=["alone"])
    >>> graph, graph.neighbours("b")
    (Graph(n=4, m=2), {'a', 3})
    """

    adjacency: Rows

    def __init__(self, data: Any = (), vertices: Iterable[Hashable] = ()) -> None:
        extra = Numbering(vertices)
        if isinstance(data, Graph) or is_networkx(data) or _is_sparse(data):
            if extra:
                raise InputError("`vertices` goes with edge pairs only; add them to the graph")
            convert = _from_networkx if is_networkx(data) else _from_sparse
            built = data if isinstance(data, Graph) else convert(data)
        else:
            built = _from_edge_pairs(data, extra)
        self.__dict__.update(built.__dict__)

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
            labels = list(self.vertices)
            graph.add_nodes_from(labels)
            ends = [labels[v] for v in self.members.indices.tolist()]
            graph.add_edges_from(zip(ends[::2], ends[1::2], strict=True))
            return graph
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
        return self.to_networkx()

    def _identity(self) -> tuple[object, ...]:
        return self.adjacency, self.vertices, self.vertex_weights, self.edge_weights


@remembered
def _edge_ends(adjacency: Rows) -> Rows:
    tails, heads = adjacency.owners(), adjacency.indices
    forward, ends = tails < heads, np.empty(len(heads), dtype=np.int32)
    ends[::2], ends[1::2] = tails[forward], heads[forward]
    return Rows(np.arange(0, len(ends) + 1, 2, dtype=np.int32), ends)


def is_networkx(data: object) -> bool:
    # Whoever holds such a graph has imported networkx, so small jobs need not.
    return isinstance(data, _if_loaded("networkx", "Graph"))


def _is_sparse(data: object) -> bool:
    return isinstance(data, tuple(_if_loaded("scipy.sparse", n) for n in ("sparray", "spmatrix")))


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
    if (plain := _from_small_and_bare(source)) is not None:
        return plain
    graph = _from_edge_pairs(source.edges, Numbering(source))
    weighted = source.number_of_edges() and any("weight" in d for *_, d in source.edges(data=True))
    return graph.with_weights(
        vertices=attribute_weights(source.nodes.values()),
        edges=attribute_weights(source.edges[edge] for edge in graph.edges) if weighted else None,
    )


def _from_small_and_bare(source: Any) -> Graph | None:
    """The quick way without attributes and loops. A claim passes one graph to many problems."""
    near = source._adj  # The public views take longer than all the rest.
    if type(source) is not _if_loaded("networkx", "Graph") or type(near) is not dict:
        return None
    if len(near) > MOST_ROWS or any(source._node.values()):
        return None
    if any(chain.from_iterable([row.values() for row in near.values()])):
        return None
    labels = tuple(source._node)
    adjacency = _adjacency_of(labels, tuple([tuple(near[v]) for v in labels]))
    return None if adjacency is None else Graph._from_adjacency(adjacency, Labels(labels))


@lru_cache(maxsize=4)
def _adjacency_of(labels: tuple[Any, ...], near: tuple[tuple[Any, ...], ...]) -> Rows | None:
    position = dict(zip(labels, range(len(labels)), strict=True)).__getitem__
    rows = [set(map(position, row)) for row in near]
    return None if any(map(contains, rows, range(len(rows)))) else Rows.from_lists(rows)


def _from_sparse(source: Any) -> Graph:
    if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
        raise InputError(f"an adjacency matrix must be square, but its shape is {source.shape}")
    require_size(source.shape[0], source.nnz // 2)
    matrix = source.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if (matrix != matrix.T).nnz:
        raise InputError(
            "the matrix is not symmetric, so it describes a directed graph; "
            "convert it with matrix.maximum(matrix.T)"
        )
    entries = matrix.tocoo()
    upper = entries.row <= entries.col
    graph = Graph._from_ends(range(matrix.shape[0]), entries.row[upper], entries.col[upper])
    weights = entries.data[entries.row < entries.col]
    return graph if (weights == 1).all() else graph.with_weights(edges=weights)


def _from_edge_pairs(pairs: Any, numbering: Numbering) -> Graph:
    is_edge_view = type(pairs).__module__.startswith("networkx")
    if (isinstance(pairs, str | bytes | Mapping) and not is_edge_view) or not isinstance(
        pairs, Iterable
    ):
        raise InputError(
            f"cannot make a graph from a {type(pairs).__name__}; give a networkx graph, a SciPy "
            "sparse matrix or edge pairs, or read a file with effdom.read(path)"
        )
    ends: list[int] = []
    for place, pair in enumerate(pairs.tolist() if isinstance(pairs, np.ndarray) else pairs):
        is_collection = isinstance(pair, Iterable) and not isinstance(pair, str | bytes)
        labels = tuple(pair) if is_collection else ()
        if len(labels) != 2:
            raise InputError(
                f"edge {place} is {pair!r}, not a pair of vertices; "
                "for edges of other sizes use effdom.Hypergraph"
            )
        ends += map(numbering.number, labels)
    return Graph._from_ends(numbering, ends[::2], ends[1::2])
