"""What every entry point asks first: are the arguments usable, and is the job small?"""

import math
import time
from numbers import Real

from ..errors import InputError
from ..oracles.progress import Progress
from ..problems import Problem

# Up to this size (items, vertices and incidences), a step that ignores the clock is over at once.
_SMALL = 400
# So many bits of coefficients become clauses in about 0.1 s.
_SMALL_HIDDEN = 2000
# RC2 looks at the clock only between cores, which can take long beyond this many items.
_FEW_ITEMS = 30


def started(caller: str, problem: object, timeout: object) -> Progress:
    if not isinstance(problem, Problem):
        given = type(problem).__name__
        raise InputError(f"{caller} takes a problem, like EfficientDomination(graph), not {given}")
    if timeout is None:
        return Progress()
    if not isinstance(timeout, Real) or not float(timeout) > 0:
        raise InputError(f"a timeout is a positive number of seconds, not {timeout!r}")
    return Progress(time.monotonic() + float(timeout))


def require_method(method: str, names: list[str]) -> None:
    if method not in names:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(names)}")


def is_small(problem: Problem, progress: Progress) -> bool:
    """Whether the work may stay in this process, where nothing can stop it at the deadline."""
    instance = problem.instance
    size = instance.n + instance.m
    if size > _SMALL or size + len(instance.members.indices) > _SMALL:
        return False
    return progress.deadline == math.inf or problem.hidden_size() <= _SMALL_HIDDEN


def is_tiny(problem: Problem, progress: Progress) -> bool:
    return problem.item_count <= _FEW_ITEMS and is_small(problem, progress)
