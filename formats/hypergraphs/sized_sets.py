"""Lists of sets under a line of sizes, and perhaps under a line of all items."""

from ...errors import InputError, warn
from ...structures import Hypergraph
from ...structures.limits import require_size
from ..building import require_count, worded_hypergraph
from ..text.encodings import quoted
from ..text.labels_and_numbers import is_count
from ..text.tables import Row, Table

REMARK = "the sizes N M, then one hyperedge a line"


def read_sized_sets(text: str) -> Hypergraph:
    """`N M`, `M N`, or one of the two. Vertices count from 1, or from 0 if there is a 0."""
    table = Table(text)
    rows = list(table.rows())
    if not rows or len(rows[0].cells) not in (1, 2) or not all(map(is_count, rows[0].cells)):
        raise InputError(f"line {rows[0].line if rows else 1}: expected a header `N M`")
    line, sizes = rows[0].line, list(map(int, rows.pop(0).cells))
    if len(sizes) == 1 and rows and rows[0].cells == [str(len(rows) - 1)]:
        sizes.append(int(rows.pop(0).cells[0]))
    items = None
    if len(sizes) == 2:
        if sizes[0] == len(rows) != sizes[1] and not _lists_items(rows, *sizes):
            sizes.reverse()
        items = rows.pop(0).cells if _lists_items(rows, *sizes) else None
        require_count(sizes[1], len(rows), "edge", line)
    edges = [list(filter(None, row.cells)) for row in rows]
    if REMARK not in table.remarks and open_with_their_size(edges):
        warn("took the first number of each line for the size of its set")
        edges = [edge[1:] for edge in edges]
    require_size(sizes[0], len(edges), f"line {line}: ")
    used = dict.fromkeys(word for edge in edges for word in edge)
    if items is None:
        is_numbered, first = all(map(is_count, used)), int("0" not in used)
        if is_numbered:
            items = list(map(str, range(first, first + sizes[0])))
        if sizes == [len(edges)] and not (items and used.keys() <= set(items)):
            items = list(used)
        elif items is None:
            require_count(sizes[0], len(used), "vertex", line)
            items = list(used)
    known = set(items)
    for row, edge in zip(rows, edges, strict=True):
        if not known.issuperset(edge):
            stranger = quoted(min(set(edge) - known))
            raise InputError(f"line {row.line}: {stranger} is not among the {len(known)} vertices")
        if len(set(edge)) < len(edge):
            raise InputError(f"line {row.line}: the set {quoted(row.raw)} repeats a member")
    return worded_hypergraph(edges, vertices=items)


def _lists_items(rows: list[Row], n: int, m: int) -> bool:
    return len(rows) == m + 1 and len(set(rows[0].cells)) == len(rows[0].cells) == n


def open_with_their_size(rows: list[list[str]]) -> bool:
    is_counted = len(rows) > 1 and all(row[:1] == [str(len(row) - 1)] for row in rows)
    return is_counted and (len(rows) > 3 or any(row[0] in row[1:] for row in rows))


def write_sized_sets(hypergraph: Hypergraph) -> str:
    rows = (" ".join(str(v + 1) for v in row) or "{}" for row in hypergraph.members.lists())
    return "\n".join([f"# {REMARK}", f"{hypergraph.n} {hypergraph.m}", *rows]) + "\n"
