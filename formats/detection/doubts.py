"""What in a file speaks against reading every line as an edge, or as a set."""

import re
from collections import Counter
from itertools import groupby, takewhile

from ...errors import InputError, warn
from ..graphs.edge_list_columns import is_attributes, looks_like_weight
from ..hypergraphs.sized_sets import open_with_their_size
from ..text.encodings import line_number, quoted
from ..text.labels_and_numbers import are_consecutive, counted, is_count
from ..text.tables import SAMPLE, Row, Table
from .choices import likelier, offers
from .other_notations import foreign_column, stray_syntax

_PARTS = r"(?:nodes|vertices|(?:hyper)?edges|arcs|links|items|options|(?:sub)?sets|universe)"
_SECTION = re.compile(rf"(?i)\[[a-z ]+\]|[*@][a-z]{{3,}}(?: [0-9]+)?|[-=*]{{3,}}|{_PARTS} ?[:=].*")
_COMMENTED_SECTION = re.compile(rf"(?i)\n[#%]+ *{_PARTS}\W*\n")
_PUNCTUATION = frozenset((":", "=", "|", "->", "--", "<->", "=>", "{", "}", "[", "]"))


def doubt(name: str, table: Table, rows: list[Row], named: str | None, wants_sets: bool) -> None:
    """Warn, once, unless `name` accounts for all of `rows`, which have no header."""
    cells = [row.cells for row in rows]
    if (
        odd := _odd_line(table, rows)
        or _counting_line(table, rows)
        or _counting_column(name, table, cells)
        or _other_layout(cells)
        or stray_syntax(rows)
        or foreign_column(name, cells)
    ):
        warn(f"{odd}; read it as {name} all the same, which --format {name} confirms")
    elif name == "hyperedges":
        _doubt_sets(table, cells, named)
    else:
        _doubt_edges(cells, named, wants_sets)


def refuse_split_names(rows: list[Row]) -> None:
    for row in rows:
        if len(row.cells) > 3 and is_attributes(row.cells[-1]):
            raise InputError(
                f"line {row.line}: {quoted(row.raw)} has more than two words before its "
                "attributes; quote a label that holds the separator"
            )


def refuse_ragged(rows: list[Row], others: list[str]) -> None:
    """For rows that are nearly an edge list."""
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    if odd := next((row for row in rows if len(row.cells) != usual), None):
        raise InputError(
            f"line {odd.line}: {quoted(odd.raw)} does not have {counted(usual, 'column')} like "
            "other lines; in a list of edges, quote a label that holds the separator, or else "
            f"choose {offers(others)}"
        )


def refuse_marks(rows: list[Row]) -> None:
    is_tagged = all(len(row.cells[0]) == 1 and row.cells[0].isalpha() for row in rows if row.cells)
    for row in rows:
        is_edge = is_tagged and row.cells[:1] == ["e"] and len(row.cells) > 2
        is_marked = not _PUNCTUATION.isdisjoint(row.cells) and '"' not in row.raw
        is_section = _SECTION.fullmatch(row.raw) and not all(r.raw[0] == row.raw[0] for r in rows)
        if is_section or is_marked or (is_edge and all(map(is_count, row.cells[1:3]))):
            raise InputError(
                f"line {row.line}: {quoted(row.raw)} belongs to a format that effdom does not "
                "know; keep only one edge a line, or read every line as a set with "
                "--format hyperedges"
            )


def _odd_line(table: Table, rows: list[Row]) -> str | None:
    found = _COMMENTED_SECTION.search(table.text, rows[0].end - 1, rows[-1].end)
    if found and re.search(r"(?i)nodes|vertices|items|universe", table.text[: found.end()]):
        return f"line {line_number(table.text, found.start() + 1)} of the file opens a new section"
    worded = [row for row in rows if row.cells and row.cells[0][:1].isalpha()]
    if worded and 5 * len(worded) <= 2 * len(rows):
        members = {cell for row in rows for cell in row.cells[1:]}
        others = (row.cells[:2] for row in rows if row.cells and not row.cells[0][:1].isalpha())
        if all(is_count(cell) for row in others for cell in row):
            for row in worded:
                if row.cells[0] not in members:
                    return f"line {row.line} of the file, {quoted(row.raw)}, is unlike the others"
    return None


def _counting_line(table: Table, rows: list[Row]) -> str | None:
    """A first line of sizes that no reader could follow."""
    first, below = rows[0].cells, [row.cells for row in rows[1:]]
    if len(below) < 2 or not 1 <= len(first) <= 4 or not all(map(is_count, first)):
        return None
    said = f"line {rows[0].line} of the file, {quoted(rows[0].raw)}, may give sizes"
    if not any(looks_like_weight(cell) for row in below for cell in row[:2]):
        return said
    sizes = list(map(int, first))
    ends = {cell for row in below for cell in row[: 2 if len(first) > 2 else None]}
    largest = max((int(cell) for cell in ends if is_count(cell)), default=0)
    if sizes == [largest + 1, 0] and max(map(len, below)) > 2:  # Items, and secondary ones.
        return said
    count = len(below) if len(table.sample) < SAMPLE else table.text.count("\n", rows[0].end)
    is_doubled = count == 2 * sizes[-1] and sizes[-1] + 1 >= sizes[0]
    # A weight that happens to count the lines stands beside two vertices like the others.
    is_edge = len(first) == 3 == len(below[0]) and sizes[0] != sizes[1]
    is_counted = count > 3 and (count in sizes or is_doubled) and not is_edge
    return said if is_counted and max(sizes[:2]) >= largest and min(sizes[:2]) > 2 else None


