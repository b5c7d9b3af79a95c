"""`over`: a family with one instance for each choice of parameters."""

import inspect
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from ...errors import InputError
from ...structures.base import Structure
from ...structures.graph import is_networkx
from ...structures.instance import as_any_instance
from .families import Case, Family, instance_of, kind_of

_MOST_VALUES = 10**6


class Parameters(dict[str, Any]):
    """The values that made an instance. They travel with it."""

    def __str__(self) -> str:
        return ", ".join(f"{name}={value!r}" for name, value in self.items())


@dataclass(frozen=True)
class Parametrised(Family):
    """`generator` takes one of the `values` for each name, as keywords."""

    generator: Callable[..., Any] | None = None
    values: tuple[tuple[str, Sequence[Any]], ...] = ()

    @cached_property
    def kind(self) -> str:
        return kind_of(instance_of(self.at(next(self.choices()))))

    @property
    def count(self) -> int:
        return math.prod(len(each) for _, each in self.values)

    def has_plain_values(self, name: str) -> bool:
        """Whether `name` is a parameter whose values cannot be taken for the instance."""
        firsts = (each[0] for key, each in self.values if key == name)
        return any(not (is_networkx(each) or isinstance(each, Structure)) for each in firsts)

    def choices(self) -> Iterator[tuple[int, ...]]:
        """Places among the values, by their sum, so that the first failure is a smallest one."""
        tops = [len(each) - 1 for _, each in self.values]
        for total in range(sum(tops) + 1):
            starts: list[tuple[int, ...]] = [()]
            for k, top in enumerate(tops):
                later = sum(tops[k + 1 :])
                starts = [
                    (*start, place)
                    for start in starts
                    for left in [total - sum(start)]
                    for place in range(max(0, left - later), min(top, left) + 1)
                ]
            yield from starts

    def at(self, places: Sequence[int]) -> Case:
        assert self.generator is not None
        pairs = zip(self.values, places, strict=True)
        chosen = Parameters({name: each[place] for (name, each), place in pairs})
        try:
            return as_any_instance(self.generator(**chosen)), chosen
        except Exception as error:
            why = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
            raise InputError(f"{self.name}({chosen}) makes no instance: {why}") from error


def over(build: Callable[..., Any], /, **values: Iterable[Any]) -> Family:
    """The family of `build(**choice)` for each choice of one value for every keyword.

    A claim gets the values that it has parameters for, and a counterexample shows them.

    >>> import effdom, networkx as nx
    >>> @effdom.claim(over(nx.cycle_graph, n=range(3, 50)))
    ... def bipartite(graph, n):
    ...     return nx.is_bipartite(graph) or n < 9
    >>> effdom.verify(bipartite).counterexample.parameters
    {'n': 9}
    """
    if not callable(build):
        raise InputError(f"over takes a function that makes an instance, not {build!r}")
    name = getattr(build, "__name__", "build")
    if not values:
        raise InputError(f"over needs values for the parameters, as in over({name}, n=range(9))")
    try:
        inspect.signature(build).bind(**values)
    except TypeError as error:
        raise InputError(f"{name} does not take these parameters: {error}") from None
    except ValueError:  # Some built-ins have no signature.
        pass
    listed = tuple((key, _listed(key, each)) for key, each in values.items())
    return Parametrised(name, generator=build, values=listed)


def _listed(name: str, values: object) -> Sequence[Any]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{name} takes its values from a range or a list, not from {values!r}")
    if isinstance(values, set | frozenset):  # Their order differs from one process to the next.
        values = sorted(values, key=lambda each: (len(repr(each)), repr(each)))
    listed = values if isinstance(values, range) else tuple(islice(values, _MOST_VALUES + 1))
    if not listed:
        raise InputError(f"{name} has no values, so there would be nothing to test")
    if isinstance(listed, tuple) and len(listed) > _MOST_VALUES:
        raise InputError(f"{name} has over {_MOST_VALUES:,} values; give a range")
    return listed
