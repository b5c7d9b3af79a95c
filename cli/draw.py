"""`effdom draw`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from .common import ProblemName, echo_json, format_option, json_option, read_instance
from .problem_options import k_option, problem_named

if TYPE_CHECKING:
    from ..problems import Problem
    from ..structures import Instance
    from ..views import Picture, Trace

_TRACES: dict[str, tuple[str, Any]] = {
    "algorithm-1": ("mwis", "corrected"),
    "algorithm-2": ("ed", "corrected"),
    "algorithm-2-as-printed": ("ed", "printed"),
    "algorithm-2-both": ("ed", "both"),
}


@click.command()
@click.argument("file", required=False)
@click.option("-o", "--output", metavar="OUT", help="A .svg, .png, .pdf or .tex (TikZ) file.")
@click.option("--solve", "problem_name", type=ProblemName(), help="Show the answer.")
@click.option("--reduce", "names", metavar="NAME[,NAME]...", help="Show source and target.")
@click.option("--class", "class_name", metavar="NAME", help="Show why it is in a class, or not.")
@click.option(
    "--trace",
    "algorithm",
    type=click.Choice(list(_TRACES)),
    help="Show every step. OUT may be .html; without OUT, print tables.",
)
@click.option("--map", "as_map", is_flag=True, help="Show all reductions. Takes no FILE.")
@click.option("--weighted", is_flag=True, help="Use the file's weights for ed, eed, mim and xc.")
@k_option
@click.option(
    "--timeout", type=click.FloatRange(0, min_open=True), metavar="S", help="For --solve."
)
@click.option(
    "--certificate/--no-certificate",
    default=None,
    help="Show the dual certificate; by default only for a no.",
)
@click.option(
    "--hyperedges",
    type=click.Choice(["auto", "regions", "incidence"]),
    help="How to draw a hypergraph.",
)
@click.option("--bare", is_flag=True, default=None, help="Leave out title, key and caption.")
@click.option("--limit", type=click.IntRange(0), metavar="N", help="Summarise beyond N vertices.")
@format_option
@json_option
def draw(
    file: str | None,
    output: str | None,
    problem_name: str | None,
    names: str | None,
    class_name: str | None,
    algorithm: str | None,
    as_map: bool,
    weighted: bool,
    k: int | None,
    timeout: float | None,
    file_format: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Draw the instance in FILE ("-" is standard input)."""
    if sum(map(bool, [problem_name or names, class_name, algorithm, as_map])) > 1:
        raise click.UsageError(
            "of --solve, --reduce, --class, --trace and --map, only the first two go together"
        )
    given = {name: value for name, value in options.items() if value is not None}
    if algorithm and given:
        raise click.UsageError(f"--{next(iter(given))} does not go with --trace")
    if k is not None and not (problem_name or names):
        raise click.UsageError("--k goes with --solve or --reduce")
    if as_map == (file is not None):
        raise click.UsageError("give either FILE or --map")
    if output is None and (as_json or not algorithm):
        raise click.UsageError("name the picture with -o, for example -o out.svg")

    from .. import views
    from ..reductions import REDUCTIONS, chain

    if file is None:
        things: list[Any] = [REDUCTIONS]
    elif algorithm:
        trace = _trace(read_instance(file, file_format), algorithm, weighted)
        if output is None:
            click.echo(trace)
        else:
            _save(trace, output, as_json)
        return
    else:
        solved = problem_named(problem_name) if problem_name else None
        instance = read_instance(file, file_format, chain(names).source if names else solved)
        things = _things(instance, solved, names, class_name, weighted, k, timeout)
    _save(views.draw(*things, **given), str(output), as_json)


def _things(
    instance: Instance,
    solved: type[Problem] | None,
    names: str | None,
    class_name: str | None,
    weighted: bool,
    k: int | None,
    timeout: float | None,
) -> list[Any]:
    """The arguments of `effdom.draw`."""
    from ..classes import recognise
    from ..dispatch import solve, solve_and_explain
    from ..reductions import chain

    if class_name:
        return [recognise(instance, class_name)]
    if names:
        reduction = chain(names)
        if solved and solved is not reduction.source:
            raise click.UsageError(
                f"{names} starts from {reduction.source.name}, not {solved.name}"
            )
        step = reduction.apply(reduction.source.asked(instance, weighted or None, k))
        return [step, solve(step.source, timeout=timeout) if solved else None]
    if solved:
        return [solve_and_explain(solved.asked(instance, weighted or None, k), "auto", timeout)]
    return [instance]


def _trace(instance: Instance, algorithm: str, weighted: bool) -> Trace:
    from ..problems import PROBLEMS
    from ..views import trace

    name, version = _TRACES[algorithm]
    return trace(PROBLEMS[name](instance, weighted or None), version=version)


def _save(shown: Picture | Trace, output: str, as_json: bool) -> None:
    shown.save(output)
    if as_json:
        echo_json({"output": output, "title": shown.title})
    else:
        click.echo(f"wrote {output}: {shown.title}")
