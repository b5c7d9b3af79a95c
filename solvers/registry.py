"""The polynomial algorithms by name, with what each applies to."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ..classes.acyclic import is_hypertree
from ..errors import NotInClassError
from ..problems import Problem, Result
from ..reductions import xc_to_mwis
from .dually_chordal import algorithm_2
from .frank import algorithm_1


@dataclass(frozen=True)
class Solver:
    """`run` solves `problem` on `instance_class`, and raises `NotInClassError` outside it."""

    name: str
    problem: str
    instance_class: str
    time: str
    citation: str
    run: Callable[[Problem], Result]


def _xc_on_hypertree(problem: Problem) -> Result:
    if not is_hypertree(problem.instance):
        raise NotInClassError("the hypergraph is not a hypertree")
    step = xc_to_mwis.apply(problem)
    return replace(step.lift(algorithm_1(step.target)), method="xc-hypertree")


SOLVERS = {
    solver.name: solver
    for solver in (
        Solver("algorithm-1", "mwis", "chordal", "O(n + m)", "Algorithm 1", algorithm_1),
        Solver("algorithm-2", "ed", "dually-chordal", "O(n + m)", "Algorithm 2", algorithm_2),
        Solver("xc-hypertree", "xc", "hypertree", "O(nm^2)", "Theorem 9", _xc_on_hypertree),
    )
}
