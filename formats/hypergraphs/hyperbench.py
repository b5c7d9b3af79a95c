"""HyperBench: `name(vertex, vertex, ...)` for each edge, with commas between and a full stop."""

import re
from collections.abc import Hashable

from ...errors import InputError, warn
from ...structures import Hypergraph
from ...structures.labels import Labels
from ..building import worded_hypergraph
from ..text.encodings import line_number, quoted
from ..text.labels_and_numbers import counted, label

NAME = re.compile(r"(?!//)[^\s(),%.;][^\s(),%]*")
EDGE = re.compile(r"\s*+([^\s(),]++)\s*+\(([^()]*+)\)\s*+([,.;]?)")
_COMMENT = re.compile(r"%.*|^[^\S\n]*//.*", re.MULTILINE)


def read_hyperbench(text: str) -> Hypergraph:
    text = _COMMENT.sub("", text).rstrip()
    names, edges = [], []
    offset, mark, has_commas = 0, "", False
    while offset < len(text):
        match = EDGE.match(text, offset)
        words = [word.strip() for word in match[2].split(",")] if match else []
        if not match or (words != [""] and any(len(word.split()) != 1 for word in words)):
            rest = text[offset:].lstrip()
            raise InputError(
                f"line {line_number(text, len(text) - len(rest))}: expected an edge such as "
                f"`name(a, b)` but found {quoted(rest.splitlines()[0])}"
            )
        names.append(label(match[1]))
        edges.append(filter(None, words))
        offset, mark = match.end(), match[3]
        has_commas = has_commas or mark == ","
    if mark == ",":
        raise InputError(
            f"line {line_number(text, offset)}: the file ends in a comma; is it cut off?"
        )
    if has_commas and not mark:
        warn("the last edge has no full stop after it; the file may be cut off")
    if repeats := len(names) - len(set(names)):
        warn(f"added the position to {counted(repeats, 'repeated edge name')}, as in R_2")
        first: dict[Hashable, int] = {}
        names = [
            name if first.setdefault(name, place) == place else f"{name}_{place}"
            for place, name in enumerate(names, start=1)
        ]
    return worded_hypergraph(edges, Labels(()).extended(names))


def write_hyperbench(hypergraph: Hypergraph) -> str:
    edges = [f"{name}({','.join(map(str, edge))})" for name, edge in hypergraph.to_dict().items()]
    return ",\n".join(edges) + ".\n" if edges else "% no edges\n"
