"""Running claims chunk by chunk, on any number of workers, to the same result.

Outcomes are taken in order, and the chunks depend only on the settings and on the outcomes before
certain fixed points. So the first failure is always the same one, and a checkpoint only has to say
how many chunks are done and what was decided at those points.
"""

import hashlib
import json
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from typing import Any, NamedTuple

from ..claims.claim import Claim, Part
from ..claims.referee import Referee, forget_answers
from ..claims.verdict import Verdict
from ..instances.chunks import Chunk, Lines, Varied
from ..instances.geng_and_files import input_chunks
from .checkpoint import Checkpoint
from .chunk_trials import Terms
from .conclusion import Ending, conclude
from .deep_stages import deep_stages
from .family_timeouts import limited
from .pool_and_dask import Workers, start_workers
from .recounting import Recount
from .settings import Settings
from .stages import Course, Decide, Reach, basic_stages, require_geng, takes_batch
from .timeouts import stop_child
from .trials import mishap

Report = Callable[[Claim, int], None]


class _Run:
    """One claim's way through the campaign. `issued` chunks, which hash to `digest`, have left."""

    def __init__(self, place: int, claim: Claim, campaign: "_Campaign") -> None:
        self.place, self.claim = place, claim
        settings = campaign.settings
        claim = limited(claim, settings.timeout)
        self.course = Course(claim, settings, lambda decide: campaign.ask(self, decide))
        self.effort = settings.effort_for(claim)
        self.recount = Recount(claim, campaign.checkpoint.progress[place], self.course.oracles)
        self.issued, self.asked, self.digest = 0, 0, ""
        self.terms: Terms | None = None
        self.ending: Ending | None = None


class _Issued(NamedTuple):
    """A chunk under way, with the digest up to it and the reach before it. No future ends a run."""

    run: _Run
    part: int = 0
    future: Any = None
    digest: str = ""
    reach: tuple[Reach, ...] = ()
    chunk: Chunk | None = None


class _Ended(Exception):  # noqa: N818
    """The run that a stage waited for has ended."""


def run_campaign(
    claims: Sequence[Claim], settings: Settings, report: Report | None = None
) -> Generator[Verdict, None, None]:
    """Each claim's verdict, as soon as it is in. `report` hears how many instances were checked."""
    with ExitStack() as stack:
        stack.callback(stop_child)
        for claim in claims:  # Fail before the work starts.
            Referee(settings.oracles or claim.oracles)
            for part in limited(claim, settings.timeout).parts:
                _require_kind(claim, part)
                require_geng(part.family, settings.limit_for(part))
        forget_answers()
        checkpoint = Checkpoint(settings.checkpoint, claims, settings)
        stack.callback(checkpoint.save)
        workers = start_workers(claims, settings.jobs, settings.scheduler)
        stack.callback(workers.close)
        campaign = _Campaign(settings, checkpoint, workers, report)
        runs = [_Run(k, claim, campaign) for k, claim in enumerate(claims)]
        for run, k, chunk in stack.enter_context(closing(_plan(runs, settings))):
            campaign.issue(run, k, chunk)
            yield from campaign.verdicts(workers.window)
        yield from campaign.verdicts(0)


def _require_kind(claim: Claim, part: Part) -> str:
    """Finding it is the first call of a user's generator."""
    try:
        return part.family.kind
    except (Exception, SystemExit) as error:
        raise mishap(claim, None, error) from error


