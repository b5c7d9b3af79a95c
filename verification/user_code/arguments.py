"""The arguments by which users name a problem and its weights."""

from typing import TypeGuard, cast, get_args

from ...errors import InputError
from ...problems import PROBLEMS, Problem
from ...problems.common.defined import DefinedProblem
from ..instances.families import WeightRange
from .loading import load_file, split_reference


def problem_class(problem: str | type[Problem]) -> type[Problem]:
    if isinstance(problem, type) and issubclass(problem, Problem):
        return problem
    if isinstance(problem, str) and (reference := split_reference(problem)):
        return _in_file(*reference)
    if not isinstance(problem, str) or problem not in PROBLEMS:
        raise InputError(f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[problem]


def _in_file(path: str, name: str | None) -> type[Problem]:
    """By its variable or by its own name; the only one in the file needs neither."""
    found = {
        value
        for variable, value in vars(load_file(path)).items()
        if is_defined_problem(value) and name in (None, variable, value.name)
    }
    if len(found) != 1:
        what = "several problems" if found else "no problem" + f" called {name!r}" * bool(name)
        raise InputError(f"{path} has {what}; write {path}:NAME, for NAME = define_problem(...)")
    return found.pop()


def is_defined_problem(value: object) -> TypeGuard[type[DefinedProblem]]:
    return isinstance(value, type) and DefinedProblem in value.__mro__[1:]


def weight_range(problem: type[Problem], weights: str | None) -> WeightRange:
    if weights is None:
        return "positive" if problem.weighted_by_default else "none"
    if weights not in get_args(WeightRange):
        raise InputError(f"weights is one of {', '.join(get_args(WeightRange))}, not {weights!r}")
    return cast(WeightRange, weights)
