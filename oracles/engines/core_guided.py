"""Core-guided MaxSAT (the OLL algorithm) that keeps its cores.

RC2 is the same algorithm, but forgets the cores that a proof of optimality is made of, finds no
solution before the last, and cannot be stopped in the middle of a call.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from ...problems.certificates.drat import Losses, loss_literals
from ...problems.encodings.cnf import Formula
from ...problems.encodings.constraints import Constraints, rows_through
from ..progress import Progress, Solution
from .python_sat import OPTIMISING_ENGINE, chosen_in, sat_solver, satisfiable

_SHRINKING_CONFLICTS = 1000
# Shrinking takes a call for each literal, and each call assumes all the others.
_LONGEST_SHRUNK = 1000


class CoreSearch:
    """Assumes that no loss is suffered, and pays for each core until that is possible."""

    def __init__(self, constraints: Constraints, progress: Progress, resources: ExitStack) -> None:
        self.constraints, self.progress, self.resources = constraints, progress, resources
        self.losses = Losses(constraints.gains)
        self.literal = loss_literals(constraints.gains)
        formula = Formula(constraints)
        self._pay_cliques(formula)
        self.top = formula.top
        self.solver = resources.enter_context(sat_solver(OPTIMISING_ENGINE, formula.clauses))
        # The losses that have a literal and still weigh something, in a fixed order.
        self.open = dict.fromkeys(loss for loss in self.literal if self.losses.weights[loss])
        # For the highest loss "more than j of a core" that has a literal: its totalizer, and j.
        self.frontier: dict[int, tuple[Any, int]] = {}

    def optimise(self) -> Solution | None:
        weights, progress = self.losses.weights, self.progress
        level = max(weights, default=0) // 2
        # Counting a core's further losses makes the formula harder, so it waits for a solution.
        waiting: list[tuple[list[int], int]] = []
        while True:
            progress.bounded(self.losses.bound)
            assumed = {-self.literal[loss]: loss for loss in self.open if weights[loss] > level}
            if not satisfiable(self.solver, progress, list(assumed)):
                literals = self.solver.get_core() if assumed else None
                if not literals:
                    return None
                literals.sort(key=lambda literal: weights[assumed[literal]])
                core = [assumed[literal] for literal in self._shrunk(literals)]
                if not core:
                    return None
                waiting.append((core, self._pay(core)))
                continue
            chosen = chosen_in(self.solver.get_model(), self.constraints.size)
            progress.found(chosen, self.constraints.gain(chosen))
            if waiting:
                for core, first in waiting:
                    self._relax(core, first)
                waiting.clear()
            elif len(assumed) < len(self.open):
                level = max(weights[loss] for loss in self.open if weights[loss] <= level) // 2
            else:
                return chosen

    def optima(self) -> Iterator[Solution]:
        """Every optimal solution: they are the ones that suffer none of the losses left."""
        if self.optimise() is None:
            return
        for loss in self.open:
            self.solver.add_clause([-self.literal[loss]])
        variables = range(1, self.constraints.distinguishing + 1)
        while satisfiable(self.solver, self.progress):
            chosen = chosen_in(self.solver.get_model(), self.constraints.size)
            yield chosen
            if not variables:
                return
            taken = set(chosen)
            self.solver.add_clause([-v if v - 1 in taken else v for v in variables])

    def _pay_cliques(self, formula: Formula) -> None:
        """An at-most-one row is a heap of cores that needs no search. Sparse corners go first."""
        gains, weights = self.constraints.gains, self.losses.weights
        rows = self.constraints.exactly_one + self.constraints.at_most_one
        through = rows_through(rows, len(gains))
        crowding = [sum(len(rows[row]) for row in places) for places in through]
        unpaid = [{v for v in row if gains[v] > 0} for row in rows]
        for v in sorted(range(len(gains)), key=crowding.__getitem__):
            while through[v] and gains[v] > 0 and weights[v]:
                fullest = max(through[v], key=lambda row: len(unpaid[row]))
                clique = sorted(unpaid[fullest])
                if len(clique) < 2:
                    break
                new = self.losses.pay_clique(clique)
                self.literal[new] = formula.all_of([self.literal[u] for u in clique])
                for u in clique:
                    for row in () if weights[u] else through[u]:
                        unpaid[row].discard(u)

    def _shrunk(self, literals: list[int]) -> list[int]:
        """Drop from a core what it can do without, as far as that is quick to see."""
        place = 0
        self.solver.conf_budget(_SHRINKING_CONFLICTS)
        while place < len(literals) and 1 < len(literals) <= _LONGEST_SHRUNK:
            self.progress.tick()
            rest = literals[:place] + literals[place + 1 :]
            answer = self.solver.solve_limited(rest)
            if answer is None:
                break
            if answer:
                place += 1
            else:
                needed = set(self.solver.get_core() or ())
                literals = [literal for literal in rest if literal in needed]
        return literals

    def _pay(self, core: list[int]) -> int:
        first = self.losses.pay_core(core)
        self.solver.add_clause([self.literal[loss] for loss in core])
        for loss in core:
            if not self.losses.weights[loss]:
                del self.open[loss]
        return first

    def _relax(self, core: list[int], first: int) -> None:
        """Give literals to the losses that paying for `core` has brought within reach."""
        from pysat.card import ITotalizer

        for loss in core:
            self._advance(loss)
        if len(core) < 2:
            return
        totalizer = ITotalizer([self.literal[loss] for loss in core], 1, self.top)
        self.resources.callback(totalizer.delete)
        self._open(first, totalizer, 1, totalizer.cnf.clauses)
        loss = first
        while loss in self.frontier and not satisfiable(
            self.solver, self.progress, [-self.literal[loss]]
        ):
            self._pay([loss])
            if not self._advance(loss):
                break
            loss += 1

    def _advance(self, loss: int) -> bool:
        totalizer, count = self.frontier.pop(loss, (None, 0))
        if totalizer is None or count + 1 == len(totalizer.lits):
            return False
        known = len(totalizer.cnf.clauses)
        totalizer.increase(count + 1, self.top)
        self._open(loss + 1, totalizer, count + 1, totalizer.cnf.clauses[known:])
        return True

    def _open(self, loss: int, totalizer: Any, count: int, clauses: list[list[int]]) -> None:
        self.solver.append_formula(clauses)
        self.top = max(self.top, totalizer.top_id)
        self.literal[loss], self.open[loss] = totalizer.rhs[count], None
        self.frontier[loss] = totalizer, count


@contextmanager
def core_search(constraints: Constraints, progress: Progress) -> Iterator[CoreSearch]:
    with ExitStack() as resources:
        yield CoreSearch(constraints, progress, resources)


def solve_by_cores(constraints: Constraints, progress: Progress) -> Solution | None:
    with core_search(constraints, progress) as search:
        return search.optimise()


def optima_by_cores(constraints: Constraints, progress: Progress) -> Iterator[Solution]:
    with core_search(constraints, progress) as search:
        yield from search.optima()
