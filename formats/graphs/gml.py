"""GML. networkx's reader recurses, refuses repeated edges and accents, and rounds weights."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.entities import name2codepoint
from typing import Any

from ...errors import InputError
from ...structures import Graph
from ...structures.limits import require_within
from ..text.encodings import quoted
from ..text.labels_and_numbers import NUMBER, decimal, weight
from .listings import Element, Listing

OPENING = re.compile(r"^[^\S\n]*graph\s*\[(?!\s*(?:\{|List\[))", re.IGNORECASE | re.MULTILINE)
_TOKEN = re.compile(r'\n|#.*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_IDS = {"node": ("id",), "edge": ("source", "target")}
_KEY = re.compile(r"[A-Za-z_][\w.-]*")
_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#x([0-9a-fA-F]{1,6})|(\w+));")


@dataclass
class _Block:
    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    spellings: set[str] = field(default_factory=set)
    blocks: list["_Block"] = field(default_factory=list)

    def inner(self, key: str) -> list["_Block"]:
        return [block for block in self.blocks if block.key == key]

    def element(self, weight_keys: tuple[str, ...], *keys: str) -> Element:
        for key in keys:
            if key not in self.values:
                raise InputError(f"line {self.line}: the {self.key} has no {key}")
        # Only `weight` must be a number: `value` and `Weight` may be attributes of any kind.
        words = [
            self.values[key]
            for key in weight_keys
            if key in self.values
            and ("weight" in self.spellings or NUMBER.fullmatch(self.values[key]))
        ]
        given = weight(words[0], self.line) if words else None
        return Element([self.values[key] for key in keys], self.line, given)


def read_gml(text: str) -> Iterator[Graph]:
    for block in _parse(text).inner("graph"):
        nodes = block.inner("node")
        listing = Listing(
            [node.element(("weight",), "id") for node in nodes],
            [e.element(("weight", "value"), "source", "target") for e in block.inner("edge")],
        )
        for edge in listing.edges:
            edge.directed = block.values.get("directed") == "1"
        names = [node.values["label"] for node in nodes if "label" in node.values]
        yield listing.graph(names)


def _parse(text: str) -> _Block:
    stack, key, line = [_Block("", 1)], None, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] in "\n#":
            pass
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token == "]":
            expected = f"a value for {quoted(key)}" if key else "a key"
            raise InputError(f"line {line}: expected {expected} but found {quoted(token)}")
        elif token == "[":
            require_within("nesting", len(stack), f"line {line}: the GML nests {{}} levels deep")
            stack[-1].blocks.append(block := _Block(key.lower(), line))
            stack.append(block)
            key = None
        elif key in _IDS.get(stack[-1].key, ()) and len(stack) == 3 and key in stack[-1].spellings:
            raise InputError(f"line {line}: a second {key} in one {stack[-1].key}")
        else:
            if key.lower() not in stack[-1].spellings or key.islower():  # `id` goes before `ID`.
                stack[-1].values[key.lower()] = _REFERENCE.sub(_character, token.strip('"'))
            stack[-1].spellings.add(key)
            key = None
        line += token.count("\n")
    if len(stack) > 1 or key:
        raise InputError(f"line {stack[-1].line}: the file ends inside a list; is it cut off?")
    return stack[0]


def _character(match: re.Match[str]) -> str:
    code = (
        name2codepoint.get(match[3])
        if match[3]
        else int(match[1] or match[2], 10 if match[1] else 16)
    )
    return match[0] if code is None or code > 0x10FFFF else chr(code)


def write_gml(graph: Graph) -> str:
    lines = ["graph ["]
    for position, vertex in enumerate(graph.vertices):
        name = re.sub(r'[^ -~]|[&"]', lambda match: f"&#{ord(match[0])};", str(vertex))
        weighed = _weight_field(graph.vertex_weights, position)
        lines.append(f'  node [ id {position} label "{name}"{weighed} ]')
    for position, (u, v) in enumerate(graph.members.lists()):
        lines.append(
            f"  edge [ source {u} target {v}{_weight_field(graph.edge_weights, position)} ]"
        )
    return "\n".join(lines) + "\n]\n"


def _weight_field(weights: tuple[Any, ...] | None, position: int) -> str:
    return "" if weights is None else f" weight {decimal(weights[position])}"
