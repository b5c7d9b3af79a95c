"""Other libraries' graphs, hypergraphs and tables, read without importing the library."""

import re
from collections.abc import Hashable, Mapping, Sequence
from numbers import Number
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, warn
from .base import attribute_weights

_HYPERGRAPHS = dict.fromkeys(("xgi", "hypernetx"), ("Hypergraph", "DiHypergraph"))
_GRAPHS = {"igraph": ("Graph",), "rustworkx": ("PyGraph", "PyDiGraph"), "pandas": ("DataFrame",)}
_MEMBERSHIP = ("edge", "hyperedge", "set"), ("node", "vertex", "element", "item")


class GraphParts(NamedTuple):
    edges: list[tuple[Any, ...]]
    vertices: list[Hashable]
    vertex_weights: list[Any] | None
    edge_weights: list[Any] | None


class Parts(NamedTuple):
    edges: dict[Hashable, list[Hashable]]
    vertices: list[Hashable]
    vertex_weights: list[Any] | None
    edge_weights: list[Any] | None


def is_foreign_hypergraph(data: object) -> bool:
    return _library(data) is not None


def parts_of(source: Any) -> Parts:
    return _from_xgi(source) if _library(source) == "xgi" else _from_hypernetx(source)


def _library(data: object, classes: Mapping[str, tuple[str, ...]] = _HYPERGRAPHS) -> str | None:
    for kind in type(data).__mro__:
        library = kind.__module__.partition(".")[0]
        if kind.__name__ in classes.get(library, ()):
            return library
    return None


def _from_xgi(source: Any) -> Parts:
    if hasattr(source.edges, "dimembers"):
        warn("read a directed hypergraph as undirected", stacklevel=5)
    members = source.edges.members(dtype=dict)
    return Parts(
        {_plain(name): list(edge) for name, edge in members.items()},
        list(map(_plain, source.nodes)),
        attribute_weights(source.nodes[node] for node in source.nodes),
        attribute_weights(source.edges[name] for name in members),
    )


def _from_hypernetx(source: Any) -> Parts:
    def weights(items: Any, level: int) -> list[Any] | None:
        # HyperNetX gives everything the weight 1 unless told otherwise.
        listed = [_plain(source.get_properties(each, level, "weight")) for each in items]
        return None if all(weight == 1 for weight in listed) else listed

    members = source.incidence_dict
    return Parts(
        {_plain(name): list(members.get(name, ())) for name in source.edges},
        list(map(_plain, source.nodes)),
        weights(source.nodes, 1),
        weights(source.edges, 0),
    )


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def is_table(data: object) -> bool:
    return _library(data, {"pandas": ("DataFrame",)}) is not None


def is_sparse(data: object) -> bool:
    return _library(data, {"scipy": ("sparray", "spmatrix")}) is not None


def is_foreign_graph(data: object) -> bool:
    return _library(data, _GRAPHS) is not None


def graph_parts(source: Any) -> GraphParts:
    """Of an igraph or rustworkx graph, or of a pandas table of edges."""
    readers = {"igraph": _from_igraph, "rustworkx": _from_rustworkx, "pandas": _from_edge_table}
    return readers[str(_library(source, _GRAPHS))](source)


def _from_igraph(source: Any) -> GraphParts:
    if source.is_directed():
        raise InputError("the graph is directed; convert it with graph.as_undirected()")
    if source.has_multiple():
        raise InputError(
            'the graph has parallel edges; merge them with graph.simplify(combine_edges="first")'
        )
    names = (source.vs[key] for key in ("name", "_nx_name") if key in source.vs.attributes())
    vertices = _own_labels(next(names, []), range(source.vcount()))
    return GraphParts(
        [(vertices[u], vertices[v]) for u, v in source.get_edgelist()],
        vertices,
        *(
            _weights(items["weight"] if "weight" in items.attributes() else [])
            for items in (source.vs, source.es)
        ),
    )


