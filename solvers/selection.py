"""Choosing a polynomial algorithm for a problem."""

from dataclasses import replace

from ..classes import CLASSES
from ..errors import InputError, NotInClassError
from ..problems import Problem, Result
from ..structures import Graph
from .registry import SOLVERS


def solve_by_name(problem: Problem, name: str, model: object = None) -> Result:
    """Run the algorithm called `name`; `model` is the caller's geometric model, if any."""
    if SOLVERS[name].problem != problem.name:
        raise InputError(f"{name} solves {SOLVERS[name].problem}, not {problem.name}")
    return SOLVERS[name].run(problem)


def solve_polynomial(problem: Problem, model: object = None, *, quick: bool = False) -> Result:
    """Run the first algorithm that applies, or raise `NotInClassError` saying why none does.

    With `quick`, skip those whose running time is too high a power for an instance this large.
    """
    refusals = []
    for solver in SOLVERS.values():
        kind = CLASSES[solver.instance_class].kind
        fits = kind == "hypergraph" or isinstance(problem.instance, Graph)
        if solver.problem == problem.name and fits:
            try:
                reason = f"the {kind} is in the class {solver.instance_class}"
                return replace(solver.run(problem), reason=reason)
            except NotInClassError as refusal:
                refusals.append(refusal)
    why = "; ".join(map(str, refusals)) or f"there is none for {problem.name} on such an instance"
    witness = refusals[0].witness if refusals else None
    raise NotInClassError(f"no polynomial algorithm applies: {why}", witness)
