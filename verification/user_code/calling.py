"""Calling a user's function, which may take a pair such as (graph, k) whole or as two arguments."""

import inspect
from collections.abc import Callable
from functools import lru_cache
from typing import Any


def call_with(function: Callable[..., Any], given: tuple[Any, ...], *more: Any) -> Any:
    """`given` is what `Problem.handed` returns. It goes as it is if both ways would suit."""
    other = (given,) if len(given) > 1 else given[0]
    if isinstance(other, tuple) and not takes(function, len(given) + len(more)):
        given = other if takes(function, len(other) + len(more)) else given
    return function(*given, *more)


def takes(function: Callable[..., Any], count: int) -> bool:
    """Whether it can be called with so many arguments; true if that cannot be told."""
    try:
        return _takes(function, count)
    except TypeError:  # It is not hashable.
        return _takes.__wrapped__(function, count)


@lru_cache(maxsize=64)
def _takes(function: Callable[..., Any], count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # Some built-ins have no signature.
        return True
    return True
