"""Which vertex lies in which edge: as a 0/1 matrix, or as a table with one membership a line."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...errors import InputError, warn
from ...structures import Hypergraph
from ...structures.limits import require_size, require_within
from ...structures.rows import Rows
from ..building import worded_hypergraph
from ..graphs import matrix_market
from ..text.encodings import quoted
from ..text.grids import Grid, read_grids
from ..text.labels_and_numbers import label
from ..text.tables import Table, spelled_cell

# The written matrix says which way it stands, and its shape, which a matrix without cells needs.
MATRIX_REMARK = re.compile(r"a row for each (hyperedge|vertex), ([0-9]{1,9}) by ([0-9]{1,9})")
_SUFFIX = r"s?(?:[ _.-]?(?:id|name|label|index))?"
_EDGE = re.compile(rf"(?:(?:hyper[ _-]?)?edge|(?:sub)?set|option){_SUFFIX}", re.IGNORECASE)
_VERTEX = re.compile(rf"(?:node|vertex|vertice|element|item|member){_SUFFIX}", re.IGNORECASE)
_BETWEEN_MEMBERS = re.compile(r"\s*[,;]\s*|(?<=[0-9])\s+(?=[0-9])")
_LONGEST_TITLE = 5


def read_matrices(text: str, rows_are_edges: bool) -> Iterator[Hypergraph]:
    if matrix_market.BANNER.search(text):
        grids = [matrix_market.read_grid(text)]
    else:
        table = Table(text)
        grids = read_grids(table)
        for shape in filter(None, map(MATRIX_REMARK.fullmatch, table.remarks)):
            height, width = int(shape[2]), int(shape[3])
            if not height * width and not table.sample:
                grids = [Grid(1, height, width)]
            elif (height, width) != (grids[0].height, grids[0].width):
                raise InputError(f"line 1: the matrix is not {height} by {width}; is it cut off?")
    return (_hypergraph(grid, rows_are_edges) for grid in grids)


def _hypergraph(grid: Grid, rows_are_edges: bool) -> Hypergraph:
    for (i, j), value in grid.entries.items():
        if value != 1:
            raise InputError(
                f"line {grid.line}: row {i + 1} of the matrix has {value} in column {j + 1}, "
                "where 0 or 1 is expected"
            )
    order = 1 if rows_are_edges else -1
    m, n = (grid.height, grid.width)[::order]
    require_size(n, m, f"line {grid.line}: ")
    names, vertices = (grid.row_names, grid.column_names)[::order]
    edges, members = ([i for i, _ in grid.entries], [j for _, j in grid.entries])[::order]
    return Hypergraph._from_members(
        Rows.from_pairs(edges, members, m), grid.labels(vertices, n), grid.labels(names, m)
    )


def write_matrix(hypergraph: Hypergraph, rows_are_edges: bool) -> str:
    require_within("derived", hypergraph.n * hypergraph.m, "the matrix would have {} entries")
    rows = hypergraph.members if rows_are_edges else hypergraph.incident
    noun, width = ("hyperedge", hypergraph.n) if rows_are_edges else ("vertex", hypergraph.m)
    lines = [f"# a row for each {noun}, {len(rows)} by {width}"]
    lines += (" ".join("01"[j in row] for j in range(width)) for row in map(set, rows.lists()))
    return "\n".join(lines) + "\n"


class Header(NamedTuple):
    skipped: int
    vertex: int
    edge: int
    names: list[str]


def incidence_header(table: Table) -> Header | None:
    """A line such as `edge,node` or `Node ID,Edge ID`, perhaps under a title."""
    for place, row in enumerate(table.sample[:_LONGEST_TITLE]):
        names = row.cells
        if len(names) == 4 and table.separator == " " and names[1].lower() == "id":
            names = [" ".join(names[:2]), " ".join(names[2:])]
        vertices = [k for k, name in enumerate(names[:9]) if _VERTEX.fullmatch(name)]
        edges = [k for k, name in enumerate(names[:9]) if _EDGE.fullmatch(name)]
        is_prose = len(names) > 2 and table.separator == " " and len(table.sample[-1].cells) == 2
        if len(vertices) == len(edges) == 1 and not is_prose:
            return Header(place + 1, vertices[0], edges[0], names)
        if len(row.cells) > 1 and len(row.cells) == len(table.sample[-1].cells):
            break
    return None


def read_incidences(text: str) -> Hypergraph:
    """Without a header the vertex comes first, as in XGI. Under `elements`, a cell is a list."""
    table = Table(text)
    skipped, vertex, edge, names = incidence_header(table) or Header(0, 0, 1, ["vertex", "edge"])
    is_plural = names[vertex].lower().endswith("s")
    edges: dict[str, list[str]] = {}
    for row in islice(table.rows(), skipped, None):
        if skipped and row.cells == names:  # Files that were joined repeat their header.
            continue
        cells = row.cells + [""] * (len(names) - len(row.cells))
        if len(cells) > len(names) or not cells[edge] or not (cells[vertex] or is_plural):
            raise InputError(
                f"line {row.line}: expected an edge and a vertex but found {quoted(row.raw)}"
            )
        listed = cells[vertex]
        members = _BETWEEN_MEMBERS.split(listed.strip("[]{}")) if is_plural else [listed]
        edges.setdefault(cells[edge], []).extend(
            filter(
                None,
                (each.strip("'") if listed[:1] in "[{" and is_plural else each for each in members),
            )
        )
    for place, name in enumerate(names):
        if place not in (vertex, edge) and name.lower() not in ("", "id", "index"):
            warn(f"ignored the column {quoted(name)} of the table of incidences")
    return worded_hypergraph(list(edges.values()), map(label, edges))


def write_incidences(hypergraph: Hypergraph) -> str:
    pairs = ((name, vertex) for name, edge in hypergraph.to_dict().items() for vertex in edge)
    return "edge,node\n" + "".join(",".join(map(spelled_cell, pair)) + "\n" for pair in pairs)
