"""`effdom lift`."""

import sys

import click

from .common import Exit, echo_json, json_option


@click.command()
@click.argument("bundle")
@click.argument("solution")
@click.option("--optimal", is_flag=True, help="Trust that a bare solution is optimal.")
@json_option
def lift(bundle: str, solution: str, optimal: bool, as_json: bool) -> None:
    """Check a solver's answer to a reduced or exported instance, and map it back.

    SOLUTION ("-" is standard input) is in PACE style, the word "no", a JSON list, or the output
    of a SAT solver, a MaxSAT solver or `effdom solve --json`.
    """
    from ..problems import Status
    from ..problems.results.json_results import result_to_json
    from ..reductions.bundles import read_bundle
    from .solve import result_text

    opened = read_bundle(bundle)
    result = opened.lift_file(solution, optimal=optimal)
    if as_json:
        echo_json(result_to_json(opened.step.source, result))
    else:
        click.echo(result_text(opened.step.source, result))
    if result.status == Status.UNKNOWN:
        if result.solution is not None or opened.step.target.sense is not None:
            hint = "nothing says that this solution is optimal; if it is, pass --optimal"
            click.echo(hint, err=True)
        sys.exit(Exit.UNDECIDED)
