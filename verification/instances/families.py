"""The instances that a claim is tested on."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from random import Random
from typing import Any, Literal

from ...classes import CLASSES, is_member
from ...errors import InputError, require_type
from ...generators import GENERATORS, all_graphs, all_hypergraphs
from ...generators.planted import near_miss
from ...generators.registry import PLANTED
from ...problems import PROBLEMS, Problem
from ...structures import Graph, Hypergraph, Instance, as_instance
from ...structures.base import Structure
from ...structures.graph import is_networkx
from .edits import Sketch
from .unusual_shapes import unusual

# An instance, or a pair of an instance and what travels with it, such as a model.
Case = Any

WeightRange = Literal["none", "positive", "any"]

WEIGHTINGS = 3

_TRIES_TO_STAY_IN_CLASS = 20


def instance_of(case: Case) -> Instance:
    instance: Instance = case[0] if isinstance(case, tuple) else case
    return instance


def kind_of(instance: Instance) -> str:
    return "graph" if isinstance(instance, Graph) else "hypergraph"


@lru_cache(maxsize=32)
def small_instances(kind: str, limit: int) -> list[Instance]:
    return list(all_graphs(limit) if kind == "graph" else all_hypergraphs(limit + 1))


def exhaustive_size(instance: Instance) -> int:
    """The least `--exhaustive` that reaches the instance."""
    return instance.n if isinstance(instance, Graph) else instance.n + instance.m - 1


@dataclass(frozen=True)
class Family:
    """The members of a class, or of "graph" or "hypergraph"; random ones have `sizes` vertices.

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
    sizes: tuple[int, int] = (4, 24)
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
        if self.generator is None and self.name not in GENERATORS:
            raise InputError(f"unknown class {self.name!r}; choose from {', '.join(GENERATORS)}")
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
        if self.name in CLASSES:
            return CLASSES[self.name].kind
        return kind_of(instance_of(self._structure(self.sizes[0], 0, Random(0))))

    @property
    def recognisable(self) -> bool:
        return self.generator is None or self.member is not None

    def contains(self, instance: Instance) -> bool:
        return (
            self.recognisable
            and kind_of(instance) == self.kind
            and (self.name not in CLASSES or is_member(instance, self.name))
            and (self.member is None or bool(self.member(instance)))
        )

    def exhaustive(self, limit: int) -> Iterator[Instance]:
        """The graphs with n ≤ `limit`, or the hypergraphs with n + m ≤ `limit` + 1."""
        return filter(self.contains, small_instances(self.kind, limit))

    def sample(self, seed: int, index: int) -> Case:
        """Random instance number `index`. It depends on nothing but these two numbers."""
        rng = Random(f"{seed}/{index}")
        for _ in range(_TRIES_TO_STAY_IN_CLASS):
            n = rng.randint(*self.sizes)
            case = self._unusual(n, rng) or self._structure(n, index % 3, rng)
            if self.member is None or self.member(instance_of(case)):
                break
        if self.varied and self.recognisable and rng.random() < 0.25:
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
            if self.member is None or self.member(variant):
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
        if not self.varied or self.generator is not None or rng.random() < 0.5:
            return None
        tries = (unusual(self.name, self.kind, n, rng) for _ in range(3))
        return next(filter(self.contains, tries), None)

    def _structure(self, n: int, turn: int, rng: Random) -> Case:
        if self.generator is not None:
            made = self.generator(n, rng)
            first = made[0] if isinstance(made, tuple) and len(made) == 2 else None
            if isinstance(first, Structure) or is_networkx(first):
                return as_instance(first), made[1]
            return as_instance(made)
        if self.planted is None or turn == 0 or (self.planted, self.name) not in PLANTED:
            return GENERATORS[self.name](n, rng)
        instance = PLANTED[self.planted, self.name](n, rng)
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


def family_for(
    problem: type[Problem],
    name: str,
    weights: WeightRange,
    sizes: tuple[int, int],
    member: Callable[[Instance], object] | None = None,
    secondary: bool = False,
) -> Family:
    """The varied instances on which users' solvers and reductions meet `problem`."""
    return Family(
        name,
        planted=problem.name if problem.can_be_infeasible else None,
        weighted=None if weights == "none" else problem.item,
        sizes=sizes,
        member=member,
        positive=weights == "positive",
        varied=True,
        secondary=secondary,
    )
