"""The process in which a user's solver function runs, so that it may hang, crash or print.

Each message is a pickle. The host gets the solver, then one instance at a time, and replies to
each with a pair: ("ready", None), ("answer", labels or None), ("invalid", why) or ("crash", why).
"""

import os
import pickle
from collections.abc import Iterable
from typing import Any

from ..errors import InputError
from .handover import handed
from .loading import file_of, load_name
from .processes import end_with
from .trials import explain

Reply = tuple[str, Any]

_PLAIN = (int, float, str, type(None))


def serve(parent: int) -> None:
    end_with(parent)
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)

    def reply(message: Reply) -> None:
        replies.write(pickle.dumps(message))
        replies.flush()

    try:
        solver = _solver(pickle.load(requests))
    except Exception as error:
        reply(("crash", str(error) if isinstance(error, InputError) else explain(error, None)))
        return
    import networkx  # noqa: F401  Loading it must not count against the solver's time.

    reply(("ready", None))
    while requests.peek():
        reply(_ask(solver, handed(pickle.load(requests))))


def _solver(given: tuple[str, str] | bytes) -> Any:
    solver = pickle.loads(given) if isinstance(given, bytes) else load_name(*given)
    if not callable(solver):
        raise InputError(f"the solver must be a function, not {solver!r}")
    return solver


def _ask(solver: Any, instance: object) -> Reply:
    try:
        answer = solver(instance)
        if answer is None:
            return "answer", None
        if isinstance(answer, str | bytes) or not isinstance(answer, Iterable):
            return "invalid", f'it returns {answer!r}, not a solution, or None for "no"'
        return "answer", [_plain(label) for label in answer]
    except BaseException as error:
        return "crash", f"it raises {explain(error, file_of(solver))}"


def _plain(label: Any) -> Any:
    """The label in built-in types, so that none of the solver's code runs in the parent."""
    label = label.tolist() if hasattr(label, "tolist") else label
    if isinstance(label, tuple | list | set | frozenset):
        return tuple(map(_plain, label))
    return label if type(label) in _PLAIN else repr(label)
