"""What the six problems share: choose a set of items (vertices or edges), each with a weight."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any, ClassVar, Literal

import numpy as np

from ..display import Displayable
from ..errors import CheckError, InputError
from ..structures.base import GivenWeights, aligned
from ..structures.graph import is_networkx
from ..structures.instance import Instance, as_instance
from ..structures.labels import Labels, Selection
from ..structures.rows import Array, Immutable, index_array
from .weights import Number, Weights, integer_array


class Problem(Immutable, Displayable):
    """A question about one graph or hypergraph.

    `weights` is a mapping by label, a sequence in order, the name of a networkx attribute, True
    for the instance's own weights or False for none. Left out, the two problems with "weight" in
    their name use the instance's vertex weights, and the others are unweighted.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    item: ClassVar[Literal["vertex", "edge"]]
    # Every element is covered exactly once, at most once, or at least once.
    kind: ClassVar[Literal["partition", "packing", "cover"]]
    weighted_by_default: ClassVar[bool] = False

    instance: Instance
    weights: Weights | None

    def __init__(self, instance: Any, weights: GivenWeights | Weights | bool = None) -> None:
        self.__dict__["instance"] = as_instance(instance)
        if isinstance(weights, str):
            weights = self._attribute(instance, weights)
        self.__dict__["weights"] = self._exact(weights)

    def _attribute(self, source: Any, name: str) -> list[Any]:
        if not is_networkx(source):
            raise InputError(f"weights={name!r} names an attribute, which needs a networkx graph")
        view = source.nodes if self.item == "vertex" else source.edges
        for label in self.items:
            if name not in view[label]:
                raise InputError(f"{self.item} {label!r} has no attribute {name!r}")
        return [view[label][name] for label in self.items]

    def _exact(self, weights: GivenWeights | Weights | bool) -> Weights | None:
        if isinstance(weights, Weights):
            return weights
        if weights is False or (weights is None and not self.weighted_by_default):
            return None
        if weights is not None and weights is not True:
            return Weights.exact(aligned(weights, self.items, self.item), self.items, self.item)
        own = self.instance.vertex_weights if self.item == "vertex" else self.instance.edge_weights
        if own is None and weights is True and self.item_count:
            raise InputError(f"weighted {self.title} needs {self.item} weights, but there are none")
        return None if own is None else Weights.exact(own, self.items, self.item)

    @property
    def items(self) -> Labels:
        """The labels that a solution chooses from."""
        return self.instance.vertices if self.item == "vertex" else self.instance.edges

    @property
    def item_count(self) -> int:
        return self.instance.n if self.item == "vertex" else self.instance.m

    @property
    def given(self) -> Instance:
        """The structure that the problem was stated on, and that class promises speak of."""
        return self.instance

    @property
    def sense(self) -> Literal["min", "max"] | None:
        """Whether the value is minimised or maximised; None if any solution will do."""
        if self.kind == "packing":
            return "max"
        return None if self.kind == "partition" and self.weights is None else "min"

    @cached_property
    def item_weights(self) -> Weights:
        """The weights, or 1 for each item if there are none."""
        return self.weights or Weights(integer_array(np.ones(self.item_count, dtype=np.int64)))

    def value(self, solution: Iterable[Any]) -> Number:
        """The total weight of `solution`; its size if there are no weights."""
        positions = self.selection(solution).positions
        if self.weights is None:
            return len(positions)
        return self.weights.unscaled(int(self.weights.scaled[positions].sum()))

    def selection(self, solution: Iterable[Any]) -> Selection:
        """Look up the labels in `solution`; raise `CheckError` for one unknown or repeated."""
        if isinstance(solution, Selection) and solution.labels is self.items:
            return self._well_formed(solution)
        if isinstance(solution, str | bytes) or not isinstance(solution, Iterable):
            raise CheckError(f"a solution is a collection of {self.item} labels, not {solution!r}")
        positions = []
        for label in solution:
            position = self.items.find(label)
            if position is None:
                raise CheckError(f"the instance has no {self.item} {label!r}")
            positions.append(position)
        return self._well_formed(Selection(self.items, positions))

    def _well_formed(self, selection: Selection) -> Selection:
        positions = selection.positions
        if len(positions) and not 0 <= positions[0] <= positions[-1] < self.item_count:
            raise CheckError(f"the solution points at a {self.item} that does not exist")
        repeated = positions[1:][positions[1:] == positions[:-1]]
        if len(repeated):
            raise CheckError(f"{self.item} {self.items[repeated[0]]!r} is listed twice")
        return selection

    def check_solution(self, solution: Iterable[Any]) -> None:
        """Raise `CheckError`, saying why, unless `solution` is feasible. It need not be optimal."""
        self._check(index_array(self.selection(solution).positions))

    def is_solution(self, solution: Iterable[Any]) -> bool:
        try:
            self.check_solution(solution)
        except CheckError:
            return False
        return True

    def _check(self, chosen: Array) -> None:
        raise NotImplementedError

    def _identity(self) -> tuple[object, ...]:
        return self.instance, self.weights

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.instance!r}{', weighted' * bool(self.weights)})"
