"""The instances that a claim is tested on."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import Literal

from ..classes import CLASSES, is_member
from ..errors import InputError
from ..generators import GENERATORS, all_graphs, all_hypergraphs
from ..generators.planted import near_miss
from ..generators.registry import PLANTED
from ..structures import Graph, Instance

_TRIES_TO_STAY_IN_CLASS = 20


@dataclass(frozen=True)
class Family:
    """The members of a class, or of "graph" or "hypergraph"; random ones have `sizes` vertices.

    With `planted`, a third of the random instances are built around a solution of that problem
    and a third are near misses. With `weighted`, half of the random instances carry weights on
    their vertices or edges, some of them zero or negative.
    """

    name: str = "graph"
    planted: str | None = None
    weighted: Literal["vertex", "edge"] | None = None
    sizes: tuple[int, int] = (4, 24)

    def __post_init__(self) -> None:
        if self.name not in GENERATORS:
            raise InputError(f"unknown class {self.name!r}; choose from {', '.join(GENERATORS)}")

    @property
    def kind(self) -> str:
        return CLASSES[self.name].kind if self.name in CLASSES else self.name

    def contains(self, instance: Instance) -> bool:
        if isinstance(instance, Graph) != (self.kind == "graph"):
            return False
        return self.name not in CLASSES or is_member(instance, self.name)

    def exhaustive(self, limit: int) -> Iterator[Instance]:
        """The graphs with n ≤ `limit`, or the hypergraphs with n + m ≤ `limit` + 1."""
        everything = all_graphs(limit) if self.kind == "graph" else all_hypergraphs(limit + 1)
        return filter(self.contains, everything)

    def sample(self, seed: int, index: int) -> Instance:
        """Random instance number `index`. It depends on nothing but these two numbers."""
        rng = Random(f"{seed}/{index}")
        instance = self._structure(rng.randint(*self.sizes), index % 3, rng)
        if self.weighted is None or index % 2:
            return instance
        low, high = rng.choice([(1, 3), (1, 100), (0, 5), (-5, 10)])
        if self.weighted == "vertex":
            return instance.with_weights(
                vertices=[rng.randint(low, high) for _ in range(instance.n)]
            )
        return instance.with_weights(edges=[rng.randint(low, high) for _ in range(instance.m)])

    def _structure(self, n: int, turn: int, rng: Random) -> Instance:
        if self.planted is None or turn == 0:
            return GENERATORS[self.name](n, rng)
        instance = PLANTED[self.planted, self.name](n, rng)
        misses = (near_miss(instance, rng) for _ in range(_TRIES_TO_STAY_IN_CLASS))
        return instance if turn == 1 else next(filter(self.contains, misses), instance)
