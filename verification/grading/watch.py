"""Watching a student's functions for solvers and for long runs. A teaching aid, not a sandbox."""

import gc
import sys
from collections.abc import Callable, Iterator
from functools import wraps
from types import FrameType
from typing import Any

Function = Callable[..., Any]

# Lines of Python in one call. Counting them, unlike a clock, is fair on a slow machine.
MOST_LINES = 3_000_000

# Only the parts that solve: a reduction to SAT may well use `pysat.card`.
_SOLVING_MODULES = tuple(
    f"{name}."
    for name in (
        *(f"effdom.{room}" for room in ("dispatch", "oracles", "reductions", "solvers")),
        *("pysat.solvers", "pysat.examples", "pulp.apis", "highspy", "ortools", "z3", "xcover"),
        *("scipy.optimize._milp", "sympy.logic.algorithms"),
    )
)


class Foul(BaseException):
    """Not an `Exception`, so that nothing on the way up takes it for a counterexample."""


class TooLong(Foul):
    """The call was stopped, since it did not come to an end."""


class Watch:
    """`watch(function)` raises `Foul` if it calls a solver, or runs more than `most_lines`.

    With `most_lines` None, lines are not counted, which is faster. `longest` is the largest count.
    """

    def __init__(self, most_lines: int | None = MOST_LINES) -> None:
        self.most_lines, self.longest = most_lines, 0

    def __call__(self, function: Function, name: str | None = None) -> Function:
        @wraps(function)
        def watched(*arguments: Any) -> Any:
            return self.run(name or getattr(function, "__name__", "it"), function, arguments)

        return watched

    def run(self, name: str, function: Function, arguments: tuple[Any, ...]) -> Any:
        lines, most, is_collecting = 0, self.most_lines or 0, False
        fouls: list[Foul] = []

        def on_line(*_: object) -> Function:
            nonlocal lines
            lines += 1
            if lines > most:
                fouls.append(TooLong(f"{name} runs too long. Does it search, or loop for ever?"))
                raise fouls[0]
            return on_line

        def on_collection(phase: str, _: object) -> None:
            nonlocal is_collecting
            is_collecting = phase == "start"

        def on_call(frame: FrameType, *_: object) -> Function | None:
            # The garbage collector may finish off one of our own solvers in the middle of a call.
            if is_collecting or frame.f_code is on_collection.__code__:
                return None
            if f"{frame.f_globals.get('__name__')}.".startswith(_SOLVING_MODULES):
                fouls.append(Foul(f"{name} may not call a solver or a built-in reduction."))
                raise fouls[0]
            return on_line if most else None

        before = sys.gettrace()
        gc.callbacks.append(on_collection)
        sys.settrace(on_call)
        try:
            returned = function(*arguments)
            return list(returned) if isinstance(returned, Iterator) else returned
        except MemoryError:
            raise TooLong(f"{name} fills the memory. Does it search, or loop for ever?") from None
        finally:
            sys.settrace(before)
            gc.callbacks.remove(on_collection)
            self.longest = max(self.longest, lines)
            if fouls:  # Even if a bare `except` has swallowed it.
                raise fouls[0]
