"""What users' functions are given: networkx graphs, and hypergraphs as they are."""

from typing import Any, cast, get_args

from ..errors import InputError
from ..problems import PROBLEMS, Problem
from ..structures import Graph, Instance
from .families import WeightRange


def handed(instance: Instance) -> Any:
    """A fresh networkx graph, which the user may change at will, or the immutable hypergraph."""
    return instance.to_networkx() if isinstance(instance, Graph) else instance


def with_its_weights(problem: Problem, weights: WeightRange) -> Instance:
    """The instance with just the problem's weights. Code that expects weights always finds some."""
    numbers = None if weights == "none" else problem.item_weights.numbers()
    if problem.item == "vertex":
        return problem.given.with_weights(vertices=numbers)
    return problem.given.with_weights(edges=numbers)


def problem_class(problem: str | type[Problem]) -> type[Problem]:
    if isinstance(problem, type) and issubclass(problem, Problem):
        return problem
    if not isinstance(problem, str) or problem not in PROBLEMS:
        raise InputError(f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[problem]


def usual_kind(problem: type[Problem]) -> str:
    return "hypergraph" if problem.name == "xc" else "graph"


def weight_range(problem: type[Problem], weights: str | None) -> WeightRange:
    if weights is None:
        return "positive" if problem.weighted_by_default else "none"
    if weights not in get_args(WeightRange):
        raise InputError(f"weights is one of {', '.join(get_args(WeightRange))}, not {weights!r}")
    return cast(WeightRange, weights)
