"""Testing every promise of a reduction on one instance, and naming the one that broke."""

from dataclasses import dataclass
from functools import partial

from ...classes import is_member
from ...classes.registry import class_named
from ...errors import CheckError, NotInClassError
from ...problems import PAPER_PROBLEMS, Problem, Result, Status
from ...reductions import Reduction, Step
from ...structures import Graph, Instance
from ...structures.labels import Selection
from ..instances.families import exhaustive_size, kind_of
from ..instances.replay import to_source
from .claim import Check, Violation, assume
from .questions import on_each_question, some_solutions, within_reach
from .referee import Referee, describe, same_answer

_SOME_SOLUTIONS = 12
# "Every solution" stops here, since a small instance can have a target with billions.
_ALL_SOLUTIONS = 20_000
_LARGEST_SMALL = 7
# Formulas and loose thresholds have far more solutions, and each k is a question of its own.
_FEW_SOLUTIONS, _MANY_SOLUTIONS, _LARGEST_TINY = 4, 256, 4
_LARGEST_TARGET_SHOWN = 80


def keeps_its_promises(
    reduction: Reduction,
    *,
    every_solution: bool = False,
    one_to_one: bool = True,
    rise: int | None = None,
    with_optimum: bool = False,
) -> Check:
    """A check that the target is in its class and bound, and that answers and solutions map.

    It maps the oracles' solutions and a few more, or `every_solution` of a small instance.
    With `one_to_one`, lifting a pushed solution must give that same solution back.
    With `rise`, the target's optimum must be the source's plus just that.
    `with_optimum` tries a problem that takes a threshold without one too.
    """
    is_papers = {reduction.source.name, reduction.target.name} <= set(PAPER_PROBLEMS)

    def check(instance: Instance, referee: Referee) -> bool | None:
        assume(reduction.source_kind != "graph" or isinstance(instance, Graph))
        size, most = exhaustive_size(instance), _SOME_SOLUTIONS if is_papers else _FEW_SOLUTIONS
        if every_solution and size <= (_LARGEST_SMALL if is_papers else _LARGEST_TINY):
            # Where tables prove the maps, only the code that reads them is on trial.
            most = _ALL_SOLUTIONS if is_papers and not reduction.proved else _MANY_SOLUTIONS
        ask = partial(check_one, referee, most)
        return on_each_question(reduction.source, instance, referee, ask, with_optimum=with_optimum)

    def check_one(referee: Referee, most: int, source: Problem) -> bool | None:
        step = _applied(reduction, source)
        _check_target(step)
        truth, answers = referee.solve(step.source), referee.results(within_reach(step.target))
        maps = _Maps(step, truth, answers[0])
        if answers[0].solution is None and truth.solution is not None:
            raise maps.fault("yes-became-no", "the source has a solution, but the target has none")
        if answers[0].solution is not None and truth.solution is None and not step.target.sense:
            raise maps.fault("no-became-yes", _no_became_yes(step))  # No lift could be right.
        for solution in some_solutions(step.target, answers, most):
            maps.check_lift(solution)
        for solution in some_solutions(step.source, [truth], most):
            maps.check_push(solution, one_to_one)
        for answer in answers:
            maps.check_lifted_answer(answer)
        if rise is not None and answers[0].value != (truth.value or 0) + rise:
            raise maps.fault("optimum-not-kept", f"the optimum does not rise by exactly {rise}")
        return truth.status == Status.SOLVED if step.source.can_be_infeasible else None

    return check


def _no_became_yes(step: Step) -> str:
    complaint = "the target has a solution, but the source none"
    if step.stages[-1].construction.has_implicit_elements:
        complaint += (
            "; a dictionary or list of sets loses an element that is in no set, "
            "so if that may happen, return effdom.Hypergraph(sets, vertices=elements)"
        )
    return complaint


def _applied(reduction: Reduction, source: Problem) -> Step:
    try:
        return reduction.apply(source)
    except NotInClassError as error:
        try:
            reduction.pieces[0].apply(source)
        except NotInClassError:
            assume(False)
        raise Violation(
            f"a step's target does not suit the next: {error}", "outside-class"
        ) from None
    except Exception as error:
        raise Violation(_complaint(error), "malformed-target") from None


def _check_target(step: Step) -> None:
    reduction, source, target = step.reduction, step.source.given, step.target.given
    if not isinstance(step.target, reduction.target) or kind_of(target) != reduction.target_kind:
        wanted = f"{reduction.target.title} on a {reduction.target_kind}"
        raise Violation(f"the target is {step.target!r}, not {wanted}", "malformed-target")
    if not reduction.size.holds(source, target):
        most = (bound(source.n, source.m) for bound in (reduction.size.n, reduction.size.m))
        complaint = "{!r} breaks the bound n <= {}, m <= {}".format(target, *most)
        raise Violation(complaint, "size-bound", _shown(step.target))
    promised = [reduction.target_class] + [
        kept
        for given, kept in reduction.keeps.items()
        if (isinstance(source, Graph) or class_named(given).kind == "hypergraph")
        and is_member(source, given)
    ]
    for name in dict.fromkeys(filter(None, promised)):
        if not is_member(target, name):
            raise Violation(
                f"the target is not in the class {name}", "outside-class", _shown(step.target)
            )


