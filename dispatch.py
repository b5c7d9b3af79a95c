"""`solve`: pick a method for a problem, and say why."""

from dataclasses import replace

from .classes import CLASSES
from .errors import InputError, NotInClassError
from .oracles import ORACLES
from .problems import EfficientDomination, Problem, Result
from .solvers import SOLVERS
from .solvers.dually_chordal import try_algorithm_2
from .structures import Graph


def solve(problem: Problem, method: str = "auto") -> Result:
    """Solve `problem`. Every solution and certificate is checked before it is returned.

    `method` is "auto", "poly" (a polynomial algorithm, or an error that says why none applies),
    an oracle ("sat", "ilp", "search"), or one of the names in `effdom list methods`.

    >>> solve(EfficientDomination([(1, 2), (2, 3), (3, 4)]))
    Result(solved, solution={1, 4}, value=2, method='algorithm-2', certified=True)
    """
    if not isinstance(problem, Problem):
        raise InputError(
            f"solve takes a problem, like EfficientDomination(graph), not {type(problem).__name__}"
        )
    if method == "auto":
        return _auto(problem)
    if method == "poly":
        return _polynomial(problem)
    if method in ORACLES:
        return ORACLES[method].run(problem)
    if method not in SOLVERS:
        names = ", ".join(["auto", "poly", *ORACLES, *SOLVERS])
        raise InputError(f"unknown method {method!r}; choose from {names}")
    if SOLVERS[method].problem != problem.name:
        raise InputError(f"{method} solves {SOLVERS[method].problem}, not {problem.name}")
    return SOLVERS[method].run(problem)


def _polynomial(problem: Problem) -> Result:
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


def _auto(problem: Problem) -> Result:
    try:
        return _polynomial(problem)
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
