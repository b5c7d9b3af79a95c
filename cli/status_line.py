"""The best value and bound of a long solve, on one line of a terminal.

A timer's signal draws it. Any library's live display has a thread, and a process with threads
cannot fork its solvers.
"""

from __future__ import annotations

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from shutil import get_terminal_size
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..oracles.progress import News
    from ..problems import Problem

QUIET_SECONDS, _FRAME_SECONDS = 1.0, 0.25


class _Line:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.start, self.width = problem, time.monotonic(), 0
        self.gains: dict[str, int] = {}

    def hear(self, news: News) -> None:
        if self.problem.sense is not None:
            self.gains["bound" if news[0] is None else "best"] = news[1]

    def hear_and_draw(self, news: News) -> None:
        self.hear(news)
        self.draw()

    def draw(self, *_: object) -> None:
        seconds = time.monotonic() - self.start
        if seconds >= QUIET_SECONDS:
            known = sorted(self.gains.items())
            with suppress(ValueError):  # A number with more digits than Python prints.
                facts = "".join(f", {name} {self.problem.value_of(gain)}" for name, gain in known)
                self.write(f"solving for {seconds:.0f} s{facts}"[: get_terminal_size().columns - 1])

    def write(self, text: str) -> None:
        # The cursor goes back, so that a warning overwrites the line.
        padded, self.width = text.ljust(self.width), len(text)
        with suppress(RuntimeError, OSError):  # The signal may come in the middle of a write.
            print(f"\r{padded}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def status_line(problem: Problem) -> Iterator[Callable[[News], None] | None]:
    """A listener for the solver's news, or None if standard error is no terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    line = _Line(problem)
    try:
        if sys.platform != "win32" and threading.current_thread() is threading.main_thread():
            before = signal.signal(signal.SIGALRM, line.draw)
            signal.setitimer(signal.ITIMER_REAL, _FRAME_SECONDS, _FRAME_SECONDS)
            try:
                yield line.hear
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
                signal.signal(signal.SIGALRM, before)
        else:
            yield line.hear_and_draw
    finally:
        if line.width:
            line.write("")
