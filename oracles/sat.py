"""The SAT oracle: CaDiCaL for yes-or-no problems, RC2 where there is an objective."""

from itertools import combinations

from ..problems import Problem, Result, Status
from ..problems.checking import checked_result
from .model import model_of

_LONGEST_PAIRWISE = 12


def clauses_of(problem: Problem) -> list[list[int]]:
    """Variable `i + 1` says that item `i` is chosen."""
    from pysat.card import CardEnc, EncType

    model, top = model_of(problem), problem.item_count
    clauses = [[-item - 1] for item in model.never]
    clauses += [[item + 1 for item in row] for row in model.exactly_one + model.at_least_one]
    for row in model.exactly_one + model.at_most_one:
        literals = [item + 1 for item in row]
        if len(row) <= _LONGEST_PAIRWISE:
            clauses += [[-a, -b] for a, b in combinations(literals, 2)]
        else:
            counter = CardEnc.atmost(literals, 1, top_id=top, encoding=EncType.seqcounter)
            clauses += counter.clauses
            top = max(top, counter.nv)
    return clauses


def solve_sat(problem: Problem) -> Result:
    clauses = clauses_of(problem)
    if not all(clauses):
        literals = None
    elif problem.sense is None:
        literals = _satisfy(clauses)
    else:
        literals = _optimise(problem, clauses)
    if literals is None:
        return checked_result(problem, Status.INFEASIBLE, "sat")
    chosen = [literal - 1 for literal in literals if 0 < literal <= problem.item_count]
    return checked_result(problem, Status.SOLVED, "sat", chosen)


def _satisfy(clauses: list[list[int]]) -> list[int] | None:
    from pysat.solvers import Solver

    with Solver(name="cadical195", bootstrap_with=clauses) as solver:
        return list(solver.get_model()) if solver.solve() else None


def _optimise(problem: Problem, clauses: list[list[int]]) -> list[int] | None:
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    formula = WCNF()
    formula.extend(clauses)
    for item, weight in enumerate(problem.item_weights.scaled.tolist()):
        gain = weight if problem.sense == "max" else -weight
        if gain:
            formula.append([item + 1 if gain > 0 else -item - 1], weight=abs(gain))
    if not formula.soft:
        return _satisfy(clauses)
    with RC2(formula, adapt=True, exhaust=True, minz=True) as solver:
        literals: list[int] | None = solver.compute()
    return literals
