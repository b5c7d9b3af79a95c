"""What the other kinds of instance share."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, ClassVar, Self, TypeVar

from ..hypergraph import Hypergraph
from ..rows import Rows

T = TypeVar("T")


class OtherInstance(Hypergraph):
    """Its hypergraph is only an outline, which gives it a size and gives pictures their places.

    The outline is not the instance, so `as_instance` refuses to pass one off as the other.
    """

    kind: ClassVar[str]
    # What the outline's vertices and edges are.
    nouns: ClassVar[tuple[str, str]]

    def _outline(
        self, vertices: Iterable[Hashable], edges: Sequence[Iterable[int]] = (), **fields: object
    ) -> None:
        names = range(1, len(edges) + 1)
        outline = Hypergraph._from_members(Rows.from_lists(edges), vertices, names)
        self.__dict__.update(outline.__dict__, **fields)

    def content(self) -> Hashable:
        """All that the outline leaves out."""
        raise NotImplementedError

    def source(self) -> str:
        """An expression that builds the instance."""
        raise NotImplementedError

    def simpler(self) -> Iterator[Self]:
        """Instances to shrink to, boldest first. No sequence of such steps goes on for ever."""
        raise NotImplementedError

    def arguments(self) -> tuple[Any, ...]:
        """What a user's function gets."""
        return (self.handed(),)

    def sizes_in_words(self) -> str:
        sizes = zip((self.n, self.m), self.nouns, strict=True)
        return ", ".join(f"{size:,} {noun}{'s' * (size != 1)}" for size, noun in sizes if noun)

    def _identity(self) -> tuple[object, ...]:
        return *super()._identity(), self.content()


def with_runs_dropped(values: Sequence[T]) -> Iterator[list[T]]:
    """Without a half, then a quarter, and so on down to single values."""
    length = len(values)
    while length:
        length = max(1, length // 2)
        for start in range(0, len(values), length):
            yield [*values[:start], *values[start + length :]]
        length *= length > 1


def nearer_zero(number: int) -> list[int]:
    """Smaller by all, a half, a quarter and so on, and without its sign."""
    sign = 1 if number > 0 else -1
    smaller = [number - sign * (abs(number) >> k) for k in range(number.bit_length())]
    return smaller + [-number] * (number < 0)
