"""The stages of a run with an effort: as many members as fit, special graphs, and a search.

Each stage tops its instances up to its share of the effort, so a run that has time left simply
goes through them again with twice the effort.
"""

import math
from collections.abc import Generator, Iterator, Sequence
from itertools import count
from random import Random
from typing import Any

from ...structures import Graph
from ..instances.chunks import Listed, Structured, Varied
from ..instances.families import exhaustive_size, small_instances
from ..instances.parameters import Parametrised
from ..instances.replay import from_word
from ..instances.thin_classes import shared_atoms
from ..instances.well_known import well_known
from ..instances.well_known_hypergraphs import well_known_hypergraphs
from . import stages
from .search_rounds import Search
from .settings import DEFAULT_RANDOM, default_limit
from .stages import Course, Step
from .tally import Tally

_FIRST_EFFORT_OF_A_TIMED_RUN = 1_000
# All graphs to 8 vertices are 13,599, and the trees to 15 are 13,188.
_USUAL_ENUMERATION = 15_000
# How many members may be put to a premise, for each one that the enumeration may use.
_LOOKED_AT = 6
# Hypergraphs are listed by brute force, which takes minutes beyond n + m = 9.
_LARGEST_HYPERGRAPH_SIZE = 8
_STRUCTURED_IN_A_CHUNK = 50
_DESIGNS_IN_A_CHUNK = 20


def deep_stages(course: Course, effort: float) -> Iterator[Step]:
    parts = [_Depth(course, k) for k in range(len(course.claim.parts))]
    timed = course.settings.time is not None
    for turn in count():
        total = min(effort, _FIRST_EFFORT_OF_A_TIMED_RUN << turn) if timed else effort
        for each in parts:
            each.effort = math.ceil(total * min(1, each.part.random_share) / len(parts))
        for stage in (_Depth.members, _Depth.random, _Depth.special, _Depth.thin, _Depth.search):
            for each in parts:
                yield from stage(each)
        if total >= effort or all(each.is_used_up for each in parts):
            return


