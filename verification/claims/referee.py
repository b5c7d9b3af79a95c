"""The oracles, as a claim's check sees them."""

from collections import OrderedDict
from collections.abc import Mapping, Sequence
from threading import Lock

from ...dispatch import count, solutions
from ...errors import EffdomError, InputError, require_type
from ...oracles import ORACLES
from ...oracles.counting import METHODS
from ...oracles.engines.highs import Objective
from ...oracles.registry import final_result
from ...problems import PAPER_PROBLEMS, Problem, Result, Status, check
from ...problems.common.threshold import ThresholdProblem
from ...structures import Instance
from ...structures.labels import Selection
from ...structures.rows import Array
from ...structures.small import forget

# Claims share their small instances, and seldom a large one. An entry takes under 2 kB.
_LARGEST_REMEMBERED = 150
_MOST_REMEMBERED = 30_000

# Stands for `search` on few items, where it is done before a solver has started, and else `sat`.
BY_SIZE = "by-size"
_MOST_SEARCHED = 32

_remembered: OrderedDict[object, tuple[Result, Array | None]] = OrderedDict()
_remembered_lock = Lock()


class Violation(EffdomError):  # noqa: N818
    """A claim fails on an instance; the message says how.

    `fault` names the kind of failure, and `answers` holds what each side said. `instance` is the
    instance under the labels that these use, if those are not its own.
    """

    def __init__(
        self,
        message: str,
        fault: str | None = None,
        answers: Mapping[str, str] | None = None,
        instance: Instance | None = None,
    ) -> None:
        super().__init__(message)
        self.fault, self.answers, self.instance = fault, dict(answers or {}), instance


def describe(problem: Problem, result: Result) -> str:
    if result.solution is None:
        return "no" if result.status == Status.INFEASIBLE else "unknown"
    found = repr(result.solution)
    return f"yes, {found}" if problem.sense is None else f"{result.value}, with {found}"


def same_answer(problem: Problem, first: Result, second: Result) -> bool:
    return first.status == second.status and (problem.sense is None or first.value == second.value)


class Referee:
    """Asks every oracle and insists that they agree. `consulted` holds those that were asked."""

    def __init__(self, oracles: Sequence[str]) -> None:
        for name in oracles or [""]:
            if name not in ORACLES and name != BY_SIZE:
                raise InputError(f"unknown oracle {name!r}; choose from {', '.join(ORACLES)}")
        self.oracles = tuple(oracles)
        self.consulted: set[str] = set()
        self.told: set[str] = set()

    def tell(self, name: str) -> None:
        """Count the instance at hand as the telling case of this name."""
        self.told.add(name)

    def results(self, problem: Problem) -> list[Result]:
        """One result from each oracle."""
        names = self._oracles_for(problem)
        self.consulted.update(names)
        first, *others = results = [_answer(name, problem) for name in names]
        for other in others:
            _require_same(problem, first, other)
        return results

    def solve(self, problem: Problem) -> Result:
        return self.results(problem)[0]

    def count(self, problem: Problem) -> int:
        """How many solutions there are; where there is an objective, how many optimal ones."""
        counts = {method: count(problem, method) for method in self._listers(problem)}
        if len(set(counts.values())) > 1:
            raise Violation(", but ".join(f"{name} counts {k}" for name, k in counts.items()))
        return counts.popitem()[1]

    def solutions(self, problem: Problem) -> list[Selection]:
        """The solutions that `count` counts, each checked."""
        lists = {method: list(solutions(problem, method)) for method in self._listers(problem)}
        if len({frozenset(map(problem.selection, each)) for each in lists.values()}) > 1:
            raise Violation(f"{' and '.join(lists)} list different solutions")
        return next(iter(lists.values()))

    def _oracles_for(self, problem: Problem) -> Sequence[str]:
        require_type("the problem", problem, Problem, "a problem, like EfficientDomination(graph)")
        if not problem.has_constraints:
            return ["search"]
        may_be_inexact = "ilp" in self.oracles and problem.name not in PAPER_PROBLEMS
        if may_be_inexact and not Objective(problem.constraints()).rows_fit:
            return list(dict.fromkeys("sat" if n in ("ilp", BY_SIZE) else n for n in self.oracles))
        if BY_SIZE not in self.oracles:
            return self.oracles
        is_few = problem.item_count <= min(problem.searched_up_to, _MOST_SEARCHED)
        # SAT solvers are poor at arithmetic.
        chosen = "search" if is_few or problem.usually_on == "numbers" else "sat"
        return [chosen if name == BY_SIZE else name for name in self.oracles]

    def _listers(self, problem: Problem) -> list[str]:
        """An ILP cannot list solutions, so `auto` stands in for it.

        It does so for a choice by size too, as it can count without listing.
        """
        if self.oracles == (BY_SIZE,) and self._oracles_for(problem) != ["search"]:
            self.consulted.add("auto")
            return ["auto"]
        methods = [name if name in METHODS else "auto" for name in self._oracles_for(problem)]
        self.consulted.update(methods)
        return methods

    def confirm(self, problem: Problem, result: Result) -> bool | None:
        """Require `result` to be right; return the answer if the problem asks yes or no."""
        check(problem, result)
        _require_same(problem, result, self.solve(problem))
        return result.status == Status.SOLVED if problem.can_be_infeasible else None


def forget_answers() -> None:
    forget()
    with _remembered_lock:
        _remembered.clear()


def _answer(oracle: str, problem: Problem) -> Result:
    """The oracle's result. It is remembered by positions, so labels make no difference."""
    if oracle == "sat" and isinstance(problem, ThresholdProblem) and problem.k is not None:
        best = _answer(oracle, problem.optimisation()).solution  # One run serves every k.
        if best is None or not problem.is_solution(best):
            return final_result(problem, oracle, None)
        return final_result(problem, oracle, problem.selection(best).positions.tolist())
    instance = problem.instance
    is_instant = oracle == "search" and problem.item_count <= _MOST_SEARCHED
    if is_instant or instance.n + instance.m > _LARGEST_REMEMBERED:
        return ORACLES[oracle].run(problem)
    edges = instance.members.indptr.tobytes(), instance.members.indices.tobytes()
    shape = oracle, type(problem), type(instance), instance.n, edges, problem.parameters()
    key = shape, problem.weights
    with _remembered_lock:
        if known := _remembered.get(key):
            _remembered.move_to_end(key)
        elif (plain := _remembered.get((shape, None))) and plain[1] is None:
            known = plain  # No weights give a solution to an instance that has none.
    if known:
        solution = None if known[1] is None else Selection(problem.items, known[1])
        return known[0]._with(solution=solution, problem=problem)
    result = ORACLES[oracle].run(problem)
    chosen = None if result.solution is None else problem.selection(result.solution).positions
    with _remembered_lock:
        _remembered[key] = result._with(solution=None, problem=None), chosen
        if len(_remembered) > _MOST_REMEMBERED:
            _remembered.popitem(last=False)
    return result


def _require_same(problem: Problem, first: Result, second: Result) -> None:
    if not same_answer(problem, first, second):
        raise Violation(
            f"{first.method} answers {describe(problem, first)}, "
            f"but {second.method} answers {describe(problem, second)}"
        )