def _other_layout(cells: list[list[str]]) -> str | None:
    if len(cells) < 3 or not all(cells):
        return None
    if {cell for row in cells for cell in row} == {"-1", "0", "1"}:
        return "the file may be a matrix with signs"
    last = cells[-1][-1]
    if last == "0" or (last[:1] == "-" and is_count(last[1:])):
        if len(set(map(len, cells))) > 1 and all(row[-1] == last for row in cells):
            return f"the {last} that ends each line of the file may be a mark"
        is_new = all(last not in row[:2] for row in cells[:-1])
        if len(cells[-1]) > 1 and set(cells[-1]) == {last} and is_new:
            return f"the line {quoted(' '.join(cells[-1]))} may mark the end of the file"
    ids = [row[0] for row in takewhile(lambda row: not is_count(row[-1]), cells)]
    rest = {cell for row in cells[len(ids) :] for cell in row[:2]}
    if len(ids) > 1 and are_consecutive(ids) and rest and rest <= set(ids):
        return f"the first {len(ids)} lines of the file may declare vertices"
    return None


def _counting_column(name: str, table: Table, cells: list[list[str]]) -> str | None:
    if len(cells) < 2 or min(map(len, cells)) < 2 or max(map(len, cells)) < 3:
        return None
    firsts = [row[0] for row in cells]
    if name == "edgelist":
        is_path = all(row[1] == after for row, after in zip(cells, firsts[1:], strict=False))
        is_index = table.separator != " " and firsts[0] == "0" and are_consecutive(firsts)
        is_index = is_index and not is_path and not is_attributes(cells[0][-1])
        return "the first column of the file may number its rows" if is_index else None
    if open_with_their_size(cells):
        return "each line of the file may open with the size of its set"
    stem = firsts[0].rstrip("0123456789")
    is_apart = set(firsts).isdisjoint(cell for row in cells for cell in row[1:])
    if is_apart and are_consecutive([first.removeprefix(stem) for first in firsts]):
        is_alike = any(cell.rstrip("0123456789") == stem for row in cells for cell in row[1:])
        if not is_alike:
            return "the first column of the file may name its sets (put a colon after a name)"
    return None


def _doubt_sets(table: Table, cells: list[list[str]], named: str | None) -> None:
    firsts = [row[0] for row in cells if row]
    members = {cell for row in cells for cell in row[1:]}
    if len(set(firsts)) == len(cells) and not members.isdisjoint(firsts):
        is_ragged = len(set(map(len, cells))) > 1
        is_gephi = is_ragged and (table.separator == ";" or named in ("csv", "tsv"))
        if is_gephi or (len(cells) > 3 and are_consecutive(firsts)):
            likelier("hyperedges", "adjlist", because="each line opens with another vertex")


def _doubt_edges(cells: list[list[str]], named: str | None, wants_sets: bool) -> None:
    width = len(cells[0])
    if any(len(row) != width for row in cells):
        return  # The reader names the line.
    if width == 2:
        if _lists_incidences(cells):
            likelier("edgelist", "incidences", because="its second column counts up like edges")
    elif width > 2:
        thirds = [row[2] for row in cells]
        is_used = any(is_attributes(cell) or looks_like_weight(cell) for cell in thirds)
        if width > 2 + is_used:
            likelier("edgelist", "hyperedges", because=f"that ignores column {3 + is_used} and on")
        elif named == "edgelist" and all(is_count(cell) for row in cells for cell in row):
            is_sets = all(len(set(row)) == 3 for row in cells)
            ascends = all(int(u) < int(v) < int(w) for u, v, w in cells)
            is_shared = not {cell for row in cells for cell in row[:2]}.isdisjoint(thirds)
            if is_sets and (wants_sets or (ascends and is_shared)):
                likelier("edgelist", "hyperedges")


def _lists_incidences(pairs: list[list[str]]) -> bool:
    """XGI writes `vertex edge`, edge by edge from 0."""
    if pairs[0][1] not in ("0", "1"):
        return False
    edges = [edge for edge, _ in groupby(edge for _, edge in pairs)]
    if not are_consecutive(edges):
        return False
    listed = set(map(tuple, pairs))
    has_loop = any(u == v for u, v in pairs)
    is_mirrored = all((v, u) in listed for u, v in pairs) and not has_loop
    return not is_mirrored and (has_loop or (edges[0] == "0" and len(edges) < len(pairs)))
