"""Running a cross-check to its first fault, or in one pass for each kind of fault."""

import math
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ...formats import open_bytes
from ..campaigns.campaign import Report, run_campaign
from ..campaigns.conclusion import smallest, with_replay
from ..campaigns.settings import Settings
from ..campaigns.trials import failure_on
from ..claims.claim import Claim
from ..claims.referee import Referee
from ..claims.verdict import Counterexample, Verdict
from .judging import TOO_COSTLY, Judge
from .user_solver import Contender


def run_passes(
    claim: Claim, judge: Judge, settings: Settings, keep_going: bool, report: Report | None
) -> tuple[Verdict, list[Counterexample], bool]:
    """The verdict, one counterexample for each kind of fault, and whether it gave up early.

    Each pass starts anew and overlooks the kinds found so far. So each counterexample is the first
    of its kind in a fixed order, on any number of workers.
    """
    (part,), contender, found = claim.parts, judge.contender, []
    with _repeatable(settings, keep_going) as each_pass:
        while True:
            (verdict,) = run_campaign([claim], replace(each_pass, shrink=False), report)
            if (first := verdict.counterexample) is None or first.fault == TOO_COSTLY:
                break
            if settings.shrink:
                small = _shrunk(verdict, first, settings, contender)
                first = with_replay(claim, part, small, settings)
            found.append(first)
            if not keep_going or first.fault is None:  # Without a fault, the oracles disagree.
                break
            judge.known |= {first.fault}
            judge.restarts = 0
            contender.stop()
            if first.fault == "time-out":
                contender.timeout = _brief(contender.timeout)
            if first.fault in ("time-out", "crash"):  # Only one process can count the restarts.
                each_pass = replace(each_pass, jobs=1)
    gave_up = verdict.fault == TOO_COSTLY
    if found:
        verdict = replace(verdict, status="refuted", counterexample=found[0], tightest=())
    return verdict, found, gave_up


@contextmanager
def _repeatable(settings: Settings, is_needed: bool) -> Iterator[Settings]:
    """A pipe or an iterator can be read only once."""
    given = settings.input
    if is_needed and isinstance(given, str | os.PathLike) and not os.path.isfile(given):
        with tempfile.TemporaryDirectory(prefix="effdom-") as folder:
            with open_bytes(given) as stream, open(copy := Path(folder, "input"), "wb") as file:
                shutil.copyfileobj(stream, file)
            yield replace(settings, input=copy)
    else:
        once = is_needed and isinstance(given, Iterator)
        yield replace(settings, input=list(given or ())) if once else settings  # type: ignore[arg-type]


def _brief(timeout: float) -> float:
    return min(timeout, max(0.25, timeout / 20))


def _shrunk(
    verdict: Verdict, found: Counterexample, settings: Settings, contender: Contender
) -> Counterexample:
    """The smallest failure, if a fresh start of the solver repeats it."""
    claim, timeout, coverage = verdict.claim, contender.timeout, verdict.coverage
    (part,), size = claim.parts, coverage.complete_to_n_plus_m
    passed = coverage.complete_to if size is None else size - 1
    # Each hang costs the whole limit, so the search waits less, and only for so long.
    hangs = found.fault == "time-out"
    contender.timeout = _brief(timeout) if hangs else timeout
    small = smallest(claim, 0, found, settings, passed, max(30, 3 * timeout) if hangs else math.inf)
    contender.timeout = timeout
    for candidate in dict.fromkeys([small.instance, found.instance]):
        contender.stop()
        again = failure_on(part, candidate, Referee(settings.oracles or claim.oracles))
        if again is not None and again.fault == found.fault:
            return replace(again, first_found=found.instance)
    note = "a fresh start of the solver does not repeat this, so it keeps state or is random"
    return replace(found, reason=f"{found.reason} ({note})")
