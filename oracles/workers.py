"""Jobs in processes of their own, since only a process can be stopped whatever it is doing.

`multiprocessing` will not do: it runs a script without a `__main__` guard a second time, and its
own workers may not have children.
"""

from __future__ import annotations

import io
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable, Generator, Hashable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import IO, Any, Literal, TypeVar

from ..errors import EffdomError, SolverError
from .progress import Progress

T = TypeVar("T")
Send = Callable[[Any], None]
Job = Callable[[Send], Any]
Kind = Literal["news", "done", "failed"]

_BOOTSTRAP = (
    "import pickle, sys; sys.path[:], parent, nested = pickle.load(sys.stdin.buffer); "
    f"from {__name__} import _serve_input; _serve_input(parent, nested)"
)
_KNOWN_PACKAGES = {
    "builtins",
    "collections",
    "decimal",
    "effdom",
    "fractions",
    "functools",
    "numpy",
}
_PR_SET_PDEATHSIG = 1
_POLL_SECONDS = 0.1
_inside_worker = False


def messages(
    jobs: Sequence[Job], deadline: float = math.inf
) -> Generator[tuple[int, Kind, Any], None, None]:
    """Run the jobs side by side, and yield (job's place, kind, content) as they report.

    A job sends news through its argument and ends as done, with a value, or failed, with an error.
    Raises `OutOfTime` at the deadline. No process outlives the generator.
    """
    inbox: queue.Queue[tuple[int, Kind, Any]] = queue.Queue(maxsize=256)
    workers: list[_Worker] = []
    try:
        start = _Forked if can_fork() else _Spawned
        workers.extend(map(start, jobs))
        for place, worker in enumerate(workers):
            worker.listen(place, inbox)
        running = len(workers)
        while running:
            clock = Progress(deadline)
            clock.tick()
            try:
                place, kind, content = inbox.get(
                    timeout=max(0, min(clock.seconds_left, _POLL_SECONDS))
                )
            except queue.Empty:
                continue
            if kind == "failed" and content is None:
                content = SolverError(f"the solver crashed ({_ending(workers[place].stop())})")
            running -= kind != "news"
            yield place, kind, content
    finally:
        for worker in workers:
            worker.stop()


def run_apart(job: Callable[[Send], T], deadline: float, listener: Send | None = None) -> T:
    """What `job` returns or raises in a process of its own."""
    with closing(messages([job], deadline)) as reports:
        _, kind, content = next(reports)
        while kind == "news":
            if listener:
                listener(content)
            _, kind, content = next(reports)
    if kind == "failed":
        raise content
    value: T = content
    return value


def can_fork() -> bool:
    """Forking takes milliseconds, but another thread might hold a lock that the child needs."""
    return sys.platform == "linux" and threading.active_count() == 1


def brief_seconds() -> float:
    """How long to try in this process first: about what starting a worker and a solver takes."""
    return 0.03 if can_fork() else 0.3


class _Worker:
    pid: int
    output: IO[bytes]
    _reader: threading.Thread | None = None
    _stopping = False
    _status: int | None = None

    def listen(self, place: int, inbox: queue.Queue[tuple[int, Kind, Any]]) -> None:
        def read() -> None:
            kind: Kind = "news"
            while kind == "news":
                try:
                    kind, content = pickle.load(self.output)
                except Exception:  # Whatever a message that breaks off makes pickle raise.
                    kind, content = "failed", None
                while not self._stopping:
                    with suppress(queue.Full):
                        inbox.put((place, kind, content), timeout=_POLL_SECONDS)
                        break

        self._reader = threading.Thread(target=read, daemon=True)
        self._reader.start()

    def stop(self) -> int:
        """End the process and all that it started; return its exit status."""
        if self._status is None:
            self._stopping = True
            if sys.platform != "win32":
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(self.pid, signal.SIGKILL)
            self._status = self._kill()
            if self._reader:
                self._reader.join()
            self.output.close()
        return self._status

    def _kill(self) -> int:
        raise NotImplementedError


class _Forked(_Worker):
    def __init__(self, job: Job) -> None:
        reading, writing = os.pipe()
        parent = os.getpid()
        with warnings.catch_warnings():  # About idle native threads, such as those of BLAS.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.pid = os.fork()
        if not self.pid:
            try:
                os.close(reading)
                _serve(lambda: job, writing, parent, _inside_worker)
            finally:
                os._exit(1)
        os.close(writing)
        self.output = os.fdopen(reading, "rb")

    def _kill(self) -> int:
        with suppress(ProcessLookupError, ChildProcessError):  # The host may reap children itself.
            os.kill(self.pid, signal.SIGKILL)
            return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return 1


class _Spawned(_Worker):
    def __init__(self, job: Job) -> None:
        order = io.BytesIO()
        pickle.dump((sys.path, os.getpid(), _inside_worker), order)
        _LabelProofPickler(order).dump(job)
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOTSTRAP],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=not _inside_worker,
        )
        assert self.process.stdin and self.process.stdout  # noqa: PT018
        self.pid, self.output = self.process.pid, self.process.stdout
        with suppress(BrokenPipeError), self.process.stdin:
            self.process.stdin.write(order.getvalue())

    def _kill(self) -> int:
        self.process.kill()
        return self.process.wait()


@dataclass(frozen=True, repr=False)
class _StandIn:
    number: int
    text: str

    def __repr__(self) -> str:
        return self.text


class _LabelProofPickler(pickle.Pickler):
    """Replaces labels of the user's own classes, which a new interpreter cannot import."""

    def __init__(self, file: IO[bytes]) -> None:
        super().__init__(file)
        self.numbers: dict[Hashable, int] = {}

    def reducer_override(self, value: Any) -> Any:
        home = getattr(value, "__module__", None) or type(value).__module__
        if home.partition(".")[0].lstrip("_") in _KNOWN_PACKAGES or not isinstance(value, Hashable):
            return NotImplemented
        if value is getattr(sys.modules.get(home), getattr(value, "__name__", ""), None):
            return NotImplemented if home != "__main__" else self._stand_in(value)
        return self._stand_in(value)

    def _stand_in(self, value: Hashable) -> Any:
        return _StandIn, (self.numbers.setdefault(value, len(self.numbers)), repr(value))


def _serve_input(parent: int, nested: bool) -> None:
    _serve(lambda: pickle.load(sys.stdin.buffer), os.dup(1), parent, nested)


def _serve(load: Callable[[], Job], descriptor: int, parent: int, nested: bool) -> None:
    global _inside_worker
    _inside_worker = True
    if sys.platform == "linux":
        import ctypes

        # In a session of its own, Ctrl-C reaches the parent alone, and one signal ends the group.
        if not nested and os.getsid(0) != os.getpid():
            os.setsid()
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Solvers must not print into the results.
    output = os.fdopen(descriptor, "wb")

    def send(kind: Kind, content: Any) -> None:
        output.write(pickle.dumps((kind, content)))
        output.flush()

    try:
        send("done", load()(lambda news: send("news", news)))
    except BrokenPipeError:
        pass
    except Exception as error:
        send("failed", _portable(error))
    os._exit(0)


def _portable(error: Exception) -> Exception:
    if not isinstance(error, EffdomError):
        return SolverError(f"the solver crashed ({type(error).__name__}: {error})")
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:  # Its witness holds labels that cannot travel.
        return type(error)(str(error))
    return error


def _ending(status: int) -> str:
    if status >= 0:
        return f"exit status {status}"
    hint = "; it may have run out of memory" * (-status == signal.SIGKILL)
    return f"{signal.strsignal(-status) or f'signal {-status}'}{hint}"
