"""What counts as a small structure, and a short memory of what was worked out from one.

On a few dozen entries NumPy and SciPy spend their time starting, so some functions have a second
way for small rows. And a claim meets one structure again and again, under other weights or labels.
`EFFDOM_KERNELS=compiled` turns both off, so that tests can hold them against the large way.
"""

import os
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")

MODE_VARIABLE = "EFFDOM_KERNELS"
MOST_ROWS, MOST_ENTRIES = 96, 4096
# Up to here even a loop in Python beats a few calls of NumPy.
FEW_ENTRIES = 100
_MOST_REMEMBERED = 512
_UNKNOWN = object()

_memory: dict[Hashable, Any] = {}
_enabled = os.environ.get(MODE_VARIABLE) != "compiled"


def is_small(*structures: Any) -> bool:
    """Whether these `Rows`, graphs or hypergraphs may take the small way."""
    for each in structures:
        if each._content is None:
            return False
    return _enabled


def remembered(function: Callable[P, R]) -> Callable[P, R]:
    """Keep the latest results for small structures, by their positions alone.

    So a result must be free of labels and weights, and callers share it.
    """

    @wraps(function)
    def recall(*args: P.args, **options: P.kwargs) -> R:
        key: tuple[Any, ...] = (function, *options.items()) if options else (function,)
        for each in args:
            key += (getattr(each, "_content", each),)
        if None in key or not _enabled:
            return function(*args, **options)
        result: R = _memory.get(key, _UNKNOWN)
        if result is _UNKNOWN:
            if len(_memory) >= _MOST_REMEMBERED:
                _memory.clear()
            result = _memory[key] = function(*args, **options)
        return result

    return recall


def forget() -> None:
    """Empty the memory, and read the mode again."""
    global _enabled
    _memory.clear()
    _enabled = os.environ.get(MODE_VARIABLE) != "compiled"
