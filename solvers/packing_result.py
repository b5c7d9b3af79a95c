"""Turning a most profitable packing and its bound into the answer to the problem."""

from ..problems import Problem, Result, Status
from ..problems.certificates.packing_bound import PackingBound
from ..problems.results.checking import checked_result
from ..structures.rows import Array


def packing_result(
    problem: Problem, method: str, chosen: Array, bound: PackingBound, covers_all: bool
) -> Result:
    """For ED, EED and exact cover, a best packing that misses an element means "no"."""
    if problem.kind == "partition" and not covers_all:
        return checked_result(problem, Status.INFEASIBLE, method, certificate=bound)
    return checked_result(problem, Status.SOLVED, method, chosen, bound if problem.sense else None)
