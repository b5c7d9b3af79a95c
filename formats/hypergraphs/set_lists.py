"""Lists of sets: one hyperedge a line, or one vertex and its neighbours a line."""

import re

from ...errors import InputError, warn
from ...structures import Graph, Hypergraph
from ...structures.labels import Numbering
from ..building import simple_graph, worded_hypergraph
from ..text.encodings import quoted
from ..text.labels_and_numbers import INTEGER, label
from ..text.tables import Row, Table, spelled_cell

HYPEREDGES_REMARK = "one hyperedge a line"
ADJACENCY_REMARK = "each vertex, then its neighbours"
_INCIDENCE_HEADER = re.compile(
    r"(?:(?:hyper)?edge|set)s?(?:[ _]?id)? (?:node|vertex|vertice|element|item)s?(?:[ _]?id)?",
    re.IGNORECASE,
)
_BETWEEN_MEMBERS = re.compile(r"\s*[,;]\s*|(?<=[0-9])\s+(?=[0-9])")
NAME = re.compile(r"-?\w[\w.+#'-]*")


def read_hyperedges(text: str) -> Hypergraph:
    table = Table(text)
    rows = list(table.rows())
    if lists_incidences(table):
        return _from_incidences(rows[1:], rows[0].cells[-1].lower().endswith("s"))
    if HYPEREDGES_REMARK not in table.remarks and has_title(rows):
        warn(f"took line {rows[0].line}, {quoted(rows[0].raw)}, for a title and not for an edge")
        del rows[0]
    names: dict[str, int] = {}
    for row in rows if table.has_names else ():
        if row.name is None:
            raise InputError(f"line {row.line}: expected `name: vertices`, as on the lines above")
        if names.setdefault(row.name, row.line) != row.line:
            raise InputError(f"line {row.line}: line {names[row.name]} has the same name")
    edges = [list(filter(None, row.cells)) for row in rows]
    return worded_hypergraph(edges, map(label, names) if names else None)


def lists_incidences(table: Table) -> bool:
    """Whether a header such as `edge,node` announces one membership a line."""
    if not table.sample or HYPEREDGES_REMARK in table.remarks:
        return False
    return bool(_INCIDENCE_HEADER.fullmatch(" ".join(table.sample[0].cells)))


def _from_incidences(rows: list[Row], is_plural: bool) -> Hypergraph:
    """Under a plural heading such as `elements`, one cell may list several."""
    edges: dict[str, list[str]] = {}
    for row in rows:
        if len(row.cells) != 2 or not row.cells[0]:
            raise InputError(
                f"line {row.line}: expected an edge and a vertex but found {quoted(row.raw)}"
            )
        members = _BETWEEN_MEMBERS.split(row.cells[1].strip("[]{}")) if is_plural else row.cells[1:]
        edges.setdefault(row.cells[0], []).extend(filter(None, members))
    return worded_hypergraph(list(edges.values()), map(label, edges))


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
    lines = [f"# {HYPEREDGES_REMARK}"]
    for name, edge in hypergraph.to_dict().items():
        cells = " ".join(map(spelled_cell, edge))
        lines.append(f"{name}: {cells}".rstrip() if is_named else cells or "{}")
    return "\n".join(lines) + "\n"


def read_adjacency_list(text: str) -> Graph:
    """An edge may be listed at one of its ends, as networkx does, or at both."""
    rows = [list(filter(None, [row.name, *row.cells])) for row in Table(text).rows()]
    numbering = Numbering(word for row in rows for word in row[:1])
    arcs = {(numbering[row[0]], numbering.number(word)) for row in rows for word in row[1:]}
    pairs = sorted({(min(arc), max(arc)) for arc in arcs})
    return simple_graph(map(label, numbering), [u for u, _ in pairs], [v for _, v in pairs])


def write_adjacency_list(graph: Graph) -> str:
    labels = list(map(spelled_cell, graph.vertices))
    rows = ([v, *(u for u in row if u > v)] for v, row in enumerate(graph.adjacency.lists()))
    lines = [f"# {ADJACENCY_REMARK}", *(" ".join(labels[v] for v in row) for row in rows)]
    return "\n".join(lines) + "\n"
