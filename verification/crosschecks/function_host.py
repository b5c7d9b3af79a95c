"""The process in which a user's solver function runs, so that it may hang, crash or print.

Once it has said "ready", it gets one problem at a time, and replies to each with a pair:
("answer", labels or None), ("invalid", why) or ("crash", why).
"""

import pickle
from collections.abc import Iterable, Mapping
from typing import Any

from ...errors import InputError
from ...problems import ThreeColouring
from ...processes import Send, requests
from ..campaigns.trials import explain
from ..user_code.calling import call_with
from ..user_code.loading import file_of, load_name

Reply = tuple[str, Any]

_PLAIN = (int, float, str, type(None))


def serve(given: tuple[str, str] | bytes, reply: Send) -> None:
    try:
        solver = _solver(given)
    except InputError:
        raise
    except Exception as error:
        raise InputError(explain(error, None)) from None
    import networkx  # noqa: F401  Loading it must not count against the solver's time.

    reply("ready")
    for problem in requests():
        reply(_ask(solver, problem.handed(), isinstance(problem, ThreeColouring)))


def _solver(given: tuple[str, str] | bytes) -> Any:
    solver = pickle.loads(given) if isinstance(given, bytes) else load_name(*given)
    if not callable(solver):
        raise InputError(f"the solver must be a function, not {solver!r}")
    return solver


def _ask(solver: Any, arguments: tuple[Any, ...], is_colouring: bool) -> Reply:
    try:
        answer = call_with(solver, arguments)
        if answer is None:
            return "answer", None
        if isinstance(answer, str | bytes) or not isinstance(answer, Iterable):
            return "invalid", f'it returns {answer!r}, not a solution, or None for "no"'
        labels = answer.items() if isinstance(answer, Mapping) and is_colouring else answer
        return "answer", [_plain(label) for label in labels]
    except BaseException as error:
        return "crash", f"it raises {explain(error, file_of(solver))}"


def _plain(label: Any) -> Any:
    """The label in built-in types, so that none of the solver's code runs in the parent."""
    label = label.tolist() if hasattr(label, "tolist") else label
    if isinstance(label, tuple | list | set | frozenset):
        return tuple(map(_plain, label))
    return label if type(label) in _PLAIN else repr(label)
