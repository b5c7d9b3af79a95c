"""Gephi's GEXF. networkx's reader expands entities, rounds weights and knows few versions."""

from html import escape
from typing import Any

from ...structures import Graph
from ..text.labels_and_numbers import decimal, weight
from ..text.xml_elements import XmlReader
from .listings import Element, Listing


def read_gexf(text: str) -> Graph:
    reader = _Reader()
    reader.parse(text)
    return reader.listing.graph(reader.names)


class _Reader(XmlReader):
    root = "gexf"

    def __init__(self) -> None:
        super().__init__()
        self.listing = Listing()
        self.names: list[str] = []
        self._weight_keys = {("edge", "weight")}
        self._defaults: dict[str, Any] = {}

    def start(self, path: list[str], attributes: dict[str, str]) -> None:
        match path:
            case ["graph", "attributes", "attribute"] if attributes.get("title") == "weight":
                self._weight_keys.add((self.open[2][1].get("class", ""), self.required("id")[0]))
            case ["graph", "nodes", "node"]:
                node = Element(self.required("id"), self.line, self._defaults.get("node"))
                self.listing.nodes.append(node)
                self.names += filter(None, [attributes.get("label")])
            case ["graph", "edges", "edge"]:
                kind = attributes.get("type", self.open[1][1].get("defaultedgetype"))
                given = attributes.get("weight")
                value = weight(given, self.line) if given else self._defaults.get("edge")
                ends = self.required("source", "target")
                self.listing.edges.append(Element(ends, self.line, value, kind == "directed"))
            case ["graph", "nodes", "node" as tag, "attvalues", "attvalue"] | [
                "graph", "edges", "edge" as tag, "attvalues", "attvalue"
            ]:  # fmt: skip
                if (tag, attributes.get("for", attributes.get("id"))) in self._weight_keys:
                    owner = (self.listing.nodes if tag == "node" else self.listing.edges)[-1]
                    owner.weight = weight(self.required("value")[0], self.line)
            case [*_, "node" | "edge" as tag]:
                raise self.error(f"effdom reads flat graphs, without a nested <{tag}>")

    def end(self, path: list[str], attributes: dict[str, str]) -> None:
        if path == ["graph", "attributes", "attribute", "default"]:
            kind = self.open[2][1].get("class", "")
            if (kind, self.open[3][1].get("id")) in self._weight_keys:
                self._defaults[kind] = weight("".join(self.text).strip(), self.line)


def write_gexf(graph: Graph) -> str:
    ids = [escape(str(vertex)) for vertex in graph.vertices]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">',
        '<graph defaultedgetype="undirected">',
    ]
    values = [""] * graph.n
    if graph.vertex_weights is not None:
        attribute = '<attribute id="0" title="weight" type="double"/>'
        lines.append(f'<attributes class="node">{attribute}</attributes>')
        values = [
            f'<attvalues><attvalue for="0" value="{decimal(w)}"/></attvalues>'
            for w in graph.vertex_weights
        ]
    lines.append("<nodes>")
    for name, value in zip(ids, values, strict=True):
        lines.append(f'  <node id="{name}" label="{name}">{value}</node>')
    lines.append("</nodes><edges>")
    for k, (u, v) in enumerate(graph.members.lists()):
        more = "" if graph.edge_weights is None else f' weight="{decimal(graph.edge_weights[k])}"'
        lines.append(f'  <edge id="{k}" source="{ids[u]}" target="{ids[v]}"{more}/>')
    return "\n".join([*lines, "</edges></graph></gexf>"]) + "\n"
