"""From what a file lists to an instance, with one warning for each kind of change."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError, warn
from ..structures import Graph, Hypergraph
from ..structures.labels import Labels, Numbering
from ..structures.limits import require_size
from ..structures.rows import Rows
from .text.labels_and_numbers import counted, label


def simple_graph(
    vertices: Iterable[Hashable],
    tails: ArrayLike,
    heads: ArrayLike,
    weights: Sequence[Any] | None = None,
    *,
    directed: int = 0,
    mirrored: bool = False,
    keeping: str | None = None,
) -> Graph:
    """Join positions. `directed` counts the arcs; a `mirrored` format lists every edge twice.

    `keeping` is the option that would keep the repeats or the directions.
    """
    labels = Labels.of(vertices)
    u, v = np.asarray(tails, dtype=np.int32), np.asarray(heads, dtype=np.int32)
    require_size(len(labels), len(u))
    advice = f"; {keeping} takes each row for a set" if keeping else ""
    if directed:
        warn(f"read {counted(directed, 'directed edge')} as undirected{advice}")
    graph = Graph._from_ends(labels, u, v)
    proper = u != v
    repeats = int(proper.sum()) // (1 + mirrored) - graph.m
    differing = 0
    if weights is not None:
        places = np.flatnonzero(proper)
        keys = np.minimum(u, v)[places].astype(np.int64) << 32 | np.maximum(u, v)[places]
        _, first, edge = np.unique(keys, return_index=True, return_inverse=True)
        listed = np.array(weights, dtype=object)[places]
        differing = len(set(edge[listed != listed[first][edge]].tolist()))
        graph = graph.with_weights(edges=listed[first])
    changes = [f"merged {counted(repeats, 'repeated edge')}"] * (repeats > 0)
    if differing:
        changes.append(
            f"kept the first weight of {counted(differing, 'edge')} whose weights differ"
        )
    if changes:
        warn(" and ".join(changes) + advice * (not directed))
    return graph


def numbered_hypergraph(members: Rows, n: int) -> Hypergraph:
    return Hypergraph._from_members(members, range(1, n + 1), range(1, len(members) + 1))


def worded_hypergraph(
    edges: Sequence[Iterable[str]],
    names: Iterable[Hashable] | None = None,
    vertices: Iterable[str] = (),
    secondary: Iterable[str] = (),
) -> Hypergraph:
    """A hypergraph on the words of a file. Edges without names are named by position from 1."""
    numbering = Numbering(vertices)
    members = Rows.from_lists(map(numbering.number, edge) for edge in edges)
    require_size(len(numbering), len(edges))
    return Hypergraph._from_members(
        members,
        map(label, numbering),
        range(1, len(edges) + 1) if names is None else names,
        [numbering[word] for word in secondary],
    )


def require_count(promised: int, found: int, noun: str, line: int) -> None:
    """Refuse a body that is shorter or longer than the header on `line` says."""
    if found != promised:
        raise InputError(
            f"line {line}: the header promises {counted(promised, noun)} but the file has "
            f"{found:,}{'; is it cut off?' * (found < promised)}"
        )


def with_default(weights: Sequence[Any]) -> list[Any] | None:
    """Weights with 1 in place of None, as in networkx; None if there is no other."""
    if all(each is None for each in weights):
        return None
    return [1 if each is None else each for each in weights]