@dataclass(frozen=True)
class _Maps:
    """The solution maps of `step`, whose source has the answer `truth` and whose target `best`."""

    step: Step
    truth: Result
    best: Result

    def check_lift(self, solution: Selection) -> None:
        source = self.step.source
        try:
            lifted = self._lifted(solution)
        except Exception as error:
            complaint = f"lifting {self.step.target.spelled(solution)}: {_complaint(error)}"
            if isinstance(error, MapError) or not self._is_best(solution):
                raise self.fault("bad-lift", complaint) from None
            if self.truth.solution is None:
                raise self.fault("no-became-yes", complaint) from None
            sound = self._pushes_to_best(source.selection(self.truth.solution))
            raise self.fault("bad-lift" if sound else self._lost(), complaint) from None
        if lifted is None:
            if self.truth.solution is not None and self._is_best(solution):
                sound = self._pushes_to_best(source.selection(self.truth.solution))
                fault = "bad-lift" if sound else self._lost("yes-became-no")
                raise self.fault(fault, f"the target's answer {solution} lifts to no")
        elif source.sense and source.value(lifted) != self.truth.value and self._is_best(solution):
            # If the maps agree on this pair, it is the target that ranks solutions wrongly.
            fault = "optimum-not-kept" if self._pushes_to_best(lifted) else "bad-lift"
            raise self.fault(
                fault, f"the optimum {solution} lifts to {lifted}, which is not optimal"
            )

    def check_push(self, solution: Selection, one_to_one: bool) -> None:
        source = self.step.source
        try:
            pushed = self._pushed(solution)
        except Exception as error:
            raise self.fault(
                "bad-push", f"pushing {source.spelled(solution)}: {_complaint(error)}"
            ) from None
        # A yes-or-no source may only ask the target to reach a threshold.
        optimal = source.value(solution) == self.truth.value if source.sense else one_to_one
        if optimal and not self._is_best(pushed):
            raise self.fault("bad-push", f"{solution} is pushed to {pushed}, which is no optimum")
        if one_to_one or source.sense is None:
            try:
                back = self._lifted(pushed)
            except Exception as error:
                raise self.fault("bad-lift", f"lifting {pushed}: {_complaint(error)}") from None
            if back is None or (one_to_one and back != solution):
                raise self.fault("bad-push", f"{solution} is lost by push and lift")

    def check_lifted_answer(self, answer: Result) -> None:
        """The whole result, so that "no" and certificates are lifted too."""
        try:
            lifted = self.step.lift(answer)
        except CheckError as error:
            raise self.fault("bad-lift", f"lifting the target's result: {error}") from None
        if not same_answer(self.step.source, lifted, self.truth):
            said = describe(self.step.source, lifted)
            raise self.fault("bad-lift", f"the target's answer lifts to {said}")

    def fault(self, name: str, complaint: str) -> Violation:
        answers = {
            "source answer": describe(self.step.source, self.truth),
            "target answer": describe(self.step.target, self.best),
        }
        return Violation(complaint, name, _shown(self.step.target) | answers)

    def _lost(self, without_objective: str = "bad-lift") -> str:
        return "optimum-not-kept" if self.step.source.sense else without_objective

    def _is_best(self, solution: Selection) -> bool:
        target = self.step.target
        return target.sense is None or target.value(solution) == self.best.value

    def _pushes_to_best(self, solution: Selection) -> bool:
        try:
            return self._is_best(self._pushed(solution))
        except Exception:
            return False

    def _lifted(self, solution: Selection) -> Selection | None:
        for stage in reversed(self.step.stages):
            chosen = stage.construction.lift(solution.positions)
            if chosen is None:
                return None
            solution = _checked(stage.source, Selection(stage.source.items, chosen))
        return solution

    def _pushed(self, solution: Selection) -> Selection:
        for stage in self.step.stages:
            target, chosen = stage.construction.target, stage.construction.push(solution.positions)
            solution = _checked(target, Selection(target.items, chosen))
        return solution


class MapError(CheckError):
    """One of a user's three functions broke down, or returned the wrong sort of thing."""


def _checked(problem: Problem, solution: Selection) -> Selection:
    problem.selection(solution)  # Only positions in range can be shown below.
    try:
        problem.check_solution(solution)
    except CheckError as error:
        raise CheckError(f"it gives {problem.spelled(solution)}, but {error}") from None
    return solution


def _complaint(error: Exception) -> str:
    return str(error) if isinstance(error, CheckError) else f"{type(error).__name__}: {error}"


def _shown(problem: Problem) -> dict[str, str]:
    target, k = problem.given, {} if problem.k is None else {"target k": str(problem.k)}
    small = target.n + target.m <= _LARGEST_TARGET_SHOWN
    return {"target": to_source(target) if small else repr(target)} | k
