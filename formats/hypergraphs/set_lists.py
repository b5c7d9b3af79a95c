"""Lists of sets: one hyperedge a line."""

import re

from ...errors import InputError, warn
from ...structures import Hypergraph
from ..building import worded_hypergraph
from ..text.encodings import quoted
from ..text.labels_and_numbers import INTEGER, label
from ..text.tables import Row, Table, spelled_cell
from .incidences import incidence_header, read_incidences

REMARK = "one hyperedge a line"
NAME = re.compile(r"-?\w[\w.+#'-]*")


def read_hyperedges(text: str) -> Hypergraph:
    table = Table(text)
    if REMARK not in table.remarks and incidence_header(table):
        return read_incidences(text)
    rows = list(table.rows())
    if REMARK not in table.remarks and has_title(rows):
        warn(f"took line {rows[0].line}, {quoted(rows[0].raw)}, for a title and not for an edge")
        del rows[0]
    names: dict[str, int] = {}
    for row in rows if table.has_names else ():
        if row.name is None:
            raise InputError(f"line {row.line}: expected `name: vertices`, as on the lines above")
        if names.setdefault(row.name, row.line) != row.line:
            raise InputError(f"line {row.line}: line {names[row.name]} has the same name")
    edges = [list(filter(None, row.cells)) for row in rows]
    hypergraph = worded_hypergraph(edges, map(label, names) if names else None)
    if len(hypergraph.members.indices) < sum(map(len, edges)):
        row = next(row for row, edge in zip(rows, edges, strict=True) if len(set(edge)) < len(edge))
        warn(
            f"line {row.line}, {quoted(row.raw)}, repeats a member, which counts once; "
            "if the lines are not sets, name the format with --format"
        )
    table.warn_of_lost_rows()
    table.warn_of_missing_values(hypergraph.vertices)
    return hypergraph


def has_title(rows: list[Row]) -> bool:
    """Whether a line of words stands above lines of nothing but integers."""
    numeric = [all(map(INTEGER.fullmatch, row.cells)) for row in rows]
    return (
        len(rows) > 2
        and all(numeric[1:])
        and not any(map(INTEGER.fullmatch, rows[0].cells[:1] or ["0"]))
    )


def write_hyperedges(hypergraph: Hypergraph) -> str:
    is_named = hypergraph.edges != range(1, hypergraph.m + 1)
    lines = [f"# {REMARK}"]
    for name, edge in hypergraph.to_dict().items():
        cells = " ".join(map(spelled_cell, edge))
        lines.append(f"{name}: {cells}".rstrip() if is_named else cells or "{}")
    return "\n".join(lines) + "\n"
