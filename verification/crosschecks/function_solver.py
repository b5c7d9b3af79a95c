"""A user's solver function, kept at arm's length in another process."""

from functools import partial
from typing import Any

from ...errors import EffdomError, InputError, OutOfTime
from ...problems import Problem
from ...processes import Server
from ..campaigns.trials import explain
from ..user_code.loading import split_reference
from .function_host import serve, with_own_labels
from .user_solver import Answers, Attempt, Contender

_SECONDS_TO_START = 120


class FunctionContender(Contender):
    """One host process serves many instances, and is replaced when it hangs or dies."""

    def __init__(self, solver: object, answers: Answers, timeout: float) -> None:
        self.answers = answers
        self.timeout, self._solver = timeout, _for_the_host(solver)
        self._host: Server | None = None

    def __getstate__(self) -> dict[str, Any]:
        """Each worker starts a host of its own, which ends with it."""
        return {**vars(self), "_host": None}

    def attempt(self, problem: Problem) -> Attempt:
        host = self._host or self._start()
        try:
            kind, content = host.ask(problem, self.timeout)
        except OutOfTime:
            self.stop()
            return self._timed_out(problem)
        except EffdomError as error:
            self.stop()
            return Attempt(problem, None, "crash", str(error), was_stopped=True)
        if kind == "answer":
            return Attempt(problem, with_own_labels(content, problem, self.answers))
        return Attempt(problem, None, "invalid-solution" if kind == "invalid" else "crash", content)

    def stop(self) -> None:
        host, self._host = self._host, None
        if host is not None:
            host.stop()

    def _start(self) -> Server:
        self._host = host = Server(partial(serve, self._solver, self.answers))
        try:
            host.reply(_SECONDS_TO_START)
        except EffdomError as error:
            self.stop()
            slow = f"it is still loading after {_SECONDS_TO_START} s"
            why = slow if isinstance(error, OutOfTime) else error
            raise InputError(f"the solver does not start: {why}") from None
        return host


def _for_the_host(solver: object) -> tuple[str, str] | bytes:
    from ..user_code.pickling import packed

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
