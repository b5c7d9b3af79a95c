"""Quick ways to and from networkx graphs without attributes.

They use networkx's own dictionaries, as its public views take longer than solving a small instance.
"""

from itertools import chain
from operator import contains, is_
from typing import Any

from .rows import Rows
from .small import MOST_ROWS

# The graph last handed to a user's function, its nodes and edges then, and what it was made from.
_last: list[tuple[Any, list[Any], dict[Any, Any], Any]] = [(object(), [], {}, None)]


def fill_in(graph: Any, labels: list[Any], adjacency: Rows) -> None:
    """As `add_edges_from` would: the two directions of an edge share one dictionary."""
    near: list[dict[Any, Any]] = [{} for _ in labels]
    for u, row in enumerate(adjacency.shared_lists()):
        for v in row:
            if u < v:
                near[u][labels[v]] = near[v][labels[u]] = {}
    graph._adj.update(zip(labels, near, strict=True))
    graph._node.update({label: {} for label in labels})


def adjacency_of(graph: Any) -> Rows | None:
    """None for a large graph, a view, and a graph with attributes or loops."""
    near, nodes = graph._adj, graph._node
    if type(near) is not dict or len(near) > MOST_ROWS or any(nodes.values()):
        return None
    if any(chain.from_iterable([row.values() for row in near.values()])):
        return None
    position = {label: place for place, label in enumerate(nodes)}.__getitem__
    rows = [set(map(position, near[label])) for label in nodes]
    return None if any(map(contains, rows, range(len(rows)))) else Rows.from_lists(rows)


def note_origin(graph: Any, origin: Any) -> None:
    """A claim mostly passes its graph straight back, to one problem after another."""
    bare: dict[Any, Any] = {}
    edges = {label: dict.fromkeys(row, bare) for label, row in graph._adj.items()}
    _last[0] = graph, list(graph._node), edges, origin


def origin_of(data: Any) -> Any:
    """What `data` was made from, if it was the last to be noted and is unchanged; else None."""
    graph, labels, edges, origin = _last[0]
    if data is not graph or data._adj != edges or any(data._node.values()):
        return None
    return origin if all(map(is_, labels, data._node)) else None
