"""Dense matrices as text: with or without labels, a line of sizes, or spaces between digits."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from ...errors import InputError
from ...problems.common.weights import Number
from .encodings import quoted
from .labels_and_numbers import NUMBER, are_consecutive, counted, is_count, label, weight
from .tables import Row, Table

_TICKS = {"": 0, ".": 0, "-": 0, "false": 0, "x": 1, "true": 1}
_DIGITS = re.compile("[01]+")


@dataclass
class Grid:
    """`entries` holds what is not zero, by row and column."""

    line: int
    height: int
    width: int
    entries: dict[tuple[int, int], Number] = field(default_factory=dict)
    row_names: list[str] | None = None
    column_names: list[str] | None = None
    is_sized: bool = False

    @property
    def is_square(self) -> bool:
        return self.height == self.width

    @property
    def is_binary(self) -> bool:
        return all(value == 1 for value in self.entries.values())

    @property
    def is_symmetric(self) -> bool:
        entries = self.entries
        return self.is_square and all(entries.get((j, i)) == w for (i, j), w in entries.items())

    @property
    def has_diagonal(self) -> bool:
        return any((k, k) in self.entries for k in range(self.height))

    def labels(self, names: list[str] | None, count: int) -> Sequence[Hashable]:
        if names is None:
            return range(1, count + 1)
        if len(set(names)) < len(names):
            raise InputError(f"line {self.line}: two rows or two columns have the same label")
        return list(map(label, names))


@lru_cache(maxsize=1024)
def entry(cell: str) -> Number | None:
    """The number that a cell or a tick stands for, if any."""
    if NUMBER.fullmatch(number := cell.replace(",", ".")):
        return weight(number, 0)
    return _TICKS.get(cell.lower())


def are_bits(cells: Sequence[str]) -> bool:
    return all(entry(cell) in (0, 1) for cell in cells)


def read_grids(table: Table) -> list[Grid]:
    """Blank lines part matrices only if each part is square, as in House of Graphs."""
    rows = list(table.rows())
    if len(rows) > 2 and _is_title(rows[0].cells, rows[1].cells):
        del rows[0]
    blocks: list[list[Row]] = []
    for place, row in enumerate(rows):
        if not place or row.line > rows[place - 1].line + 1:
            blocks.append([])
        blocks[-1].append(row)
    if len(blocks) > 1 and any(len(block) > 1 for block in blocks):
        try:
            grids = list(map(_grid, blocks))
        except InputError:
            grids = []
        if grids and all(grid.is_square for grid in grids):
            return grids
    return [_grid(rows)] if rows else [Grid(1, 0, 0)]


def _is_title(first: list[str], second: list[str]) -> bool:
    """Words that are too few or too many to be the labels of the columns."""
    if not first or not first[0] or entry(first[0]) is not None or len(second) < 3:
        return False
    is_named = not are_bits(second[:1])
    is_data = len(first) > 1 and all(entry(cell) is not None for cell in first[1:])
    return not is_data and len(first) not in (len(second), len(second) - is_named)


def _grid(rows: list[Row]) -> Grid:
    body = [[row.name, *row.cells] if row.name else row.cells for row in rows]
    if is_sized := len(body) > 1 and _gives_sizes(body[0], _spread(body[1:])):
        del body[0]
    body = _spread(body)
    header = body.pop(0) if _has_header(body) else None
    has_corner = header is not None and not header[0]
    is_named = has_corner or rows[-1].name is not None or _has_row_names(header, body)
    if header and is_named and (has_corner or len(header) == len(body[0])):
        header = header[1:]
    width = len(body[0]) - is_named if header is None else len(header)
    grid = Grid(rows[0].line, len(body), width, column_names=header, is_sized=is_sized)
    if is_named:
        grid.row_names = ["".join(cells[:1]).removesuffix(":") for cells in body]
    for i, (row, cells) in enumerate(zip(rows[len(rows) - len(body) :], body, strict=True)):
        found = cells[is_named:]
        # A spreadsheet leaves zeros blank, and blanks at the end of a row are not counted.
        if len(found) > width or (len(found) < width and not has_corner and "," not in row.raw[-1]):
            raise InputError(
                f"line {row.line}: found {counted(len(found), 'number')} in a matrix of "
                f"{counted(width, 'column')}"
            )
        for j, value in enumerate(map(entry, found)):
            if value is None:
                raise InputError(f"line {row.line}: expected a number but found {quoted(found[j])}")
            if value:
                grid.entries[i, j] = value
    names = grid.row_names
    if header and names and header != names and sorted(header) == sorted(names):
        place = {name: k for k, name in enumerate(names)}
        grid.entries = {(i, place[header[j]]): value for (i, j), value in grid.entries.items()}
        grid.column_names = names
    return grid


def _spread(body: list[list[str]]) -> list[list[str]]:
    """`0110` is four cells."""
    is_glued = all(len(row) == 1 and _DIGITS.fullmatch(row[0]) for row in body)
    return [list(row[0]) for row in body] if is_glued else body


def _gives_sizes(first: list[str], body: list[list[str]]) -> bool:
    if not 1 <= len(first) <= 2 or not all(map(is_count, first)):
        return False
    sizes, height, width = list(map(int, first)), len(body), len(body[0])
    if len(first) == width and max(sizes) < 2:
        return False
    if len(sizes) == 1:
        return sizes[0] in (height, width) and first[0][0] != "0" and len(first[0]) != width
    if sorted(sizes) == sorted((height, width)):
        return True
    edges = sum(bool(entry(cell)) for row in body for cell in row) // 2
    return height == width and sizes == [height, edges]


def _has_header(body: list[list[str]]) -> bool:
    first, below = body[0], body[1:]
    if not below or not first:
        return False
    if len(set(first)) < len(first) and 2 * sum(entry(c) in (0, 1) for c in first if c) > len(
        first
    ):
        return False
    if (not first[0] and not are_bits(first)) or any(entry(cell) is None for cell in first[1:]):
        return True
    if not first[0]:
        return are_consecutive(first[1:])
    if len(set(first)) < len(first) or (are_bits(first) and len(first) == len(below[0])):
        return False
    if entry(first[0]) is None:  # A named corner above numbered columns, or a row's name.
        return not are_bits(first[1:]) and (
            are_consecutive(first[1:]) or first[1:] == [row[0] for row in below if row]
        )
    if len(first) == len(below[0]) - 1:  # R and printed tables leave out the corner.
        return are_consecutive(first) or first == [row[0] for row in below if row]
    is_square = len(first) == len(below) > 2
    is_binary = all(map(are_bits, below))
    return (are_consecutive(first) and (is_square or is_binary)) or (is_square and is_binary)


def _has_row_names(header: list[str] | None, body: list[list[str]]) -> bool:
    firsts = ["".join(row[:1]) for row in body]
    if any(entry(cell) is None for cell in firsts):
        return True
    if header and (len(header) == len(body[0]) - 1 or header[1:] == firsts):
        return True
    is_distinct = len(set(firsts)) == len(firsts) and not are_bits(firsts)
    is_index = is_distinct and (header is not None or are_consecutive(firsts))
    return is_index and all(are_bits(row[1:]) for row in body)
