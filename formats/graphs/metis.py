"""METIS (a line of neighbours for each vertex) and hMETIS (a line for each hyperedge)."""

import re

import numpy as np

from ...errors import InputError, warn
from ...structures import Graph, Hypergraph
from ...structures.limits import require_size
from ...structures.rows import Array
from ..building import numbered_hypergraph, require_count, simple_graph
from ..text.encodings import numbered_lines, quoted
from ..text.integer_lines import IntegerLines, integer_lines, spelled_rows
from ..text.labels_and_numbers import is_count
from .pace import both_ways, hyperedge_lines

_COMMENTS = "%#"
CODES = (0, 1, 10, 11, 100, 101, 110, 111)


def read_metis(text: str) -> Graph:
    (n, m, code, constraints), line, body = _header_and_body(text, "N M [CODE [WEIGHTS]]", 4)
    require_size(n, m, f"line {line}: ")
    if code not in CODES:
        raise InputError(f"line {line}: {code} is not a METIS format code such as 1, 10 or 11")
    has_sizes, has_weights, has_edge_weights = (int(digit) for digit in f"{code:03}")
    if constraints > len(text) or (constraints > 1 and not has_weights):
        raise InputError(f"line {line}: the file does not give {constraints} weights a vertex")
    body = _vertex_lines(body, n, line)
    leading, rest = body.split(has_sizes + has_weights * (constraints or 1), "a vertex's weights")
    edge_weights = None
    if has_edge_weights:
        rest.require(rest.sizes % 2 == 0, "expected a weight after each neighbour")
        edge_weights = rest.values[1::2].tolist()
        rest = IntegerLines(rest.values[::2], rest.sizes // 2, rest.lines)
    tails, heads = rest.owners(), rest.positions(n)
    _require_symmetric(tails, heads, rest.lines)
    proper = int((tails != heads).sum())
    # Loops may be counted or not, and some headers count each edge at both its ends.
    if m not in (proper // 2, len(heads) - proper // 2, len(heads) // 2, len(heads)):
        require_count(m, proper // 2, "edge", line)
    graph = simple_graph(range(1, n + 1), tails, heads, edge_weights, mirrored=True)
    if constraints > 1:
        warn(f"kept the first of each vertex's {constraints} weights")
    weights = leading[:, has_sizes] if has_weights else None
    return graph.with_weights(vertices=weights, edges=graph.edge_weights)


def read_hmetis(text: str) -> Hypergraph:
    (m, n, code), line, body = _header_and_body(text, "M N [CODE]", 3)
    require_size(n, m, f"line {line}: ")
    if code not in CODES[:4]:
        raise InputError(f"line {line}: {code} is not an hMETIS format code: 1, 10 or 11")
    vertex_weights = None
    if code >= 10 and n:
        filled = body.filled()
        if len(filled) < n or m not in (len(filled) - n, len(body) - n):
            require_count(m + n, len(filled), "line", line)
        vertex_weights = filled[len(filled) - n :].columns(1, "one vertex weight").ravel()
        body = body[: int(np.searchsorted(body.lines, filled.lines[len(filled) - n]))]
    leading, rest = hyperedge_lines(body, m, line).split(code % 10, "the edge's weight")
    return numbered_hypergraph(rest.members(n), n).with_weights(
        vertices=vertex_weights, edges=leading.ravel() if code % 10 else None
    )


def _header_and_body(text: str, shape: str, width: int) -> tuple[list[int], int, IntegerLines]:
    lines = (each for each in numbered_lines(text) if each[1][0] not in _COMMENTS)
    number, line, end = next(lines, (1, "", 0))
    words = re.split("[%#]", line)[0].split()
    if not 2 <= len(words) <= width or not all(map(is_count, words)):
        raise InputError(f"line {number}: expected a header `{shape}` but found {quoted(line)}")
    header = [*map(int, words), 0, 0][:width]
    return header, number, integer_lines(text, end, _COMMENTS)


def _vertex_lines(body: IntegerLines, n: int, line: int) -> IntegerLines:
    """A blank line is an isolated vertex, unless it is spare: past the last, or all of them are."""
    if len(body) >= n and not body.sizes[n:].any():
        return body[:n]
    filled = body.filled()
    if len(filled) != n:
        require_count(
            n, len(np.trim_zeros(body.sizes, "b") if len(body) > n else body), "vertex", line
        )
    return filled


def _require_symmetric(tails: Array, heads: Array, lines: Array) -> None:
    if both_ways(tails, heads):
        return
    u, v = tails.astype(np.int64), heads.astype(np.int64)
    answered = np.isin(u << 32 | v, v << 32 | u)
    if not answered.all():
        tail, head = tails[answered.argmin()], heads[answered.argmin()]
        raise InputError(
            f"line {lines[tail]}: vertex {tail + 1} lists {head + 1} as a neighbour, "
            f"but line {lines[head]} does not list {tail + 1}"
        )


def write_metis(graph: Graph) -> str:
    rows = [[str(v + 1) for v in row] for row in graph.adjacency.lists()]
    if graph.edge_weights is not None:
        # A vertex's edges and its neighbours ascend together.
        for row, edges in zip(rows, graph.incident.lists(), strict=True):
            row[:] = [f"{v} {graph.edge_weights[e]}" for v, e in zip(row, edges, strict=True)]
    for row, weight in zip(rows, graph.vertex_weights or (), strict=False):
        row.insert(0, str(weight))
    return f"{graph.n} {graph.m}{_code(graph)}\n" + "".join(" ".join(row) + "\n" for row in rows)


def write_hmetis(hypergraph: Hypergraph) -> str:
    before = None if hypergraph.edge_weights is None else list(map(str, hypergraph.edge_weights))
    return (
        f"{hypergraph.m} {hypergraph.n}{_code(hypergraph)}\n"
        + spelled_rows(hypergraph.members, before)
        + "".join(f"{weight}\n" for weight in hypergraph.vertex_weights or ())
    )


def _code(instance: Graph | Hypergraph) -> str:
    code = 10 * (instance.vertex_weights is not None) + (instance.edge_weights is not None)
    return f" {code}" if code else ""
