"""The instances that a claim is tested on."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from random import Random
from typing import Any, Literal

from ..classes import CLASSES, is_member
from ..errors import InputError, require_type
from ..generators import GENERATORS, all_graphs, all_hypergraphs
from ..generators.planted import near_miss
from ..generators.registry import PLANTED
from ..problems import PROBLEMS, Problem
from ..structures import Graph, Instance, as_instance
from ..structures.base import Structure
from ..structures.graph import is_networkx
from .sketch import Sketch
from .variety import unusual

# An instance, or a pair of an instance and what travels with it, such as a model.
Case = Any

WeightRange = Literal["none", "positive", "any"]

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
    half of them come from other classes' generators and regular shapes instead.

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
        if self.weighted is None or index % 2:
            return case
        weighed = self.weighed(instance_of(case), rng)
        return (weighed, case[1]) if isinstance(case, tuple) else weighed

    def weighed(self, instance: Instance, rng: Random) -> Instance:
        ranges = [(1, 3), (1, 100), (0, 5), (-5, 10)][: 2 if self.positive else 4]
        # Users' code may keep weights or their sums in 8 or 16 bits.
        low, high = rng.choice(ranges + [(1, 100_000)] * self.varied)
        if self.weighted == "vertex":
            return instance.with_weights(
                vertices=[rng.randint(low, high) for _ in range(instance.n)]
            )
        return instance.with_weights(edges=[rng.randint(low, high) for _ in range(instance.m)])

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


def family_for(
    problem: type[Problem],
    name: str,
    weights: WeightRange,
    sizes: tuple[int, int],
    member: Callable[[Instance], object] | None = None,
) -> Family:
    """The varied instances on which users' solvers and reductions meet `problem`."""
    return Family(
        name,
        planted=problem.name if problem.kind == "partition" else None,
        weighted=None if weights == "none" else problem.item,
        sizes=sizes,
        member=member,
        positive=weights == "positive",
        varied=True,
    )
