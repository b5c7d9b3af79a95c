"""Testing every promise of a reduction on one instance."""

from itertools import islice

from ..classes import CLASSES, is_member
from ..oracles.search import feasible_sets
from ..problems import Problem, Result, Status
from ..reductions import Reduction, Step
from ..structures import Graph, Instance
from ..structures.labels import Selection
from .claims import Check, require
from .referee import Referee, describe, same_answer

_MOST_SOLUTIONS = 40


def posed(kind: type[Problem], instance: Instance) -> Problem:
    """The problem on `instance`, weighted if the instance carries weights for its items."""
    own = instance.vertex_weights if kind.item == "vertex" else instance.edge_weights
    return kind(instance, own is not None)


def keeps_its_promises(reduction: Reduction) -> Check:
    """A check that the target is in its class and bound, and that answers and solutions map."""

    def check(instance: Instance, referee: Referee) -> bool | None:
        step = reduction.apply(posed(reduction.source, instance))
        _check_target(step)
        truth, answers = referee.solve(step.source), referee.results(step.target)
        for answer in answers:
            _check_lift(step, answer, truth)
        _check_solutions(step, truth, answers[0])
        return truth.status == Status.SOLVED if step.source.kind == "partition" else None

    return check


def _check_target(step: Step) -> None:
    reduction, source, target = step.reduction, step.source.given, step.target.given
    require(reduction.size.holds(source, target), f"{target!r} breaks the bound {reduction.size}")
    promised = [reduction.target_class] + [
        kept
        for given, kept in reduction.keeps.items()
        if (isinstance(source, Graph) or CLASSES[given].kind == "hypergraph")
        and is_member(source, given)
    ]
    for name in filter(None, promised):
        require(is_member(target, name), f"the target is not in the class {name}")


def _check_lift(step: Step, answer: Result, truth: Result) -> None:
    lifted = step.lift(answer)
    require(
        same_answer(step.source, lifted, truth),
        f"the target's answer {describe(step.target, answer)} lifts to "
        f"{describe(step.source, lifted)}, but the source's is {describe(step.source, truth)}",
    )


def _check_solutions(step: Step, truth: Result, best: Result) -> None:
    source, target = step.source, step.target
    for chosen in islice(feasible_sets(target), _MOST_SOLUTIONS):
        solution = Selection(target.items, chosen)
        if target.sense is None or target.value(solution) == best.value:
            _check_lift(step, Result(Status.SOLVED, solution, target.value(solution)), truth)
        else:
            step.lift(solution)
    for chosen in islice(feasible_sets(source), _MOST_SOLUTIONS):
        solution = Selection(source.items, chosen)
        pushed = step.push(solution)
        if target.sense and (source.sense is None or source.value(solution) == truth.value):
            require(target.value(pushed) == best.value, f"{solution} is not pushed to an optimum")
        require(step.lift(pushed).solution == solution, f"{solution} is lost by push and lift")
