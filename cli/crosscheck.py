"""`effdom crosscheck`."""

import sys
from typing import Any

import click

from .campaign_options import instance_options, with_replay_as_input
from .common import Exit, echo_json, json_option, problem_argument


@click.command()
@problem_argument
@click.option("--solver", metavar="FILE.py:FUNCTION", help="A Python function to check.")
@click.option(
    "--command",
    metavar="'PROGRAM {}'",
    help="A program to check, started without a shell. {} is the instance's file; "
    "without it, the instance comes on standard input.",
)
@click.option(
    "--answers",
    type=click.Choice(["solution", "decision", "value", "count", "all"]),
    default="solution",
    show_default=True,
    help="What the solver gives: a solution, yes or no, the optimum, a count or all solutions.",
)
@click.option(
    "--ratio", metavar="R", help="A heuristic may be off by this factor, such as 1.5, 4/3 or inf."
)
@click.option("--keep-going", is_flag=True, help="Find a smallest case for each kind of fault.")
@click.option("--format", metavar="NAME", help="The format the program reads.  [default: PACE's]")
@click.option("--on", metavar="CLASS", help="Only members of this class, or graph or hypergraph.")
@click.option(
    "--weights",
    type=click.Choice(["none", "positive", "any"]),
    help="[default: positive for mwis and mwds if the format holds them, else none]",
)
@click.option("--secondary", is_flag=True, help="For xc: some instances have secondary items.")
@click.option("--connected", is_flag=True, help="Only connected instances.")
@click.option("--premise", metavar="FILE.py:FUNCTION", help="Only instances on which it is true.")
@click.option("--min-vertices", type=click.IntRange(min=0), default=0, metavar="N")
@click.option(
    "--max-vertices",
    type=click.IntRange(min=0),
    metavar="N",
    help="[default: 20 to 50, by problem; at most 16 for count and all]",
)
@click.option(
    "--timeout", type=float, default=10.0, show_default=True, help="Seconds for one instance."
)
@instance_options
@click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="J",
    help="Worker processes.  [default: one for each core, if the run is long]",
)
@json_option
def crosscheck(problem_name: str, as_json: bool, **options: Any) -> None:
    """Compare your own solver with the oracles, and shrink the first instance it gets wrong."""
    from rich.console import Console

    from .. import verification

    with Console(stderr=True).status("starting") as spinner:
        comparison = verification.crosscheck(
            problem_name,
            progress=lambda count: spinner.update(f"{count:,} instances"),
            **with_replay_as_input(options),
        )
    verdict = comparison.verdict
    if as_json:
        echo_json(comparison.to_json())
    elif comparison.counterexample is not None:
        click.echo("\n\n".join(f"disagree, {each}" for each in comparison.counterexamples))
        if comparison.gave_up:
            click.echo("\nthere may be other faults: the solver hangs or dies too often to go on")
    elif comparison:
        answers = f": {verdict.yes:,} yes, {verdict.no:,} no" if verdict.yes + verdict.no else ""
        oracles = " and ".join(verdict.oracles)
        click.echo(f"agree with {oracles} on {verdict.extent}{answers}")
        for worst in verdict.tightest[:1]:
            click.echo(f"worst ratio: {worst.inequality}, on {worst.instance!r}")
    else:
        click.echo("inconclusive: no instance suits these options")
    sys.exit({"agree": Exit.OK, "disagree": Exit.FAILED}.get(comparison.status, Exit.UNDECIDED))
