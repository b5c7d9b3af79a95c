"""A Python child that does one job, and reports in pickles through a pipe.

`multiprocessing` will not do: it runs a script without a `__main__` guard a second time, and its
own workers may not have children.
"""

import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from typing import IO, Any, Literal

from ..errors import SolverError
from .exits import end_with, kill_group
from .pickling import pickled_job, portable

Send = Callable[[Any], None]
Job = Callable[[Send], Any]
Kind = Literal["news", "done", "failed"]
# Who reports, what kind of report it is, and its content. A child that dies fails with None.
Inbox = queue.Queue[tuple["Child", Kind, Any]]

POLL_SECONDS = 0.1
_inside_child = False
_from_parent: IO[bytes]


def can_fork() -> bool:
    """Forking takes milliseconds, but another thread might hold a lock that the child needs."""
    is_alone = threading.enumerate() == [threading.current_thread()]
    return sys.platform == "linux" and is_alone


def brief_seconds() -> float:
    """How long to try in this process first: about what starting a child and a solver takes."""
    return 0.03 if can_fork() else 0.3


class Child:
    """Its thread passes reports on to `inbox`, and stays until the child is stopped."""

    pid: int
    _output: IO[bytes]

    def __init__(self, inbox: Inbox) -> None:
        self._inbox, self._stopping = inbox, threading.Event()
        self._thread = threading.Thread(target=self._attend, daemon=True)
        self._status: int | None = None

    def listen(self) -> None:
        if self._thread.ident is None:
            self._thread.start()

    def stop(self) -> int:
        """End the process and all that it started; return its exit status."""
        if self._status is None:
            kill_group(self.pid)
            self._status = self._kill()
            self._stopping.set()
            if self._thread.ident is None:
                self._output.close()
            elif self._thread is not threading.current_thread():
                self._thread.join(1)  # A process that left the group may hold the pipe open.
        return self._status

    def _attend(self) -> None:
        kind: Kind = "news"
        with self._output:
            while kind == "news" and not self._stopping.is_set():
                try:
                    kind, content = pickle.load(self._output)
                except Exception:  # Whatever a message that breaks off makes pickle raise.
                    kind, content = "failed", None
                while not self._stopping.is_set():
                    with suppress(queue.Full):
                        self._inbox.put((self, kind, content), timeout=POLL_SECONDS)
                        break
        self._stopping.wait()

    def _kill(self) -> int:
        raise NotImplementedError


class Forked(Child):
    """A copy of this process. It is silent until `listen`, so that more can be forked first."""

    def __init__(self, job: Job, inbox: Inbox) -> None:
        super().__init__(inbox)
        reading, writing = os.pipe()
        parent = os.getpid()
        with warnings.catch_warnings():  # About idle native threads, such as those of BLAS.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.pid = os.fork()
        if not self.pid:
            try:
                os.close(reading)
                # In a session of its own, Ctrl-C reaches the parent alone.
                if not _inside_child:
                    os.setsid()
                _serve(lambda: job, writing, parent)
            finally:
                os._exit(1)
        os.close(writing)
        self._output = os.fdopen(reading, "rb")

    def _kill(self) -> int:
        with suppress(ProcessLookupError, ChildProcessError):  # The host may reap children itself.
            os.kill(self.pid, signal.SIGKILL)
            return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return 1


class Spawned(Child):
    """A new interpreter. Its own thread starts it, since the caller's thread may end first."""

    def __init__(self, job: Job, inbox: Inbox, stderr: int | None = None) -> None:
        super().__init__(inbox)
        order, self._stderr = pickled_job(job), stderr
        self._started: Future[subprocess.Popen[bytes]] = Future()
        self.listen()
        try:
            self.process = self._started.result()
        except BaseException:
            self._stopping.set()
            raise
        self.pid = self.process.pid
        try:
            self.tell(order)
        except BaseException:
            self.stop()
            raise

    def tell(self, request: bytes) -> None:
        """Send a pickle, which the job gets from `requests`."""
        assert self.process.stdin
        with suppress(OSError):  # The inbox tells of a child that has died.
            self.process.stdin.write(request)
            self.process.stdin.flush()

    def _attend(self) -> None:
        code = (
            f"import sys; sys.path[:] = {list(map(str, sys.path))!a}; "
            f"from {__name__} import _serve_input; _serve_input({os.getpid()})"
        )
        try:
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", code],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._stderr,
                start_new_session=not _inside_child,
            )
        except Exception as error:
            self._started.set_exception(SolverError(f"Python cannot be started: {error}"))
            return
        assert process.stdout
        self._output = process.stdout
        self._started.set_result(process)
        super()._attend()

    def _kill(self) -> int:
        assert self.process.stdin
        self.process.kill()
        with suppress(OSError):
            self.process.stdin.close()
        return self.process.wait()


def requests() -> Iterator[Any]:
    """In a spawned child, what the parent tells it."""
    with suppress(EOFError):
        while True:
            yield pickle.load(_from_parent)


def _serve_input(parent: int) -> None:
    global _from_parent
    _from_parent = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    _serve(lambda: next(requests()), os.dup(1), parent)


def _serve(load: Callable[[], Job], descriptor: int, parent: int) -> None:
    global _inside_child
    _inside_child = True
    end_with(parent, with_its_thread=True)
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
        send("failed", portable(error))
    os._exit(0)
