"""What every problem shares: choose a set of items, each with a weight."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, ClassVar, Literal, Self

from ...display import Displayable
from ...errors import CheckError, InputError
from ...structures.base import GivenWeights, aligned
from ...structures.graph import is_networkx
from ...structures.instance import Instance, as_instance
from ...structures.labels import Labels, Selection
from ...structures.rows import Array, Immutable, cached_property
from ..encodings.bit_sets import BitSets
from ..encodings.constraints import Constraints
from ..encodings.sparse import Sparse
from .reach import Reach, edge_reach, vertex_reach
from .weights import Number, Weights


class Problem(Immutable, Displayable):
    """A question about one graph, hypergraph or other instance.

    `weights` is a mapping by label, a sequence in order, the name of a networkx attribute, True
    for the instance's own weights or False for none. Left out, the two problems with "weight" in
    their name use the instance's vertex weights, and the others are unweighted.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    item: ClassVar[Literal["vertex", "edge"]]
    # Without a goal any solution will do, and weights are costs.
    goal: ClassVar[Literal["min", "max"] | None] = None
    can_be_infeasible: ClassVar[bool] = False
    weighted_by_default: ClassVar[bool] = False
    # The kind of instance, and the class that all instances must be in, if there is one.
    usually_on: ClassVar[str] = "graph"
    only_on: ClassVar[str | None] = None
    takes_threshold: ClassVar[bool] = False
    # Without constraints, `search` is the only oracle.
    has_constraints: ClassVar[bool] = True
    # The kinds whose argument holds for this problem. A DRAT proof rests on its constraints alone.
    certificates: ClassVar[tuple[str, ...]] = ("drat",)
    # Up to so many items `auto` tries `search`, and up to so many vertices a cross-check samples.
    searched_up_to: ClassVar[int] = 100
    sampled_up_to: ClassVar[int] = 50
    # Certificates and pictures of who covers what: each `element` in an item's `reach` is covered
    # exactly, at most or at least once. Without elements, items conflict with those in reach.
    kind: ClassVar[Literal["partition", "packing", "cover"] | None] = None
    element: ClassVar[Literal["vertex", "edge"] | None] = None
    legend: ClassVar[str] = ""

    instance: Instance
    weights: Weights | None
    # With a threshold, the question is whether some solution's value reaches it.
    k: int | None = None

    def __init__(self, instance: Any, weights: GivenWeights | Weights | bool = None) -> None:
        self.__dict__["instance"] = self.instance_from(instance)
        if isinstance(weights, str):
            weights = self._attribute(instance, weights)
        self.__dict__["weights"] = self._exact(weights)

    @classmethod
    def instance_from(cls, data: Any) -> Instance:
        """What a user passes, as an instance of this problem's kind."""
        return as_instance(data)

    @classmethod
    def asked(
        cls, instance: Any, weights: Weights | bool | None = None, k: int | None = None
    ) -> Self:
        """The problem by the same arguments for all, as commands and stored results need it."""
        if k is not None:
            raise InputError(f"{cls.name} takes no threshold k")
        return cls(instance, weights)

    @classmethod
    def posed(cls, instance: Instance, k: int | None = None) -> Self:
        """The problem on `instance`, weighted if that carries weights for its items."""
        return cls.asked(instance, instance.weights_on(cls.item) is not None, k)

    @classmethod
    def from_handed(cls, data: Any) -> Self:
        """The inverse of `handed`: the problem that a user's function has returned."""
        return cls.posed(cls.instance_from(data))

    def stated(self, weighted: bool) -> Instance:
        """The instance with just this problem's weights, all 1 if it has none; or with none."""
        return self.given.with_weights_on(
            self.item, self.item_weights.numbers() if weighted else None
        )

    def handed(self) -> tuple[Any, ...]:
        """The arguments of a user's function that is given this problem."""
        return (self.instance.handed(),)

    def spelled(self, solution: Selection) -> Any:
        """The solution in the form that users know it in; `selection` takes that back."""
        return solution

    @property
    def noun(self) -> str:
        """What messages call an item."""
        return self.item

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
        own = self.instance.weights_on(self.item)
        if own is None and weights is True and self.item_count:
            raise InputError(f"weighted {self.title} needs {self.item} weights, but there are none")
        return None if own is None else Weights.exact(own, self.items, self.item)

    @cached_property
    def items(self) -> Labels:
        """The labels that a solution chooses from."""
        return self.instance.vertices if self.item == "vertex" else self.instance.edges

    @cached_property
    def item_count(self) -> int:
        return self.instance.n if self.item == "vertex" else self.instance.m

    @property
    def given(self) -> Instance:
        """The structure that the problem was stated on, and that class promises speak of."""
        return self.instance

    @property
    def sense(self) -> Literal["min", "max"] | None:
        """Whether the value is minimised or maximised; None if any solution will do."""
        return self.goal or (None if self.weights is None else "min")

    @cached_property
    def item_weights(self) -> Weights:
        """The weights, or 1 for each item if there are none."""
        return self.weights or Weights.ones(self.item_count)

    def gains(self) -> list[int]:
        """The items' weights as integers to be maximised; all 0 if any solution will do."""
        sign = {"max": 1, "min": -1, None: 0}[self.sense]
        if self.weights is None:
            return [sign] * self.item_count
        return [sign * weight for weight in self.item_weights.scaled.tolist()]

    def value_of(self, gain: int) -> Number:
        """A total gain in the problem's own units."""
        return self.item_weights.unscaled(gain if self.sense == "max" else -gain)

    def value(self, solution: Iterable[Any]) -> Number:
        """The total weight of `solution`; its size if there are no weights."""
        positions = self.selection(solution).positions
        if self.weights is None:
            return len(positions)
        return self.weights.unscaled(self.weights.total(positions))

    def selection(self, solution: Iterable[Any]) -> Selection:
        """Look up the labels in `solution`; raise `CheckError` for one unknown or repeated."""
        if isinstance(solution, Selection) and solution.labels is self.items:
            return self._well_formed(solution)
        if isinstance(solution, str | bytes) or not isinstance(solution, Iterable):
            raise CheckError(f"a solution is a collection of {self.noun} labels, not {solution!r}")
        if isinstance(solution, dict) and any(each is False for each in solution.values()):
            raise CheckError(f"a solution holds the chosen {self.noun} labels, not True and False")
        positions = []
        for label in solution:
            position = self.items.find(label)
            if position is None:
                raise CheckError(f"the instance has no {self.noun} {label!r}")
            positions.append(position)
        return self._well_formed(Selection(self.items, positions))

    def _well_formed(self, selection: Selection) -> Selection:
        positions, span = selection.positions, selection.span
        if span and not 0 <= span[0] <= span[1] < self.item_count:
            raise CheckError(f"the solution points at a {self.noun} that does not exist")
        if selection.has_repeats:
            repeated = positions[1:][positions[1:] == positions[:-1]]
            raise CheckError(f"{self.noun} {self.items[repeated[0]]!r} is listed twice")
        return selection

    def check_solution(self, solution: Iterable[Any]) -> None:
        """Raise `CheckError`, saying why, unless `solution` is feasible. It need not be optimal."""
        self._check(self.selection(solution).positions)

    def is_solution(self, solution: Iterable[Any]) -> bool:
        try:
            self.check_solution(solution)
        except CheckError:
            return False
        return True

    # The definition is stated three times, so that a slip in one shows against the others.

    def _check(self, chosen: Array) -> None:
        raise NotImplementedError

    def constraints(self) -> Constraints:
        raise NotImplementedError

    def bit_sets(self) -> BitSets:
        raise NotImplementedError

    def sparse(self) -> Sparse | None:
        """What `constraints` says, straight from the instance's arrays, if there is such a way."""
        return None

    def hidden_size(self) -> float:
        """What the encodings grow with besides the instance's size, in bits of coefficients."""
        return 0

    def __init_subclass__(cls) -> None:
        # Other constraints or gains make the inherited arrays those of another problem.
        if "sparse" not in vars(cls) and vars(cls).keys() & {"constraints", "gains", "goal"}:
            cls.sparse = Problem.sparse  # type: ignore[method-assign]

    def own_search(self, tick: Callable[[], None]) -> Iterator[int] | None:
        """Every feasible set of items as a bit set, from a problem that has no `bit_sets`.

        Without weights, better sets come first. `tick` raises when the time is up.
        """
        return None

    def fallback(self) -> Sequence[int] | None:
        """A solution that takes no search, if there is one."""
        return None

    @cached_property
    def reach(self) -> Reach:
        return (vertex_reach if self.item == "vertex" else edge_reach)(self.instance)

    @property
    def elements(self) -> Labels:
        return self.instance.vertices if self.element == "vertex" else self.instance.edges

    @property
    def optional(self) -> tuple[int, ...]:
        """The elements that may stay uncovered."""
        return ()

    def parameters(self) -> tuple[Hashable, ...]:
        """All that the answer depends on besides the instance and the weights, free of labels."""
        return self.optional

    def _identity(self) -> tuple[object, ...]:
        return self.instance, self.weights, self.parameters()

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.instance!r}{', weighted' * bool(self.weights)})"
