"""`effdom solve`."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import repeat
from typing import TYPE_CHECKING, Any

import click

from ..errors import InputError
from .common import Exit, echo_json, format_option, json_option, problem_argument, read_instances
from .problem_options import k_option, problem_named
from .status_line import status_line

if TYPE_CHECKING:
    from ..problems import Problem, Result

weighted_option = click.option(
    "--weighted", is_flag=True, help="Use the file's weights for ed, eed, mim and xc too."
)
timeout_option = click.option(
    "--timeout", type=float, metavar="S", help="Give up on an instance after S seconds."
)


@click.command()
@problem_argument
@click.argument("file")
@click.option(
    "--method", default="auto", help="auto, poly, sat, ilp, search, width, or a method's name."
)
@click.option("--engine", metavar="NAME", help="A python-sat solver for sat, a PuLP one for ilp.")
@timeout_option
@click.option("--count", "counting", is_flag=True, help="Count the solutions (the optimal ones).")
@click.option("--all", "listing", is_flag=True, help="List the solutions that --count counts.")
@click.option("--sample", "sampling", is_flag=True, help="Draw one of them uniformly at random.")
@click.option("--seed", type=int, metavar="N", help="Repeat the draw of --sample.")
@weighted_option
@k_option
@click.option(
    "--model",
    "model_file",
    metavar="FILE.json",
    help="An interval-bigraph or interval-filament model of each instance.",
)
@click.option("--proof", is_flag=True, help='Certify every "no" and optimum, by DRAT if need be.')
@format_option
@json_option
def solve(
    problem_name: str,
    file: str,
    method: str,
    engine: str | None,
    timeout: float | None,
    counting: bool,
    listing: bool,
    sampling: bool,
    seed: int | None,
    weighted: bool,
    k: int | None,
    model_file: str | None,
    proof: bool,
    file_format: str | None,
    as_json: bool,
) -> None:
    """Solve each instance in FILE ("-" is standard input).

    PROBLEM is ed, eed, mim, xc, another from `effdom list problems`, or your own as FILE.py:NAME.
    Exits with 3 if the time ran out on any instance.
    """
    import time

    from .. import dispatch
    from ..problems import Status
    from ..problems.results.json_results import json_count, json_solution, result_to_json

    if counting and listing:
        raise InputError("give --count or --all, not both; --all counts too")
    if seed is not None and not sampling:
        raise InputError("--seed goes with --sample")
    statuses: Counter[Status] = Counter()
    if file == model_file == "-":
        raise InputError("only one of FILE and --model can be standard input")
    models = _models(model_file) if model_file else repeat(None)
    kind = problem_named(problem_name)
    instances = read_instances(file, file_format, kind)
    for instance, model in zip(instances, models, strict=False):
        problem = kind.asked(instance, weighted or None, k)
        start = time.monotonic()
        with status_line(problem) as listener:
            result = dispatch.solve_and_explain(
                problem, method, timeout, listener, model=model, proof=proof, engine=engine
            )
        more: dict[str, Any] = {}
        if counting or listing:
            listed: list[Iterable[Any]] = []
            show = (listed.append if as_json else _echo_solution) if listing else None
            left = timeout and timeout - (time.monotonic() - start)
            result, count = dispatch.tally(result, method, left, show)
            more["count"] = json_count(count)
            if listing:
                more["solutions"] = list(map(json_solution, listed))
        if sampling:
            left = timeout and timeout - (time.monotonic() - start)
            result, drawn = dispatch.draw_after(result, method, left, seed)
            more["sample"] = None if drawn is None else json_solution(drawn)
        statuses[result.status] += 1
        if as_json:
            echo_json(result_to_json(problem, result) | more)
        else:
            click.echo(result_text(problem, result))
            if sampling and drawn is not None:
                click.echo(f"  sample    {solution_text(drawn)}")
            if "count" in more:
                click.echo(f"  count     {'unknown' if more['count'] is None else more['count']}")
    if statuses.total() != 1:
        counts = "".join(f", {statuses[each]:,} {each}" for each in Status if statuses[each])
        click.echo(f"{statuses.total():,} instances{counts}", err=as_json)
    sys.exit(Exit.UNDECIDED if statuses[Status.UNKNOWN] or not statuses else Exit.OK)


def _models(path: str) -> Iterator[object]:
    from ..classes.interval_models import model_from_json
    from ..formats.text.json_values import read_json_values

    number = 0
    for number, data in enumerate(read_json_values(path), start=1):
        try:
            yield model_from_json(data)
        except InputError as error:
            raise InputError(f"{path}, model {number}: {error}") from None
    raise InputError(f"{path} has no model number {number + 1}; each instance needs one")


def solution_text(solution: Iterable[Any]) -> str:
    if isinstance(solution, dict):
        return repr(solution)
    return f"{{{', '.join(map(repr, solution))}}}"


def _echo_solution(solution: Iterable[Any]) -> None:
    click.echo(solution_text(solution))


def result_text(problem: Problem, result: Result) -> str:
    facts = {}
    if result.solution is not None:
        facts["solution"] = solution_text(result.solution)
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
        unproved = result.solution is not None and problem.sense is not None
        facts["certified"] = "no" + "; the solution is checked, its optimality is not" * unproved
    sizes = f"n = {problem.instance.n}, m = {problem.instance.m}"
    sizes += f", k = {problem.k}" * (problem.k is not None)
    heading = f"{problem.title}, {sizes}: {result.status}"
    return "\n".join([heading, *(f"  {name:<10}{fact}" for name, fact in facts.items())])
