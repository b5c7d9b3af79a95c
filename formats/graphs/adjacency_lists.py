"""Adjacency lists: a line for each vertex, or as networkx's multiline lists a line for each edge.

networkx's readers take `:` for part of a label, round weights and cannot name a line.
"""

import re
from collections.abc import Iterator
from itertools import groupby, islice

from ...errors import InputError, warn
from ...structures import Graph
from ...structures.labels import Numbering
from ..building import require_count, simple_graph, with_default
from ..text.encodings import line_number, quoted
from ..text.labels_and_numbers import decimal, is_count, label
from ..text.tables import Table, spelled_cell
from .edge_list_columns import column_weights, is_attributes, looks_like_weight

REMARK = "each vertex, then its neighbours"
SHOWG = re.compile(r"^Graph [0-9]+, order ([0-9]{1,9})\.[^\S\n]*$", re.MULTILINE)
_SHOWG_LIST = re.compile(r"\s*+([0-9]++) : ?([0-9\s]*+);")


def is_from_networkx(table: Table) -> bool:
    """Its adjacency lists open with the command, the time in GMT and the graph's name."""
    return any(re.match(r"GMT \w{3} \w{3} ", remark) for remark in table.remarks)


def read_adjacency_lists(text: str) -> Iterator[Graph]:
    """An edge may be listed at one of its ends or at both. Blank lines may part several graphs."""
    if SHOWG.search(text):
        return _read_showg(text)
    table = _table(text)
    blocks = adjacency_blocks(table)
    if is_from_networkx(table):
        heads = {row[0] for row in blocks[0]}
        for row in table.rows():
            if len(heads) < len(blocks[0]) or not heads.issuperset(row.cells):
                raise InputError(
                    f"line {row.line}: networkx gives each vertex one line, but these words do "
                    "not have one each; quote a label that holds the separator"
                )
    for heads_in_order in ([row[0] for row in block] for block in blocks if table.has_names):
        first, *rest = (head for head, _ in groupby(heads_in_order))
        if is_count(first) and first in rest:
            warn(f"joined the lists of vertex {first}; a blank line before one starts a new graph")
            break
    return map(_graph, blocks)


def _table(text: str) -> Table:
    table = Table(text)
    if not table.has_names and '"' not in text and all(len(r.cells) == 1 for r in table.sample):
        for mark in ":|":
            heads = {row.raw.partition(mark)[0] for row in table.sample}
            if len(heads) == len(table.sample) and any(mark in row.raw for row in table.sample):
                return Table(text, mark)
    # In `a:b c` only the first word has a colon.
    heads = {row.raw.partition(":")[0] for row in table.sample}
    is_glued = all(re.fullmatch(r'[^\s:"]+:[^:]*', row.raw) for row in table.sample)
    if not table.has_names and is_glued and len(heads) == len(table.sample):
        return Table(text.replace(":", ": "))
    return table


def adjacency_blocks(table: Table) -> list[list[list[str]]]:
    """A new graph starts where the list of the first vertex recurs after a blank line."""
    blocks: list[list[list[str]]] = [[]]
    last = 0
    for row in table.rows():
        if blocks[-1] and row.line > last + 1 and row.name == blocks[-1][0][0]:
            blocks.append([])
        if words := list(filter(None, [row.name, *row.cells])):
            blocks[-1].append(words)
        last = row.line
    return blocks


def _graph(rows: list[list[str]]) -> Graph:
    numbering = Numbering(row[0] for row in rows)
    arcs = {(numbering[row[0]], numbering.number(word)) for row in rows for word in row[1:]}
    pairs = sorted({(min(arc), max(arc)) for arc in arcs})
    return simple_graph(map(label, numbering), [u for u, _ in pairs], [v for _, v in pairs])


def _read_showg(text: str) -> Iterator[Graph]:
    titles = list(SHOWG.finditer(text))
    for title, end in zip(titles, [*(each.start() for each in titles[1:]), len(text)], strict=True):
        rows, start = [], title.end()
        while found := _SHOWG_LIST.match(text, start, end):
            rows.append([found[1], *found[2].split()])
            start = found.end()
        if text[start:end].strip() or len(rows) != int(title[1]):
            raise InputError(
                f"line {line_number(text, title.start())}: expected {title[1]} lists such as "
                "`0 : 1 2;` from nauty's showg; run it without options, or give its input instead"
            )
        yield _graph(rows)


def write_adjacency_list(graph: Graph) -> str:
    labels = list(map(spelled_cell, graph.vertices))
    rows = ([v, *(u for u in row if u > v)] for v, row in enumerate(graph.adjacency.lists()))
    lines = [f"# {REMARK}", *(" ".join(labels[v] for v in row) for row in rows)]
    return "\n".join(lines) + "\n"


def write_numbered_lists(graph: Graph) -> str:
    rows = enumerate(graph.adjacency.lists(), start=1)
    lines = (f"{v}:" + "".join(f" {u + 1}" for u in row) + "\n" for v, row in rows)
    return "".join(lines) or "# no vertices\n"


def looks_multiline(table: Table) -> bool:
    """Whether a vertex and its degree stand above a neighbour and its attributes."""
    rows = [row.cells for row in table.sample]
    if not rows or len(rows[0]) != 2 or not is_count(rows[0][1]):
        return False
    if all(row[1:] == ["0"] for row in rows):
        return is_from_networkx(table)
    return any(len(row) == 2 and is_attributes(row[1]) for row in rows)


def read_multiline(text: str) -> Graph:
    table = Table(text)
    rows = table.rows()
    heads: list[str] = []
    arcs: dict[tuple[str, str], tuple[str, int]] = {}
    for row in rows:
        if len(row.cells) != 2 or not is_count(row.cells[1]):
            raise InputError(
                f"line {row.line}: expected a vertex and its degree but found {quoted(row.raw)}; "
                "quote a label that holds the separator"
            )
        heads.append(row.cells[0])
        below = list(islice(rows, min(int(row.cells[1]), len(text))))
        require_count(int(row.cells[1]), len(below), "neighbour", row.line)
        for each in below:
            more = "".join(each.cells[1:2])
            is_data = not more or is_attributes(more) or looks_like_weight(more)
            if len(each.cells) not in (1, 2) or not is_data:
                raise InputError(f"line {each.line}: expected a neighbour, not {quoted(each.raw)}")
            if (each.cells[0], heads[-1]) not in arcs:
                arcs[heads[-1], each.cells[0]] = more, each.line
    numbering = Numbering(heads)
    ends = [numbering.number(word) for arc in arcs for word in arc]
    weights = column_weights([w for w, _ in arcs.values()], [k for _, k in arcs.values()], " ")
    return simple_graph(map(label, numbering), ends[::2], ends[1::2], with_default(weights))


def write_multiline(graph: Graph) -> str:
    labels = list(map(spelled_cell, graph.vertices))
    below: list[list[str]] = [[] for _ in labels]
    for k, (u, v) in enumerate(graph.members.lists()):
        more = "" if graph.edge_weights is None else f"'weight': {decimal(graph.edge_weights[k])}"
        below[u].append(f"{labels[v]} {{{more}}}\n")
    lines = (
        f"{name} {len(rows)}\n{''.join(rows)}" for name, rows in zip(labels, below, strict=True)
    )
    return "# each vertex and its degree, then one neighbour a line\n" + "".join(lines)
