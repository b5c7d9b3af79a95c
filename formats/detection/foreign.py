"""Formats that effdom knows but does not read, each with a way out."""

import re
from typing import NamedTuple

from ...errors import InputError
from ..text.encodings import line_number


class Foreign(NamedTuple):
    what: str
    way_out: str
    mark: str | None
    endings: tuple[str, ...] = ()


_NESTED = r"""(?x) \A\s*+ (?:\w++\s*+=\s*+)? (?:(?:np\.|numpy\.)?array\()? (?:
    \[\s*+[\[({"]                                       # [(1, 2), (2, 3)]
    | \{\s*+ (?:'?\w++'?\s*+:\s*+[\[({] | [\[{])        # {1: [2]} or {{1, 2}, {2, 3}}
    | \{[^{}\n]*+\},\ *+\{                              # {1, 2}, {2, 3}
    | \([^()\n]*+\) (?:,\ *+\([^()\n]*+\))++ \s*+\Z     # (1, 2), (2, 3) and no other line
)"""
DOT = r"""(?isx) \A (?: \s++ | (?://|\#)[^\n]*+ | /\*.*?\*/ )*+
    (?:strict\s++)? (?:di)?graph (?:\s*+"[^"]*+" | \s++[\w.]++)? \s*+\{"""
_GEPHI = "open it in Gephi and export it as GraphML"
_EDGES = "copy its edges to a file of their own, two vertices a line"

FOREIGN = (
    Foreign("a Git LFS pointer", "fetch the file with `git lfs pull`", r"\Aversion https://git-lfs"),
    Foreign("a web page", "download the raw file", r"(?i)\A\s*<(?:!doctype +)?html"),
    Foreign("a SAT formula", "give a graph or a hypergraph", r"\A(?:\s*c.*\n)*+\s*p\s+w?cnf\s"),
    Foreign("Graphviz DOT", "convert it with Graphviz's `gv2gml`", DOT, (".gv", ".dot")),
    Foreign(
        "a Mathematica graph", 'save it there with Export["g.graphml", g]',
        r"\A\s*+(?:\w++\s*+=\s*+)?(?:Graph\[\s*+(?:\{|List\[)"
        r"|\{\s*+(?:UndirectedEdge\[|\w++\s*+(?:<?->|\\\[(?:Und|D)irectedEdge)))",
        (".wl", ".nb"),
    ),
    Foreign(
        "digraph6", "drop the directions with nauty's `underlyingg`",
        r"\A\s*+(?:>>digraph6<<|&[?-~]++[^\S\n]*+(?:\n|\Z))", (".d6",),
    ),
    Foreign(
        "a Mermaid diagram", _EDGES, r"\A\s*+(?:graph|flowchart) ++(?:T[DB]|BT|LR|RL);?[^\S\n]*+\n"
    ),
    Foreign("a Markdown table", _EDGES, r"\A\s*+\|.*+\n\|[ :]*+--[-|: ]*+(?:\s++\|.*+)++\s*+\Z"),
    Foreign("Cytoscape SIF", "export it as GraphML", None, (".sif",)),
    Foreign("GUESS GDF", _GEPHI, r"(?im)^nodedef>", (".gdf",)),
    Foreign("UCINET DL", _GEPHI, r"(?i)\A\s*+dl[\s,]++(?:n[rcm]?|format) *=", (".dl",)),
    Foreign("Netdraw VNA", _GEPHI, r"(?im)^\*(?:node|tie) data", (".vna",)),
    Foreign("Tulip TLP", _GEPHI, r"\A\s*+\(tlp\s", (".tlp",)),
    Foreign(
        "LEDA", "in Python, pass networkx.read_leda(path) to effdom.Graph",
        r"(?m)^LEDA\.GRAPH", (".gw", ".lgr", ".leda"),
    ),
    Foreign(
        "LGL", "in Python, pass igraph.Graph.Read_Lgl(path, directed=False) to effdom.Graph",
        None, (".lgl",),
    ),
    Foreign("LEMON's LGF", _EDGES, r"(?m)^@(?:nodes|arcs|edges)\b", (".lgf",)),
    Foreign("TSPLIB", _EDGES, r"(?m)^(?:EDGE_[A-Z]+|NODE_COORD)_SECTION", (".tsp", ".hcp")),
    Foreign("SteinLib STP", _EDGES, r"(?im)^(?:33D32945 STP|SECTION Graph\s*$)", (".stp",)),
    Foreign(
        "a linear program", "give the sets themselves, one a line",
        r"(?m)^(?:ROWS\s*\n\s*N\s|(?i:subject to)\s*$)", (".lp", ".mps"),
    ),
    Foreign(
        "XGI's own JSON",
        "in Python, pass xgi.from_hypergraph_dict(json.load(open(path))) to effdom.Hypergraph",
        r'(?s)\A\s*+\{.*?"(?:hypergraph-data|edge-dict)"\s*:',
    ),
    Foreign(
        "a nested list",
        "put one edge or row on each line, or pass it to effdom.Graph or Hypergraph", _NESTED,
    ),
)  # fmt: skip


def refuse_foreign(opening: str, ending: str) -> None:
    for each in FOREIGN:
        if each.mark and (match := re.search(each.mark, opening)):
            line = line_number(opening, match.end() - 1)
            raise InputError(f"line {line}: the file is {each.what}; {each.way_out}")
    for each in FOREIGN:
        if ending in each.endings:
            raise InputError(
                f"line 1: by its ending the file is {each.what}; {each.way_out}. "
                "If it is not, name its format with --format"
            )
