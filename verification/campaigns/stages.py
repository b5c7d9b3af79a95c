"""The stages of every run: all small instances, random ones, and those of telling cases."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import Any

from ...errors import InputError
from ...generators.exhaustive import ATLAS_VERTICES
from ..claims.claim import Claim, Part
from ..instances.chunks import Chosen, Chunk, Members, Sampled, Small, Sought, Varied
from ..instances.families import Family, exhaustive_size, small_instances
from ..instances.geng_and_files import find_geng, geng_chunks, has_geng
from ..instances.parameters import Parametrised
from .settings import Settings
from .tally import Tally

_SMALL_IN_A_CHUNK = 128
_RANDOM_IN_A_CHUNK = 20
_CHOSEN_IN_A_CHUNK = 4
# Beyond this, listing all graphs without geng would take hours and gigabytes.
_LARGEST_WITHOUT_GENG = 9
_MOST_LISTED = 20_000_000

Step = tuple[int, Chunk]
Decide = Callable[[Sequence[Tally]], Any]


@dataclass(frozen=True)
class Reach:
    """Up to which exhaustive size a part has had all members, and all of a thinner class."""

    complete: int | None = None
    within: tuple[str, int] | None = None


@dataclass
class Course:
    """One claim's way through its stages. `reach` speaks of the chunks before the latest one.

    `ask(decide)` waits for all chunks so far, and returns `decide(tallies)` as it comes back from
    JSON. It is the only way for a stage to depend on outcomes, and a checkpoint keeps the answers.
    """

    claim: Claim
    settings: Settings
    ask: Callable[[Decide], Any]
    reach: tuple[Reach, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.reach = (Reach(),) * len(self.claim.parts)

    @property
    def oracles(self) -> tuple[str, ...]:
        return self.settings.oracles or self.claim.oracles

    def reached(self, part: int, **changes: Any) -> None:
        self.reach = tuple(
            replace(r, **changes) if k == part else r for k, r in enumerate(self.reach)
        )


def basic_stages(course: Course) -> Iterator[Step]:
    """The small instances of all parts come first, so that a small counterexample does too."""
    settings, parts = course.settings, list(enumerate(course.claim.parts))
    for k, part in parts:
        if not isinstance(part.family, Parametrised):
            yield from exhaustive(course, k, settings.limit_for(part))
        elif settings.input is None:
            yield from chosen(k, part.family, 0, course.claim.effort or part.family.count)
    parts = [(k, part) for k, part in parts if not isinstance(part.family, Parametrised)]
    for k, part in parts:
        yield from sampled(course, k, 0, math.ceil(settings.random_count * part.random_share))
    for k, _ in parts:
        yield from sought(course, k, 0, settings.sought_count)


def exhaustive(course: Course, k: int, limit: int) -> Iterator[Step]:
    part, seed = course.claim.parts[k], course.settings.seed
    family = part.family
    listed = min(limit, ATLAS_VERTICES) if family.kind == "graph" else limit
    yield from small(course, k, 0, listed) if limit else ()
    for n in range(listed + 1, limit + 1):
        if family.filters_all_graphs and (has_geng() or limit > _LARGEST_WITHOUT_GENG):
            chunks = geng_chunks(n, partial(takes_batch, part, oracles=course.oracles))
            yield from ((k, Varied(chunk, seed)) for chunk in chunks)
        else:
            if (words := family.members(n, _MOST_LISTED)) is None:
                raise InputError(
                    f"{family.expression} has too many members with {n} vertices to list them; "
                    "stream them from geng with --input"
                )
            yield from listed_members(course, k, words)
        course.reached(k, complete=n)


def small(course: Course, k: int, start: int, limit: int) -> Iterator[Step]:
    """All instances of the part's kind up to size `limit`, from place `start` in their list."""
    everything = small_instances(course.claim.parts[k].family.kind, limit)
    for places in runs(start, len(everything), _SMALL_IN_A_CHUNK):
        yield k, Varied(Small(limit, places), course.settings.seed)
        following = everything[places.stop : places.stop + 1]
        course.reached(k, complete=exhaustive_size(following[0]) - 1 if following else limit)


def listed_members(
    course: Course, k: int, words: Sequence[bytes], complete: bool = True
) -> Iterator[Step]:
    for each in runs(0, len(words), _SMALL_IN_A_CHUNK if complete else _RANDOM_IN_A_CHUNK):
        members = Members(tuple(words[each.start : each.stop]), complete)
        yield k, Varied(members, course.settings.seed)


def sampled(course: Course, k: int, start: int, stop: int) -> Iterator[Step]:
    for each in runs(start, stop, _RANDOM_IN_A_CHUNK):
        yield k, Sampled(course.settings.seed, each)


def sought(course: Course, k: int, start: int, stop: int) -> Iterator[Step]:
    for place, telling in enumerate(course.claim.parts[k].telling):
        for each in runs(start, stop, _RANDOM_IN_A_CHUNK) if telling.occurs else ():
            yield k, Sought(course.settings.seed, place, each)


def chosen(k: int, family: Parametrised, start: int, stop: int) -> Iterator[Step]:
    choices = islice(family.choices(), start, min(stop, 1 << 62))
    while some := tuple(islice(choices, _CHOSEN_IN_A_CHUNK)):
        yield k, Chosen(some)


def runs(start: int, stop: int, length: int) -> Iterator[range]:
    return (range(first, min(first + length, stop)) for first in range(start, stop, length))


def takes_batch(part: Part, data: bytes, oracles: tuple[str, ...]) -> bool:
    return part.batch is not None and part.batch(data, oracles) is not None


def require_geng(family: Family, limit: int) -> None:
    """Fail before the work starts if geng will be needed."""
    if limit > _LARGEST_WITHOUT_GENG and family.filters_all_graphs:
        find_geng()
