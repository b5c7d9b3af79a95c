"""Which format a file has: by its own marks first, then by its name, then by its shape."""

import re
from contextlib import suppress
from itertools import islice

from ...errors import InputError, own_warnings
from ..graphs import adjacency_lists, dimacs, gml, matrix_market, pajek
from ..graphs.graph6 import is_graph6, words_of
from ..graphs.pace import GRAPH_KINDS, find_header
from ..hypergraphs import hyperbench
from ..registry import FORMATS, format_of_ending
from ..text.encodings import numbered_lines
from .by_shape import format_by_shape
from .choices import fits, offers
from .foreign import DOT, refuse_foreign

_OPENING = 1 << 16
_LINES_JUDGED = 20
# Endings that other formats go by too, or whose readers would take nearly any rows of words.
_HINTS = (
    "csv", "tsv", "edgelist", "adjlist", "hyperedges", "adjacency-matrix", "numbered-adjlist",
)  # fmt: skip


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


def detect(text: str, ending: str, wants_sets: bool = False) -> str:
    """The name of the format of a whole file that is no stream of graphs.

    `wants_sets` says that the problem at hand is usually posed on a hypergraph.
    """
    if not text.strip():
        raise InputError("the file is empty")
    named = format_of_ending(ending)
    if marked := _format_by_marks(text, named):
        return marked
    if named == "hyperbench" and text[-_OPENING:].rstrip().endswith(")."):
        return named  # An edge called `[` would pass for the start of a nested list.
    opening = text[:_OPENING]
    if ending == ".net":  # Without Pajek's mark it is some other list of edges.
        named = None
    refuse_foreign(opening, ending)
    if ending == ".hgr":
        return "hmetis"
    if named == "dlx" and re.fullmatch(r"[01\s]+", opening) and not fits(named, text):
        named = None
    if named and named not in _HINTS:
        return named
    if named not in ("adjlist", "hyperedges") and re.fullmatch(r"\s*:?[?-~]+\s*", text):
        return "graph6"  # One word fits nothing else, and this reader can say what is wrong.
    first = next((line for _, line, _ in numbered_lines(opening) if line[0] != "#"), "")
    if not named and (first.startswith("|") or " | " in first or _has_dlx_comments(opening)):
        return "dlx"
    return format_by_shape(text, named, wants_sets)


def despite_ending(text: str, ending: str, failed: str) -> str:
    """What to add to the error of a reader that the ending chose, if another one succeeds."""
    if format_of_ending(ending) != failed or failed in _HINTS:
        return ""
    with own_warnings("ignore"), suppress(InputError):
        if (other := detect(text, "")) != failed and fits(other, text):
            return f"; the ending {ending} means {failed}, but the rows fit {offers([other])}"
    return ""


def _format_by_marks(text: str, named: str | None) -> str | None:
    opening = text[:_OPENING].lstrip()
    if re.match(r'\{\s*(?:"[^"]*+"\s*:|\}\s*\Z)', opening):
        return _json_format(text)
    if opening.startswith("<") and re.search(r"<gexf[\s>]", opening):
        return "gexf"
    if opening.startswith(("<?xml", "<graphml", "<!--", "<!DOCTYPE graphml")):
        return "graphml"
    if matrix_market.BANNER.search(opening):
        return "matrix-market"
    if gml.OPENING.search(opening) and not re.match(DOT, opening):
        return "gml"
    if "*" in opening and pajek.OPENING.search(opening):
        return "pajek"
    if opening.startswith("Graph ") and adjacency_lists.SHOWG.match(opening):
        return "numbered-adjlist"
    if named and FORMATS[named].has_labels and named not in ("edgelist", "pajek"):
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


def _json_format(text: str) -> str:
    def has(key: str, value: str = "") -> bool:
        return bool(re.search(rf'"{key}"\s*:\s*{value}', text))

    if has("incidences", r"\[") and not has("multigraph", "(?:true|false)"):
        return "hif"
    if has("nodes", r"\[") and has("(?:links|edges|adjacency)", r"\[") and not has("network-type"):
        return "node-link"
    refuse_foreign(text[:_OPENING], "")
    return "hif"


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
