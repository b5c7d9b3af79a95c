"""The arguments by which users name a problem and its weights."""

from typing import cast, get_args

from ...errors import InputError
from ...problems import PROBLEMS, Problem
from ..instances.families import WeightRange


def problem_class(problem: str | type[Problem]) -> type[Problem]:
    if isinstance(problem, type) and issubclass(problem, Problem):
        return problem
    if not isinstance(problem, str) or problem not in PROBLEMS:
        raise InputError(f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[problem]


def weight_range(problem: type[Problem], weights: str | None) -> WeightRange:
    if weights is None:
        return "positive" if problem.weighted_by_default else "none"
    if weights not in get_args(WeightRange):
        raise InputError(f"weights is one of {', '.join(get_args(WeightRange))}, not {weights!r}")
    return cast(WeightRange, weights)
