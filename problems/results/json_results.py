"""Results as JSON objects, and back."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

from ...errors import CheckError, InputError
from ...structures.instance import Instance
from ...structures.labels import Selection
from ...structures.other_kinds import Numbers
from ..certificates.certificate import Certificate
from ..common.problem import Problem
from ..common.weights import Number, exact_number
from ..registry import PROBLEMS
from .result import Result, Status

SCHEMA = 1


def json_number(number: Number | None) -> int | float | str | None:
    """A JSON number if one spells `number` exactly, else text such as "1/3"."""
    if number is None or isinstance(number, int):
        return number
    spelled = abs(number) < 2**53 and exact_number(float(number)) == number
    return float(number) if spelled else str(number)


def json_count(count: int | None) -> int | str | None:
    """Text if it has more digits than Python's `json` reads as a number."""
    return count if count is None or abs(count) < 10**4000 else str(Decimal(count))


def number_from_json(data: object) -> Number | None:
    if not isinstance(data, str):
        return None if data is None else exact_number(data)
    numerator, _, denominator = data.partition("/")
    try:
        return exact_number(Fraction(int(numerator), int(denominator)))
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{data!r} is not a number or a fraction such as 1/3") from None


def json_label(label: object) -> Any:
    if isinstance(label, tuple):
        return [json_label(part) for part in label]
    if label is None or isinstance(label, str | bool | float):
        return label
    return int(label) if isinstance(label, Integral) else str(label)


def json_solution(solution: Iterable[Any]) -> list[Any]:
    """A dictionary becomes its pairs, since JSON's keys would all be text."""
    labels = solution.items() if isinstance(solution, Mapping) else solution
    return [json_label(label) for label in labels]


def label_from_json(data: object) -> Any:
    return tuple(map(label_from_json, data)) if isinstance(data, list) else data


def result_to_json(problem: Problem, result: Result) -> dict[str, Any]:
    solution, certificate = result.solution, result.certificate
    data = {
        "schema": SCHEMA,
        "problem": problem.name,
        "weighted": problem.weights is not None,
        "n": problem.instance.n,
        "m": problem.instance.m,
        "status": str(result.status),
        "value": json_number(result.value),
        "solution": None if solution is None else json_solution(solution),
        "method": result.method,
        "reason": result.reason,
        "certified": result.certified,
        "certificate": None if certificate is None else certificate.to_json(),
    }
    if problem.takes_threshold:
        data["k"] = problem.k
    if isinstance(problem.instance, Numbers):
        data["k"] = json_count(problem.instance.target)
    if result.status == Status.UNKNOWN:
        data["bound"] = json_number(result.bound)
    return data


def threshold_from_json(data: object) -> int | None:
    if isinstance(data, str) and data.isascii() and data.removeprefix("-").isdecimal():
        return int(Decimal(data))
    if data is None or type(data) is int:
        return data
    raise InputError(f'"k" must be a whole number, not {data!r}')


def result_from_json(
    instance: Instance, data: object, known: Mapping[str, type[Problem]] = PROBLEMS
) -> tuple[Problem, Result]:
    """The problem that a stored result speaks of, and the result, which `check` has yet to see."""
    if not isinstance(data, Mapping):
        raise InputError("a result is a JSON object, as `effdom solve --json` prints it")
    if data.get("schema", SCHEMA) != SCHEMA:
        raise InputError(f"the result has schema {data['schema']!r}; this effdom reads {SCHEMA}")
    for key, allowed in (("problem", list(known)), ("status", list(Status))):
        if data.get(key) not in allowed:
            raise InputError(f'the result\'s "{key}" must be one of {", ".join(allowed)}')
    for key, size in (("n", instance.n), ("m", instance.m)):
        if data.get(key, size) != size:
            raise CheckError(f"the result is for {key} = {data[key]}, but the instance has {size}")
    k = threshold_from_json(data.get("k"))
    if (
        isinstance(instance, Numbers)
        and instance.target is not None
        and k not in (None, instance.target)
    ):
        raise CheckError("the result is for another target than the instance has")
    problem = known[data["problem"]].asked(instance, True if data.get("weighted") else None, k)
    solution, certificate = data.get("solution"), data.get("certificate")
    result = Result(
        Status(data["status"]),
        None if solution is None else _solution_from_json(problem, solution),
        number_from_json(data.get("value")),
        str(data.get("method", "")),
        None if certificate is None else Certificate.from_json(certificate),
        bool(data.get("certified")),
        bound=number_from_json(data.get("bound")),
        reason=str(data.get("reason", "")),
        problem=problem,
    )
    _check_listing(problem, result, data.get("count"), data.get("solutions"))
    if data.get("sample") is not None:
        if result.solution is None:
            raise CheckError(f"the result says {result.status} but has a sample")
        _further_solution(problem, result, data["sample"], "the sample")
    return problem, result


def _check_listing(problem: Problem, result: Result, count: object, listed: object) -> None:
    """Check what can be checked of `count` and `solutions`. Nothing shows that none is missing."""
    says_no = result.status == Status.INFEASIBLE
    if count is not None and (not str(count).isdecimal() or (not Decimal(str(count))) != says_no):
        raise CheckError(f"the result says {result.status} but has the count {count!r}")
    if listed is None:
        return
    if not isinstance(listed, list):
        raise CheckError("the result's solutions must be a list of lists")
    if listed and result.solution is None:
        raise CheckError(f"the result says {result.status} but lists a solution")
    seen = set()
    for number, each in enumerate(listed, start=1):
        solution = _further_solution(problem, result, each, f"solution {number} of the list")
        seen.add(solution.positions.tobytes())
        if len(seen) < number:
            raise CheckError(f"solution {number} of the list repeats an earlier one")
    if count is not None and count != len(listed):
        raise CheckError(f"the result has the count {count} but lists {len(listed)} solutions")
    own = result.solution if count else None
    if own is not None and problem.selection(own).positions.tobytes() not in seen:
        raise CheckError("the result's own solution is missing from its list of all solutions")


def _further_solution(problem: Problem, result: Result, data: object, what: str) -> Selection:
    """One that must be valid, and as good as the result's own."""
    solution = _solution_from_json(problem, data)
    try:
        problem.check_solution(solution)
    except CheckError as error:
        raise CheckError(f"{what}: {error}") from None
    best = problem.value(result.solution or ())
    if problem.sense is not None and problem.value(solution) != best:
        raise CheckError(f"{what} does not have the value {best}")
    return solution


def _solution_from_json(problem: Problem, data: object) -> Selection:
    if not isinstance(data, list):
        raise CheckError(f"a solution is a list of labels, not {data!r}")
    return problem.selection(map(label_from_json, data))
