"""The oracles by name."""

from collections.abc import Callable
from dataclasses import dataclass

from ..problems import Problem, Result
from .ilp import solve_ilp
from .sat import solve_sat
from .search import solve_search


@dataclass(frozen=True)
class Oracle:
    name: str
    summary: str
    run: Callable[[Problem], Result]


ORACLES = {
    oracle.name: oracle
    for oracle in (
        Oracle("sat", "SAT, or MaxSAT with RC2, through python-sat", solve_sat),
        Oracle("ilp", "integer programming through PuLP with HiGHS", solve_ilp),
        Oracle("search", "exhaustive backtracking", solve_search),
    )
}
