"""Running claims chunk by chunk, on any number of workers, to the same result.

The chunks depend on the settings alone, and their outcomes are taken in order. So the first failure
is always the same one, and a checkpoint only has to say how many chunks are done.
"""

import hashlib
import math
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...generators.exhaustive import ATLAS_VERTICES
from ..claims.claim import Claim, Part
from ..claims.referee import Referee, forget_answers
from ..claims.verdict import Counterexample, Verdict
from ..instances.chunks import Chunk, Lines, Sampled, Small, Sought, Varied
from ..instances.families import small_instances
from ..instances.geng_and_files import find_geng, geng_chunks, input_chunks
from .checkpoint import Checkpoint, Progress
from .conclusion import conclude
from .pool_and_dask import Workers, start_workers
from .settings import Settings
from .trials import Tally

_SMALL_IN_A_CHUNK = 128
_RANDOM_IN_A_CHUNK = 20

Report = Callable[[Claim, int], None]


@dataclass
class _Run:
    """One claim's way through the campaign. `issued` chunks, which hash to `digest`, have left."""

    place: int
    claim: Claim
    oracles: tuple[str, ...]
    issued: int = 0
    digest: str = ""
    failure: tuple[int, Tally, Counterexample] | None = None


def run_campaign(
    claims: Sequence[Claim], settings: Settings, report: Report | None = None
) -> Generator[Verdict, None, None]:
    """Each claim's verdict, as soon as it is in. `report` hears how many instances were checked."""
    runs = [_Run(k, claim, settings.oracles or claim.oracles) for k, claim in enumerate(claims)]
    for run in runs:  # Fail before the work starts.
        Referee(run.oracles)
        if any(_needs_geng(part, settings) for part in run.claim.parts):
            find_geng()
    forget_answers()
    with ExitStack() as stack:
        checkpoint = Checkpoint(settings.checkpoint, claims, settings)
        stack.callback(checkpoint.save)
        workers = start_workers(claims, settings.jobs, settings.scheduler)
        stack.callback(workers.close)
        campaign = _Campaign(settings, checkpoint, workers, report)
        for run, part, chunk in stack.enter_context(closing(_plan(runs, settings))):
            campaign.issue(run, part, chunk)
            yield from campaign.collect(workers.window)
        yield from campaign.collect(0)


class _Campaign:
    def __init__(
        self, settings: Settings, checkpoint: Checkpoint, workers: Workers, report: Report | None
    ) -> None:
        self.settings, self.checkpoint, self.workers = settings, checkpoint, workers
        self.report = report
        # A run, the part, the future outcome (None ends the run), and the digest up to there.
        self.line: deque[tuple[_Run, int, Any, str]] = deque()

    def issue(self, run: _Run, part: int, chunk: Chunk | None) -> None:
        saved = self.checkpoint.progress[run.place]
        if chunk is None:
            if run.issued < saved.chunks:
                raise self.checkpoint.mismatch("input")
            self.line.append((run, part, None, ""))
            return
        run.issued += 1
        if self.checkpoint.path is not None:
            run.digest = hashlib.sha256(run.digest.encode() + chunk.fingerprint()).hexdigest()
        if run.issued > saved.chunks:
            future = self.workers.submit(run.place, part, chunk, run.oracles)
            self.line.append((run, part, future, run.digest))
        elif run.issued == saved.chunks and run.digest != saved.digest:
            raise self.checkpoint.mismatch("input")

    def collect(self, window: int) -> Iterator[Verdict]:
        """Take the outcomes that are ready, and wait until at most `window` are left."""
        while self.line:
            run, part, future, digest = self.line[0]
            if len(self.line) <= window and future is not None and not future.done():
                return
            self.line.popleft()
            saved = self.checkpoint.progress[run.place]
            if future is None:
                yield conclude(run.claim, self.settings, saved.tallies, run.failure)
                continue
            tally, counterexample = self.workers.result(future)
            if counterexample is not None:
                # It stays out of the checkpoint: a resumed run finds it again at once.
                run.failure = part, tally, counterexample
                self._drop(run)
                continue
            tallies = tuple(t + tally if k == part else t for k, t in enumerate(saved.tallies))
            self.checkpoint.record(run.place, Progress(tallies, saved.chunks + 1, digest))
            if self.report is not None:
                self.report(run.claim, sum(each.checked for each in tallies))

    def _drop(self, run: _Run) -> None:
        for _ in range(len(self.line)):
            entry = self.line.popleft()
            if entry[0] is run and entry[2] is not None:
                self.workers.abandon(entry[2])
            else:
                self.line.append(entry)


def _plan(
    runs: list[_Run], settings: Settings
) -> Generator[tuple[_Run, int, Chunk | None], None, None]:
    """Each chunk with its run and part, and None where a run ends. A refuted run gets no more."""
    for run in runs:
        for k, chunk in _own_chunks(run, settings):
            if run.failure:
                break
            yield run, k, chunk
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
        return all(_takes_batch(part, data, run.oracles) for run, part in on_graphs)

    for chunk in input_chunks(settings.input, settings.format, in_bulk):
        for run, k, part in readers:
            if not run.failure and (part.family.kind == "graph" or not isinstance(chunk, Lines)):
                yield run, k, Varied(chunk, settings.seed) if settings.varies_input else chunk
        if all(run.failure for run, _, _ in readers):
            break
    for run in runs:
        yield run, 0, None


def _own_chunks(run: _Run, settings: Settings) -> Iterator[tuple[int, Chunk]]:
    """The small instances of all parts come first, so that a small counterexample does too."""
    for k, part in enumerate(run.claim.parts):
        limit = settings.limit_for(part)
        listed = min(limit, ATLAS_VERTICES) if part.family.kind == "graph" else limit
        count = len(small_instances(part.family.kind, listed)) if limit else 0
        for places in _runs(count, _SMALL_IN_A_CHUNK):
            yield k, Varied(Small(listed, places), settings.seed)
        for n in range(listed + 1, limit + 1):
            chunks = geng_chunks(n, partial(_takes_batch, part, oracles=run.oracles))
            yield from ((k, Varied(chunk, settings.seed)) for chunk in chunks)
    for k, part in enumerate(run.claim.parts):
        count = math.ceil(settings.random_count * part.random_share)
        yield from ((k, Sampled(settings.seed, each)) for each in _runs(count, _RANDOM_IN_A_CHUNK))
    for k, part in enumerate(run.claim.parts):
        for place, telling in enumerate(part.telling):
            for each in _runs(settings.sought_count if telling.occurs else 0, _RANDOM_IN_A_CHUNK):
                yield k, Sought(settings.seed, place, each)


def _runs(count: int, length: int) -> Iterator[range]:
    return (range(start, min(start + length, count)) for start in range(0, count, length))


def _takes_batch(part: Part, data: bytes, oracles: tuple[str, ...]) -> bool:
    return part.batch is not None and part.batch(data, oracles) is not None


def _needs_geng(part: Part, settings: Settings) -> bool:
    return settings.limit_for(part) > ATLAS_VERTICES and part.family.kind == "graph"
