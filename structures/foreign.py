"""XGI's and HyperNetX's hypergraphs, read through their public methods without importing either."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from ..errors import warn
from .base import attribute_weights


class Parts(NamedTuple):
    edges: dict[Hashable, list[Hashable]]
    vertices: list[Hashable]
    vertex_weights: list[Any] | None
    edge_weights: list[Any] | None


def is_foreign_hypergraph(data: object) -> bool:
    return _library(data) is not None


def parts_of(source: Any) -> Parts:
    return _from_xgi(source) if _library(source) == "xgi" else _from_hypernetx(source)


def _library(data: object) -> str | None:
    for kind in type(data).__mro__:
        library = kind.__module__.partition(".")[0]
        if library in ("xgi", "hypernetx") and kind.__name__ in ("Hypergraph", "DiHypergraph"):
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
