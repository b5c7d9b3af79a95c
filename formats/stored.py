"""An instance as a JSON object and back, with its labels, order, weights and secondary vertices."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import InputError
from ..problems.common.weights import exact_number
from ..problems.results.json_results import (
    json_label,
    json_number,
    label_from_json,
    number_from_json,
)
from ..structures import Graph, Hypergraph, Instance
from ..structures.labels import Labels, Numbering
from ..structures.limits import require_size
from ..structures.other_kinds import OtherInstance
from ..structures.rows import Rows
from .other_kinds import stored as other_kinds

VERSION = 1
_KINDS = ("graph", "hypergraph", *other_kinds.KINDS)


def instance_to_json(instance: Instance) -> dict[str, Any]:
    """Numbers, texts and tuples of them come back as they were; any other label as its text.

    >>> path = Graph([("a", (1, 2)), ((1, 2), 3)])
    >>> instance_from_json(instance_to_json(path)) == path
    True
    """
    if isinstance(instance, OtherInstance):
        return {"version": VERSION, "kind": instance.kind, **other_kinds.fields_of(instance)}
    data = {
        "version": VERSION,
        "kind": "graph" if isinstance(instance, Graph) else "hypergraph",
        "vertices": _labels_to_json(instance.vertices),
        "edges": instance.members.lists(),
        "vertex_weights": _weights_to_json(instance.vertex_weights),
        "edge_weights": _weights_to_json(instance.edge_weights),
    }
    if isinstance(instance, Hypergraph):
        data["names"] = _labels_to_json(instance.edges)
        data["secondary"] = instance.secondary.positions.tolist()
    return data


def instance_from_json(data: object) -> Instance:
    if not isinstance(data, Mapping) or data.get("kind") not in _KINDS:
        raise InputError(f'a stored instance is an object whose "kind" is {" or ".join(_KINDS)}')
    if data.get("version") != VERSION:
        raise InputError(
            f"the stored instance has version {data.get('version')!r}; this effdom reads {VERSION}"
        )
    if data["kind"] in other_kinds.KINDS:
        return other_kinds.from_fields(data)
    vertices = _labels_from_json(data, "vertices")
    edges = [_positions(edge, len(vertices), "edges") for edge in _list(data, "edges")]
    require_size(len(vertices), len(edges))
    instance: Instance
    if data["kind"] == "graph":
        if any(len(edge) != 2 or edge[0] >= edge[1] for edge in edges) or edges != sorted(edges):
            raise InputError('a stored graph\'s "edges" must be ascending pairs of positions')
        instance = Graph._from_ends(vertices, [u for u, _ in edges], [v for _, v in edges])
    else:
        names = _labels_from_json(data, "names")
        if len(names) != len(edges):
            raise InputError(f"the stored instance has {len(edges)} edges but {len(names)} names")
        secondary = set(_positions(data.get("secondary"), len(vertices), "secondary"))
        instance = Hypergraph._from_members(Rows.from_lists(edges), vertices, names, secondary)
    return instance.with_weights(
        vertices=_weights_from_json(data, "vertex_weights"),
        edges=_weights_from_json(data, "edge_weights"),
    )


def _labels_to_json(labels: Labels) -> list[Any]:
    spelled = [json_label(label) for label in labels]
    if len(set(map(label_from_json, spelled))) < len(spelled):
        raise InputError("two labels have the same text, so the instance cannot be stored")
    return spelled


def _labels_from_json(data: Mapping[str, Any], key: str) -> Labels:
    listed = _list(data, key)
    labels = Labels(Numbering(map(label_from_json, listed)))
    if len(labels) < len(listed):
        raise InputError(f'the stored instance repeats a label in "{key}"')
    return labels


def _weights_to_json(weights: Iterable[Any] | None) -> list[Any] | None:
    return None if weights is None else [json_number(exact_number(each)) for each in weights]


def _weights_from_json(data: Mapping[str, Any], key: str) -> list[Any] | None:
    return None if data.get(key) is None else list(map(number_from_json, _list(data, key)))


def _list(data: Mapping[str, Any], key: str) -> list[Any]:
    value = data.get(key)
    if not isinstance(value, list):
        raise InputError(f'the stored instance needs a list "{key}"')
    return value


def _positions(value: object, n: int, key: str) -> list[int]:
    if not isinstance(value, list) or not all(type(v) is int and 0 <= v < n for v in value):
        raise InputError(f'the stored instance\'s "{key}" must list positions below {n}')
    return value
