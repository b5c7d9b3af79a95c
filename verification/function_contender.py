"""A user's solver function, kept at arm's length in another process."""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any

from ..errors import InputError
from ..problems import Problem
from .contenders import Attempt, Contender
from .loading import split_reference
from .processes import describe_exit, kill_group
from .trials import explain

_SECONDS_TO_START = 120


class FunctionContender(Contender):
    """One host process serves many instances, and is replaced when it hangs or dies."""

    def __init__(self, solver: object, timeout: float) -> None:
        self.timeout, self._solver = timeout, _for_the_host(solver)
        self._host: subprocess.Popen[bytes] | None = None
        self._replies: SimpleQueue[tuple[str, Any]] = SimpleQueue()

    def attempt(self, problem: Problem) -> Attempt:
        if self._host is None:
            self._start()
        kind, content = self._exchange(problem.instance, self.timeout)
        if kind == "answer":
            return Attempt(problem, content)
        if kind == "time-out":
            return self._timed_out(problem)
        return Attempt(problem, None, "invalid-solution" if kind == "invalid" else "crash", content)

    def stop(self) -> None:
        host, self._host = self._host, None
        if host is not None and host.stdin is not None:
            kill_group(host)
            with suppress(OSError):
                host.stdin.close()

    def _start(self) -> None:
        code = f"from {__package__}.function_host import serve; serve({os.getpid()})"
        self._host = subprocess.Popen(
            [sys.executable, "-P", "-c", code],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            start_new_session=True,
        )
        self._replies = SimpleQueue()
        arguments = self._host.stdout, self._replies
        threading.Thread(target=_listen, args=arguments, daemon=True).start()
        kind, why = self._exchange(self._solver, _SECONDS_TO_START)
        if kind != "ready":
            raise InputError(f"the solver does not start: {why}")

    def _exchange(self, request: object, seconds: float) -> tuple[str, Any]:
        host = self._host
        assert host is not None
        assert host.stdin is not None
        with suppress(OSError):  # The listener tells of a host that has died.
            host.stdin.write(pickle.dumps(request))
            host.stdin.flush()
        try:
            reply = self._replies.get(timeout=seconds)
        except Empty:
            self.stop()
            return "time-out", f"it is still loading after {seconds:g} s"
        if reply[0] != "gone":
            return reply
        with suppress(subprocess.TimeoutExpired):
            host.wait(1)
        self.stop()
        return "crash", f"its process {describe_exit(host.returncode)}"


def _for_the_host(solver: object) -> tuple[str, str] | bytes:
    from .shipping import packed

    if isinstance(solver, str):
        path, name = split_reference(solver) or (solver, None)
        if name is None:
            raise InputError(f"name the solver as FILE.py:FUNCTION, not {solver!r}")
        return path, name
    try:
        return packed(solver)
    except Exception as error:
        raise InputError(
            f"the solver cannot be sent to another process ({explain(error, None)}); "
            'name it as "FILE.py:FUNCTION"'
        ) from None


def _listen(stream: IO[bytes], replies: SimpleQueue[tuple[str, Any]]) -> None:
    with stream, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            replies.put(pickle.load(stream))
    replies.put(("gone", None))
