"""Checking a result, and building results that have been checked."""

from math import inf

from numpy.typing import ArrayLike

from ...errors import CheckError, InputError, require_type
from ...structures.labels import Selection
from ..certificates.certificate import Certificate
from ..common.problem import Problem
from ..common.weights import Number, exact_number
from .result import Result, Status

_STATUSES = tuple(Status)


def check(problem: Problem, result: Result) -> bool:
    """Check all evidence in `result` against `problem`; raise `CheckError` if any of it fails.

    Returns whether the evidence settles the problem. It does not for a "no" or an optimum that has
    no certificate, or for `unknown`; such a result is rejected if it claims to be certified.
    """
    require_type("the problem", problem, Problem, "a problem, like EfficientDomination(graph)")
    require_type("the result", result, Result, "a Result")
    if result.status not in _STATUSES:
        raise CheckError(f"{result.status!r} is not a status: {', '.join(Status)}")
    value = _checked_value(problem, result)
    certificate, settled = result.certificate, False
    if certificate is not None and not isinstance(certificate, Certificate):
        raise CheckError(f"{certificate!r} is not a certificate; Certificate.from_json reads one")
    if result.status == Status.INFEASIBLE:
        if value is not None:
            raise CheckError("the result says infeasible but holds a solution")
        if not problem.can_be_infeasible:
            raise CheckError(f"{problem.title} always has a solution")
        if certificate is not None:
            certificate.check_infeasible(problem)
            settled = True
    elif result.status == Status.SOLVED:
        if value is None:
            raise CheckError("the result says solved but holds no solution")
        if certificate is not None:
            certificate.check_optimal(problem, value)
        settled = certificate is not None or problem.sense is None
    elif certificate is not None:
        raise CheckError("the result says unknown but holds a certificate")
    if result.certified and not settled:
        raise CheckError("the result says it is certified but holds no certificate")
    return settled


def _checked_value(problem: Problem, result: Result) -> Number | None:
    if result.solution is None:
        if result.value is not None:
            raise CheckError(f"the result has the value {result.value} but no solution")
        return None
    solution = problem.selection(result.solution)
    problem.check_solution(solution)
    value = problem.value(solution)
    if result.value is not None and _exact(result.value, "value") != value:
        raise CheckError(f"the solution has the value {value}, not {result.value}")
    if result.bound is not None and problem.sense is not None:
        bound = result.bound if result.bound in (-inf, inf) else _exact(result.bound, "bound")
        if value > bound if problem.sense == "max" else value < bound:
            raise CheckError(f"the solution's value {value} beats the bound {result.bound}")
    return value


def _exact(number: object, what: str) -> Number:
    """NumPy would compare in floating point."""
    try:
        return exact_number(number)
    except InputError as error:
        raise CheckError(f"the result's {what}: {error}") from None


def checked_result(
    problem: Problem,
    status: Status,
    method: str,
    chosen: ArrayLike | None = None,
    certificate: Certificate | None = None,
    bound: Number | None = None,
) -> Result:
    """The result with the items at positions `chosen`; every method returns through here."""
    solution = None if chosen is None else Selection(problem.items, chosen)
    value = None if solution is None else problem.value(solution)
    result = Result(status, solution, value, method, certificate, bound=bound, problem=problem)
    return result._with(certified=True) if check(problem, result) else result
