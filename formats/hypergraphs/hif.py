"""HIF, the Hypergraph Interchange Format.

The schema is small enough to check here, which gives plainer messages than a validator would.
"""

import json
from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import Any

from ...errors import InputError, warn
from ...problems.common.weights import Number, simplest
from ...structures import Hypergraph
from ...structures.labels import Labels
from ...structures.limits import require_size
from ..building import with_default
from ..text.encodings import quoted
from ..text.json_values import exact_number, json_values, json_weight
from ..text.labels_and_numbers import NUMBER, counted, decimal

Record = dict[str, Any]

_TOP_KEYS = {"network-type", "metadata", "incidences", "nodes", "edges"}
_IDS = {"nodes": ("node",), "edges": ("edge",), "incidences": ("edge", "node")}
# Attributes for what HIF has no field for.
_SECONDARY, _FRACTION = "secondary", "weight-as-fraction"


def read_hif(text: str) -> Iterator[Hypergraph]:
    return map(_hypergraph, json_values(text, parse_float=exact_number))


def _hypergraph(data: object) -> Hypergraph:
    if not isinstance(data, dict) or "incidences" not in data:
        raise InputError(
            'the JSON is neither HIF, an object with the key "incidences", '
            'nor node-link data, with "nodes" and "edges"'
        )
    _require_known(data, _TOP_KEYS, "the top level")
    if data.get("network-type", "asc") not in ("undirected", "directed", "asc"):
        raise InputError('"network-type" must be "undirected", "directed" or "asc"')
    if not isinstance(data.get("metadata", {}), dict):
        raise InputError('"metadata" must be an object')
    nodes, edges = _declared(data, "nodes"), _declared(data, "edges")
    members: dict[Hashable, dict[Hashable, None]] = {name: {} for name in edges}
    incidences = _records(data, "incidences")
    for record in incidences:
        members.setdefault(record["edge"], {})[record["node"]] = None
    secondary = [v for v, record in nodes.items() if record["attrs"].get(_SECONDARY) is True]
    hypergraph = Hypergraph(members, nodes, secondary=secondary)
    require_size(hypergraph.n, hypergraph.m)
    if data.get("network-type") == "directed" or any("direction" in each for each in incidences):
        warn(f"read {counted(hypergraph.m, 'directed edge')} as undirected")
    if data.get("network-type") == "asc" and _lacks_faces(hypergraph):
        warn("read the listed simplices of the simplicial complex as edges, without their faces")
    return hypergraph.with_weights(
        vertices=with_default([_weight(nodes.get(label)) for label in hypergraph.vertices]),
        edges=with_default([_weight(edges.get(name)) for name in hypergraph.edges]),
    )


def _lacks_faces(hypergraph: Hypergraph) -> bool:
    edges = set(map(frozenset, hypergraph.members.lists()))
    return any(len(edge) > 1 and edge - {v} not in edges for edge in edges for v in edge)


def _records(data: Record, section: str) -> list[Record]:
    records = data.get(section, [])
    if not isinstance(records, list):
        raise InputError(f'"{section}" must be a list')
    known = {*_IDS[section], "weight", "attrs", *["direction"] * (section == "incidences")}
    for place, record in enumerate(records):
        where = f"{section}[{place}]"
        for key in _IDS[section]:
            if not isinstance(record, dict) or type(record.get(key)) not in (int, str):
                raise InputError(f'{where} needs "{key}", an integer or a text')
        _require_known(record, known, where)
        if type(record.get("weight", 1)) not in (int, Fraction):
            raise InputError(f'{where}: "weight" must be a finite number')
        if not isinstance(record.get("attrs", {}), dict):
            raise InputError(f'{where}: "attrs" must be an object')
        if record.get("direction", "head") not in ("head", "tail"):
            raise InputError(f'{where}: "direction" must be "head" or "tail"')
    return records


def _require_known(record: Record, known: set[str], where: str) -> None:
    if not record.keys() <= known:
        raise InputError(
            f"{where} has the key {quoted(min(record.keys() - known))}, which HIF lacks"
        )


def _declared(data: Record, section: str) -> dict[Hashable, Record]:
    """Records by id. HIF allows an id to recur, so its records are merged."""
    merged: dict[Hashable, Record] = {}
    for place, record in enumerate(_records(data, section)):
        known = merged.setdefault(record[_IDS[section][0]], {"attrs": {}})
        if "weight" in record and known.setdefault("weight", record["weight"]) != record["weight"]:
            raise InputError(f"{section}[{place}] repeats an id with another weight")
        known["attrs"].update(record.get("attrs", {}))
    return merged


def _weight(record: Record | None) -> Number | None:
    """The "weight" field, or the attribute of that name, where XGI puts it."""
    if record is None:
        return None
    listed = record.get("weight", record["attrs"].get("weight"))
    if (given := json_weight(listed)) is None:
        if listed is not None:
            warn('ignored an attribute "weight" that is not a number')
        return None
    fraction = record["attrs"].get(_FRACTION)
    # The fraction counts only while it still matches the field, which another tool may change.
    if isinstance(fraction, str) and NUMBER.fullmatch(fraction):
        exact = exact_number(fraction)
        return exact if abs(Fraction(exact - given)) * 10**14 <= abs(Fraction(exact)) else given
    return simplest(Fraction(given))


def write_hif(hypergraph: Hypergraph) -> str:
    sections = {
        "nodes": _spelled("node", hypergraph.vertices, hypergraph.vertex_weights, hypergraph),
        "edges": _spelled("edge", hypergraph.edges, hypergraph.edge_weights, hypergraph),
        "incidences": [
            json.dumps({"edge": name, "node": vertex})
            for name, edge in hypergraph.to_dict().items()
            for vertex in edge
        ],
    }
    parts = [
        f'"{section}": [' + ",".join(f"\n    {record}" for record in records) + "\n  ]"
        for section, records in sections.items()
    ]
    return "{\n  " + ",\n  ".join(['"network-type": "undirected"', *parts]) + "\n}\n"


def _spelled(
    key: str, labels: Labels, weights: tuple[Number, ...] | None, hypergraph: Hypergraph
) -> list[str]:
    """Records as JSON text, since `json.dumps` would round a long decimal."""
    records = []
    for position, label in enumerate(labels):
        fields = [f'"{key}": {json.dumps(label)}']
        attributes: Record = {}
        if key == "node" and label in hypergraph.secondary:
            attributes[_SECONDARY] = True
        if weights is not None:
            spelling = decimal(weights[position])
            if spelling is None:
                attributes[_FRACTION] = str(weights[position])
            fields.append(f'"weight": {spelling or float(weights[position])}')
        if attributes:
            fields.append(f'"attrs": {json.dumps(attributes)}')
        records.append("{" + ", ".join(fields) + "}")
    return records
