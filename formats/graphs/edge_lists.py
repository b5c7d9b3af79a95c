"""Edge lists: plain, SNAP, KONECT, CSV and TSV, and those that open with their size."""

import re
from array import array
from collections import Counter
from collections.abc import Container, Hashable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from ...errors import InputError, warn
from ...structures import Graph
from ...structures.labels import Numbering
from ...structures.limits import require_size
from ...structures.rows import Array
from ..building import require_count, simple_graph, with_default
from ..text.encodings import line_number, quoted
from ..text.integer_lines import IntegerLines, integer_lines
from ..text.labels_and_numbers import INTEGER, counted, decimal, is_count, label
from ..text.tables import COMMENTS, Row, Table, spelled_cell
from .dimacs import numbered_edges
from .edge_list_columns import (
    Columns,
    column_weights,
    find_columns,
    is_attributes,
    looks_like_weight,
)

KONECT = re.compile(r"(sym|asym|bip)\s+(\w+)")
SNAP = re.compile(r"Nodes:\s*([0-9]{1,30}),?\s+Edges:\s*([0-9]{1,30})", re.IGNORECASE)
_KONECT_SIZES = re.compile(r"([0-9]{1,30})\s+([0-9]{1,30})\s+([0-9]{1,30})")
_NUMPY_FLOAT = re.compile(r"[0-9]\.[0-9]{18}e\+(?:0[0-9]|1[0-4])")  # What `savetxt` makes of 7.
_VERTEX_COLUMN = re.compile(r"(?i)(?:node|vertex)?_?(?:id|name|label)|node|vertex")

Edges = tuple[Sequence[Hashable], Array, list[Any] | None]


def read_edge_list(text: str, separator: str | None = None) -> Graph:
    table = Table(text, separator)
    columns = find_columns(table)
    vertices, ends, weights = _integer_edges(table, columns) or _worded_edges(table, columns)
    _warn_of_guesses(table, columns, ends)
    table.warn_of_lost_rows()
    listed = len(ends) // 2
    remarks = [*table.remarks, "", ""]
    directed = any(remark.lower().startswith("directed") for remark in remarks)
    if konect := KONECT.fullmatch(remarks[0]):
        directed = konect[1] == "asym"
        weights = None if konect[2] == "unweighted" else weights
        sizes = _KONECT_SIZES.fullmatch(remarks[1])
        if sizes:
            require_count(int(sizes[1]), listed, "edge", line_number(text, text.find(remarks[1])))
        vertices, ends = _konect_vertices(vertices, ends, konect[1] == "bip", sizes)
    for snap in filter(None, map(SNAP.search, remarks)):
        # SNAP's own counts are often too low, so only a shortfall tells of a fault.
        if listed < int(snap[2]) != 2 * listed:
            require_count(int(snap[2]), listed, "edge", line_number(text, text.find(snap[0])))
        if len(vertices) < int(snap[1]):
            warn(f"the header counts {snap[1]} vertices, but only {len(vertices)} lie on an edge")
    arcs = listed if directed else _count_arcs(table, columns)
    is_bare = not (table.remarks or columns.skipped) and weights is None
    keeping = "--format hyperedges" if is_bare else None
    return simple_graph(vertices, ends[::2], ends[1::2], weights, directed=arcs, keeping=keeping)


def _warn_of_guesses(table: Table, columns: Columns, ends: Array) -> None:
    if columns.is_guess or (columns.skipped and not columns.names):
        row = table.sample[columns.skipped - 1]
        warn(f"took line {row.line}, {quoted(row.raw)}, for a heading and not for an edge")
    if columns.names or len(ends) < 6:
        return
    first = table.sample[columns.skipped]
    # A header read as an edge stands apart from a graph whose other edges meet.
    is_text = not any(map(looks_like_weight, first.cells))
    if is_text and (degrees := np.bincount(ends)).max() > 1 and degrees[ends[:2]].max() == 1:
        warn(
            f"took line {first.line}, {quoted(first.raw)}, for an edge; "
            "if it is a header, name its columns source and target"
        )


def _count_arcs(table: Table, columns: Columns) -> int:
    """Gephi marks directed edges in a column named Type."""
    names = [name.lower() for name in columns.names]
    if "type" not in names:
        return 0
    cells = (row.cells[names.index("type") :][:1] for row in table.rows())
    return sum(cell in (["Directed"], ["directed"]) for cell in cells)