class _Depth:
    """How far one part has come in each stage."""

    def __init__(self, course: Course, k: int) -> None:
        self.course, self.k, self.settings = course, k, course.settings
        self.part = course.claim.parts[k]
        self.family, self.effort = self.part.family, 0
        self.on_graphs = self.family.recognisable and self.family.kind == "graph"
        self.listed = self.named = self.structured = self.sampled = self.sought = 0
        self.everything = _Levels(course, k, self.family.expression, 0)
        self.thinner: _Levels | None = None
        self.searching = Search(course, k)

    @property
    def is_used_up(self) -> bool:
        return isinstance(self.family, Parametrised) and self.listed >= self.family.count

    @property
    def enumeration(self) -> int:
        return int(max(min(0.7 * self.effort, _USUAL_ENUMERATION), 0.4 * self.effort))

    def members(self) -> Iterator[Step]:
        course, k, settings = self.course, self.k, self.settings
        # A claim's own effort never means less than the basic stages have.
        least = default_limit(self.part) if settings.effort is None and not settings.time else -1
        if isinstance(self.family, Parametrised):
            yield from stages.chosen(k, self.family, self.listed, self.effort)
            self.listed = self.effort
        elif settings.exhaustive is not None:
            yield from stages.exhaustive(
                course, k, 0 if self.listed else settings.limit_for(self.part)
            )
            self.listed = 1
        elif self.on_graphs:
            yield from self.everything.go_on(self.enumeration, least)
        elif self.family.recognisable:
            done = course.reach[k].complete
            for size in range(1 if done is None else done + 1, _LARGEST_HYPERGRAPH_SIZE + 1):
                total = len(small_instances(self.family.kind, size))
                if size > least and total > self.enumeration:
                    break
                yield from stages.small(course, k, self.listed, size)
                self.listed = total
                if size >= least and 2 * total > self.enumeration:  # The next is not worth making.
                    break

    def special(self) -> Iterator[Step]:
        """Well-known graphs, symmetric ones, and members of thin classes; or designs."""
        if self.family.recognisable and self.family.kind == "hypergraph":
            yield from self._designs()
        if not self.on_graphs:
            return
        least, most = self._beyond(self.course.reach[self.k].complete)
        graphs = well_known(most) if self.effort >= 20 and least <= most else []
        words: list[bytes] = []
        for word, graph in graphs[self.named :]:
            if len(words) >= self.effort // 10:
                break
            self.named += 1
            words += [word.encode()] * (graph.n >= least and self.family.contains(graph))
        yield from stages.listed_members(self.course, self.k, words, complete=False)
        stop = self.effort // 20 if least <= most else 0
        for each in stages.runs(self.structured, stop, _STRUCTURED_IN_A_CHUNK):
            yield self.k, Structured(self.settings.seed, (least, most), each)
        self.structured = max(self.structured, stop)

    def _designs(self) -> Iterator[Step]:
        family, complete = self.family, self.course.reach[self.k].complete or 0
        known = well_known_hypergraphs(family.largest) if self.effort >= 20 else []
        fitting = [each for each in known if each.n >= family.sizes[0] and family.in_class(each)]
        stop = min(len(fitting), self.effort // 20)
        for places in stages.runs(self.named, stop, _DESIGNS_IN_A_CHUNK):
            new = tuple(fitting[k] for k in places if exhaustive_size(fitting[k]) > complete)
            yield self.k, Varied(Listed(new), self.settings.seed)
        self.named = stop

    def random(self) -> Iterator[Step]:
        if isinstance(self.family, Parametrised):
            return
        stop = self._random_count()
        yield from stages.sampled(self.course, self.k, self.sampled, stop)
        yield from stages.sought(self.course, self.k, self.sought, stop // 5)
        self.sampled, self.sought = stop, stop // 5

    def _random_count(self) -> int:
        settings, part = self.settings, self.part
        if settings.random is not None:
            return math.ceil(settings.random * part.random_share)
        is_named = settings.effort is not None or settings.time is not None
        is_searched = self.family.recognisable and not self.family.is_of_other_kind
        if is_named and not is_searched:  # It can go deeper in no other way.
            return max(1, self.effort * 5 // (5 + len(part.telling)))
        # A claim without an effort of its own was built around its generators and planted cases.
        share = 10 if self.course.claim.effort is None else 100 if is_searched else 20
        count = min(self.effort // 7, max(DEFAULT_RANDOM, self.effort // share))
        return max(count, 1 if is_named else math.ceil(DEFAULT_RANDOM * part.random_share))

    def thin(self) -> Iterator[Step]:
        """If all graphs that met the premise lie in a thinner class, go on with its members."""
        complete = self.course.reach[self.k].complete
        if not self.on_graphs or complete is None or self.settings.exhaustive is not None:
            return
        atoms, met = self.course.ask(self._atoms_and_count)
        name = " & ".join([self.family.expression, *atoms]).removeprefix("graph & ")
        if not atoms:
            self.thinner = None
            self.course.reached(self.k, within=None)
            return
        if self.thinner is None or self.thinner.name != name or self.thinner.size <= complete:
            self.thinner = _Levels(self.course, self.k, name, complete + 1, is_thinner=True)
            self.course.reached(self.k, within=None)
        room = self.thinner.used + int(0.7 * (self.effort - met))
        yield from self.thinner.go_on(min(self.enumeration, room))

    def search(self) -> Iterator[Step]:
        if self.family.recognisable and not self.family.is_of_other_kind:
            reach = self.course.reach[self.k]
            complete = reach.complete if self.on_graphs else None
            levels = self.thinner
            thin = None if levels is None else (levels.name, self._beyond(levels.size - 1))
            yield from self.searching.go_on(self.effort, self._beyond(complete), thin)

    def _beyond(self, complete: int | None) -> tuple[int, int]:
        return max(self.family.sizes[0], (complete or 0) + 1), self.family.largest

    def _atoms_and_count(self, tallies: Sequence[Tally]) -> Any:
        tally, family = tallies[self.k], self.family
        inside, outside = (
            [graph for each in samples if isinstance(graph := from_word(each.word), Graph)]
            for samples in (tally.inside, tally.outside)
        )
        if family.member is not None:  # What it refuses never comes to a trial.
            small = Random(0).sample(small_instances("graph", 7), 300)
            refused = (g for g in small if family.in_class(g) and not family.member(g))
            outside += [graph for graph in refused if isinstance(graph, Graph)]
        # A premise may ask for some vertices, which says nothing about a class.
        least = max(4, min((each.n for each in inside), default=0))
        return shared_atoms(
            inside, [each for each in outside if each.n >= least]
        ), tally.premise_met


class _Levels:
    """The members of a class, one number of vertices after the other, while they fit."""

    def __init__(self, course: Course, k: int, name: str, size: int, is_thinner: bool = False):
        self.course, self.k, self.name, self.is_thinner = course, k, name, is_thinner
        self.family = course.claim.parts[k].family
        self.size = size
        # How many members the levels so far had, leaving out empty ones.
        earlier = range(max(0, size - 2), size)
        listed = {n: self.family.members(n, _USUAL_ENUMERATION, name) for n in earlier}
        self.counts = {n: len(words) for n, words in listed.items() if words}
        self.used = 0  # No fewer than the enumerated instances that met the premise.

    def go_on(self, budget: int, least: int = -1) -> Iterator[Step]:
        """Levels up to `least` are taken whatever they cost."""
        while self.size <= max(self.family.largest, 7):
            free, most = self.size <= least, _LOOKED_AT * budget - sum(self.counts.values())
            expected = self._expected()
            if not free and self.used + expected > budget:
                self.used, rate = self.course.ask(self._used_and_rate)
                most = min(most, int((budget - self.used) / max(rate, 1e-9)))
            if not free and expected > 1.15 * most:
                return
            words = self.family.members(self.size, _USUAL_ENUMERATION if free else most, self.name)
            if words is None or not (yield from self._level(words, None if free else budget)):
                return
            self.counts |= {self.size: len(words)} if words else {}
            if not self.is_thinner:
                self.course.reached(self.k, complete=self.size)
            elif words:
                self.course.reached(self.k, within=(self.name, self.size))
            self.size += 1

    def _level(self, words: Sequence[bytes], budget: int | None) -> Generator[Step, None, bool]:
        """Whether all were tried. They go in slices, as more may meet the premise than foreseen."""
        if budget is not None and self.used + len(words) > budget:
            self.used, rate = self.course.ask(self._used_and_rate)
            if self.used + rate * len(words) > budget:
                return False
        start = 0
        while start < len(words):
            room = len(words) if budget is None else budget - self.used
            if room < min(len(words) - start, (budget or 0) // 10):
                return False
            some = words[start : start + max(room, 1)]
            yield from stages.listed_members(self.course, self.k, some)
            start, self.used = start + len(some), self.used + len(some)
            if start < len(words):
                self.used = self.course.ask(self._used_and_rate)[0]
        return True

    def _expected(self) -> int:
        """Classes grow ever faster, so this errs on the low side."""
        counts = list(self.counts.values())
        return sum(counts) if len(counts) < 2 else counts[-1] ** 2 // counts[-2]

    def _used_and_rate(self, tallies: Sequence[Tally]) -> Any:
        """How many members met the premise, and the share of the next level that is likely to."""
        tally = tallies[self.k]
        met = dict(tally.by_size)
        shares = [min(1, met.get(n, 0) / count) for n, count in self.counts.items()][-2:] or [1]
        return tally.enumerated, shares[-1] * min(1, shares[-1] / (shares[0] or 1))
