"""Whether rows of numbers are a matrix, and of what."""

import re

from ...errors import InputError, warn
from ..graphs.edge_list_columns import end_columns
from ..hypergraphs.incidences import MATRIX_REMARK
from ..text.grids import Grid, are_bits, entry, read_grids
from ..text.labels_and_numbers import is_count
from ..text.tables import SAMPLE, Table
from .choices import likelier, only

_ADJACENCY, _COVER, _INCIDENCE = "adjacency-matrix", "cover-matrix", "incidence-matrix"
_NO_EDGE = re.compile(r"-1|9{3,}|10{6,}|2147483647")


def matrix_format(table: Table, named: str | None, wants_sets: bool) -> str | None:
    for said in filter(None, map(MATRIX_REMARK.fullmatch, table.remarks)):
        return _COVER if said[1] == "hyperedge" else _INCIDENCE
    rows = [row.cells for row in table.sample]
    is_named = named == _ADJACENCY
    if not rows:
        return named if is_named else None
    fault = f"line {table.sample[0].line}: some cells or labels do not fit"
    if is_named or _may_be_matrix(rows, table.has_names):
        try:
            grids = read_grids(table)
        except InputError as error:
            fault = str(error)
        else:
            if found := _judged(grids, rows, named, wants_sets):
                return found
    if _is_nearly_matrix(rows):
        raise InputError(
            f"{fault}; the file looks like a 0/1 matrix or an adjacency matrix, but if each line "
            "is a set, give --format hyperedges"
        )
    return None


def _is_nearly_matrix(rows: list[list[str]]) -> bool:
    """Whether most rows are too full of 0 and 1 to be sets or edges."""
    if len(rows) < 3 or (len(rows[0]) <= 9 and end_columns(rows[0])):
        return False
    has_corner = rows[0][:1] == [""] and len(rows[0]) > 3 and not is_count("".join(rows[-1][:1]))
    full = 0
    for row in rows:
        if len(row) > 2 and (has_corner or entry(row[0]) in (0, 1) or entry(row[1]) in (0, 1)):
            bits = sum(entry(cell) in (0, 1) for cell in row if cell)
            full += bits >= (1 if has_corner else max(3, len(row) - 2))
    is_triples = all(len(row) == 3 for row in rows)  # `0 1 1` and `1 0 1` are weighted edges too.
    return 2 * full >= len(rows) and not is_triples


def _judged(
    grids: list[Grid], rows: list[list[str]], named: str | None, wants_sets: bool
) -> str | None:
    grid, is_named = grids[0], named == _ADJACENCY
    is_whole = all(map(is_count, rows[-1]))
    if not all(each.is_binary for each in grids):
        found = _weighted(grid, is_named or not is_whole or len(grids) > 1)
        if found:
            _doubt_missing_edges(grid)
        return found
    if len(grids) == 1 and not is_named and _is_list(grid, rows, is_whole, wants_sets):
        return None
    if grid.height == 1 and rows[0] in (["0", "1", "1"], ["1", "0", "1"]) and not wants_sets:
        return named if named == "edgelist" else likelier("edgelist", _COVER)
    return _binary(grids, is_named, wants_sets)


def _doubt_missing_edges(grid: Grid) -> None:
    """Where 0 is a length like any other, people write -1 or 9999 for "no edge"."""
    values = [w for (i, j), w in grid.entries.items() if i != j]
    if len(values) < grid.width * (grid.width - 1) or len(set(values)) < 2:
        return
    for mark in (min(values), max(values)):
        if _NO_EDGE.fullmatch(str(mark)):
            warn(
                f"took {mark} for a weight, so all vertices are adjacent; write 0 where there is "
                f"no edge, or confirm the weight with --format {_ADJACENCY}"
            )
            return


def _may_be_matrix(rows: list[list[str]], has_names: bool) -> bool:
    """A quick look, which a long list of edges or sets does not pass."""
    if len(rows[0]) <= 4 and end_columns(rows[0]):
        return False
    below, width = rows[1:] or rows, max(map(len, rows))
    if width <= 2 and not has_names:
        is_glued = all(len(row) == 1 and re.fullmatch("[01]+", row[0]) for row in below)
        return is_glued or len(rows) <= 3 or all(map(are_bits, below))
    return min(len(rows), SAMPLE - 2) <= width + 3 or all(are_bits(row[1:]) for row in rows[2:])


def _is_list(grid: Grid, rows: list[list[str]], is_whole: bool, wants_sets: bool) -> bool:
    """Up to two columns of 0 and 1 may well be the edges or sets on vertices 0 and 1."""
    if grid.width > 2:
        return grid.height == 1 and grid.row_names is not None and grid.column_names is None
    if not grid.width or grid.is_sized:
        return True
    if grid.row_names is not None:
        has_corner = rows[0][:1] == [""]
        is_text = entry(grid.row_names[0]) is None
        return not (has_corner or (is_text and grid.width == 2 and grid.is_symmetric))
    if not is_whole or len(rows[-1]) < grid.width:
        return False
    if grid.width == 1:
        return True
    if grid.column_names is not None:
        return grid.height == 1 or entry(grid.column_names[0]) is not None
    is_edge = all(row in (["0", "1"], ["1", "0"]) for row in rows)
    return is_edge and (
        grid.height == 1 or (rows[0] < rows[-1] and grid.is_square and not wants_sets)
    )


def _binary(grids: list[Grid], is_named: bool, wants_sets: bool) -> str:
    grid = grids[0]
    both = grid.row_names is not None and grid.column_names is not None
    is_same = both and sorted(grid.row_names or ()) == sorted(grid.column_names or ())
    if not grid.is_square or (both and not is_same and not grid.is_symmetric):
        return likelier(_COVER, _INCIDENCE)
    is_symmetric = all(each.is_symmetric for each in grids)
    if wants_sets:
        return likelier(_COVER, _ADJACENCY, *[_INCIDENCE] * (not is_symmetric))
    has_diagonal = any(each.has_diagonal for each in grids)
    if is_symmetric:
        is_sure = not has_diagonal and is_same == both
        return _ADJACENCY if is_sure else likelier(_ADJACENCY, _COVER)
    if is_named or (is_same and not all(map(is_count, grid.row_names or ()))):
        return likelier(_ADJACENCY, _COVER, because="it is not symmetric")
    if has_diagonal:
        return likelier(_COVER, _INCIDENCE, _ADJACENCY)
    return only([_ADJACENCY, _COVER, _INCIDENCE], grid.line)


def _weighted(grid: Grid, is_likely: bool) -> str | None:
    if not grid.is_square:
        return None
    names = grid.row_names or grid.column_names or []
    is_same = grid.row_names is not None and grid.row_names == grid.column_names
    if is_same and not all(map(is_count, names)):
        return _ADJACENCY
    if grid.has_diagonal:
        is_sure = grid.is_symmetric and grid.width > 2 and (is_same or is_likely)
        return likelier(_ADJACENCY, "edgelist", "hyperedges") if is_sure else None
    if grid.is_symmetric:
        return _ADJACENCY if grid.width > 2 or is_likely or names else None
    if grid.width < 3:
        return None
    return only([_ADJACENCY, "edgelist" if grid.width == 3 else "hyperedges"], grid.line)
