"""The SAT oracle: CaDiCaL for yes-or-no problems, MaxSAT where there is an objective."""

import math
from typing import Any

from ..problems.certificates.drat import loss_literals
from ..problems.encodings.cnf import Formula
from ..problems.encodings.constraints import Constraints
from .engines.core_guided import solve_by_cores
from .engines.greedy import offer_greedy
from .engines.python_sat import (
    DECIDING_ENGINE,
    OPTIMISING_ENGINE,
    chosen_in,
    sat_errors,
    sat_solver,
    satisfiable,
)
from .progress import Progress, Solution

# Up to here RC2 takes longer to start than to solve. Our own MaxSAT stands in. `auto` uses it
# too, on components, so `remark-auto` asks `search` as well.
_MOST_WITHOUT_RC2 = 32


def solve_sat(
    constraints: Constraints, progress: Progress, engine: str | None = None
) -> Solution | None:
    if engine is None and constraints.size <= _MOST_WITHOUT_RC2 and any(constraints.gains):
        return None if constraints.is_hopeless else solve_by_cores(constraints, progress)
    formula = Formula(constraints)
    if not all(formula.clauses):
        return None
    if any(constraints.gains):
        return _optimise(constraints, formula, progress, engine or OPTIMISING_ENGINE)
    if not formula.clauses:  # MapleSAT crashes on a formula without variables.
        return []
    with sat_solver(engine or DECIDING_ENGINE, formula.clauses) as solver:
        # Not every engine can solve in slices.
        in_one_go = engine or progress.deadline == math.inf
        solved = solver.solve() if in_one_go else satisfiable(solver, progress)
        return chosen_in(solver.get_model(), constraints.size) if solved else None


def _optimise(
    constraints: Constraints, formula: Formula, progress: Progress, engine: str
) -> Solution | None:
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    gains, weighted = constraints.gains, WCNF()
    weighted.hard, weighted.nv = formula.clauses, formula.top
    for variable, literal in loss_literals(gains).items():
        if gains[variable]:
            weighted.append([-literal], weight=abs(gains[variable]))
    kind = RC2Stratified if len(set(weighted.wght)) > 1 else RC2
    with sat_errors(engine), kind(weighted, engine, adapt=True, exhaust=True, minz=True) as rc2:
        if progress.deadline < math.inf:
            offer_greedy(constraints, progress)  # RC2 has no solution until it has the best.
            _report_bounds(rc2, sum(gain for gain in gains if gain > 0), progress)
        literals = rc2.compute()
    return None if literals is None else chosen_in(literals, constraints.size)


def _report_bounds(rc2: Any, ideal: int, progress: Progress) -> None:
    process_core = rc2.process_core

    def process_and_report() -> None:
        process_core()
        progress.bounded(ideal - rc2.cost)
        progress.tick()

    rc2.process_core = process_and_report
