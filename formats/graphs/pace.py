"""The PACE formats: a header `p KIND N M`, then one edge a line, on vertices 1 to N."""

import re
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ...errors import InputError, warn
from ...structures import Graph, Hypergraph, Instance
from ...structures.limits import require_size
from ..building import numbered_hypergraph, require_count, simple_graph
from ..text.encodings import numbered_lines, quoted
from ..text.integer_lines import IntegerLines, integer_lines, spelled_rows
from ..text.labels_and_numbers import counted, is_count

COMMENTS = "cC#%"
GRAPH_KINDS = ("ds", "tw", "td", "tdp", "vc", "cep", "tww")
_LONGEST_TITLE = 5
_DATA = re.compile(r"(?:[a-z]\s+)?[0-9][0-9\s]*")


@dataclass(frozen=True)
class Header:
    words: list[str]
    line: int
    end: int

    @property
    def kind(self) -> str:
        return self.words[1].lower()

    def sizes(self) -> tuple[int, int]:
        if len(self.words) != 4 or not all(map(is_count, self.words[2:])):
            found = quoted(" ".join(self.words))
            raise InputError(f"line {self.line}: expected `p {self.kind} N M` but found {found}")
        n, m = map(int, self.words[2:])
        require_size(n, m, f"line {self.line}: ")
        return n, m


def find_header(text: str) -> Header | None:
    """The `p` line of a PACE or DIMACS file, below its comments and perhaps a title."""
    lines = (each for each in numbered_lines(text) if each[1][0] not in COMMENTS)
    for number, line, end in islice(lines, _LONGEST_TITLE):
        words = line.split()
        if words[0] in ("p", "P") and len(words) > 1:
            return Header(words, number, end)
        if _DATA.fullmatch(line):
            break
    return None


def require_header(text: str, example: str) -> Header:
    header = find_header(text)
    if header is None:
        first = next((n for n, line, _ in numbered_lines(text) if line[0] not in COMMENTS), 1)
        raise InputError(f"line {first}: expected a header such as `{example}`")
    return header


def read_pace(text: str) -> Instance:
    header = require_header(text, "p ds N M")
    if header.kind not in (*GRAPH_KINDS, "hs", "htd"):
        raise InputError(
            f"line {header.line}: `p {header.kind}` is not a PACE header that effdom reads; "
            f"it knows {', '.join(GRAPH_KINDS)}, hs and htd"
        )
    n, m = header.sizes()
    body = integer_lines(text, header.end, COMMENTS)
    if header.kind == "hs":
        return numbered_hypergraph(hyperedge_lines(body, m, header.line).members(n), n)
    body = body.filled()
    if header.kind == "htd":
        return _with_edge_ids(body, n, m, header.line)
    body.columns(2, "two vertices")
    ends = body.positions(n)
    del body
    return _graph_of_size(n, m, ends, header.line)


def _graph_of_size(n: int, m: int, ends: np.ndarray, line: int) -> Graph:
    """The graph that a header promised. It may list each edge twice, or count each twice."""
    listed = len(ends) // 2
    # A file that was cut in the middle also lists half, but seldom reaches every vertex.
    if m and m == 2 * listed and len(np.unique(ends)) == n:
        warn_of_double_count(m)
    elif listed != 2 * m or not both_ways(ends[::2], ends[1::2]):
        require_count(m, listed, "edge", line)
    return simple_graph(range(1, n + 1), ends[::2], ends[1::2])


def warn_of_double_count(m: int) -> None:
    warn(
        f"the header promises {m:,} edges and half are listed; took it to count each twice, "
        "which is wrong if the file is cut off"
    )


def both_ways(tails: np.ndarray, heads: np.ndarray) -> bool:
    u, v = tails.astype(np.int64), heads.astype(np.int64)
    return np.array_equal(np.sort(u << 32 | v), np.sort(v << 32 | u))


def hyperedge_lines(body: IntegerLines, m: int, line: int) -> IntegerLines:
    """The `m` lines of edges. Blank lines are empty edges only if the count needs them all."""
    filled = body.filled()
    if len(filled) < len(body) == m:
        warn(f"read {counted(m - len(filled), 'blank line')} as empty edges, to match the header")
        return body
    require_count(m, len(filled), "edge", line)
    return filled


def _with_edge_ids(body: IntegerLines, n: int, m: int, line: int) -> Hypergraph:
    require_count(m, len(body), "edge", line)
    ids, rest = body.split(1, "an edge's number")
    places = IntegerLines(ids.ravel(), np.ones(m, dtype=int), body.lines).positions(m, noun="edge")
    is_first = np.zeros(m, dtype=bool)
    is_first[np.unique(places, return_index=True)[1]] = True
    body.require(is_first, "expected an edge number not yet used")
    return numbered_hypergraph(rest.members(n).take(np.argsort(places)), n)


def write_pace(graph: Graph) -> str:
    return f"p ds {graph.n} {graph.m}\n{spelled_rows(graph.members)}"


def write_hitting_set(hypergraph: Hypergraph) -> str:
    return f"p hs {hypergraph.n} {hypergraph.m}\n{spelled_rows(hypergraph.members)}"


def write_htd(hypergraph: Hypergraph) -> str:
    ids = [str(edge + 1) for edge in range(hypergraph.m)]
    return f"p htd {hypergraph.n} {hypergraph.m}\n{spelled_rows(hypergraph.members, ids)}"
