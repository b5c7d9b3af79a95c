"""DIMACS: `p edge N M`, then lines `e U V [WEIGHT]` and `n V WEIGHT`."""

import re
from array import array
from contextlib import suppress
from typing import Any

import numpy as np

from ...errors import InputError, warn
from ...structures import Graph
from ...structures.rows import Array
from ..building import require_count, simple_graph, with_default
from ..text.encodings import numbered_lines, quoted
from ..text.integer_lines import integer_lines
from ..text.labels_and_numbers import counted, decimal, is_count, weight
from .pace import COMMENTS, both_ways, require_header, warn_of_double_count

KINDS = ("edge", "edges", "col", "clq", "sp")
# Geometry and generator parameters, which say nothing about the edges.
_IGNORED = ("d", "v", "x")


def read_dimacs(text: str) -> Graph:
    header = require_header(text, "p edge N M")
    if header.kind not in KINDS:
        raise InputError(f"line {header.line}: `p {header.kind}` does not open a DIMACS graph")
    n, m = header.sizes()
    ends, arcs = array("i"), 0
    edge_weights: list[Any] = []
    vertex_weights: dict[int, Any] = {}
    bulk_start, bulk = _plain_edges(text, header.end, n)
    # After a line `d DIMENSION METRIC`, a line `v` holds coordinates, and else perhaps a weight.
    has_geometry = re.search(r"(?im)^[^\S\n]*d\s", text[:bulk_start])
    for number, line, _ in numbered_lines(text[:bulk_start]):
        if number <= header.line or line[0] in COMMENTS:
            continue
        kind, *words = line.lower().split()
        if kind in ("e", "a") and len(words) in (2, 3):
            ends.append(vertex_position(words[0], n, number))
            ends.append(vertex_position(words[1], n, number))
            edge_weights.append(weight(words[2], number) if len(words) == 3 else None)
            arcs += kind == "a"
        elif len(words) == 2 and (kind == "n" or (kind == "v" and not has_geometry)):
            value = weight(words[1], number)
            if vertex_weights.setdefault(vertex_position(words[0], n, number), value) != value:
                raise InputError(f"line {number}: vertex {words[0]} already has another weight")
        elif kind not in _IGNORED:
            raise InputError(
                f"line {number}: expected `e U V` or `n V WEIGHT` but found {quoted(line)}"
            )
    tails, heads = np.append(np.array(ends), bulk).reshape(-1, 2).T
    weights = with_default(edge_weights)
    if m and m == 2 * len(tails):
        warn_of_double_count(m)
    elif len(tails) != 2 * m or not both_ways(tails, heads):
        require_count(m, len(tails), "edge", header.line)
    if weights is not None:
        weights += [1] * (len(bulk) // 2)
    graph = simple_graph(range(1, n + 1), tails, heads, weights, directed=arcs)
    if not vertex_weights:
        return graph
    if len(vertex_weights) < n:
        warn(f"gave weight 1 to {counted(n - len(vertex_weights), 'vertex')} without an `n` line")
    return graph.with_weights(
        vertices=[vertex_weights.get(vertex, 1) for vertex in range(n)], edges=graph.edge_weights
    )


def _plain_edges(text: str, body: int, n: int) -> tuple[int, Array]:
    """Where the file's closing run of `e U V` lines starts, and their ends, parsed in bulk."""
    start = text.find("\ne ", body - 1) + 1
    with suppress(InputError):  # Reading line by line will name the fault.
        if start:
            lines = integer_lines(text, start, COMMENTS, separator="e").filled()
            lines.columns(2, "")
            if len(lines) == text.count("\ne ", start - 1) == text.count("e", start):
                return start, lines.positions(n)
    return len(text), np.zeros(0, dtype=np.int32)


def vertex_position(word: str, n: int, line: int) -> int:
    if not is_count(word):
        raise InputError(f"line {line}: expected a vertex number but found {quoted(word)}")
    if not 1 <= (vertex := int(word)) <= n:
        raise InputError(f"line {line}: vertex {vertex} is not between 1 and {n}")
    return vertex - 1


def write_dimacs(graph: Graph) -> str:
    lines = [f"p edge {graph.n} {graph.m}"]
    lines += (f"n {v} {decimal(w)}" for v, w in enumerate(graph.vertex_weights or (), start=1))
    lines += (f"e {line}" for line in numbered_edges(graph))
    return "\n".join(lines) + "\n"


def numbered_edges(graph: Graph, larger_first: bool = False) -> list[str]:
    """`U V` or `U V WEIGHT` for each edge, numbered from 1."""
    ends = graph.members.indices.reshape(-1, 2)[:, :: -1 if larger_first else 1] + 1
    lines = [f"{u} {v}" for u, v in ends.tolist()]
    if graph.edge_weights is None:
        return lines
    return [f"{line} {decimal(w)}" for line, w in zip(lines, graph.edge_weights, strict=True)]
