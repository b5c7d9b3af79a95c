"""Fitting an instance to what a format can hold. Nothing is lost without a word."""

import re
from collections.abc import Collection, Hashable, Iterable
from numbers import Integral

import numpy as np

from ..errors import InputError, warn
from ..problems.common.weights import Number, Weights
from ..structures import Graph, Hypergraph, Instance, as_hypergraph
from ..structures.labels import Labels
from .registry import FORMATS, Format
from .text.labels_and_numbers import counted, label

DROPPABLE = ("labels", "weights", "isolated", "secondary")


def fitted(instance: Instance, format: Format, drop: Collection[str]) -> Instance:
    """`instance` as the writer of `format` needs it: of its kind, with labels that it can spell."""
    for each in drop:
        if each not in DROPPABLE:
            raise InputError(f"cannot drop {each!r}; choose from {', '.join(DROPPABLE)}")
    if isinstance(instance, Hypergraph):
        if instance.secondary and not format.secondary:
            _require_leave(
                format, "secondary", counted(len(instance.secondary), "secondary item"), drop
            )
        if not format.empty_edges and not instance.members.sizes.all():
            raise InputError(f"{format.name} cannot hold an empty edge; hif and pace-htd can")
    instance = instance.with_weights(
        vertices=_weights(instance, "vertex", format, drop),
        edges=_weights(instance, "edge", format, drop),
    )
    if not format.isolated and (count := int((instance.incident.sizes == 0).sum())):
        _require_leave(format, "isolated", counted(count, "isolated vertex"), drop)
    vertices, lost = _labels(instance.vertices, format.labels, format)
    changes = [f"{lost} the vertices"] if lost else []
    names = None
    if isinstance(instance, Hypergraph):
        names, lost = _labels(instance.edges, format.edge_names, format)
        changes += [f"{lost} the edges"] if lost else []
    result: Instance
    if format.kind == "graph":
        graph = _as_simple_graph(instance, format)
        result = Graph._from_adjacency(graph.adjacency, vertices).with_weights(
            vertices=graph.vertex_weights, edges=graph.edge_weights
        )
    else:
        source = as_hypergraph(instance)
        secondary = source.secondary.positions.tolist()
        result = Hypergraph._from_members(
            source.members, vertices, names or range(1, source.m + 1), secondary
        ).with_weights(vertices=source.vertex_weights, edges=source.edge_weights)
    if changes and "labels" not in drop:
        warn(f"{format.name} cannot hold these labels; {' and '.join(changes)}")
    return result


def _require_leave(format: Format, loss: str, what: str, drop: Collection[str]) -> None:
    if loss not in drop:
        raise InputError(
            f"{format.name} cannot hold {what}; write hif, which can, or allow the loss with "
            f'--drop {loss} (in Python, drop=["{loss}"])'
        )


def _weights(
    instance: Instance, noun: str, format: Format, drop: Collection[str]
) -> list[Number] | None:
    given, labels, holds = (
        (instance.vertex_weights, instance.vertices, format.vertex_weights)
        if noun == "vertex"
        else (instance.edge_weights, instance.edges, format.edge_weights)
    )
    if not given or (holds is None and "weights" in drop):
        return None
    numbers = Weights.exact(given, labels, noun).numbers()
    if holds is None:
        if set(numbers) != {1}:
            _require_leave(format, "weights", f"{noun} weights", drop)
        return None
    for number in numbers:
        if not holds(number):
            _require_leave(format, "weights", f"the {noun} weight {number}", drop)
            return None
    return numbers


def _labels(labels: Labels, pattern: re.Pattern[str] | None, format: Format) -> tuple[Labels, str]:
    """Labels that survive being written and read, and a verb for how they differ, if they do."""
    numbers = Labels(range(1, len(labels) + 1))
    if pattern is not None:
        is_typed = format.name in ("hif", "node-link")
        texts = [str(each) for each in labels]
        back: list[Hashable] = [
            int(each) if isinstance(each, Integral) else text if is_typed else label(text)
            for each, text in zip(labels, texts, strict=True)
        ]
        is_printable = is_typed or all(map(str.isprintable, texts))
        if is_printable and all(map(pattern.fullmatch, texts)) and len(set(back)) == len(back):
            return Labels(back), "" if _same(labels, back) else "wrote as text the names of"
    is_numbered = _same(labels, numbers) or _same(labels, range(len(labels)))
    return numbers, "" if is_numbered else "numbered"


def _same(labels: Iterable[Hashable], others: Iterable[Hashable]) -> bool:
    return all(a == b or a == str(b) for a, b in zip(labels, others, strict=True))


def _as_simple_graph(instance: Instance, format: Format) -> Graph:
    if isinstance(instance, Graph):
        return instance
    members = instance.members
    if (members.sizes == 2).all():
        tails, heads = members.indices.reshape(-1, 2).T
        graph = Graph._from_ends(instance.vertices, tails, heads)
        if graph.m == instance.m:
            weights = instance.edge_weights
            order = np.lexsort((heads, tails)).tolist()
            return graph.with_weights(
                vertices=instance.vertex_weights,
                edges=None if weights is None else [weights[edge] for edge in order],
            )
    others = ", ".join(name for name, each in FORMATS.items() if each.kind == "hypergraph")
    raise InputError(
        f"{format.name} holds graphs, but this hypergraph has an edge that is repeated or is "
        f"not a pair; choose from {others}"
    )