def _integer_edges(table: Table, columns: Columns) -> Edges | None:
    """The quick way, for a body of nothing but plain integers; else None."""
    rows = table.sample[columns.skipped :]
    if not rows or not all(INTEGER.fullmatch(cell) for row in rows for cell in row.cells):
        return None
    start = table.sample[columns.skipped - 1].end if columns.skipped else 0
    width = len(rows[0].cells)
    try:
        body = integer_lines(table.text, start, COMMENTS, table.separator).filled()
        values = body.columns(width, "")
    except InputError:
        return None
    first_row = table.text.rfind("\n", 0, rows[0].end - 1) + 1
    gaps = table.text.count(table.separator, first_row) if table.separator != " " else None
    fits = width == len(columns.names) if columns.skipped and columns.names else width >= 2
    if body.zero_padded or not fits or gaps not in (None, values.size - len(values)):
        return None
    weights = None
    if columns.weight is not None and columns.weight < width:
        weights = values[:, columns.weight].tolist()
    _warn_of_unread(columns, rows[0].cells, weights is not None)
    ends = values if width == 2 else values[:, [columns.source, columns.target]]
    return *_numbered(ends.ravel()), weights


def _numbered(ends: Array) -> tuple[Sequence[Hashable], Array]:
    """The distinct integers in ascending order, and each end's position among them."""
    low, high = int(ends.min()), int(ends.max())
    if ends.dtype == object or high > 4 * len(ends):
        labels, positions = np.unique(ends, return_inverse=True)
        return labels.tolist(), positions
    used = np.zeros(high + 1, dtype=bool)
    used[ends] = True
    if used[low:].all():
        return range(low, high + 1), ends - low
    return np.flatnonzero(used).tolist(), (np.cumsum(used, dtype=np.int32) - 1)[ends]


def _worded_edges(table: Table, columns: Columns) -> Edges:
    header = table.sample[columns.skipped - 1] if columns.skipped and columns.names else None
    first = next(iter(table.sample[columns.skipped :]), None)
    if first is None:
        return [], np.zeros(0, dtype=np.int32), None
    place = columns.weight
    if header is None and place is not None:
        third = (cell for row in table.sample[columns.skipped :] for cell in row.cells[2:3])
        if not any(is_attributes(cell) or looks_like_weight(cell) for cell in third):
            place = None
    width = len((header or first).cells)
    numbering, ends, cells, lines = Numbering(), array("i"), [], []
    tagged = 0
    for row in islice(table.rows(), columns.skipped, None):
        if header and row.raw == header.raw:  # Files that were joined repeat their header.
            continue
        tagged += row.raw[0] in COMMENTS and not table.has_hashtags
        found = row.cells + [""] * (width + 2 - len(row.cells))
        if row.name or not (found[columns.source] and found[columns.target]):
            raise InputError(f"line {row.line}: expected two vertices but found {quoted(row.raw)}")
        if len(row.cells) > width or (len(row.cells) < width and header is None):
            raise InputError(
                f"line {row.line}: found {counted(len(row.cells), 'column')} where line "
                f"{(header or first).line} has {width}; quote a label that holds the separator"
            )
        ends.append(numbering.number(found[columns.source]))
        ends.append(numbering.number(found[columns.target]))
        if place is not None:
            cells.append(found[place])
            lines.append(row.line)
    if tagged:
        warn(f"read {counted(tagged, 'line')} like `#a` as data; a comment has a space after the #")
    weights = column_weights(cells, lines, table.separator)
    if 0 < weights.count(None) < len(weights):
        warn(f"gave weight 1 to {counted(weights.count(None), 'edge')} without one")
    _warn_of_unread(columns, first.cells, place is not None)
    table.warn_of_missing_values(numbering)
    if header:
        _warn_of_other_tables(table.sample[columns.skipped :], columns, numbering)
    labels, positions = list(map(label, numbering)), np.array(ends, dtype=np.int32)
    if all(_NUMPY_FLOAT.fullmatch(str(each)) and float(str(each)) % 1 == 0 for each in labels):
        labels = [int(float(str(each))) for each in labels]
    if all(isinstance(each, int) for each in labels):
        ordered, places = _numbered(np.array(labels, dtype=object))
        return ordered, places[positions], with_default(weights)
    return labels, positions, with_default(weights)


def _warn_of_unread(columns: Columns, cells: list[str], has_weights: bool) -> None:
    """A column may hold a third member, or numbers that were meant as the weights."""
    for name in columns.third_member():
        warn(
            f"ignored the column {quoted(name)}; if each line is a set, delete the header and "
            "give --format hyperedges"
        )
        return
    for place, (name, cell) in enumerate(zip(columns.names, cells, strict=False)):
        is_spare = place > max(columns.source, columns.target) and name.lower() != "id"
        if is_spare and not has_weights and looks_like_weight(cell):
            warn(f"ignored the column {quoted(name)}; name it weight to use it as edge weights")
            return


