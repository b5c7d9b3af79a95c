"""What graphs and hypergraphs share: labelled vertices, labelled edges and optional weights."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

import numpy as np

from ..display import Displayable
from ..errors import InputError
from .labels import Labels
from .rows import Immutable, Rows, cached_property

GivenWeights = Mapping[Any, Any] | Iterable[Any] | None


class Structure(Immutable, Displayable):
    """Weights are kept as given, one for each vertex or edge; a problem validates those it uses."""

    vertices: Labels
    vertex_weights: tuple[Any, ...] | None = None
    edge_weights: tuple[Any, ...] | None = None

    @property
    def edges(self) -> Labels:
        raise NotImplementedError

    @property
    def members(self) -> Rows:
        """For each edge, the positions of its vertices."""
        raise NotImplementedError

    @cached_property
    def incident(self) -> Rows:
        """For each vertex, the positions of its edges."""
        return self.members.transposed(self.n)

    @cached_property
    def n(self) -> int:
        return len(self.vertices)

    @cached_property
    def m(self) -> int:
        return len(self.members)

    def with_weights(self, *, vertices: GivenWeights = None, edges: GivenWeights = None) -> Self:
        """A copy that carries exactly these weights: a mapping by label, or a sequence in order."""
        return self._replace(
            vertex_weights=None if vertices is None else aligned(vertices, self.vertices, "vertex"),
            edge_weights=None if edges is None else aligned(edges, self.edges, "edge"),
        )

    def weights_on(self, item: str | None) -> tuple[Any, ...] | None:
        return self.vertex_weights if item == "vertex" else self.edge_weights

    def with_weights_on(self, item: str | None, weights: GivenWeights) -> Self:
        return self.with_weights(**{"vertices" if item == "vertex" else "edges": weights})

    def handed(self) -> Any:
        """What a user's function gets."""
        return self

    def _replace(self, **fields: object) -> Self:
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, **fields)
        return copy

    def _identity(self) -> tuple[object, ...]:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        return f"{type(self).__name__}(n={self.n}, m={self.m})"


def aligned(
    weights: Mapping[Any, Any] | Iterable[Any], labels: Labels, noun: str
) -> tuple[Any, ...]:
    """One weight for each label, in the labels' order."""
    if isinstance(weights, Mapping):
        by_position: dict[int, Any] = {}
        for label, weight in weights.items():
            position = labels.find(label)
            if position is None:
                raise InputError(f"a weight is given for {label!r}, which is no {noun} here")
            if position in by_position and by_position[position] != weight:
                raise InputError(f"{noun} {label!r} is given two different weights")
            by_position[position] = weight
        for position in range(len(labels)):
            if position not in by_position:
                raise InputError(f"{noun} {labels[position]!r} has no weight")
        return tuple(by_position[position] for position in range(len(labels)))
    if isinstance(weights, str) or not isinstance(weights, Iterable):
        raise InputError(f"weights must be a mapping or a sequence of numbers, not {weights!r}")
    values = tuple(weights.tolist() if isinstance(weights, np.ndarray) else weights)
    if len(values) != len(labels):
        raise InputError(f"expected {len(labels)} {noun} weights but got {len(values)}")
    return values


def attribute_weights(attributes: Iterable[Mapping[str, Any]]) -> list[Any] | None:
    """The "weight" attributes, with networkx's default of 1; None if nothing has one."""
    listed = list(attributes)
    if not any("weight" in each for each in listed):
        return None
    return [each.get("weight", 1) for each in listed]


def weight_attributes(weights: tuple[Any, ...] | None, count: int) -> list[dict[str, Any]]:
    """The inverse of `attribute_weights`."""
    return [{} if weights is None else {"weight": weights[each]} for each in range(count)]
