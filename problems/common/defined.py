"""A problem that a user has stated as functions; `define_problem` makes the subclasses."""

import math
import reprlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Set
from functools import cached_property
from itertools import combinations
from typing import Any, ClassVar

import numpy as np

from ...errors import CheckError, InputError
from ...structures.base import GivenWeights
from ...structures.graph import Graph, is_networkx
from ...structures.instance import Instance, as_graph, as_set_system
from ...structures.labels import Labels, Numbering
from ...structures.other_kinds import Formula, Value
from ...structures.rows import Array
from ..encodings.constraints import Constraints
from ..encodings.expressions import Variables
from .problem import Problem
from .weights import Weights

_READERS: dict[str, Callable[[Any], Instance]] = {
    "graph": as_graph,
    "hypergraph": as_set_system,
    "formula": Formula.of,
    "value": Value.of,
}


class DefinedProblem(Problem):
    """`call(role, instance, ...)` runs the user's "items", "check" or "constraints"."""

    item, can_be_infeasible, searched_up_to, sampled_up_to = "vertex", True, 8, 10

    call: ClassVar[Callable[..., Any]]

    @classmethod
    def instance_from(cls, data: Any) -> Instance:
        return _READERS[cls.usually_on](data)

    @classmethod
    def posed(cls, instance: Instance, k: int | None = None) -> Any:
        return cls.asked(instance, None, k)

    def _exact(self, weights: GivenWeights | Weights | bool) -> Weights | None:
        if weights is True:
            own = {"vertex": self.instance.vertices, "edge": self.instance.edges}
            for kind, labels in own.items():
                given = self.instance.weights_on(kind)
                if given is not None and all(item in labels for item in self.items):
                    return super()._exact([given[labels.find(item) or 0] for item in self.items])
            raise InputError(f"the instance has no weights for the items of {self.name}")
        return super()._exact(weights)

    def stated(self, weighted: bool) -> Instance:
        if weighted:
            raise InputError(f"{self.name} is your own problem, so it is tested without weights")
        return self.instance

    @cached_property
    def _given(self) -> Any:
        """Shared by all calls, since a search makes millions. So a graph is made read-only.

        Anything else that a call has changed is handed out anew.
        """
        given = self.instance.handed()
        if is_networkx(given):
            import networkx as nx

            return nx.freeze(given)
        return given

    @cached_property
    def _untouched(self) -> Any:
        return self.instance.handed()

    def _ask(self, role: str, *more: Any) -> Any:
        try:
            return type(self).call(role, self._given, *more)
        finally:
            if isinstance(self.instance, Formula | Value) and _differ(self._given, self._untouched):
                del self.__dict__["_given"]

    @cached_property
    def items(self) -> Labels:
        listed = self._ask("items")
        if isinstance(listed, str | bytes) or not isinstance(listed, Iterable):
            raise InputError(
                f"{self.name}: items returns {reprlib.repr(listed)}; "
                "return what a solution chooses from, such as graph.nodes"
            )
        # A set of texts changes its order from process to process, and positions must not.
        items = _sorted(listed) if isinstance(listed, set | frozenset) else list(listed)
        numbering = Numbering()
        for position, item in enumerate(items):
            if numbering.number(item) < position:
                raise InputError(
                    f"{self.name}: items lists {item!r} twice; "
                    "to choose among equal things, let the items be their positions"
                )
        return _Items(numbering, isinstance(self.instance, Graph) and self.instance.edges)

    @property
    def item_count(self) -> int:
        return len(self.items)

    @property
    def noun(self) -> str:
        return "item"

    def parameters(self) -> tuple[Hashable, ...]:
        return (self.instance,)  # The user's functions may look at labels and weights.

    def accepts(self, chosen: Iterable[Any]) -> bool:
        verdict = self._ask("check", set(chosen))
        if not isinstance(verdict, bool | np.bool_):
            hint = "; wrap it in all(...)" if isinstance(verdict, Iterable) else " on every path"
            hint = "; wrap it in bool(...)" if isinstance(verdict, Set | int) else hint
            shown = "a generator" if isinstance(verdict, Iterator) else reprlib.repr(verdict)
            raise InputError(f"{self.name}: check returns {shown}; return True or False{hint}")
        return bool(verdict)

    def _check(self, chosen: Array) -> None:
        if not self.accepts(self.items[position] for position in chosen.tolist()):
            raise CheckError(f"the check of {self.name} rejects it")

    def constraints(self) -> Constraints:
        if not self.has_constraints:
            raise InputError(
                f"{self.name} has a check but no constraints, so only the methods auto and search "
                "work; give define_problem constraints=lambda instance, x: [...]"
            )
        x = Variables(self.items.find, self.item_count)
        stated = self._ask("constraints", x)
        try:
            return x.constraints(stated, self.gains())
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def hidden_size(self) -> float:
        """A user's constraints may be many on the smallest instance, or slow to state."""
        return math.inf if self.has_constraints else 0

    def own_search(self, tick: Callable[[], None]) -> Iterator[int]:
        items, sizes = list(self.items), range(self.item_count + 1)
        for size in reversed(sizes) if self.goal == "max" else sizes:
            for chosen in combinations(range(len(items)), size):
                tick()
                if self.accepts(map(items.__getitem__, chosen)):
                    yield sum(1 << position for position in chosen)


class _Items(Labels):
    """An item that is an edge of the graph is found by either order of its ends."""

    def __init__(self, items: Iterable[Hashable], edges: Labels | bool) -> None:
        super().__init__(items)
        self.__dict__["_edges"] = edges or ()

    def find(self, label: object) -> int | None:
        position = super().find(label)
        if position is None and isinstance(label, tuple) and label in self.__dict__["_edges"]:
            return super().find(label[::-1])
        return position


def _differ(first: Any, second: Any) -> bool:
    try:
        return bool(first != second)
    except ValueError:  # Arrays have no single truth.
        return True


def _sorted(items: Set[Any]) -> list[Any]:
    return sorted(items, key=lambda item: (0, item) if type(item) is int else (1, repr(item)))
