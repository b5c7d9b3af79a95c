"""Choosing a polynomial algorithm for a problem."""

from math import inf

from ..classes import CLASSES
from ..classes.interval_models import FilamentModel, IntervalBigraphModel
from ..errors import InputError, NotInClassError
from ..problems import Problem, Result
from ..structures import Graph
from .registry import SOLVERS, Solver

_MODEL_CLASSES = {IntervalBigraphModel: "interval-bigraph", FilamentModel: "interval-filament"}
_FIRST = {solver.problem: solver for solver in reversed(SOLVERS.values())}


def solve_by_name(problem: Problem, name: str, model: object = None) -> Result:
    """Run the algorithm called `name`; `model` is the caller's geometric model, if any."""
    solver = SOLVERS[name]
    if solver.problem != problem.name:
        raise InputError(f"{name} solves {solver.problem}, not {problem.name}")
    return solver.run(problem, name, model) if solver.takes_model else solver.run(problem, name)


def solve_linear(problem: Problem) -> Result | None:
    """The result of the problem's first algorithm, if that is quick at any size and applies."""
    solver = _FIRST.get(problem.name)
    if solver is None or solver.quick_up_to < inf or not _fits(solver, problem, None):
        return None
    try:
        return _in_its_class(problem, solver, None)
    except NotInClassError:
        return None


def _in_its_class(problem: Problem, solver: Solver, model: object) -> Result:
    result, kind = solve_by_name(problem, solver.name, model), type(problem.instance).__name__
    return result._with(reason=f"the {kind.lower()} is in the class {solver.instance_class}")


def solve_polynomial(problem: Problem, model: object = None, *, quick: bool = False) -> Result:
    """Run the first algorithm that applies, or raise `NotInClassError` saying why none does.

    With `quick`, skip those whose running time is too high a power for an instance this large.
    """
    if model is not None and type(model) not in _MODEL_CLASSES:
        raise InputError(f"a model is an IntervalBigraphModel or a FilamentModel, not {model!r}")
    refusals: dict[str, NotInClassError] = {}
    skipped = []
    for solver in SOLVERS.values():
        if not _fits(solver, problem, model) or solver.instance_class in refusals:
            continue
        if quick and problem.item_count > solver.quick_up_to:
            skipped.append(solver.instance_class)
            continue
        try:
            return _in_its_class(problem, solver, model)
        except NotInClassError as refusal:
            refusals[solver.instance_class] = refusal
    reasons = [f"the instance is not {' or '.join(refusals)}"] * bool(refusals)
    reasons += [f"it is too large to try {' or '.join(skipped)}"] * bool(skipped)
    why = ", and ".join(reasons) or f"there is none for {problem.name} on such an instance"
    message = f"no polynomial algorithm applies: {why}"
    if quick or not refusals:
        raise NotInClassError(message)
    name, first = next(iter(refusals.items()))
    raise NotInClassError(f"{message}. For {name}", lambda: first.witness)


def _fits(solver: Solver, problem: Problem, model: object) -> bool:
    if solver.problem != problem.name:
        return False
    is_graph = isinstance(problem.instance, Graph)
    if solver.takes_model:
        return is_graph and _MODEL_CLASSES.get(type(model)) == solver.instance_class
    # A graph is α-acyclic only if it is a forest, which the algorithms for graphs cover.
    return problem.usually_on == "hypergraph" or is_graph == (
        CLASSES[solver.instance_class].kind == "graph"
    )
