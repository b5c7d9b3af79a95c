"""Matrix Market files, as adjacency matrices unless another format asks for their entries.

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
from ..text.grids import Grid
from ..text.integer_lines import IntegerLines, integer_lines
from ..text.labels_and_numbers import counted, is_count, weight
from .adjacency_matrix import adjacency_graph, not_square
from .dimacs import numbered_edges, vertex_position
from .pace import both_ways

_AS_SETS = "--format cover-matrix"
BANNER = re.compile(r"^[^\S\n]*%+[^\S\n]*MatrixMarket\b(.*)", re.IGNORECASE | re.MULTILINE)


def read_matrix_market(text: str) -> Graph:
    banner = BANNER.search(text)
    traits = banner[1].lower().split() if banner else []
    start = banner.end() if banner else 0
    for trait in {"complex", "vector"}.intersection(traits):
        raise InputError(
            f"line {line_number(text, start)}: effdom reads matrices of "
            f"patterns, integers or reals, but the banner says {trait!r}"
        )
    if "array" in traits:
        return adjacency_graph(read_grid(text), _AS_SETS)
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
        raise not_square(number, n, int(size[1]))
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
    keeping = _AS_SETS if arcs and set(weights or [1]) == {1} else None
    return simple_graph(
        range(1, n + 1), tails, heads, weights, directed=arcs, mirrored=mirrored, keeping=keeping
    )


def read_grid(text: str) -> Grid:
    """A matrix of any shape, from coordinates or from an array, which goes column by column."""
    banner = BANNER.search(text)
    traits, start = (banner[1].lower().split(), banner.end()) if banner else ([], 0)
    lines = numbered_lines(text)
    rows = [(k, line.split()) for k, line, end in lines if end > start + 1 and line[0] != "%"]
    number, size = rows.pop(0) if rows else (1, [])
    if len(size) != 3 - ("array" in traits) or not all(map(is_count, size)):
        raise InputError(f"line {number}: expected the sizes of the matrix")
    grid, is_half = Grid(number, int(size[0]), int(size[1])), "symmetric" in traits
    height, width = grid.height, grid.width
    require_size(max(height, width), 0, f"line {number}: ")
    if is_half and height != width:
        raise InputError(f"line {number}: a symmetric matrix is square")
    if "array" in traits:
        count = height * (height + 1) // 2 if is_half else height * width
        require_count(count, len(rows), "number", number)
        places = (
            [str(i + 1), str(j + 1)] for j in range(width) for i in range(j * is_half, height)
        )
        rows = [(k, place + words) for (k, words), place in zip(rows, places, strict=True)]
    else:
        require_count(int(size[2]), len(rows), "line", number)
    for k, words in rows:
        if len(words) != 3 - ("pattern" in traits):
            raise InputError(f"line {k}: expected one entry of the matrix")
        i, j = vertex_position(words[0], height, k), vertex_position(words[1], width, k)
        if value := weight(words[2], k) if words[2:] else 1:
            grid.entries.update(dict.fromkeys([(i, j), (j, i)][: 1 + is_half], value))
    return grid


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
