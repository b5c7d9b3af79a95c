"""`effdom check`."""

import sys
from collections import Counter
from itertools import chain, islice, zip_longest
from typing import Any

import click

from ..errors import CheckError, InputError
from .common import Exit, echo_json, format_option, json_option, read_instances
from .problem_options import problem_named


@click.command()
@click.argument("file")
@click.argument("results", metavar="RESULT.json")
@click.option(
    "--problem", metavar="FILE.py:NAME", help="Your own problem, if the result is for one."
)
@format_option
@json_option
def check(
    file: str, results: str, problem: str | None, file_format: str | None, as_json: bool
) -> None:
    """Check the output of `solve --json` against FILE, trusting none of it.

    Exits with 1 if a result is rejected, and with 3 if one holds no evidence to check.
    """
    from ..formats.text.json_values import read_json_values
    from ..problems import PROBLEMS

    if file == results == "-":
        raise InputError("only one of FILE and RESULT.json can be standard input")
    outcomes: Counter[str] = Counter()
    missing = object()
    values = read_json_values(results)
    first = list(islice(values, 1))
    name = first[0].get("problem") if first and isinstance(first[0], dict) else None
    known = {each.name: each for each in [problem_named(problem)]} if problem else PROBLEMS
    instances = read_instances(file, file_format, known.get(str(name)))
    pairs = zip_longest(instances, chain(first, values), fillvalue=missing)
    for number, (instance, data) in enumerate(pairs, start=1):
        if instance is missing or data is missing:
            short = f"{file} has no instance" if instance is missing else f"{results} has no result"
            raise InputError(f"{short} number {number}; there must be one result for each instance")
        try:
            status, reason = _judge(instance, data, known)
        except InputError as error:
            raise InputError(f"{results}, result {number}: {error}") from None
        outcomes[status] += 1
        if as_json:
            echo_json({"result": number, "status": status, "reason": reason})
        else:
            click.echo(f"result {number}: {status}: {reason}")
    if outcomes["rejected"]:
        sys.exit(Exit.FAILED)
    sys.exit(Exit.UNDECIDED if outcomes["unchecked"] or not outcomes else Exit.OK)


def _judge(instance: Any, data: Any, known: Any) -> tuple[str, str]:
    from .. import problems
    from ..problems.common.defined import DefinedProblem
    from ..problems.results.json_results import result_from_json

    try:
        problem, result = result_from_json(instance, data, known)
        settled = problems.check(problem, result)
    except CheckError as error:
        return "rejected", str(error)
    aside = "; the count is not checked" if data.get("count") else ""
    if settled:
        claim = f"{_question(problem)} is {result.status}"
        if result.certificate is not None and isinstance(problem, DefinedProblem):
            claim += ", if its constraints are right"
        return "certified", f"the evidence shows that {claim}{aside}"
    if result.solution is None:
        return "unchecked", f"it says {result.status} but holds no evidence"
    if problem.sense is None:
        return "feasible", f"the solution is valid{aside}"
    return "feasible", f"the solution is valid, but nothing shows that it is optimal{aside}"


def _question(problem: Any) -> str:
    """The result says whether the file's weights count, so the verdict must say what it took."""
    name = problem.name + f" with k = {problem.k}" * (problem.k is not None)
    if problem.instance.weights_on(problem.item) is None:
        return str(name)
    return f"{'unweighted' if problem.weights is None else 'weighted'} {name}"
