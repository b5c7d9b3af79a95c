"""The errors and the warning that effdom raises."""

import reprlib
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal


class EffdomError(Exception):
    """Base of every error that effdom raises on purpose."""


class InputError(EffdomError, ValueError):
    """An instance, file or argument cannot be used."""


class NotInClassError(InputError):
    """An instance lies outside the class that an algorithm needs; `witness` shows why.

    Most refusals are caught and dropped. So `witness` may be given as a function, which runs when
    the witness or the full message is first read. `summary` is the message without the witness.
    """

    def __init__(self, message: str, witness: object = None) -> None:
        super().__init__(message)
        self.summary = message
        self._witness = witness
        self._explains = callable(witness)

    @property
    def witness(self) -> Any:
        if callable(self._witness):
            self._witness = self._witness()
        return self._witness

    def __str__(self) -> str:
        return f"{self.summary}: {self.witness}" if self._explains else self.summary

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"_explains": self._explains}
        return type(self), (self.summary, self.witness), state


class TooWideError(InputError):
    """The tables of the method `width` would pass their limit; `width` is the least one found."""

    def __init__(self, message: str, width: int = 0) -> None:
        super().__init__(message)
        self.width = width


class CheckError(EffdomError):
    """A solution or a certificate does not show what it claims."""


class SolverError(EffdomError):
    """A solver crashed, or stopped for a reason other than its time limit."""


class OutOfTime(EffdomError, TimeoutError):  # noqa: N818
    """The time limit has passed."""


class EffdomWarning(UserWarning):
    """The input was changed to fit, for example by dropping a loop."""


def require_type(role: str, value: object, kind: Any, expected: str) -> None:
    """Refuse an argument that would otherwise fail far from the call, without its name."""
    if not isinstance(value, kind):
        raise InputError(f"{role} must be {expected}, not {reprlib.repr(value)}")


_warning_action: ContextVar[str | None] = ContextVar("warning_action", default=None)


def warn(message: str, stacklevel: int = 1) -> None:
    """Give an `EffdomWarning`, unless this thread is inside `own_warnings`."""
    if _warning_action.get() == "error":
        raise EffdomWarning(message)
    if _warning_action.get() is None:
        warnings.warn(message, EffdomWarning, stacklevel=stacklevel + 1)


@contextmanager
def own_warnings(action: Literal["error", "ignore"]) -> Iterator[None]:
    """Raise or drop what `warn` is given. Python's own filters would reach other threads too."""
    token = _warning_action.set(action)
    try:
        yield
    finally:
        _warning_action.reset(token)
