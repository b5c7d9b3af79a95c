"""`effdom solve`."""

from __future__ import annotations

import sys
from collections import Counter
from typing import TYPE_CHECKING

import click

from .common import Exit, echo_json, format_option, json_option, problem_argument

if TYPE_CHECKING:
    from ..problems import Problem, Result


@click.command()
@problem_argument
@click.argument("file")
@click.option("--method", default="auto", help="auto, poly, sat, ilp, search, or a method's name.")
@click.option(
    "--weighted", is_flag=True, help="Use the file's weights for ed, eed, mim and xc too."
)
@format_option
@json_option
def solve(
    problem_name: str,
    file: str,
    method: str,
    weighted: bool,
    file_format: str | None,
    as_json: bool,
) -> None:
    """Solve each instance in FILE ("-" is standard input).

    PROBLEM is ed, eed, mim, xc, mwis or mwds.
    """
    from .. import dispatch
    from ..formats import read_all
    from ..problems import PROBLEMS, Status
    from ..problems.stored import result_to_json

    statuses: Counter[Status] = Counter()
    for instance in read_all(file, file_format):
        problem = PROBLEMS[problem_name](instance, weighted or None)
        result = dispatch.solve(problem, method)
        statuses[result.status] += 1
        if as_json:
            echo_json(result_to_json(problem, result))
        else:
            click.echo(result_text(problem, result))
    if statuses.total() != 1:
        counts = "".join(f", {statuses[each]:,} {each}" for each in Status if statuses[each])
        click.echo(f"{statuses.total():,} instances{counts}", err=as_json)
    sys.exit(Exit.UNDECIDED if statuses[Status.UNKNOWN] or not statuses else Exit.OK)


def result_text(problem: Problem, result: Result) -> str:
    facts = {}
    if result.solution is not None:
        facts["solution"] = f"{{{', '.join(map(repr, result.solution))}}}"
        facts["value"] = str(result.value)
    if result.bound is not None:
        facts["bound"] = str(result.bound)
    facts["method"] = f"{result.method} ({result.reason})" if result.reason else result.method
    if result.certified:
        evidence = (
            "solution" if result.certificate is None else f"{result.certificate.kind} certificate"
        )
        facts["certified"] = f"yes, by its {evidence}"
    else:
        checked = (
            "" if result.solution is None else "; the solution is checked, its optimality is not"
        )
        facts["certified"] = f"no{checked}"
    heading = (
        f"{problem.title}, n = {problem.instance.n}, m = {problem.instance.m}: {result.status}"
    )
    return "\n".join([heading, *(f"  {name:<10}{fact}" for name, fact in facts.items())])
