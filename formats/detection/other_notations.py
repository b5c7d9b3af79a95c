"""Cells and columns that pass for vertices, but likelier belong to a notation without a reader."""

import re

from ..graphs.edge_list_columns import looks_like_weight
from ..text.encodings import quoted
from ..text.labels_and_numbers import is_count
from ..text.tables import Row

_SYNTAX = re.compile(
    r"""(?x) <?[-=]{2,}>? | <- | // | /\* | & | \\\\   # an arrow, a comment, LaTeX
    | [0-9]+ (?: [.:;)] | \([0-9.]+\) )               # 1. or 2(5)
    | [0-9]+ (?:\ +[0-9]+){2,}                        # a whole row in one cell
    | [nmNM]=[0-9]+"""
)
_PAIR = re.compile(r"\([0-9]+, ?[0-9]+\)")
_BETWEEN = re.compile(r" *[,;|] *")


def stray_syntax(rows: list[Row]) -> str | None:
    for row in rows:
        for cell in filter(_SYNTAX.fullmatch, row.cells):
            is_quoted = any(mark + cell in row.raw for mark in "\"'“")
            if not is_quoted and not (cell in row.cells[2:] and looks_like_weight(cell)):
                return f"{quoted(cell)} on line {row.line} of the file may not be a label"
    return None


def foreign_column(name: str, cells: list[list[str]]) -> str | None:
    """A column whose cells are of another sort than the vertices beside them."""
    if len(cells) < 2 or min(map(len, cells)) < 2:
        return None
    return _beside_ends(cells) if name == "edgelist" else _beside_members(cells)


def lists_later_neighbours(rows: list[Row]) -> bool:
    """Whether lines such as `1: 2 3` may give each edge of a graph at just one of its ends."""
    names, members = {row.name for row in rows}, {cell for row in rows for cell in row.cells}
    if names.isdisjoint(members) or any(row.name in row.cells for row in rows):
        return False
    pairs = [(row.name or "", cell) for row in rows for cell in row.cells]
    if not all(is_count(u) and is_count(v) for u, v in pairs):
        return True
    # Numbered sets of numbers share them by chance, but then in no order.
    return len({int(u) < int(v) for u, v in pairs}) == 1


def _beside_ends(cells: list[list[str]]) -> str | None:
    if all(_PAIR.fullmatch(row[0]) and looks_like_weight(row[1]) for row in cells):
        return "the file may list the places and values of a matrix"
    firsts = {row[0] for row in cells}
    if len(firsts) < len(cells) or any(map(_BETWEEN.search, firsts)):
        return None
    lists = [_BETWEEN.split(row[1]) for row in cells]
    pieces = [piece for each in lists if len(each) > 1 for piece in each]
    if len(set(pieces)) < len(pieces) and max(map(len, lists)) > 2:
        return "the second column of the file may hold lists (name the columns set and elements)"
    return None


def _beside_members(cells: list[list[str]]) -> str | None:
    for place, side, rest in ((0, "first", slice(1, None)), (-1, "last", slice(-1))):
        if all(looks_like_weight(row[place]) for row in cells):
            others = [cell for row in cells for cell in row[rest]]
            has_fractions = any("." in row[place] for row in cells) and "." not in "".join(others)
            if has_fractions or not any(map(looks_like_weight, others)):
                return f"the {side} column of the file may hold weights"
    if len(cells) > 2 and set(map(len, cells)) == {3}:
        firsts, seconds, thirds = map(set, zip(*cells, strict=True))
        if 2 * len(seconds) <= len(cells) and firsts & thirds and not seconds & (firsts | thirds):
            return "the second column of the file may say how the other two are related"
    return None