class _Campaign:
    def __init__(
        self, settings: Settings, checkpoint: Checkpoint, workers: Workers, report: Report | None
    ) -> None:
        self.settings, self.checkpoint, self.workers = settings, checkpoint, workers
        self.report = report
        self.line: deque[_Issued] = deque()
        self.finished: deque[_Run] = deque()

    def issue(self, run: _Run, part: int, chunk: Chunk | None) -> None:
        saved, settings = self.checkpoint.progress[run.place], self.settings
        if chunk is None:
            if run.issued < saved.chunks:
                raise self.checkpoint.mismatch("input")
            self.line.append(_Issued(run))
            return
        run.issued += 1
        if self.checkpoint.path is not None:
            run.digest = hashlib.sha256(run.digest.encode() + chunk.fingerprint()).hexdigest()
        if run.issued > saved.chunks:
            if run.terms is None:
                until = settings.time and time.time() + settings.time
                deep = run.effort is not None
                run.terms = Terms(run.course.oracles, settings.timeout, until, deep)
            future = self.workers.submit(run.place, part, chunk, run.terms)
            self.line.append(_Issued(run, part, future, run.digest, run.course.reach, chunk))
            return
        run.recount.add(part, chunk)
        if run.issued == saved.chunks:
            if run.digest != saved.digest:
                raise self.checkpoint.mismatch("input")
            self.checkpoint.record(run.place, run.recount.completed(saved))

    def ask(self, run: _Run, decide: Decide) -> Any:
        if run.asked == len(self.checkpoint.progress[run.place].decisions):
            self._collect(0)
            if run.ending is not None:
                raise _Ended
            saved = self.checkpoint.progress[run.place]
            decision = json.loads(json.dumps(decide(saved.tallies)))
            self.checkpoint.record(
                run.place, replace(saved, decisions=(*saved.decisions, decision))
            )
        run.asked += 1
        return self.checkpoint.progress[run.place].decisions[run.asked - 1]

    def verdicts(self, window: int) -> Iterator[Verdict]:
        """Take the outcomes that are ready, and wait until at most `window` are left."""
        while self._collect(window, until_one_ends=True):
            run = self.finished.popleft()
            tallies = self.checkpoint.progress[run.place].tallies
            yield conclude(run.claim, self.settings, tallies, run.course.reach, run.ending)

    def _collect(self, window: int, until_one_ends: bool = False) -> bool:
        """Whether some run is ready for its verdict."""
        while self.line and not (until_one_ends and self.finished):
            run, part, future, digest, reach, chunk = self.line[0]
            if len(self.line) <= window and future is not None and not future.done():
                break
            self.line.popleft()
            if future is None or chunk is None:
                self.finished.append(run)
                continue
            outcome, saved = self.workers.result(future), self.checkpoint.progress[run.place]
            if outcome.ends_the_run:
                # It stays out of the checkpoint: a resumed run comes to it again at once.
                run.ending = Ending(part, chunk, outcome, reach)
                self._drop(run)
                continue
            tallies = tuple(
                t + outcome.tally if k == part else t for k, t in enumerate(saved.tallies)
            )
            progress = replace(saved, tallies=tallies, chunks=saved.chunks + 1, digest=digest)
            self.checkpoint.record(run.place, progress)
            if self.report is not None:
                self.report(run.claim, sum(each.checked for each in tallies))
        return bool(self.finished)

    def _drop(self, run: _Run) -> None:
        for _ in range(len(self.line)):
            entry = self.line.popleft()
            if entry.run is run and entry.future is not None:
                self.workers.abandon(entry.future)
            else:
                self.line.append(entry)


def _plan(
    runs: list[_Run], settings: Settings
) -> Generator[tuple[_Run, int, Chunk | None], None, None]:
    """Each chunk with its run and part, and None where a run ends. An ended run gets no more."""
    for run in runs:
        course = run.course
        with suppress(_Ended):
            for k, chunk in deep_stages(course, run.effort) if run.effort else basic_stages(course):
                yield run, k, chunk
                if run.ending:
                    break
        if settings.input is None:
            yield run, 0, None
    if settings.input is None:
        return
    # A pipe can be read only once, so all claims share each chunk of it.
    readers = [
        (run, k, part)
        for run in runs
        for k, part in enumerate(run.claim.parts)
        if part.family.recognisable
    ]

    def in_bulk(data: bytes) -> bool:
        on_graphs = [(run, part) for run, _, part in readers if part.family.kind == "graph"]
        return all(takes_batch(part, data, run.course.oracles) for run, part in on_graphs)

    for given in input_chunks(settings.input, settings.format, in_bulk):
        for run, k, part in readers:
            if not run.ending and (part.family.kind == "graph" or not isinstance(given, Lines)):
                yield run, k, Varied(given, settings.seed) if settings.varies_input else given
        if all(run.ending for run, _, _ in readers):
            break
    for run in runs:
        yield run, 0, None
