"""The pieces that a campaign is cut into. Each is small to send, and makes its own instances.

`cases` yields None for an instance that lies outside the family.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...errors import InputError
from ...formats.graphs.graph6 import read_graph6
from ...structures import Instance
from .families import Case, Family, instance_of, kind_of, small_instances
from .replay import to_word

# Prime, so that planting and weights, which go by the number, take turns among the first tries.
_TRIES_FOR_A_TELLING_CASE = 307


@dataclass(frozen=True)
class Small:
    """These `places` in the list of all instances up to size `limit`."""

    limit: int
    places: range

    def cases(self, family: Family) -> Iterator[Case]:
        everything = small_instances(family.kind, self.limit)
        return (_if_member(family, everything[place]) for place in self.places)

    def fingerprint(self) -> bytes:
        return repr(self).encode()


@dataclass(frozen=True)
class Sampled:
    seed: int
    indices: range

    def cases(self, family: Family) -> Iterator[Case]:
        for index in self.indices:
            case = family.sample(self.seed, index)
            yield case if family.member is None or family.contains(instance_of(case)) else None

    def fingerprint(self) -> bytes:
        return repr(self).encode()


@dataclass(frozen=True)
class Lines:
    """Whole lines of graph6 from the stream called `source`, starting at line `first`."""

    data: bytes
    source: str
    first: int

    def cases(self, family: Family, only: Iterable[bytes] | None = None) -> Iterator[Case]:
        for line in self.data.split(b"\n") if only is None else only:
            try:
                graphs = list(read_graph6([line.decode(errors="replace")]))
            except InputError as error:
                lines = [each.strip() for each in self.data.split(b"\n")]
                number, why = self.first + lines.index(line.strip()), str(error).partition(": ")[2]
                raise InputError(f"{self.source}: line {number}: {why}") from None
            yield from (_if_member(family, graph) for graph in graphs)

    def fingerprint(self) -> bytes:
        return self.data


@dataclass(frozen=True)
class Listed:
    instances: tuple[Instance, ...]

    def cases(self, family: Family) -> Iterator[Case]:
        return (_if_member(family, each) for each in self.instances if kind_of(each) == family.kind)

    def fingerprint(self) -> bytes:
        return "\n".join(map(to_word, self.instances)).encode()


@dataclass(frozen=True)
class Varied:
    """The instances of `plain`, each followed by its family's variants for this seed."""

    plain: Small | Lines | Listed
    seed: int

    def fingerprint(self) -> bytes:
        return self.plain.fingerprint()


@dataclass(frozen=True)
class Sought:
    """Random instances of a part's telling case number `telling`."""

    seed: int
    telling: int
    indices: range

    def candidates(self, family: Family, index: int) -> Iterator[Case]:
        """Their numbers are far from those that `Sampled` uses, and from each other's."""
        first = (self.telling + 1) * 10**12 + index * _TRIES_FOR_A_TELLING_CASE
        return (family.sample(self.seed, first + k) for k in range(_TRIES_FOR_A_TELLING_CASE))

    def fingerprint(self) -> bytes:
        return repr(self).encode()


Chunk = Small | Sampled | Lines | Listed | Varied | Sought


def _if_member(family: Family, instance: Instance) -> Instance | None:
    return instance if family.contains(instance) else None
