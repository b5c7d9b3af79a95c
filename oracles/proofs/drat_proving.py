"""Giving a "no" or an optimum its DRAT proof."""

from collections.abc import Sequence

from ...errors import CheckError
from ...problems import DratProof, Problem
from ...problems.certificates.drat import digest_of, doubting_formula
from ...problems.encodings.cnf import Formula
from ..engines.core_guided import core_search
from ..engines.python_sat import DECIDING_ENGINE, OPTIMISING_ENGINE, sat_solver
from ..progress import Progress


def prove_infeasible(problem: Problem) -> DratProof:
    formula = Formula(problem.constraints())
    return DratProof(_refutation(formula, DECIDING_ENGINE), digest_of(formula))


def prove_optimum(problem: Problem) -> DratProof:
    constraints = problem.constraints()
    with core_search(constraints, Progress()) as search:
        search.optimise()
    cliques, cores = search.losses.cliques, search.losses.cores
    formula, _ = doubting_formula(constraints, cliques, cores)
    # Glucose, since between calls CaDiCaL brings back clauses that its proof has deleted.
    steps = _refutation(formula, OPTIMISING_ENGINE, cases=formula.clauses[-1])
    return DratProof(steps, digest_of(formula), cliques, cores)


def _refutation(formula: Formula, engine: str, cases: Sequence[int] = ()) -> str:
    """A proof that rules out each of the literals `cases` in turn, and then everything."""
    if not all(formula.clauses):
        return "0\n"
    with sat_solver(engine, formula.clauses, proof=True) as solver:
        if any(solver.solve([case]) for case in cases) or solver.solve():
            raise CheckError("the answer cannot be proved: the SAT solver contradicts it")
        steps = [step.strip() for step in solver.get_proof()]
    # Glucose writes the empty clause after each case, where it does not yet follow.
    return "\n".join([*(step for step in steps if step != "0"), "0\n"])