def _from_rustworkx(source: Any) -> GraphParts:
    """A payload that is a number on an edge, or a dictionary with "weight", is a weight."""
    if hasattr(source, "to_undirected"):
        raise InputError(
            "the graph is directed; convert it with graph.to_undirected(multigraph=False)"
        )
    if source.has_parallel_edges():
        raise InputError(
            "the graph has parallel edges; merge them with effdom.Graph(graph.edge_list())"
        )
    places, payloads = list(source.node_indices()), list(source.nodes())
    names = [each.get("__networkx_node__") if isinstance(each, dict) else each for each in payloads]
    label = dict(zip(places, _own_labels(names, places), strict=True))
    edges = list(source.weighted_edge_list())
    given = (data.get("weight") if isinstance(data, dict) else data for *_, data in edges)
    return GraphParts(
        [(label[u], label[v]) for u, v, _ in edges],
        list(label.values()),
        _weights([each.get("weight") if isinstance(each, dict) else None for each in payloads]),
        _weights([each if isinstance(each, Number) else None for each in given]),
    )


def _own_labels(names: list[Any], numbers: Sequence[int]) -> list[Hashable]:
    """The names if each vertex has its own, else the numbers."""
    try:
        is_distinct = len(set(names) - {None}) == len(numbers)
    except TypeError:
        is_distinct = False
    return list(names if is_distinct else numbers)


def _weights(given: list[Any]) -> list[Any] | None:
    """Missing ones are None or NaN, and count as 1."""
    return attribute_weights({} if w is None or w != w else {"weight": w} for w in given)


def _from_edge_table(table: Any) -> GraphParts:
    ends = _columns(table, ("source", "from", "src", "u"), ("target", "to", "dst", "v"))
    weights = [k for k, name in enumerate(table.columns) if str(name).lower() == "weight"]
    others = [k for k in range(table.shape[1]) if k not in weights]
    is_matrix = len(table) > 1 and table.isin([0, 1]).all(axis=None)
    if ends is None and len(others) == 2 and not is_matrix and not lists_memberships(table):
        ends = _cells(table, others)
    if ends is None:
        raise InputError(
            "a table of edges needs two columns, or columns named source and target; "
            "for a matrix, use effdom.Graph.from_matrix or effdom.Hypergraph.from_matrix"
        )
    given = table.iloc[:, weights[0]] if weights else None
    listed = [] if given is None else given.astype(object).where(given.notna(), None).tolist()
    return GraphParts(ends, [], None, _weights(listed))


def lists_memberships(data: Any) -> bool:
    return is_table(data) and _columns(data, *_MEMBERSHIP) is not None


def table_incidences(table: Any) -> dict[Hashable, list[Hashable]]:
    """The edges of a pandas table with one membership a row."""
    pairs = _columns(table, *_MEMBERSHIP)
    if pairs is None:
        raise InputError(
            "a table of memberships needs columns named edge and node; for a 0/1 matrix, use "
            "effdom.Hypergraph.from_matrix, and for one edge a row, table.values.tolist()"
        )
    edges: dict[Hashable, list[Hashable]] = {}
    for name, vertex in pairs:
        edges.setdefault(name, []).append(vertex)
    return edges


def _columns(table: Any, *spellings: tuple[str, ...]) -> list[tuple[Any, ...]] | None:
    names = [re.sub(r"s?[ _]?(?:id)?$", "", str(name).lower()) for name in table.columns]
    places = [
        names.index(found[0]) for each in spellings if (found := [n for n in each if n in names])
    ]
    return _cells(table, places) if len(places) == len(spellings) else None


def _cells(table: Any, places: list[int]) -> list[tuple[Any, ...]]:
    gaps = table.iloc[:, places].isna().any(axis=1)
    if gaps.any():
        raise InputError(
            f"row {gaps.idxmax()!r} of the table has an empty cell; use table.dropna()"
        )
    return list(zip(*(table.iloc[:, place].tolist() for place in places), strict=True))
