"""Where chunks run: in this process, in a pool on this machine, or on a Dask cluster."""

import os
import pickle
import signal
import sys
import time
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, Future
from typing import Any

from ...errors import InputError, SolverError
from ...processes import end_with
from ...version import __version__
from ..claims.claim import Claim
from ..instances.chunks import Chunk
from .chunk_trials import Outcome, Terms, try_chunk
from .parcels import Parcel, parcel_of, unpacked

# Starting a pool costs about a second, so a job has to last this long to earn one.
_SECONDS_BEFORE_POOL = 1.5
# Results are taken in order; the others need work in hand while a slow chunk holds up the line.
_CHUNKS_PER_WORKER = 24
_CONNECT_SECONDS = 10


class Workers:
    """Runs each chunk at once, in this process. `window` chunks may be under way at a time."""

    window = 0

    def __init__(self, claims: Sequence[Claim]) -> None:
        self.claims = claims

    def submit(self, claim: int, part: int, chunk: Chunk, terms: Terms) -> Any:
        future: Future[Outcome] = Future()
        future.set_result(try_chunk(self.claims[claim], part, chunk, terms))
        return future

    def result(self, future: Any) -> Outcome:
        outcome: Outcome = future.result()
        return outcome

    def abandon(self, future: Any) -> None:
        future.cancel()

    def close(self) -> None:
        """Stop whatever was started."""


class _Pool(Workers):
    """loky, unlike multiprocessing, neither forks nor reruns the user's script."""

    def __init__(self, claims: Sequence[Claim], jobs: int) -> None:
        from loky import ProcessPoolExecutor

        super().__init__(claims)
        self.parcels = list(map(parcel_of, claims))
        self.window = _CHUNKS_PER_WORKER * jobs
        self.pool = ProcessPoolExecutor(jobs, initializer=_prepare, initargs=(os.getpid(),))

    def submit(self, claim: int, part: int, chunk: Chunk, terms: Terms) -> Any:
        try:
            return self.pool.submit(_work, __version__, self.parcels[claim], part, chunk, terms)
        except BrokenExecutor:
            raise _worker_died() from None

    def result(self, future: Any) -> Outcome:
        try:
            return super().result(future)
        except BrokenExecutor:
            raise _worker_died() from None

    def close(self) -> None:
        self.pool.shutdown(kill_workers=True)


class _PoolIfWorthIt(Workers):
    """Works here until the job proves long and a pool stands ready, if the claims can travel."""

    def __init__(self, claims: Sequence[Claim], jobs: int) -> None:
        super().__init__(claims)
        self.jobs, self.due = jobs, time.monotonic() + _SECONDS_BEFORE_POOL
        self.pool: _Pool | None = None
        self.ready: Future[None] = Future()

    def submit(self, claim: int, part: int, chunk: Chunk, terms: Terms) -> Any:
        if time.monotonic() > self.due:
            self.due = float("inf")
            try:
                self.pool = _Pool(self.claims, self.jobs)
                self.ready = self.pool.pool.submit(_unpack_all, self.pool.parcels)
            except (InputError, OSError):
                self.close()
        if self.pool is None or not self.ready.done() or self.ready.exception():
            return super().submit(claim, part, chunk, terms)
        self.window = self.pool.window
        return self.pool.submit(claim, part, chunk, terms)

    def result(self, future: Any) -> Outcome:
        return self.pool.result(future) if self.pool else super().result(future)

    def close(self) -> None:
        if self.pool is not None:
            self.pool.close()


class _Cluster(Workers):
    """The scheduler reruns the chunks of a lost worker, and each result is taken once."""

    def __init__(self, claims: Sequence[Claim], scheduler: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("a scheduler needs Dask: in a clone, pip install '.[dask]'") from None
        super().__init__(claims)
        self.parcels = list(map(parcel_of, claims))
        self.dask: Any = distributed
        try:
            self.dask.comm.resolve_address(scheduler)  # The client hangs on a malformed one.
            self.client = self.dask.Client(
                scheduler, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {scheduler}: {error}") from None
        self.counted = float("-inf")

    def submit(self, claim: int, part: int, chunk: Chunk, terms: Terms) -> Any:
        if time.monotonic() > self.counted + 5:  # Workers come and go.
            self.counted = time.monotonic()
            self.window = _CHUNKS_PER_WORKER * max(1, sum(self.client.nthreads().values()))
        # As bytes, so that Dask does not look through the chunk for its own collections.
        task = pickle.dumps((__version__, self.parcels[claim], part, chunk, terms))
        return self.client.submit(_work_from_bytes, task, pure=False)

    def result(self, future: Any) -> Outcome:
        try:
            return super().result(future)
        except self.dask.KilledWorker:
            raise _worker_died() from None
        except self.dask.CancelledError as error:
            raise SolverError(f"the Dask scheduler gave up the work: {error}") from None

    def close(self) -> None:
        self.client.close()


def start_workers(claims: Sequence[Claim], jobs: int | None, scheduler: str | None) -> Workers:
    if scheduler is not None:
        return _Cluster(claims, scheduler)
    if jobs is not None:
        return Workers(claims) if jobs == 1 else _Pool(claims, jobs)
    return Workers(claims) if cores() == 1 else _PoolIfWorthIt(claims, cores())


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _worker_died() -> SolverError:
    return SolverError("a worker process died, perhaps for lack of memory; try --jobs 1")


def _unpack_all(parcels: Sequence[Parcel]) -> None:
    for parcel in parcels:
        unpacked(parcel)


def _prepare(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides what an interrupt ends.
    sys.stdout = sys.stderr
    end_with(parent)


def _work(version: str, parcel: Parcel, part: int, chunk: Chunk, terms: Terms) -> Outcome:
    if version != __version__:
        raise InputError(f"a worker runs effdom {__version__}, but the campaign runs {version}")
    return try_chunk(unpacked(parcel), part, chunk, terms)


def _work_from_bytes(task: bytes) -> Outcome:
    return _work(*pickle.loads(task))
