"""Pajek. networkx's reader needs a line for each vertex, and drops `*Edgeslist` in silence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...errors import InputError
from ...structures import Graph
from ...structures.limits import require_size
from ..building import require_count, simple_graph, with_default
from ..text.encodings import numbered_lines, quoted
from ..text.labels_and_numbers import NUMBER, is_count, label, weight
from .dimacs import numbered_edges, vertex_position

OPENING = re.compile(r"^[^\S\n]*\*vertices\s+[0-9]", re.IGNORECASE | re.MULTILINE)
LABEL = re.compile(r'[^\s"](?:[^"]*[^\s"])?')
_WORD = re.compile(r'"[^"]*"|\S+')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
# A project file goes on with values for the vertices, each under a `*Vertices` of its own.
_OTHER_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")

Lines = list[tuple[int, list[str]]]


@dataclass
class _Network:
    n: int
    first_mode: int
    names: dict[int, str] = field(default_factory=dict)
    edges: list[tuple[int, int, str | None, int]] = field(default_factory=list)
    arcs: set[tuple[int, int]] = field(default_factory=set)

    def add(self, section: str, opening: int, lines: Lines) -> None:
        start = len(self.edges)
        if section == "*matrix":
            self._add_matrix(opening, lines)
        for line, words in lines if section != "*matrix" else ():
            u = vertex_position(words[0], self.n, line)
            if section == "*vertices":
                self.names[u] = words[:2][-1].strip('"').strip()
            elif section.endswith("list"):
                heads = (vertex_position(word.lstrip("-"), self.n, line) for word in words[1:])
                self.edges += ((u, v, None, line) for v in heads)
            else:
                v = vertex_position("".join(words[1:2]), self.n, line)
                given = words[2] if words[2:] and NUMBER.fullmatch(words[2]) else None
                self.edges.append((u, v, given, line))
        if not section.startswith("*edges"):
            self.arcs.update(edge[:2] for edge in self.edges[start:])

    def _add_matrix(self, opening: int, lines: Lines) -> None:
        cells = [(word, line) for line, words in lines for word in words]
        width = self.n - self.first_mode
        require_count((self.first_mode or self.n) * width, len(cells), "number", opening)
        listed: dict[tuple[int, int], str] = {}
        for place, (word, line) in enumerate(cells):
            u, v = place // width, place % width + self.first_mode
            if weight(word, line) and listed.get((v, u)) != word:
                listed[u, v] = word
                self.edges.append((u, v, word, line))
            if self.first_mode or listed.get((v, u)) == word:
                self.arcs.add((v, u) if self.first_mode else (u, v))

    def graph(self) -> Graph:
        names = [self.names.get(v, str(v + 1)) for v in range(self.n)] if self.names else []
        is_named = names and all(names) and len(set(names)) == self.n
        weights = with_default([word and weight(word, line) for *_, word, line in self.edges])
        # networkx writes 1.0 on the edges of an unweighted graph.
        is_plain = all(word == "1.0" for _, _, word, _ in self.edges)
        return simple_graph(
            map(label, names) if is_named else range(1, self.n + 1),
            [edge[0] for edge in self.edges],
            [edge[1] for edge in self.edges],
            None if is_plain else weights,
            directed=sum(e[:2] in self.arcs and e[1::-1] not in self.arcs for e in self.edges),
        )


def read_pajek(text: str) -> Iterator[Graph]:
    networks: list[_Network] = []
    is_other = False
    for line, (mark, *sizes), lines in _sections(text):
        if mark == "*network" or mark in _OTHER_DATA:
            is_other = mark != "*network"
        elif is_other:
            continue
        elif mark == "*vertices" and sizes and is_count(sizes[0]):
            n = int(sizes[0])
            require_size(n, 0, f"line {line}: ")
            first_mode = int(sizes[1]) if sizes[1:] and is_count(sizes[1]) else 0
            networks.append(_Network(n, first_mode if first_mode < n else 0))
            networks[-1].add(mark, line, lines)
        elif mark in _EDGE_SECTIONS and networks:
            networks[-1].add(mark, line, lines)
        else:
            expected = "`*Edges` or `*Arcs`" if networks else "`*Vertices N`"
            raise InputError(f"line {line}: expected {expected} but found {quoted(mark)}")
    if not networks:
        raise InputError("line 1: expected `*Vertices N`")
    return (network.graph() for network in networks)


def _sections(text: str) -> list[tuple[int, list[str], Lines]]:
    sections: list[tuple[int, list[str], Lines]] = []
    for number, line, _ in numbered_lines(text):
        if line[0] == "*":
            sections.append((number, line.lower().split(), []))
        elif sections and line[0] not in "%#":
            sections[-1][2].append((number, _WORD.findall(line)))
    return sections


def write_pajek(graph: Graph) -> str:
    names = (f'{k} "{vertex}"' for k, vertex in enumerate(graph.vertices, start=1))
    return "\n".join([f"*Vertices {graph.n}", *names, "*Edges", *numbered_edges(graph)]) + "\n"
