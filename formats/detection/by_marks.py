"""Which format a file has: by its own marks first, then by its name, then by its shape."""

import re
from itertools import islice

from ...errors import InputError
from ..graphs import dimacs, gml, matrix_market
from ..graphs.graph6 import is_graph6, words_of
from ..graphs.pace import GRAPH_KINDS, find_header
from ..hypergraphs import hyperbench
from ..registry import FORMATS, format_of_ending
from ..text.encodings import line_number, numbered_lines
from .by_shape import format_by_shape

_OPENING = 1 << 16
_LINES_JUDGED = 20
_NESTED = r"""(?x) \A\s*+ (?:\w++\s*+=\s*+)? (?:
    \[\s*+[\[({"]                                       # [(1, 2), (2, 3)]
    | \{\s*+ (?:'?\w++'?\s*+:\s*+[\[({] | [\[{])        # {1: [2]} or {{1, 2}, {2, 3}}
    | \{[^{}\n]*+\},\ *+\{                              # {1, 2}, {2, 3}
    | \([^()\n]*+\) (?:,\ *+\([^()\n]*+\))++ \s*+\Z     # (1, 2), (2, 3) and no other line
)"""
_FOREIGN = {
    r"\A(?:\s*c.*\n)*+\s*p\s+w?cnf\s": "a SAT formula, not a graph or a hypergraph",
    r"(?im)^\*(?:vertices|network)\b": "a Pajek network; save it as GraphML or GML",
    r"(?im)^(?:strict +)?(?:di)?graph\b[^{\n]*\{": "Graphviz DOT; save it as GraphML or GML",
    r"\Aversion https://git-lfs": "a Git LFS pointer; fetch the file with `git lfs pull`",
    r"(?i)\A\s*<(?:!doctype +)?html": "a web page; download the raw file",
    _NESTED: "a nested list; put one edge on each line, or pass it to effdom.Graph or Hypergraph",
}


def is_graph_stream(head: str, ending: str) -> bool:
    """Whether the lines that have arrived are graph6 or sparse6; never waits for more."""
    named = format_of_ending(ending)
    if named in ("graph6", "sparse6") or head.lstrip().startswith((">>graph6", ">>sparse6", ">A ")):
        return True
    complete = head[: head.rfind("\n") + 1] or head
    lines = list(islice(filter(None, map(words_of, complete.split("\n"))), _LINES_JUDGED))
    if not lines or (named and FORMATS[named].has_labels):
        return False
    # A second column must hold a number, or the edge `Bo Dog` would pass for a graph.
    fits = [
        is_graph6(first) and all(word.lstrip("-")[:1].isdigit() for word in rest[:1])
        for first, *rest in lines
    ]
    return 2 * sum(fits) > len(fits) or (fits[0] and all(len(words) == 1 for words in lines))


def detect(text: str, ending: str) -> str:
    """The name of the format of a whole file that is no stream of graphs."""
    if not text.strip():
        raise InputError("the file is empty")
    named = format_of_ending(ending)
    if marked := _format_by_marks(text, named):
        return marked
    if named == "hyperbench" and text[-_OPENING:].rstrip().endswith(")."):
        return named  # An edge called `[` would pass for the start of a nested list.
    opening = text[:_OPENING]
    for pattern, what in _FOREIGN.items():
        if match := re.search(pattern, opening):
            raise InputError(f"line {line_number(opening, match.end())}: the file is {what}")
    if ending == ".sif":  # Its rows would pass for hyperedges that hold the interaction's type.
        raise InputError("line 1: the file is Cytoscape SIF; export it as GraphML")
    if ending == ".hgr":
        return "hmetis"
    if named and named not in ("csv", "tsv", "edgelist"):
        return named
    if re.fullmatch(r"\s*:?[?-~]+\s*", text):
        return "graph6"  # One word fits nothing else, and this reader can say what is wrong.
    first = next((line for _, line, _ in numbered_lines(opening) if line[0] != "#"), "")
    if not named and (first.startswith("|") or " | " in first or _has_dlx_comments(opening)):
        return "dlx"
    return format_by_shape(text, named)


def _format_by_marks(text: str, named: str | None) -> str | None:
    opening = text[:_OPENING].lstrip()
    if re.match(r'\{\s*(?:"[^"]*+"\s*:|\}\s*\Z)', opening):
        return "hif"
    if opening.startswith(("<?xml", "<graphml", "<!--", "<!DOCTYPE graphml")):
        return "graphml"
    if matrix_market.BANNER.search(opening):
        return "matrix-market"
    if gml.OPENING.search(opening):
        return "gml"
    if named and FORMATS[named].has_labels and named != "edgelist":
        return None  # Here `p ds 1 2` may be four labels.
    if header := find_header(text):
        if header.kind in dimacs.KINDS:
            return "dimacs"
        is_known = header.kind in (*GRAPH_KINDS, "hs", "htd") and len(header.words) > 2
        if is_known or re.fullmatch(r"p (?!w?cnf)[a-z]{2,}( [0-9]+){2,}", " ".join(header.words)):
            return f"pace-{header.kind}" if header.kind in ("hs", "htd") else "pace"
    lines = (line for _, line, _ in numbered_lines(opening) if not line.startswith(("%", "//")))
    first = hyperbench.EDGE.match("\n".join(islice(lines, _LINES_JUDGED)))
    is_edge = first and first[1][0].isalnum() and (first[3] or "," in first[2])
    return "hyperbench" if is_edge and not named else None


def _has_dlx_comments(opening: str) -> bool:
    """`//` opens comments in edge lists too, but those have no line of many items."""
    if not opening.lstrip().startswith("//"):
        return False
    lines = (line for _, line, _ in numbered_lines(opening) if not line.startswith("//"))
    items, *options = [*islice(lines, _LINES_JUDGED), ""]
    return (
        items.endswith("\\")
        or "|" in items
        or (len(items.split()) > 2 and set(items.split()) >= set(" ".join(options).split()))
    )
