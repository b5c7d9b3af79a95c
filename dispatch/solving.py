"""`solve`: pick a method, hold it to its time limit, and say why."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from ..errors import InputError
from ..oracles import ORACLES
from ..oracles.engines.greedy import offer_greedy
from ..oracles.progress import News, OutOfTime, Progress
from ..oracles.proofs.drat_proving import prove_infeasible, prove_optimum
from ..oracles.proofs.multipliers import find_multipliers
from ..oracles.registry import final_result, items_in
from ..problems import Certificate, DratProof, Problem, Result, Status, check
from ..problems.certificates.drat import proof_checker
from ..problems.results.checking import checked_result
from ..processes import Send, brief_seconds, run_apart
from ..solvers import SOLVERS
from ..solvers.selection import solve_by_name, solve_polynomial
from ..structures.labels import Selection
from ..structures.rows import Array
from .arguments import is_small, is_tiny, require_method, started
from .auto import solve_auto

Method = Callable[[Problem, Progress], Result]

# A method that watches the clock gets this long to hand over what it has.
_GRACE_SECONDS = 0.5
_EXPLAINING_SECONDS = 1.0


def solve(
    problem: Problem,
    method: str = "auto",
    timeout: float | None = None,
    *,
    model: object = None,
    proof: bool = False,
    engine: str | None = None,
) -> Result:
    """Solve `problem`. Every solution and certificate is checked before it is returned.

    `method` is "auto", "poly" (a polynomial algorithm, or an error that says why none applies),
    an oracle ("sat", "ilp", "search", "width"), or one of the names in `effdom list methods`.
    After `timeout` seconds the result is `unknown`, with the best solution and bound so far.
    `model` is an interval-bigraph or interval-filament model, for the algorithms that need one.
    With `proof`, a "no" or an optimum that has no certificate gets a linear one or a DRAT proof.
    `engine` names a python-sat solver for "sat", or a PuLP solver for "ilp".

    >>> from effdom import EfficientDomination
    >>> solve(EfficientDomination([(1, 2), (2, 3), (3, 4)]))
    Result(solved, solution={1, 4}, value=2, method='algorithm-2', certified=True)
    """
    progress = started("solve", problem, timeout)
    return _solve(problem, method, progress, model, proof, engine)


def _solve(
    problem: Problem,
    method: str,
    progress: Progress,
    model: object = None,
    proof: bool = False,
    engine: str | None = None,
) -> Result:
    require_method(method, ["auto", "poly", *ORACLES, *SOLVERS])
    if engine is not None:
        require_engine = ORACLES[method].require_engine if method in ORACLES else None
        if require_engine is None:
            raise InputError(f"an engine goes with the method sat or ilp, not {method}")
        require_engine(engine)
    if proof and problem.sense is not None:  # A "no" may do without.
        proof_checker()
    is_limited = progress.deadline < math.inf
    # In this process, so that neither a slow start nor a compiler leaves us with nothing.
    if is_limited and not is_small(problem, progress) and (form := problem.sparse()):
        offer_greedy(form, progress.within(0.8 * progress.seconds_left))
        _unknown(problem, method, progress)  # The checker is loaded before the limit, not after.
    try:
        if method in ORACLES:
            result = _by_oracle(problem, method, engine, progress)
        elif not is_limited or is_small(problem, progress):
            result = _by_algorithm(method, model, problem, progress)
        else:
            result = _apart(partial(_by_algorithm, method, model), problem, progress)
    except OutOfTime:
        return _unknown(problem, method, progress)
    if proof:
        result = _with_short_reason(result, progress.seconds_left)
    return _proved(problem, result, progress) if proof and not result.certified else result


def solve_and_explain(
    problem: Problem,
    method: str,
    timeout: float | None,
    listener: Callable[[News], None] | None = None,
    **options: Any,
) -> Result:
    """`solve`, and a linear certificate for "no" if one is about as quick as the answer."""
    start, progress = time.monotonic(), started("solve", problem, timeout)
    progress.listener = listener
    result = _solve(problem, method, progress, **options)
    spent = time.monotonic() - start
    cheap = math.inf if is_small(problem, progress) else max(spent, _EXPLAINING_SECONDS)
    seconds = min(cheap, (timeout or math.inf) - spent)
    return result if options.get("proof") else _with_short_reason(result, seconds)


def _with_short_reason(result: Result, seconds: float) -> Result:
    problem, progress = result.problem, Progress(time.monotonic() + seconds)
    if problem is None or result.status != Status.INFEASIBLE or result.certified:
        return result
    certificate: Certificate | None
    try:
        if is_small(problem, progress):
            certificate = find_multipliers(problem, progress)
        else:
            certificate = run_apart(partial(_multipliers_job, problem), progress.deadline)
    except OutOfTime:
        return result
    result = replace(result, certificate=certificate)
    return replace(result, certified=check(problem, result))


def _multipliers_job(problem: Problem, _: Send) -> Certificate | None:
    return find_multipliers(problem, Progress())


def exported_proof(problem: Problem, timeout: float | None = None) -> tuple[Result, str, str]:
    """The result, a DIMACS formula and a DRAT proof, even where a simpler certificate exists."""
    progress = started("exported_proof", problem, timeout)
    result = solve(problem, timeout=timeout)
    if result.status == Status.SOLVED and problem.sense is None:
        raise InputError("there is nothing to refute: the instance has a solution")
    if result.status != Status.UNKNOWN:
        result = _proved(problem, result, progress)
    if not isinstance(result.certificate, DratProof):
        raise OutOfTime("the time limit has passed")
    return result, result.certificate.formula(problem).dimacs(), result.certificate.steps


def _by_algorithm(method: str, model: object, problem: Problem, progress: Progress) -> Result:
    if method == "poly":
        return solve_polynomial(problem, model)
    if method != "auto":
        return solve_by_name(problem, method, model)
    return solve_auto(problem, progress, model)


def _by_oracle(problem: Problem, name: str, engine: str | None, progress: Progress) -> Result:
    """In a process of its own, where it can be stopped, unless a brief try settles it."""
    method = partial(_ask_oracle, name, engine)
    uses_rc2 = name == "sat" and (problem.sense is not None or problem.k is not None)
    if engine is None and (is_tiny if uses_rc2 else is_small)(problem, progress):
        with suppress(OutOfTime):
            return method(problem, progress.within(brief_seconds()))
    return _apart(method, problem, progress)


def _ask_oracle(name: str, engine: str | None, problem: Problem, progress: Progress) -> Result:
    return final_result(problem, name, ORACLES[name].find(problem, progress, engine))


def _apart(method: Method, problem: Problem, progress: Progress) -> Result:
    is_heard = progress.deadline < math.inf or progress.listener is not None
    known = None if progress.gain is None else (progress.best, progress.gain)
    job = partial(_solve_job, method, problem, progress.deadline, is_heard, known)
    result, chosen = run_apart(job, progress.deadline + _GRACE_SECONDS, progress.hear)
    solution = None if chosen is None else Selection(problem.items, chosen)
    return replace(result, solution=solution, problem=problem)


def _solve_job(
    method: Method,
    problem: Problem,
    deadline: float,
    is_heard: bool,
    known: News | None,
    send: Send,
) -> tuple[Result, Array | None]:
    """Positions travel back, not labels: a copy of a label may not equal the label."""
    progress = Progress(deadline)
    if known:
        progress.hear(known)
    progress.listener = send if is_heard else None
    result = method(problem, progress)
    chosen = None if result.solution is None else problem.selection(result.solution).positions
    return replace(result, solution=None, problem=None), chosen


def _unknown(problem: Problem, method: str, progress: Progress) -> Result:
    chosen, bound = problem.fallback() if progress.best is None else progress.best, None
    if problem.sense is not None:
        if progress.bound is None:
            progress.bounded(sum(gain for gain in problem.gains() if gain > 0))
        bound = problem.value_of(progress.bound or 0)
    chosen = None if chosen is None else items_in(problem, chosen)
    result = checked_result(problem, Status.UNKNOWN, method, chosen, bound=bound)
    return replace(result, reason="the time ran out")


def _proved(problem: Problem, result: Result, progress: Progress) -> Result:
    proof_checker()
    try:
        # Proving never looks at the clock, and can take hours on a few dozen items.
        if progress.deadline == math.inf and is_tiny(problem, progress):
            certificate = _proof_job(problem, result)
        else:
            certificate = run_apart(partial(_proof_job, problem, result), progress.deadline)
    except OutOfTime:
        return replace(result, reason="the time ran out before the proof was done")
    return replace(result, certificate=certificate, certified=True)


def _proof_job(problem: Problem, result: Result, _: Send | None = None) -> Certificate:
    prove = prove_infeasible if result.status == Status.INFEASIBLE else prove_optimum
    certificate = prove(problem)
    check(problem, replace(result, certificate=certificate))
    return certificate
