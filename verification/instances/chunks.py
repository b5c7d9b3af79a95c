"""The pieces that a campaign is cut into. Each is small to send, and makes its own instances.

`cases` yields None for an instance that lies outside the family.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from random import Random

from ...errors import InputError
from ...formats.graphs.graph6 import from_graph6, read_graph6
from ...structures import Graph, Instance
from .families import Case, Family, instance_of, kind_of, small_instances
from .parameters import Parametrised
from .replay import to_word
from .symmetric_graphs import symmetric_graph
from .thin_classes import scout
from .walks import Walk
from .well_known import is_manageable

# Prime, so that planting and weights, which go by the number, take turns among the first tries.
_TRIES_FOR_A_TELLING_CASE = 307
_TRIES_FOR_A_STRUCTURED_GRAPH = 4
# The first byte of graph6 is n + 63, unless n is above 62.
_GRAPH6_SIZES = range(63, 126)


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
            is_sure = case is None or family.member is None
            yield case if is_sure or family.contains(instance_of(case)) else None

    def fingerprint(self) -> bytes:
        return repr(self).encode()


@dataclass(frozen=True)
class Members:
    """graph6 of graphs that are known to be in the class. They may be from a `complete` list."""

    words: tuple[bytes, ...]
    complete: bool

    def cases(self, family: Family) -> Iterator[Case]:
        graphs = (from_graph6(word.decode()) for word in self.words)
        return (graph if family.admits(graph) else None for graph in graphs)

    def fingerprint(self) -> bytes:
        return b" ".join(self.words)


@dataclass(frozen=True)
class Structured:
    """Symmetric graphs and members of thin classes, as far as they lie in the family."""

    seed: int
    sizes: tuple[int, int]
    indices: range

    def cases(self, family: Family) -> Iterator[Case]:
        (least, most), seen = self.sizes, set()
        for index in self.indices:
            rng = Random(f"{self.seed}/structured/{index}")
            for _ in range(_TRIES_FOR_A_STRUCTURED_GRAPH if index % 8 else 1):
                if index % 8:
                    graph: Graph | None = symmetric_graph(least, most, rng)
                else:
                    graph = scout(least, min(most, least + 12), rng)
                if graph is None or graph in seen or not least <= graph.n <= most:
                    continue
                if is_manageable(graph.n, graph.m) and family.contains(graph):
                    seen.add(graph)
                    yield family.weighed(graph, rng) if family.weighted and index % 2 else graph
                    break

    def fingerprint(self) -> bytes:
        return repr(self).encode()


@dataclass(frozen=True)
class Chosen:
    """For a family from `over`, these places among the values of its parameters."""

    choices: tuple[tuple[int, ...], ...]

    def cases(self, family: Family) -> Iterator[Case]:
        assert isinstance(family, Parametrised)
        return map(family.at, self.choices)

    def fingerprint(self) -> bytes:
        return repr(self).encode()


@dataclass(frozen=True)
class Lines:
    """Whole lines of graph6 from the stream called `source`, starting at line `first`.

    They may be part of a `complete` list.
    """

    data: bytes
    source: str
    first: int
    complete: bool = False

    def cases(self, family: Family, only: Iterable[bytes] | None = None) -> Iterator[Case]:
        for line in self.data.split(b"\n") if only is None else only:
            try:
                graphs = list(read_graph6([line.decode(errors="replace")]))
            except InputError as error:
                lines = [each.strip() for each in self.data.split(b"\n")]
                number, why = self.first + lines.index(line.strip()), str(error).partition(": ")[2]
                raise InputError(f"{self.source}: line {number}: {why}") from None
            yield from (_if_member(family, graph) for graph in graphs)

    def by_size(self) -> list[tuple[int | None, bytes]]:
        """The lines for each number of vertices; under None, those that are not plain graph6."""
        data, width = self.data, self.data.find(b"\n") + 1
        is_level = width and data[width - 1 :: width].count(b"\n") == data.count(b"\n")
        if is_level and data[0] in _GRAPH6_SIZES and not data[::width].strip(data[:1]):
            return [(data[0] - _GRAPH6_SIZES[0], data)]
        groups: dict[int | None, list[bytes]] = {}
        for line in filter(None, data.split(b"\n")):
            n = line[0] - _GRAPH6_SIZES[0] if line[0] in _GRAPH6_SIZES else None
            groups.setdefault(n, []).append(line + b"\n")
        return [(n, b"".join(lines)) for n, lines in groups.items()]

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

    plain: Small | Members | Lines | Listed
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
        drawn = (family.sample(self.seed, first + k) for k in range(_TRIES_FOR_A_TELLING_CASE))
        return (case for case in drawn if case is not None)

    def fingerprint(self) -> bytes:
        return repr(self).encode()


Chunk = Small | Members | Sampled | Structured | Chosen | Lines | Listed | Varied | Sought | Walk


def is_enumerated(chunk: Chunk) -> bool:
    """Whether the chunk is part of a list in which every instance comes once."""
    plain = chunk.plain if isinstance(chunk, Varied) else chunk
    if isinstance(plain, Lines):
        return plain.complete
    return plain.complete if isinstance(plain, Members) else isinstance(plain, Small | Chosen)


def _if_member(family: Family, instance: Instance) -> Instance | None:
    return instance if family.contains(instance) else None
