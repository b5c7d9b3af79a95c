"""Trying one part of a claim on one instance, or on one chunk of them."""

from __future__ import annotations

import traceback
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from ...errors import CheckError, InputError, NotInClassError, SolverError
from ..claims.claim import Claim, Part, PremiseNotMet, Violation, assume
from ..claims.referee import Referee
from ..claims.verdict import Counterexample
from ..instances.chunks import Chunk, Lines, Sought, Varied
from ..instances.families import Case, instance_of
from ..instances.replay import to_source

_FAILURES = (Violation, CheckError, NotInClassError)
_LARGEST_SPELLED_OUT = 200
_EMPTY_HINT = "; a premise can leave the empty instance out"


@dataclass(frozen=True)
class Tally:
    """An instance counts once, however many `variants` of it were tested."""

    checked: int = 0
    premise_met: int = 0
    yes: int = 0
    no: int = 0
    oracles: tuple[str, ...] = ()
    variants: int = 0
    telling: tuple[tuple[str, int], ...] = ()

    @staticmethod
    def of(
        checked: int,
        premise_met: int,
        yes: int,
        no: int,
        oracles: Iterable[str],
        variants: int = 0,
        telling: Iterable[tuple[str, int]] = (),
    ) -> Tally:
        """From values that only stand for these types, such as NumPy's or a file's."""
        counts = int(checked), int(premise_met), int(yes), int(no)
        told = tuple(sorted((str(name), int(count)) for name, count in telling))
        return Tally(*counts, tuple(sorted(map(str, oracles))), int(variants), told)

    def __add__(self, other: Tally) -> Tally:
        return Tally.of(
            self.checked + other.checked,
            self.premise_met + other.premise_met,
            self.yes + other.yes,
            self.no + other.no,
            {*self.oracles, *other.oracles},
            self.variants + other.variants,
            (Counter(dict(self.telling)) + Counter(dict(other.telling))).items(),
        )


Outcome = tuple[Tally, Counterexample | None]


def try_chunk(claim: Claim, part: Part, chunk: Chunk, oracles: tuple[str, ...]) -> Outcome:
    """The counts up to the first failure, and that failure."""
    referee = Referee(oracles)
    on_variants = Referee((oracles == claim.oracles and claim.variant_oracles) or oracles)
    settled, cases = _cases(part, chunk, referee)
    checked, variants, failure = 0, 0, None
    answers: list[bool | None] = []
    telling = Counter[str]()
    case: Case = None
    try:
        for plain in cases:
            checked += 1
            if plain is None:
                continue
            case, before, told = plain, len(answers), set[str]()
            others = part.family.variants(plain, chunk.seed) if isinstance(chunk, Varied) else ()
            for case in chain([plain], others):
                judge = referee if case is plain else on_variants
                with suppress(PremiseNotMet):
                    answer = _tested(part, case, judge)
                    told |= judge.told
                    variants += case is not plain
                    if len(answers) == before:
                        answers.append(answer)
            telling.update(told)
            case = None
    except (Exception, SystemExit) as error:
        if case is None or not isinstance(error, _FAILURES):
            raise _mishap(claim, case, error) from error
        answers[before:] = [None]
        variants += case is not plain
        failure = _counterexample(case, error)
    counts = checked, len(answers), answers.count(True), answers.count(False)
    consulted = referee.consulted | on_variants.consulted
    return settled + Tally.of(*counts, consulted, variants, telling.items()), failure


def _tested(part: Part, case: Case, referee: Referee) -> bool | None:
    """The check's answer. The telling cases that it met are left in `referee.told`."""
    assume(part.premise is None or part.premise(case, referee))
    referee.told.clear()
    answer = part.check(case, referee)
    referee.told.update(each.name for each in part.telling if each.occurs and each.occurs(case))
    return answer


def _cases(part: Part, chunk: Chunk, referee: Referee) -> tuple[Tally, Iterable[Case]]:
    """What a batch has settled, and the instances that are left to try one by one."""
    if isinstance(chunk, Sought):
        return Tally(), (_sought(part, chunk, index, referee) for index in chunk.indices)
    plain = chunk.plain if isinstance(chunk, Varied) else chunk
    if isinstance(plain, Lines) and part.batch:
        batch = part.batch(plain.data, referee.oracles)
        if batch is not None:
            counts = batch.checked, batch.premise_met, batch.yes, batch.no
            left = chain(plain.cases(part.family, batch.rerun), batch.suspects)
            return Tally.of(*counts, batch.oracles, batch.variants), left
    return Tally(), plain.cases(part.family)


def _sought(part: Part, chunk: Sought, index: int, referee: Referee) -> Case:
    """An instance of the telling case, or None if none turns up."""
    telling, family = part.telling[chunk.telling], part.family
    assert telling.occurs is not None
    for case in chunk.candidates(telling.among or family, index):
        with suppress(PremiseNotMet):
            assume(not family.recognisable or family.contains(instance_of(case)))
            assume(part.premise is None or part.premise(case, referee))
            if telling.occurs(case):
                return case
    return None


def failure_on(part: Part, case: Case, referee: Referee) -> Counterexample | None:
    """How `part` fails on `case`. A check that breaks down shows nothing about the claim."""
    try:
        if part.premise is None or part.premise(case, referee):
            part.check(case, referee)
    except _FAILURES as error:
        return _counterexample(case, error)
    except (Exception, SystemExit):
        return None
    return None


def _counterexample(case: Case, error: BaseException) -> Counterexample:
    if not isinstance(error, Violation):
        return Counterexample(instance_of(case), str(error))
    instance = error.instance or instance_of(case)
    return Counterexample(instance, str(error), error.fault, error.answers)


def _mishap(claim: Claim, case: Case, error: BaseException) -> Exception:
    """An error in the check itself refutes nothing, so it stops the run."""
    if case is None and isinstance(error, InputError):
        return InputError(str(error))
    where, hint = "while choosing an instance", ""
    if case is not None:
        instance = instance_of(case)
        small = instance.n + instance.m <= _LARGEST_SPELLED_OUT
        where = f"on {to_source(instance) if small else repr(instance)}"
        if not instance.n and isinstance(error, ValueError | LookupError | ArithmeticError):
            hint = "" if isinstance(error, InputError) else _EMPTY_HINT
    kind = SolverError if isinstance(error, SolverError) else InputError
    file = claim.origin.file if claim.origin else None
    return kind(f"{claim.id} could not be checked {where}: {explain(error, file)}{hint}")


def explain(error: BaseException, file: str | None) -> str:
    """The error on one line, with the last place that it passed in the user's `file`."""
    frames = traceback.extract_tb(error.__traceback__)
    name = "" if type(error) is InputError else type(error).__name__
    text = ": ".join(filter(None, [name, str(error)]))
    for frame in [each for each in frames if each.filename == file][-1:]:
        return f"{text} ({Path(frame.filename).name}, line {frame.lineno})"
    return text