def _warn_of_other_tables(rows: list[Row], columns: Columns, labels: Container[str]) -> None:
    """A header is trusted, but the rows may show more than the two columns that it names."""
    ends = columns.source, columns.target
    for place, name in enumerate(columns.names):
        cells = [cell for row in rows for cell in row.cells[place : place + 1] if cell]
        is_worded = len(cells) > 1 and not any(map(looks_like_weight, cells))
        if (
            place not in ends
            and is_worded
            and 2 * sum(cell in labels for cell in cells) > len(cells)
        ):
            if not columns.third_member():
                warn(
                    f"ignored the column {quoted(name)}, though it names vertices; each edge joins "
                    f"{quoted(columns.names[ends[0]])} and {quoted(columns.names[ends[1]])}"
                )
            return
    counts = Counter(cell for row in rows for cell in row.cells)
    for row in rows:
        stands_apart = all(counts[cell] == 1 and not looks_like_weight(cell) for cell in row.cells)
        if stands_apart and _VERTEX_COLUMN.fullmatch(row.cells[0]):
            warn(f"took line {row.line}, {quoted(row.raw)}, for an edge; it may open another table")
            return


def _konect_vertices(
    vertices: Sequence[Any], ends: Array, is_bipartite: bool, sizes: re.Match[str] | None
) -> tuple[Sequence[Hashable], Array]:
    """KONECT numbers vertices from 1, and each side of a bipartite graph on its own."""
    if not all(isinstance(each, int) and each > 0 for each in vertices):
        raise InputError("line 1: the header is KONECT's, but the vertices are not numbered from 1")
    require_size(max(vertices, default=0), 0)
    pairs = np.array(vertices, dtype=np.int64)[ends].reshape(-1, 2) - 1
    left, right = (pairs.max(axis=0, initial=-1) + 1).tolist()
    if sizes:
        left, right = max(left, int(sizes[2])), max(right, int(sizes[3]))
    require_size(left + right if is_bipartite else max(left, right), 0, "line 2: ")
    used = (
        len(np.unique(pairs[:, 0])) + len(np.unique(pairs[:, 1])) if is_bipartite else len(vertices)
    )
    if not sizes and (unused := (left + right if is_bipartite else max(left, right)) - used):
        warn(
            f"took {counted(unused, 'unused number')} for isolated vertices, as KONECT numbers "
            "them from 1; without its first line the file has only the vertices on its edges"
        )
    if not is_bipartite:
        return range(1, max(left, right) + 1), pairs.ravel()
    pairs[:, 1] += left
    sides = (("L", left), ("R", right))
    return [f"{side}{k + 1}" for side, count in sides for k in range(count)], pairs.ravel()


def read_sized_edge_list(text: str) -> Graph:
    """`N M` or `N`, then edges numbered from 1, or from 0 if there is a vertex 0, or named."""
    table = Table(text)
    rows = list(table.rows())
    opening = rows[: 2 if [len(row.cells) for row in rows[:2]] == [1, 1] else 1]
    header = [cell for row in opening for cell in row.cells]
    line = rows[0].line if rows else 1
    if len(header) not in (1, 2) or not all(map(is_count, header)):
        raise InputError(f"line {line}: expected a header `N M` or `N`")
    rows, n = rows[len(opening) :], int(header[0])
    require_size(n, len(rows), f"line {line}: ")
    require_count(int(header[1]) if header[1:] else len(rows), len(rows), "edge", line)
    width = 3 if rows and len(rows[0].cells) == 3 else 2
    names = Numbering(cell for row in rows for cell in row.cells[:2])
    is_worded = len(header) == 2 and len(names) == n and not any(map(is_count, names))
    for row in rows:
        if len(row.cells) != width or not (is_worded or all(map(is_count, row.cells[:2]))):
            expected = "two vertex numbers" + " and a weight" * (width == 3)
            raise InputError(f"line {row.line}: expected {expected} but found {quoted(row.raw)}")
    lines = [row.line for row in rows]
    words = (cell for row in rows for cell in row.cells[:2])
    values = np.array([names[w] + 1 if is_worded else int(w) for w in words], dtype=object)
    first = int(0 not in values)
    ends = IntegerLines(values, np.full(len(rows), 2), np.array(lines)).positions(n, first)
    weights = column_weights(["".join(row.cells[2:]) for row in rows], lines, table.separator)
    vertices = map(label, names) if is_worded else range(first, n + first)
    return simple_graph(vertices, ends[::2], ends[1::2], with_default(weights))


def write_edge_list(graph: Graph, separator: str) -> str:
    """Plain lists get their header as a comment, which keeps three columns from being a set."""
    labels = list(map(spelled_cell, graph.vertices))
    if separator != " ":  # After a space, which readers strip, a spreadsheet sees no formula.
        labels = [re.sub(r'^"(?=[=+@-])', '" ', each) for each in labels]
    rows = [[labels[u], labels[v]] for u, v in graph.members.lists()]
    header = ["# source" if separator == " " else "source", "target"]
    if graph.edge_weights is not None:
        header.append("weight")
        for row, weight in zip(rows, graph.edge_weights, strict=True):
            row.append(str(decimal(weight)))
    return "".join(separator.join(row) + "\n" for row in (header, *rows))


def write_sized_edge_list(graph: Graph) -> str:
    return "\n".join([f"{graph.n} {graph.m}", *numbered_edges(graph)]) + "\n"
