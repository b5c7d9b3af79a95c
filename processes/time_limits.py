"""Jobs under a time limit: one apart, several side by side, or one that answers requests."""

import math
import pickle
import queue
import subprocess
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from typing import Any, TypeVar

from ..errors import OutOfTime, SolverError
from . import children
from .children import POLL_SECONDS, Child, Forked, Inbox, Job, Kind, Send, Spawned
from .exits import describe_exit

T = TypeVar("T")


def messages(
    jobs: Sequence[Job], deadline: float = math.inf, last_after: float = 0
) -> Generator[tuple[int, Kind, Any], None, None]:
    """Run the jobs side by side, and yield (job's place, kind, content) as they report.

    A job sends news through its argument and ends as done, with a value, or failed, with an error.
    Raises `OutOfTime` at the deadline. No process outlives the generator.
    The last job starts `last_after` seconds late, or once all others have ended.
    """
    inbox: Inbox = queue.Queue(maxsize=256)
    started: list[Child] = []

    def launch(some: Sequence[Job]) -> None:
        start, first = Forked if children.can_fork() else Spawned, len(started)
        started.extend(start(job, inbox) for job in some)
        for child in started[first:]:
            child.listen()

    try:
        launch(jobs[:-1] if last_after else jobs)
        running, due = len(jobs), time.monotonic() + last_after
        while running:
            if len(started) < len(jobs) and (running == 1 or time.monotonic() >= due):
                launch(jobs[-1:])
            until = deadline if len(started) == len(jobs) else min(deadline, due)
            try:
                child, kind, content = _next_report(inbox, until)
            except OutOfTime:
                if until == deadline:
                    raise
                continue
            if kind == "failed" and content is None:
                content = SolverError(f"the solver crashed: it {describe_exit(child.stop())}")
            running -= kind != "news"
            yield started.index(child), kind, content
    finally:
        for child in started:
            child.stop()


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


class Server:
    """A new interpreter whose job takes `requests()` and sends replies. What it prints is lost."""

    def __init__(self, job: Job) -> None:
        self._inbox: Inbox = queue.Queue()
        self._child = Spawned(job, self._inbox, stderr=subprocess.DEVNULL)

    def ask(self, request: object, seconds: float) -> Any:
        self._child.tell(pickle.dumps(request))
        return self.reply(seconds)

    def reply(self, seconds: float) -> Any:
        """The job's next news. Raises `OutOfTime`, its error, or a `SolverError` if it died."""
        _, kind, content = _next_report(self._inbox, time.monotonic() + seconds)
        if kind == "news":
            return content
        if isinstance(content, Exception):
            raise content
        with suppress(subprocess.TimeoutExpired):  # A launcher passes the status on a moment later.
            self._child.process.wait(1)
        raise SolverError(f"its process {describe_exit(self._child.stop())}")

    def stop(self) -> None:
        self._child.stop()


def _next_report(inbox: Inbox, deadline: float) -> tuple[Child, Kind, Any]:
    while (left := deadline - time.monotonic()) > 0:
        with suppress(queue.Empty):  # In short waits, since Ctrl-C breaks none on Windows.
            return inbox.get(timeout=min(left, POLL_SECONDS))
    raise OutOfTime("the time limit has passed")
