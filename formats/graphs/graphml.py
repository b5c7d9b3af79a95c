"""GraphML. networkx's reader expands entities, rounds weights and cannot name a line."""

from collections.abc import Iterator
from html import escape
from typing import Any

from ...structures import Graph
from ..text.labels_and_numbers import NUMBER, decimal, weight
from ..text.xml_elements import XmlReader
from .listings import Element, Listing


def read_graphml(text: str) -> Iterator[Graph]:
    reader = _Reader()
    reader.parse(text)
    return (listing.graph() for listing in reader.listings)


class _Reader(XmlReader):
    root = "graphml"

    def __init__(self) -> None:
        super().__init__()
        self.listings: list[Listing] = []
        self._weight_keys: dict[str, str] = {}  # How each spells "weight".
        self._weighted: set[str] = set()
        self._defaults: dict[str, Any] = {}

    def start(self, path: list[str], attributes: dict[str, str]) -> None:
        tag = self.open[-1][0]
        if path == ["key"]:
            name = attributes.get("attr.name", attributes.get("id", ""))
            if name.lower() == "weight":
                self._weight_keys[attributes.get("id", "")] = name
            if name == "weight":
                self._weighted.add(attributes.get("for", "all"))
        elif path == ["graph"]:
            self.listings.append(Listing())
        elif path == ["graph", "node"]:
            self.listings[-1].nodes.append(self._element("id"))
        elif path == ["graph", "edge"]:
            edge = self._element("source", "target")
            by_default = self.open[1][1].get("edgedefault") == "directed"
            edge.directed = attributes.get("directed", str(by_default)).lower() in ("true", "1")
            self.listings[-1].edges.append(edge)
        elif tag in ("graph", "node", "edge", "hyperedge", "locator") and "data" not in path:
            raise self.error(f"effdom reads flat graphs, without <{tag}> in <{self.open[-2][0]}>")

    def _element(self, *keys: str) -> Element:
        default = self._defaults.get(self.open[-1][0], self._defaults.get("all"))
        return Element(self.required(*keys), self.line, default)

    def end(self, path: list[str], attributes: dict[str, str]) -> None:
        if path == ["key", "default"]:
            kind = self.open[1][1].get("for", "all")
            if (
                kind != "graph"
                and (found := self._weight(self.open[1][1].get("id"), kind)) is not None
            ):
                self._defaults[kind] = found
        elif path in (["graph", "node", "data"], ["graph", "edge", "data"]):
            found = self._weight(attributes.get("key"), path[1])
            if found is not None:
                listing = self.listings[-1]
                (listing.nodes if path[1] == "node" else listing.edges)[-1].weight = found

    def _weight(self, key: str | None, kind: str) -> Any:
        """`Weight` is an attribute like any other if it holds words or `weight` is there too."""
        if key not in self._weight_keys or not (word := "".join(self.text).strip()):
            return None
        is_other = kind in self._weighted or not NUMBER.fullmatch(word)
        return None if self._weight_keys[key] != "weight" and is_other else weight(word, self.line)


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
