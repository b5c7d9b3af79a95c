"""GraphML. networkx's reader expands entities, rounds weights and cannot name a line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape
from typing import Any
from xml.parsers import expat

from ...errors import InputError
from ...structures import Graph
from ...structures.limits import require_within
from ..building import simple_graph, with_default
from ..text.encodings import quoted
from ..text.labels_and_numbers import decimal, label, weight

_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")


@dataclass
class Element:
    """A node, with its id, or an edge, with the ids of its ends."""

    ids: list[str]
    line: int
    weight: Any = None
    directed: bool = False


@dataclass
class Listing:
    """The nodes and edges of a GraphML or GML graph, before their ids are resolved."""

    nodes: list[Element] = field(default_factory=list)
    edges: list[Element] = field(default_factory=list)

    def graph(self, names: list[str] | None = None) -> Graph:
        positions: dict[str, int] = {}
        for node in self.nodes:
            if node.ids[0] in positions:
                raise InputError(f"line {node.line}: node {quoted(node.ids[0])} is declared twice")
            positions[node.ids[0]] = len(positions)
        for edge in self.edges:
            for end in edge.ids:
                if end not in positions:
                    raise InputError(f"line {edge.line}: node {quoted(end)} is not declared")
        graph = simple_graph(
            map(label, names or positions),
            [positions[edge.ids[0]] for edge in self.edges],
            [positions[edge.ids[1]] for edge in self.edges],
            with_default([edge.weight for edge in self.edges]),
            directed=sum(edge.directed for edge in self.edges),
        )
        weights = with_default([node.weight for node in self.nodes])
        return graph.with_weights(vertices=weights, edges=graph.edge_weights)


def read_graphml(text: str) -> Iterator[Graph]:
    reader = _Reader()
    # The text is decoded already, so the declaration has nothing left to say.
    body = _DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), text)
    try:
        reader.parser.Parse(body, True)
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        raise InputError(f"line {error.lineno}: the XML is cut off or damaged: {reason}") from None
    return (listing.graph() for listing in reader.listings)


class _Reader:
    def __init__(self) -> None:
        self.listings: list[Listing] = []
        self._open: list[tuple[str, dict[str, str]]] = []
        self._weight_keys: set[str] = set()
        self._defaults: dict[str, Any] = {}
        self._text: list[str] = []
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text.append
        self.parser.EntityDeclHandler = self._refuse_entity

    def _error(self, message: str) -> InputError:
        return InputError(f"line {self.parser.CurrentLineNumber}: {message}")

    def _refuse_entity(self, *_: object) -> None:
        raise self._error("the file declares an XML entity, and effdom does not expand them")

    def _path(self) -> list[str]:
        return [tag for tag, _ in self._open[1:]]

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, line = name.rpartition(" ")[2], self.parser.CurrentLineNumber
        if not self._open and tag != "graphml":
            raise self._error(f"the XML file holds <{tag}>, not <graphml>")
        self._open.append((tag, attributes))
        require_within("nesting", len(self._open), f"line {line}: the XML nests {{}} levels deep")
        self._text.clear()
        path = self._path()
        if (
            path == ["key"]
            and attributes.get("attr.name", attributes.get("id", "")).lower() == "weight"
        ):
            self._weight_keys.add(attributes.get("id", ""))
        elif path == ["graph"]:
            self.listings.append(Listing())
        elif path == ["graph", "node"]:
            self.listings[-1].nodes.append(self._element("id"))
        elif path == ["graph", "edge"]:
            edge = self._element("source", "target")
            by_default = self._open[1][1].get("edgedefault") == "directed"
            edge.directed = attributes.get("directed", str(by_default)).lower() in ("true", "1")
            self.listings[-1].edges.append(edge)
        elif tag in ("graph", "node", "edge", "hyperedge", "locator") and "data" not in path:
            raise self._error(f"effdom reads flat graphs, without <{tag}> in <{self._open[-2][0]}>")

    def _element(self, *keys: str) -> Element:
        tag, attributes = self._open[-1]
        for key in keys:
            if key not in attributes:
                raise self._error(f"<{tag}> needs the attribute {key!r}")
        default = self._defaults.get(tag, self._defaults.get("all"))
        return Element([attributes[key] for key in keys], self.parser.CurrentLineNumber, default)

    def _end(self, _: str) -> None:
        path, (_, attributes) = self._path(), self._open.pop()
        if path == ["key", "default"] and self._open[1][1].get("id") in self._weight_keys:
            self._defaults[self._open[1][1].get("for", "all")] = self._weight()
        elif attributes.get("key") in self._weight_keys:
            if path == ["graph", "node", "data"]:
                self.listings[-1].nodes[-1].weight = self._weight()
            elif path == ["graph", "edge", "data"]:
                self.listings[-1].edges[-1].weight = self._weight()

    def _weight(self) -> Any:
        return weight("".join(self._text).strip(), self.parser.CurrentLineNumber)


def write_graphml(graph: Graph) -> str:
    ids = [escape(str(vertex)) for vertex in graph.vertices]
    kinds = {
        "node": ([f'id="{each}"' for each in ids], graph.vertex_weights),
        "edge": (
            [f'source="{ids[u]}" target="{ids[v]}"' for u, v in graph.members.lists()],
            graph.edge_weights,
        ),
    }
    keys: list[str] = []
    body: list[str] = []
    for tag, (elements, weights) in kinds.items():
        if weights is None:
            body += (f"    <{tag} {each}/>" for each in elements)
            continue
        kind = "long" if all(isinstance(w, int) and abs(w) < 2**63 for w in weights) else "double"
        keys.append(f'  <key id="{tag}" for="{tag}" attr.name="weight" attr.type="{kind}"/>')
        body += (
            f'    <{tag} {each}><data key="{tag}">{decimal(w)}</data></{tag}>'
            for each, w in zip(elements, weights, strict=True)
        )
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *keys,
        '  <graph edgedefault="undirected">',
        *body,
        "  </graph>",
        "</graphml>",
    ]
    return "\n".join(lines) + "\n"
