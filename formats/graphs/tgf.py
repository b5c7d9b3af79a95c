"""The Trivial Graph Format of yEd: lines `ID [LABEL]`, a line `#`, then lines `ID ID [LABEL]`."""

import re

from ...errors import InputError
from ...structures import Graph
from ..text.encodings import numbered_lines, quoted
from .listings import Element, Listing

MARK = re.compile(r"\n#[^\S\n]*(?:\n|\Z)")


def read_tgf(text: str) -> Graph:
    listing, names, is_past = Listing(), [], False
    for number, line, _ in numbered_lines(text):
        words = line.split(None, 2 if is_past else 1)
        if line[0] == "#":
            is_past = is_past or line == "#"
        elif not is_past:
            listing.nodes.append(Element(words[:1], number))
            names.append(words[-1])
        elif len(words) > 1:
            listing.edges.append(Element(words[:2], number))
        else:
            raise InputError(f"line {number}: expected two vertices but found {quoted(line)}")
    if not is_past:
        raise InputError("line 1: TGF has a line `#` between its vertices and its edges")
    return listing.graph(names)


def write_tgf(graph: Graph) -> str:
    names = (f"{k} {vertex}" for k, vertex in enumerate(graph.vertices, start=1))
    return "\n".join([*names, "#", *(f"{u + 1} {v + 1}" for u, v in graph.members.lists())]) + "\n"
