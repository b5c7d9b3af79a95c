"""Trying one part of a claim on one instance."""

import traceback
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import CheckError, InputError, NotInClassError, SolverError
from ..claims.claim import Claim, Part, PremiseNotMet, Violation, assume
from ..claims.margins import Margin, take_tightest
from ..claims.referee import Referee
from ..claims.verdict import Counterexample
from ..instances.families import Case, instance_of
from ..instances.parameters import Parameters
from ..instances.replay import to_source

_FAILURES = (Violation, CheckError, NotInClassError)
_LARGEST_SPELLED_OUT = 200
_EMPTY_HINT = "; a premise can leave the empty instance out"
_LONGEST_MODEL = 100_000


class Trial(NamedTuple):
    """Whether an instance `met` the premise, and what the check made of it."""

    met: bool
    answer: bool | None = None
    failure: Counterexample | None = None
    margin: Margin | None = None
    told: frozenset[str] = frozenset()


_UNMET = Trial(False)


def trial(claim: Claim, part: Part, case: Case, referee: Referee) -> Trial:
    """An error in the check itself refutes nothing, so it is raised."""
    try:
        if part.premise is not None and not part.premise(case, referee):
            return _UNMET
        referee.told.clear()
        take_tightest()
        answer = part.check(case, referee)
        margin = take_tightest()
        referee.told.update(each.name for each in part.telling if each.occurs and each.occurs(case))
        return Trial(True, answer, None, margin, frozenset(referee.told))
    except PremiseNotMet:
        return _UNMET
    except _FAILURES as error:
        return Trial(True, failure=counterexample(case, error))
    except (Exception, SystemExit) as error:
        raise mishap(claim, case, error) from error


def is_telling(claim: Claim, part: Part, case: Case, referee: Referee, telling: int) -> bool:
    occurs, family = part.telling[telling].occurs, part.family
    assert occurs is not None
    with suppress(PremiseNotMet):
        assume(not family.recognisable or family.contains(instance_of(case)))
        assume(part.premise is None or part.premise(case, referee))
        return bool(occurs(case))
    return False


def failure_on(part: Part, case: Case, referee: Referee) -> Counterexample | None:
    """How `part` fails on `case`. A check that breaks down shows nothing about the claim."""
    try:
        if part.premise is None or part.premise(case, referee):
            part.check(case, referee)
    except _FAILURES as error:
        return counterexample(case, error)
    except (Exception, SystemExit):
        return None
    return None


def counterexample(case: Case, error: BaseException) -> Counterexample:
    found = Counterexample(instance_of(case), str(error))
    if isinstance(error, Violation):
        found = Counterexample(
            error.instance or found.instance, found.reason, error.fault, error.answers
        )
    if not isinstance(case, tuple):
        return found
    # As plain values and text, since a worker's objects need not exist where the verdict is read.
    if isinstance(case[1], Parameters):
        return replace(found, parameters={key: _plain(each) for key, each in case[1].items()})
    return replace(found, model=repr(case[1])[:_LONGEST_MODEL])


def _plain(value: Any) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if type(value) in (tuple, list):
        return type(value)(map(_plain, value))
    if type(value) in (int, float, str, bool, type(None)):
        return value
    return getattr(value, "__name__", None) or str(value)


def mishap(claim: Claim, case: Case, error: BaseException) -> Exception:
    """The error that stops the run, with the instance and the user's line."""
    if case is None and isinstance(error, InputError):
        return InputError(str(error))
    where, hint = "while choosing an instance", ""
    if case is not None:
        where, instance = place_of(case), instance_of(case)
        if not instance.n and isinstance(error, ValueError | LookupError | ArithmeticError):
            hint = "" if isinstance(error, InputError) else _EMPTY_HINT
    kind = SolverError if isinstance(error, SolverError) else InputError
    file = claim.origin.file if claim.origin else None
    return kind(f"{claim.id} could not be checked {where}: {explain(error, file)}{hint}")


def place_of(case: Case) -> str:
    instance = instance_of(case)
    if isinstance(case, tuple) and isinstance(case[1], Parameters):
        return f"on {instance!r} with {case[1]}"
    small = instance.n + instance.m <= _LARGEST_SPELLED_OUT
    return f"on {to_source(instance) if small else repr(instance)}"


def explain(error: BaseException, file: str | None) -> str:
    """The error on one line, with the last place that it passed in the user's `file`."""
    name = "" if type(error) is InputError else type(error).__name__
    text = ": ".join(filter(None, [name, str(error)]))
    for name, line in [each for each in places(error) if each[0] == file][-1:]:
        return f"{text} ({Path(name).name}, line {line})"
    return text


def places(error: BaseException) -> Iterator[tuple[str, int]]:
    """The file and line of each frame. Code sent to another process may have lost its file name."""
    for frame, line in traceback.walk_tb(error.__traceback__):
        name = frame.f_code.co_filename
        yield frame.f_globals.get("__file__", name) if name == "<dynamic-code>" else name, line
