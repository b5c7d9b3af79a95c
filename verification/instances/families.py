"""The instances that a claim is tested on."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from random import Random
from typing import Any, Literal

from ...classes import CLASSES, is_member
from ...classes.registry import class_named
from ...errors import InputError, require_type
from ...generators import all_formulas, all_graphs, all_hypergraphs, random_member
from ...generators.enumeration import members
from ...generators.planted import near_miss
from ...generators.planted_textbook import PLANTED_TEXTBOOK
from ...generators.registry import PLANTED
from ...problems import PROBLEMS
from ...structures import Graph, Hypergraph, Instance
from ...structures.base import Structure
from ...structures.graph import is_networkx
from ...structures.instance import as_any_instance
from ...structures.other_kinds import OtherInstance
from .edits import Sketch
from .other_kinds import OTHER_CLASSES, is_in, random_other
from .unusual_shapes import unusual

# An instance, or a pair of an instance and what travels with it, such as a model.
Case = Any

WeightRange = Literal["none", "positive", "any"]

WEIGHTINGS = 3

_TRIES_TO_STAY_IN_CLASS = 20
_LARGEST_SEARCHED = 40


class _Unsaid(tuple[int, int]):
    """Sizes that nobody chose, so that the search may go beyond them."""


USUAL_SIZES = _Unsaid((4, 24))


def instance_of(case: Case) -> Instance:
    instance: Instance = case[0] if isinstance(case, tuple) else case
    return instance


def kind_of(instance: Instance) -> str:
    if isinstance(instance, OtherInstance):
        return instance.kind
    return "graph" if isinstance(instance, Graph) else "hypergraph"


@lru_cache(maxsize=32)
def small_instances(kind: str, limit: int) -> list[Instance]:
    if kind not in ("graph", "hypergraph"):
        return list(all_formulas(limit + 1)) if kind == "formula" else []
    return list(all_graphs(limit) if kind == "graph" else all_hypergraphs(limit + 1))


def exhaustive_size(instance: Instance) -> int:
    """The least `--exhaustive` that reaches the instance."""
    return instance.n if isinstance(instance, Graph) else instance.n + instance.m - 1


@dataclass(frozen=True)
class Family:
    """The members of a class expression; random ones have `sizes` vertices.

    The name may also be "formula", "3-cnf" or "numbers". A search goes up to 40 vertices,
    unless `sizes` is given.

    With `planted`, a third of the random instances are built around a solution of that problem
    and a third are near misses. With `weighted`, half of the random instances carry weights on
    their vertices or edges, some of them zero or negative unless `positive` is set. With `varied`,
    half of them come from other classes' generators and regular shapes instead. With `secondary`,
    two in five random hypergraphs have secondary vertices. An exhaustive or input instance is
    tried as it is, and then in `weightings` variants that have such weights or secondary vertices.

    `member(instance)` narrows the class. `generator(n, rng)` makes the random instances, and then
    `name` may be any text. A family with a generator but no `member` cannot recognise its members,
    so it has no exhaustive stage, takes no input and is not shrunk. Its generator may return a pair
    (instance, extra), which the check receives in place of the instance.
    """

    name: str = "graph"
    planted: str | None = None
    weighted: Literal["vertex", "edge"] | None = None
    sizes: tuple[int, int] = USUAL_SIZES
    generator: Callable[[int, Random], Any] | None = None
    member: Callable[[Any], object] | None = None
    positive: bool = False
    varied: bool = False
    secondary: bool = False
    weightings: int = WEIGHTINGS

    def __post_init__(self) -> None:
        require_type("a class", self.name, str, "given by its name")
        require_type("planted", self.planted, str | None, "the name of a problem")
        require_type("sizes", self.sizes, Collection, "a pair such as (4, 24)")
        if self.generator is None and self.name not in OTHER_CLASSES:
            class_named(self.name)
        if self.weighted not in (None, "vertex", "edge"):
            raise InputError(f'weighted is "vertex", "edge" or None, not {self.weighted!r}')
        if self.planted is not None and self.planted not in PROBLEMS:
            raise InputError(f"unknown problem {self.planted!r}; choose from {', '.join(PROBLEMS)}")
        if not isinstance(self.weightings, int) or self.weightings < 0:
            raise InputError(f"weightings is a whole number from 0 up, not {self.weightings!r}")
        if self.secondary and self.kind != "hypergraph":
            raise InputError(f"only hypergraphs have secondary vertices; {self.name} holds graphs")
        if not 0 <= self.sizes[0] <= self.sizes[1]:
            raise InputError(f"no instance has from {self.sizes[0]} to {self.sizes[1]} vertices")

    @cached_property
    def kind(self) -> str:
        if self.generator is None and self.name in OTHER_CLASSES:
            return OTHER_CLASSES[self.name]
        if self.generator is None or self.name in CLASSES:
            return class_named(self.name).kind
        return kind_of(instance_of(self._structure(self.sizes[0], 0, Random(0))))

    @cached_property
    def expression(self) -> str:
        """A class that holds all members. Beside a generator, most names are mere text."""
        if self.generator is None and self.name in OTHER_CLASSES:
            return self.name
        if self.generator is None or self.name in CLASSES:
            return class_named(self.name).name
        return self.kind

    @property
    def largest(self) -> int:
        """The most vertices that a search may use."""
        return _LARGEST_SEARCHED if isinstance(self.sizes, _Unsaid) else self.sizes[1]

    @property
    def filters_all_graphs(self) -> bool:
        """Whether an exhaustive stage goes through all graphs, as the class is not a thin one."""
        return self.kind == "graph" and self.expression in ("graph", *CLASSES)

    @property
    def recognisable(self) -> bool:
        return self.generator is None or self.member is not None

    @property
    def is_of_other_kind(self) -> bool:
        """Then no move, shape or weighting made for graphs and hypergraphs applies."""
        return self.kind not in ("graph", "hypergraph")

    def in_class(self, instance: Instance) -> bool:
        if self.is_of_other_kind:
            return is_in(instance, self.expression)
        is_any = self.expression == self.kind
        return kind_of(instance) == self.kind and (is_any or is_member(instance, self.expression))

    def contains(self, instance: Instance) -> bool:
        return self.recognisable and self.in_class(instance) and self.admits(instance)

    def admits(self, instance: Instance) -> bool:
        """Like `contains`, for an instance that is known to be in the class."""
        return self.member is None or bool(self.member(instance))

    def members(self, n: int, most: int, within: str | None = None) -> list[bytes] | None:
        """graph6 for the class's graphs with `n` vertices, or None if there are over `most`."""
        return members(within or self.expression, n, max(most, 0))

    def exhaustive(self, limit: int) -> Iterator[Instance]:
        """The graphs with n ≤ `limit`, or the hypergraphs with n + m ≤ `limit` + 1."""
        return filter(self.contains, small_instances(self.kind, limit))

    def sample(self, seed: int, index: int) -> Case:
        """Random instance number `index`. It depends on nothing but these two numbers.

        It is None if the class seems to have no member of these sizes.
        """
        rng = Random(f"{seed}/{index}")
        for _ in range(_TRIES_TO_STAY_IN_CLASS):
            n = rng.randint(*self.sizes)
            case = self._unusual(n, rng) or self._structure(n, index % 3, rng)
            if case is not None and self.admits(instance_of(case)):
                break
        if case is None:
            return None
        if self.varied and self.recognisable and not self.is_of_other_kind and rng.random() < 0.25:
            case = Sketch.of(instance_of(case)).with_shuffled_labels(rng).built()
        instance = instance_of(case)
        if self.weighted is not None and index % 2 == 0:
            instance = self.weighed(instance, rng)
        if self.secondary and index % 5 < 2:
            instance = _with_secondary(instance, rng)
        return (instance, case[1]) if isinstance(case, tuple) else instance

    @property
    def has_variants(self) -> bool:
        return self.weightings > 0 and (self.weighted is not None or self.secondary)

    def variants(self, instance: Instance, seed: int) -> Iterator[Instance]:
        """`instance` under other weights and secondary vertices, unless it has its own.

        They depend on the seed and the instance alone, wherever in a run it comes.
        """
        own = instance.weights_on(self.weighted)
        weigh = self.weighted is not None and own is None
        mark = self.secondary and isinstance(instance, Hypergraph) and not instance.secondary
        if not self.weightings or not (weigh or mark):
            return
        rng = Random(f"{seed}/{instance.n}/{instance.members.lists()}")
        spans = rng.sample(self._spans, len(self._spans))
        for turn in range(self.weightings):
            variant = instance
            if mark and (turn % 2 or not weigh):
                variant = _with_secondary(variant, rng)
            if weigh:
                drawn = self.weighed(variant, rng, spans[turn % len(spans)])
                variant = variant.with_weights(
                    vertices=drawn.vertex_weights or variant.vertex_weights,
                    edges=drawn.edge_weights or variant.edge_weights,
                )
            if self.admits(variant):
                yield variant

    @property
    def _spans(self) -> list[tuple[int, int]]:
        spans = [(1, 3), (1, 100), (0, 5), (-5, 10)][: 2 if self.positive else 4]
        # Users' code may keep weights or their sums in 8 or 16 bits.
        return spans + [(1, 100_000)] * self.varied

    def weighed(
        self, instance: Instance, rng: Random, span: tuple[int, int] | None = None
    ) -> Instance:
        low, high = span or rng.choice(self._spans)
        items = range(instance.n if self.weighted == "vertex" else instance.m)
        return instance.with_weights_on(self.weighted, [rng.randint(low, high) for _ in items])

    def _unusual(self, n: int, rng: Random) -> Instance | None:
        if (
            not self.varied
            or self.generator is not None
            or self.is_of_other_kind
            or rng.random() < 0.5
        ):
            return None
        tries = (unusual(self.expression, self.kind, n, rng) for _ in range(3))
        return next(filter(self.contains, filter(None, tries)), None)

    def _structure(self, n: int, turn: int, rng: Random) -> Case:
        if self.generator is not None:
            made = self.generator(n, rng)
            first = made[0] if isinstance(made, tuple) and len(made) == 2 else None
            if isinstance(first, Structure) or is_networkx(first):
                return as_any_instance(first), made[1]
            return as_any_instance(made)
        if self.is_of_other_kind:  # Solving takes far longer than on a graph of that size.
            n = (n + 1) // 2 if isinstance(self.sizes, _Unsaid) else n
            return random_other(self.name, self.planted, n, rng)
        key = self.planted or "", self.name
        if turn == 0 or not (plant := PLANTED.get(key) or PLANTED_TEXTBOOK.get(key)):
            return random_member(self.expression, n, rng)
        instance = plant(n, rng)
        misses = (near_miss(instance, rng) for _ in range(_TRIES_TO_STAY_IN_CLASS))
        return instance if turn == 1 else next(filter(self.contains, misses), instance)


def _with_secondary(instance: Instance, rng: Random) -> Instance:
    """From one vertex to half of them become secondary."""
    if not isinstance(instance, Hypergraph) or not instance.n or instance.secondary:
        return instance
    chosen = rng.sample(list(instance.vertices), rng.randint(1, (instance.n + 1) // 2))
    edges = instance.to_dict()
    named = list(edges.values()) if instance.edges == range(instance.m) else edges
    marked = Hypergraph(named, instance.vertices, secondary=chosen)
    return marked.with_weights(vertices=instance.vertex_weights, edges=instance.edge_weights)
