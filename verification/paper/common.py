"""Naive helpers that the paper's claims share. They are slow and plain on purpose."""

from ...dispatch import solve
from ...oracles.search import feasible_sets
from ...problems import PROBLEMS, Problem
from ...solvers import SOLVERS
from ...structures import Graph, Instance
from ..claims import Check, require
from ..reduction_check import posed
from ..referee import Referee

Solutions = set[frozenset[int]]


def closed_neighbourhoods(graph: Graph) -> list[set[int]]:
    return [{v, *row} for v, row in enumerate(graph.adjacency.lists())]


def within_two(graph: Graph) -> list[set[int]]:
    """For each vertex, those at distance 0, 1 or 2."""
    near = closed_neighbourhoods(graph)
    return [{w for u in around for w in near[u]} for around in near]


def solutions(problem: Problem) -> Solutions:
    return set(map(frozenset, feasible_sets(problem)))


def require_same_sets(views: dict[str, Solutions]) -> None:
    (first_name, first), *others = views.items()
    for name, other in others:
        for odd in first ^ other:
            inside, outside = (first_name, name) if odd in first else (name, first_name)
            require(False, f"the set at positions {sorted(odd)} is {inside} but not {outside}")


def agrees_with_oracles(method: str) -> Check:
    """A check that the polynomial algorithm called `method` gives the oracles' answer."""

    def check(instance: Instance, referee: Referee) -> bool | None:
        problem = posed(PROBLEMS[SOLVERS[method].problem], instance)
        return referee.confirm(problem, solve(problem, method))

    return check
