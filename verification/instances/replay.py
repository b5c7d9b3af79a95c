"""One instance as a word on the command line, and as Python source."""

import json

from ...errors import InputError
from ...formats.graphs.graph6 import from_graph6, to_graph6
from ...formats.stored import instance_from_json, instance_to_json
from ...structures import Graph, Instance
from ...structures.other_kinds import OtherInstance


class Replayed(tuple[Instance, ...]):
    """Input that is tried exactly as it is, without further weightings."""


def to_word(instance: Instance) -> str:
    """graph6 if that loses nothing, else JSON."""
    weighted = instance.vertex_weights is not None or instance.edge_weights is not None
    if isinstance(instance, Graph) and instance.vertices == range(instance.n) and not weighted:
        return to_graph6(instance)
    data = {key: value for key, value in instance_to_json(instance).items() if value is not None}
    return json.dumps(data, separators=(",", ":"))


def from_word(word: str) -> Instance:
    try:
        return instance_from_json(json.loads(word)) if '"' in word else from_graph6(word)
    except ValueError as error:
        raise InputError(f"--replay takes graph6, or the JSON of a report: {error}") from None


def to_source(instance: Instance) -> str:
    """An expression that builds `instance`."""
    if isinstance(instance, OtherInstance):
        return instance.source()
    vertices = f"range({instance.n})"
    if instance.vertices != range(instance.n):
        vertices = repr(list(instance.vertices))
    if isinstance(instance, Graph):
        source = f"effdom.Graph({list(instance.edges)!r}, vertices={vertices})"
    else:
        named = instance.to_dict()
        edges = list(named.values()) if instance.edges == range(instance.m) else named
        secondary = f", secondary={list(instance.secondary)!r}" if instance.secondary else ""
        source = f"effdom.Hypergraph({edges!r}, vertices={vertices}{secondary})"
    weights = [
        f"{key}={list(values)!r}"
        for key, values in (("vertices", instance.vertex_weights), ("edges", instance.edge_weights))
        if values is not None
    ]
    return f"{source}.with_weights({', '.join(weights)})" if weights else source
