"""HIF, the Hypergraph Interchange Format."""

import json
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

from ..errors import EffdomWarning, InputError
from ..structures import Hypergraph
from ..structures.base import attribute_weights


def read_hif(lines: Iterable[str]) -> Iterator[Hypergraph]:
    try:
        data = json.loads("".join(lines))
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
    if not isinstance(data, dict) or "incidences" not in data:
        raise InputError('a HIF file is a JSON object with the key "incidences"')
    if data.get("network-type") == "directed":
        warnings.warn("read a directed hypergraph as undirected", EffdomWarning, stacklevel=2)
    nodes = {record["node"]: record for record in _records(data, "nodes", "node")}
    edges = {record["edge"]: record for record in _records(data, "edges", "edge")}
    members: dict[Any, list[Any]] = {name: [] for name in edges}
    for record in _records(data, "incidences", "edge", "node"):
        members.setdefault(record["edge"], []).append(record["node"])
    hypergraph = Hypergraph(members, nodes)
    yield hypergraph.with_weights(
        vertices=attribute_weights(nodes.get(label, {}) for label in hypergraph.vertices),
        edges=attribute_weights(edges.get(name, {}) for name in hypergraph.edges),
    )


def _records(data: dict[str, Any], section: str, *ids: str) -> list[dict[str, Any]]:
    records = data.get(section, [])
    if not isinstance(records, list):
        raise InputError(f'"{section}" must be a list')
    for place, record in enumerate(records):
        for key in ids:
            if not isinstance(record, dict) or type(record.get(key)) not in (int, str):
                raise InputError(f'{section}[{place}] needs "{key}", an integer or a text')
    return records
