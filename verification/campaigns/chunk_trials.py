"""Trying one part of a claim on one chunk of instances. This is all that a worker does."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from ...structures import Instance
from ..claims.claim import Claim, Part
from ..claims.margins import Margin, as_float
from ..claims.referee import Referee
from ..claims.verdict import Counterexample
from ..instances.chunks import Chunk, Lines, Sought, Varied, is_enumerated
from ..instances.families import Case, instance_of
from ..instances.parameters import Parameters
from ..instances.samples import OF_A_SIZE, some_of, spelled
from ..instances.walks import Feedback, Walk
from .family_timeouts import limited_part
from .tally import Closest, Tally
from .timeouts import TimedOut, within
from .trials import Trial, is_telling, mishap, trial


@dataclass(frozen=True)
class Terms:
    """`timeout` limits each instance, and none is begun after the moment `until`."""

    oracles: tuple[str, ...]
    timeout: float | None = None
    until: float | None = None
    keeps_samples: bool = False


class Outcome(NamedTuple):
    """The counts up to a `failure`, an instance that `timed_out`, or the moment of being `cut`."""

    tally: Tally
    failure: Counterexample | None = None
    timed_out: Counterexample | None = None
    cut: bool = False

    @property
    def ends_the_run(self) -> bool:
        return self.cut or self.failure is not None or self.timed_out is not None


def try_chunk(claim: Claim, part: int, chunk: Chunk, terms: Terms) -> Outcome:
    work = _Work(claim, part, chunk, terms)
    try:
        for case in work.cases():
            if terms.until is not None and time.time() > terms.until:
                return Outcome(work.tally(), cut=True)
            if (failure := work.attempt(case)) is not None:
                return Outcome(work.tally(), failure)
    except TimedOut as late:
        return Outcome(work.tally(), timed_out=late.on)
    return Outcome(work.tally())


def _choice(case: Case) -> str:
    return f" with {case[1]}" if isinstance(case, tuple) and isinstance(case[1], Parameters) else ""


class _Work:
    def __init__(self, claim: Claim, place: int, chunk: Chunk, terms: Terms) -> None:
        self.claim, self.place, self.chunk, self.terms = claim, place, chunk, terms
        self.part, oracles = limited_part(claim, place, terms.timeout), terms.oracles
        self.referee = Referee(oracles)
        self.on_variants = Referee((oracles == claim.oracles and claim.variant_oracles) or oracles)
        self.settled, self.checked, self.variants = Tally(), 0, 0
        self.answers: list[bool | None] = []
        self.telling, self.by_size = Counter[str](), Counter[int]()
        self.closest: dict[int, tuple[Margin, Case]] = {}
        self.inside: list[Instance] = []
        self.outside: list[Instance] = []
        self.feedback = Feedback()

    def cases(self) -> Iterator[Case]:
        try:
            yield from self._cases()
        except TimedOut:
            raise
        except (Exception, SystemExit) as error:
            raise mishap(self.claim, None, error) from error

    def attempt(self, plain: Case) -> Counterexample | None:
        """Try an instance and its variants. None stands for one outside the family."""
        trials = [] if plain is None else list(self._trials(plain))
        self.checked += 1
        met = [each for each in trials if each.met]
        if plain is not None and self.terms.keeps_samples:
            (self.inside if met else self.outside).append(instance_of(plain))
        self.feedback.met, self.feedback.asked_oracles = bool(met), bool(self.referee.consulted)
        if not met:
            return None
        margin, failure = met[0].margin, met[-1].failure
        self.feedback.margin = None if margin is None else as_float(margin.slack)
        self.by_size[instance_of(plain).n] += 1
        self.variants += len(met) - trials[0].met
        self.answers.append(met[0].answer if failure is None else None)
        if failure is None and (told := {name for each in met for name in each.told}):
            self.telling.update(told)
        return failure

    def tally(self) -> Tally:
        met, answers = len(self.answers), self.answers
        closest = (
            Closest(
                n, as_float(margin.slack), f"{margin}{_choice(case)}", spelled(instance_of(case))
            )
            for n, (margin, case) in self.closest.items()
        )
        found = self.settled + Tally.of(
            *(self.checked, met, answers.count(True), answers.count(False)),
            self.referee.consulted | self.on_variants.consulted,
            self.variants,
            self.telling.items(),
            self.by_size.items(),
            closest=closest,
            # A list holds no repeats, so it need not be sampled closely to tell how many differ.
            inside=some_of(self.inside, 6 if is_enumerated(self.chunk) else OF_A_SIZE),
            outside=some_of(self.outside, 6),
        )
        return replace(found, enumerated=found.premise_met) if is_enumerated(self.chunk) else found

    def _trials(self, plain: Case) -> Iterator[Trial]:
        family, chunk = self.part.family, self.chunk
        varied = isinstance(chunk, Varied) and family.has_variants
        for case in [plain, *self._variants(plain)] if varied else [plain]:
            referee = self.referee if case is plain else self.on_variants
            found = within(self.terms.timeout, trial, self.claim, self.place, case, referee)
            if found.margin is not None:
                known = self.closest.get(n := instance_of(case).n)
                if known is None or found.margin.slack < known[0].slack:
                    self.closest[n] = found.margin, case
            yield found
            if found.failure is not None:
                return

    def _variants(self, plain: Instance) -> list[Instance]:
        assert isinstance(self.chunk, Varied)
        try:
            return list(self.part.family.variants(plain, self.chunk.seed))
        except (Exception, SystemExit) as error:
            raise mishap(self.claim, plain, error) from error

    def _cases(self) -> Iterable[Case]:
        chunk, family = self.chunk, self.part.family
        if isinstance(chunk, Sought):
            return (self._sought(chunk, index) for index in chunk.indices)
        if isinstance(chunk, Walk):
            return chunk.cases(family, self.feedback)
        plain = chunk.plain if isinstance(chunk, Varied) else chunk
        if isinstance(plain, Lines) and self.part.batch:
            return chain.from_iterable(self._after_batch(plain, *each) for each in plain.by_size())
        return plain.cases(family)

    def _after_batch(self, lines: Lines, n: int | None, data: bytes) -> Iterable[Case]:
        """Count what a batch settles of graphs with `n` vertices, and return the others."""
        part: Part = self.part
        batch = part.batch(data, self.terms.oracles) if part.batch and n is not None else None
        if batch is None or n is None:
            return lines.cases(part.family, data.split(b"\n"))
        counts = batch.checked, batch.premise_met, batch.yes, batch.no
        sizes = [(n, batch.premise_met)]
        self.settled += Tally.of(*counts, batch.oracles, batch.variants, by_size=sizes)
        return chain(lines.cases(part.family, batch.rerun), batch.suspects)

    def _sought(self, chunk: Sought, index: int) -> Case:
        """An instance of the telling case, or None if none turns up."""
        family = self.part.telling[chunk.telling].among or self.part.family
        for case in chunk.candidates(family, index):
            given = self.claim, self.place, case, self.referee, chunk.telling
            if within(self.terms.timeout, is_telling, *given):
                return case
        return None
