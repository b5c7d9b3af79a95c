"""OR-Library's set partitioning and set covering: the rows are vertices, the columns edges.

Both open with `ROWS COLUMNS`, and may break their lines anywhere.
"""

import numpy as np

from ...errors import InputError
from ...structures import Hypergraph
from ...structures.limits import require_size
from ...structures.rows import Array, Rows
from ..building import numbered_hypergraph, require_count
from ..text.integer_lines import IntegerLines, integer_lines, spelled_rows


def read_partitioning(text: str) -> Hypergraph:
    """For each column its cost, its number of rows, and those rows. The `rail` files are so too."""
    n, m, values, lines = _numbers(text)
    costs, columns = _lists(values, lines, 2, m, "column", leading=1)
    return numbered_hypergraph(_distinct(columns, n, "row"), n).with_weights(edges=costs)


def read_covering(text: str) -> Hypergraph:
    """All costs, then for each row its number of columns, and those columns."""
    n, m, values, lines = _numbers(text)
    require_count(m, min(m, len(values) - 2), "cost", int(lines[0]))
    rows = _distinct(_lists(values, lines, 2 + m, n, "row", leading=0)[1], m, "column")
    members = Rows.from_pairs(rows.indices, rows.owners(), m)
    return numbered_hypergraph(members, n).with_weights(edges=values[2 : 2 + m].tolist())


def _numbers(text: str) -> tuple[int, int, Array, Array]:
    body = integer_lines(text, 0, "#%")
    if len(body.values) < 2:
        raise InputError("line 1: expected a header `ROWS COLUMNS`")
    n, m = body.values[:2].tolist()
    lines = np.repeat(body.lines, body.sizes)
    require_size(n, m, f"line {lines[0]}: ")
    return n, m, body.values, lines


def _lists(
    values: Array, lines: Array, start: int, count: int, noun: str, leading: int
) -> tuple[list[int], IntegerLines]:
    """`count` lists, each after its length and `leading` numbers, of which the first is kept."""
    starts: list[int] = []
    sizes = []
    is_member = np.zeros(len(values), dtype=bool)
    while len(starts) < count and start + leading < len(values):
        end = start + leading + 1 + int(values[start + leading])
        if end > len(values):
            break
        is_member[start + leading + 1 : end] = True
        starts.append(start)
        sizes.append(end - start - leading - 1)
        start = end
    require_count(count, len(starts), noun, int(lines[0]))
    if start < len(values):
        raise InputError(f"line {lines[start]}: the file goes on after its last {noun}")
    found = IntegerLines(values[is_member], np.array(sizes, dtype=np.int32), lines[starts])
    return values[starts].tolist(), found


def _distinct(lists: IntegerLines, count: int, noun: str) -> Rows:
    rows = Rows.from_pairs(lists.owners(), lists.positions(count, noun=noun), len(lists))
    lists.require(rows.sizes == lists.sizes, f"expected each {noun} once")
    return rows


def write_partitioning(hypergraph: Hypergraph) -> str:
    costs, sizes = hypergraph.edge_weights or [1] * hypergraph.m, hypergraph.members.sizes
    before = [f"{cost} {size}" for cost, size in zip(costs, sizes, strict=True)]
    return f"{hypergraph.n} {hypergraph.m}\n" + spelled_rows(hypergraph.members, before)


def write_covering(hypergraph: Hypergraph) -> str:
    costs = " ".join(map(str, hypergraph.edge_weights or [1] * hypergraph.m))
    rows = spelled_rows(hypergraph.incident, [f"{size}\n" for size in hypergraph.incident.sizes])
    return f"{hypergraph.n} {hypergraph.m}\n{costs}\n{rows}"
