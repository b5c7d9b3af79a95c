"""The method `auto`: one table of steps, taken from the top until one settles the problem."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from math import inf

from ..errors import NotInClassError, OutOfTime
from ..oracles.engines.clique_covers import confirming_cover
from ..oracles.engines.core_guided import solve_by_cores
from ..oracles.engines.highs import Objective
from ..oracles.engines.packing_search import is_dense_packing, solve_packing
from ..oracles.ilp import solve_highs
from ..oracles.portfolio import parity
from ..oracles.portfolio.exact_cover_search import first_cover, is_exact_cover
from ..oracles.portfolio.presolve.covers import shrink_cover
from ..oracles.portfolio.presolve.independent_sets import shrink_graph
from ..oracles.portfolio.presolve.packings import shrink_packing
from ..oracles.portfolio.race import Late, Step, solve_by_components
from ..oracles.progress import Progress
from ..oracles.registry import final_result
from ..oracles.sat import solve_sat
from ..oracles.search import solve_search
from ..oracles.width.decomposition import solve_by_width
from ..oracles.width.strips import is_strip
from ..problems import EfficientDomination, Problem, Result, Status
from ..problems.encodings.constraints import Constraints
from ..problems.encodings.sparse import Cover
from ..problems.results.checking import checked_result
from ..solvers import SOLVERS
from ..solvers.algorithm_2 import try_algorithm_2
from ..solvers.four_clique import k4_refutation
from ..solvers.selection import solve_linear, solve_polynomial
from ..structures import Graph
from .thresholds import has_other_optimisation, solve_by_optimum

_ANY_CLASS = "its evidence holds, whatever the class of the graph"
_TINY = "on so few vertices, searching is quicker than recognising more classes"
# Beyond this a greedy clique cover fails too often to repay the try.
_TINY_UP_TO = 9
_BY_WIDTH = partial(solve_by_width, budget=10**11)
_WITH_CLASSES = {solver.problem for solver in SOLVERS.values()}


@dataclass
class _Whole:
    """What the first steps work on. `reason` says why no polynomial algorithm was used."""

    problem: Problem
    model: object
    reason: str = ""

    def is_plain_ed(self) -> bool:
        is_ed = isinstance(self.problem, EfficientDomination)
        return is_ed and isinstance(self.problem.instance, Graph) and self.model is None

    def has_few_items(self) -> bool:
        problem = self.problem
        return problem.item_count <= problem.searched_up_to and problem.instance.m <= 10_000

    def is_tiny(self) -> bool:
        problem = self.problem
        if self.model is not None or problem.name not in _WITH_CLASSES:
            return False
        on_graph = problem.usually_on == "graph" and isinstance(problem.instance, Graph)
        return on_graph and problem.instance.n <= _TINY_UP_TO

    def by_linear(self, _: Progress) -> Result | None:
        return None if self.is_plain_ed() else solve_linear(self.problem)

    def by_certified_search(self, progress: Progress) -> Result | None:
        """None without a certificate, if a class's algorithm might still bring one."""
        problem, space, cover = self.problem, self.problem.bit_sets(), None
        best = solve_search(problem, progress, space)
        if "clique-cover" in problem.certificates and (best is None or problem.sense):
            cover = confirming_cover(problem, space, best)
            if cover is None:
                return None
        status = Status.INFEASIBLE if best is None else Status.SOLVED
        return checked_result(problem, status, "search", best, cover)._with(reason=_TINY)

    def by_algorithm_2(self, _: Progress) -> Result | None:
        return (result := try_algorithm_2(self.problem)) and result._with(reason=_ANY_CLASS)

    def by_class(self, progress: Progress) -> Result | None:
        try:
            result = solve_polynomial(self.problem, self.model, quick=True)
        except NotInClassError as refusal:
            self.reason = str(refusal)
            return None
        return result if result.certified else self.by_k4(progress) or result

    def by_k4(self, _: Progress) -> Result | None:
        return (result := k4_refutation(self.problem)) and result._with(reason=_ANY_CLASS)

    def by_optimum(self, progress: Progress) -> Result:
        return solve_by_optimum(self.problem, progress, solve_auto)

    def by_search(self, progress: Progress) -> Result:
        return final_result(self.problem, "search", solve_search(self.problem, progress))


