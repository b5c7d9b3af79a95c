"""Matrix Market coordinate files, as adjacency matrices.

SciPy's reader rounds weights to floats and rejects files that lack the size line.
"""

import re

import numpy as np

from ...errors import InputError, warn
from ...problems.common.weights import Number
from ...structures import Graph
from ...structures.limits import require_size
from ..building import require_count, simple_graph
from ..text.encodings import line_number, numbered_lines, quoted
from ..text.integer_lines import IntegerLines, integer_lines
from ..text.labels_and_numbers import counted, is_count, weight
from .dimacs import numbered_edges
from .pace import both_ways

BANNER = re.compile(r"^[^\S\n]*%+[^\S\n]*MatrixMarket\b(.*)", re.IGNORECASE | re.MULTILINE)


def read_matrix_market(text: str) -> Graph:
    banner = BANNER.search(text)
    traits = banner[1].lower().split() if banner else []
    start = banner.end() if banner else 0
    for trait in {"array", "complex", "vector"}.intersection(traits):
        raise InputError(
            f"line {line_number(text, start)}: effdom reads coordinate matrices of "
            f"patterns, integers or reals, but the banner says {trait!r}"
        )
    lines = (each for each in numbered_lines(text) if each[2] > start and each[1][0] != "%")
    number, line, end = next(lines, (line_number(text, start), "", 0))
    size = line.split()
    if len(size) not in (2, 3) or not all(map(is_count, size)):
        raise InputError(f"line {number}: expected `ROWS COLUMNS ENTRIES` but found {quoted(line)}")
    has_size = len(size) == 3
    weights: list[Number] | None = None
    if (
        has_size
        and "pattern" not in traits
        and (traits or len(next(lines, (0, ""))[1].split()) > 2)
    ):
        body, weights = _weighted_entries(text, end)
    else:
        body = integer_lines(text, end if has_size else start, "%").filled()
        body.columns(2, "a row and a column")
    n = int(size[0] if has_size else body.values.max())
    require_size(n, len(body), f"line {number}: ")
    if not has_size:
        warn(f"the size line is missing; took the vertices to be 1 to {n:,}")
    elif int(size[1]) != n:
        raise InputError(f"line {number}: an adjacency matrix is square, not {n} by {size[1]}")
    else:
        require_count(int(size[2]), len(body), "edge", number)
    tails, heads = body.positions(n).reshape(-1, 2).T
    if weights is not None and not all(weights):
        warn(f"dropped {counted(weights.count(0), 'edge')} whose matrix entry is zero")
        nonzero = np.array(list(map(bool, weights)))
        tails, heads, weights = tails[nonzero], heads[nonzero], list(filter(None, weights))
    general = "general" in traits
    mirrored = general and both_ways(tails, heads)
    arcs = len(tails) if general and not mirrored else 0
    return simple_graph(range(1, n + 1), tails, heads, weights, directed=arcs, mirrored=mirrored)


def _weighted_entries(text: str, start: int) -> tuple[IntegerLines, list[Number]]:
    ends: list[int] = []
    lines, weights = [], []
    for number, line, end in numbered_lines(text):
        if end > start and line[0] != "%":
            words = line.split()
            if len(words) != 3 or not (is_count(words[0]) and is_count(words[1])):
                raise InputError(
                    f"line {number}: expected a row, a column and a value but found {quoted(line)}"
                )
            ends += map(int, words[:2])
            lines.append(number)
            weights.append(weight(words[2], number))
    sizes = np.full(len(lines), 2)
    return IntegerLines(np.array(ends, dtype=object), sizes, np.array(lines)), weights


def write_matrix_market(graph: Graph) -> str:
    weights = graph.edge_weights
    is_whole = all(isinstance(each, int) and abs(each) < 2**63 for each in weights or ())
    field = "pattern" if weights is None else "integer" if is_whole else "real"
    head = [f"%%MatrixMarket matrix coordinate {field} symmetric", f"{graph.n} {graph.n} {graph.m}"]
    return "\n".join(head + numbered_edges(graph, larger_first=True)) + "\n"
