"""Trying one part of a claim on one instance, or on one chunk of them."""

from __future__ import annotations

import traceback
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import CheckError, InputError, NotInClassError, SolverError
from .chunks import Chunk, Lines
from .claims import Claim, Part, PremiseNotMet, Violation
from .families import Case, instance_of
from .referee import Referee
from .replay import to_source
from .verdict import Counterexample

_FAILURES = (Violation, CheckError, NotInClassError)
_LARGEST_SPELLED_OUT = 200
_EMPTY_HINT = "; a premise can leave the empty instance out"


@dataclass(frozen=True)
class Tally:
    checked: int = 0
    premise_met: int = 0
    yes: int = 0
    no: int = 0
    oracles: tuple[str, ...] = ()

    @staticmethod
    def of(checked: int, premise_met: int, yes: int, no: int, oracles: Iterable[str]) -> Tally:
        """From values that only stand for these types, such as NumPy's or a file's."""
        return Tally(int(checked), int(premise_met), int(yes), int(no), tuple(map(str, oracles)))

    def __add__(self, other: Tally) -> Tally:
        return Tally(
            self.checked + other.checked,
            self.premise_met + other.premise_met,
            self.yes + other.yes,
            self.no + other.no,
            tuple(sorted({*self.oracles, *other.oracles})),
        )


Outcome = tuple[Tally, Counterexample | None]


def try_chunk(claim: Claim, part: Part, chunk: Chunk, oracles: tuple[str, ...]) -> Outcome:
    """The counts up to the first failure, and that failure."""
    settled, cases = Tally(), chunk.cases(part.family)
    if isinstance(chunk, Lines) and part.batch and (batch := part.batch(chunk.data, oracles)):
        counts = batch.checked, batch.premise_met, batch.yes, batch.no
        settled = Tally.of(*counts, batch.oracles)
        cases = chunk.cases(part.family, batch.rerun)
    referee, checked, answers, failure = Referee(oracles), 0, [], None
    case: Case = None
    try:
        for case in cases:
            checked += 1
            with suppress(PremiseNotMet):
                if case is not None and (part.premise is None or part.premise(case, referee)):
                    answers.append(part.check(case, referee))
            case = None
    except (Exception, SystemExit) as error:
        if case is None or not isinstance(error, _FAILURES):
            raise _mishap(claim, case, error) from error
        answers.append(None)
        failure = _counterexample(case, error)
    yes, no = answers.count(True), answers.count(False)
    return settled + Tally(checked, len(answers), yes, no, tuple(referee.consulted)), failure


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
