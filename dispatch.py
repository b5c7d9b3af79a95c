"""`solve`: pick a method for a problem, and say why."""

from dataclasses import replace

from .errors import InputError, NotInClassError
from .oracles import ORACLES
from .problems import EfficientDomination, Problem, Result
from .solvers import SOLVERS
from .solvers.dually_chordal import try_algorithm_2
from .solvers.selection import solve_by_name, solve_polynomial
from .structures import Graph


def solve(problem: Problem, method: str = "auto", *, model: object = None) -> Result:
    """Solve `problem`. Every solution and certificate is checked before it is returned.

    `method` is "auto", "poly" (a polynomial algorithm, or an error that says why none applies),
    an oracle ("sat", "ilp", "search"), or one of the names in `effdom list methods`.
    `model` is an interval-bigraph or interval-filament model, for the algorithms that need one.

    >>> solve(EfficientDomination([(1, 2), (2, 3), (3, 4)]))
    Result(solved, solution={1, 4}, value=2, method='algorithm-2', certified=True)
    """
    if not isinstance(problem, Problem):
        raise InputError(
            f"solve takes a problem, like EfficientDomination(graph), not {type(problem).__name__}"
        )
    if method == "auto":
        return _auto(problem, model)
    if method == "poly":
        return solve_polynomial(problem, model)
    if method in ORACLES:
        return ORACLES[method].run(problem)
    if method not in SOLVERS:
        names = ", ".join(["auto", "poly", *ORACLES, *SOLVERS])
        raise InputError(f"unknown method {method!r}; choose from {names}")
    return solve_by_name(problem, method, model)


def _auto(problem: Problem, model: object) -> Result:
    try:
        return solve_polynomial(problem, model, quick=True)
    except NotInClassError as refusal:
        why = str(refusal)
    if isinstance(problem, EfficientDomination) and isinstance(problem.instance, Graph):
        result = try_algorithm_2(problem)
        if result is not None:
            return replace(result, reason="outside its class, but its evidence holds on any graph")
    oracle = "sat" if problem.sense is None else "ilp"
    try:
        return replace(ORACLES[oracle].run(problem), reason=why)
    except InputError:  # Weights that floating point cannot hold.
        return replace(ORACLES["sat"].run(problem), reason=why)