def _is_neither(rows: Constraints) -> bool:
    return not is_exact_cover(rows) and not is_dense_packing(rows)


def _may_be_narrow(rows: Constraints) -> bool:
    return rows.size > 60 and not is_strip(rows)


# fmt: off
STEPS = (
    # On the whole problem, in this process.
    Step("whole", "search", lambda whole: not whole.problem.has_constraints, _Whole.by_search,
         "a check is all that the problem has"),
    Step("whole", "optimum", lambda whole: has_other_optimisation(whole.problem), _Whole.by_optimum,
         "the optimum settles any threshold"),
    Step("whole", "algorithm-2", _Whole.is_plain_ed, _Whole.by_algorithm_2,
         "it is linear, and its dual is sound on any graph"),
    Step("whole", "poly", _Whole.is_tiny, _Whole.by_linear,
         "a linear algorithm is as quick as a search, and brings a certificate"),
    Step("whole", "search", _Whole.is_tiny, _Whole.by_certified_search,
         "it is over before the other classes are recognised"),
    Step("whole", "poly", lambda _: True, _Whole.by_class,
         "a class's algorithm is quick at this size, and mostly brings a certificate"),
    Step("whole", "four-clique", lambda whole: "four-clique" in whole.problem.certificates,
         _Whole.by_k4, "a K4 rules out EED on any graph"),
    Step("whole", "search", _Whole.has_few_items, _Whole.by_search,
         "it is over before a solver has started", seconds=0.02),
    # On the arrays of a pure cover or packing; the first that applies. The rest splits up.
    Step("presolve", "presolve", lambda form: isinstance(form, Cover), shrink_cover,
         "forced, dominated and redundant items go"),
    Step("presolve", "presolve", lambda form: form.is_graph, shrink_graph,
         "where the conflicts are stored, vertices can be folded too"),
    Step("presolve", "presolve", lambda _: True, shrink_packing,
         "dominated and simplicial items go", pace=5e-7),
    # On each component in turn, in this process, where that is quick to set up.
    Step("try", "presolve", parity.is_indivisible, lambda *_: None,
         "the items' sizes do not divide the number of elements"),
    Step("try", "search", is_exact_cover, first_cover,
         "most covers are easy to find", seconds=0.02, entries=200_000),
    Step("try", "parity", parity.is_nearly_determined, parity.best_by_parity,
         "few solutions are left modulo 2", seconds=0.3),
    Step("try", "sat", is_exact_cover, solve_sat,
         "it would be the race's favourite", seconds=None, entries=20_000),
    Step("try", "search", is_dense_packing, solve_packing,
         "it would be the race's favourite", seconds=None, entries=20_000),
    Step("try", "sat", _is_neither, solve_by_cores,
         "it would be the race's favourite", seconds=None, entries=20_000),
    # On each component that is left, side by side, the likeliest winner first.
    Step("race", "width", is_strip, _BY_WIDTH, "length costs it little, and the others much"),
    Step("race", "sat", is_exact_cover, solve_sat, "clause learning refutes best"),
    Step("race", "search", is_exact_cover, first_cover, "puzzles suit plain backtracking"),
    Step("race", "search", is_dense_packing, solve_packing,
         "clique covers bound well when few items fit together"),
    Step("race", "sat", lambda rows: not is_exact_cover(rows), solve_by_cores,
         "cores are small on sparse instances, whatever the weights"),
    Step("race", "ilp", lambda rows: Objective(rows).fits, solve_highs,
         "the linear relaxation counts, which resolution cannot"),
    Step("race", "parity", parity.is_nearly_determined, parity.best_by_parity,
         "elimination may only have needed more time"),
    Step("race", "width", _may_be_narrow, Late(_BY_WIDTH),
         "an instance can be narrow without being a strip"),
)
# fmt: on


def solve_auto(
    problem: Problem, progress: Progress, model: object = None, steps: Sequence[Step] = STEPS
) -> Result:
    whole, result = _Whole(problem, model), None
    for step in steps:
        if step.stage == "whole" and step.applies(whole):
            clock = progress if step.seconds == inf else step.clock(progress)
            with suppress(OutOfTime):
                if result := step.run(whole, clock):
                    break
            if not problem.has_constraints:
                progress.tick()
    result = result or final_result(problem, *solve_by_components(problem, progress, steps))
    return result if result.reason else result._with(reason=whole.reason)
