"""`effdom grade`."""

import sys
from pathlib import Path
from typing import Any

import click

from .common import Exit, ProblemName, echo_json, echo_table, json_option


@click.command()
@click.argument("source", metavar="SOURCE", type=ProblemName())
@click.argument("target", metavar="TARGET", type=ProblemName())
@click.argument("folder")
@click.option("--on", metavar="CLASS", help="The class of the sources.")
@click.option("--into", metavar="CLASS", help="The class that every target must be in.")
@click.option(
    "--weights",
    type=click.Choice(["none", "positive", "any"]),
    help="Those that build must handle.  [default: positive for mwis and mwds, else none]",
)
@click.option(
    "--timeout",
    type=float,
    default=10.0,
    show_default=True,
    metavar="S",
    help="Seconds for loading a file, and for each call of its functions.",
)
@click.option("--csv", "table", metavar="OUT", help="Write a row for each file.")
@click.option("--report", metavar="FOLDER", help="Write a page for each file, and index.html.")
@click.option("--effort", type=click.IntRange(min=1), metavar="N", help="Instances for each file.")
@click.option("--seed", type=int, default=0, show_default=True, help="Picks the random ones.")
@click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="J",
    help="Files at a time.  [default: one for each core]",
)
@json_option
def grade(
    source: str, target: str, table: str | None, report: str | None, as_json: bool, **options: Any
) -> None:
    """Grade each .py file in FOLDER, which defines build, push and lift, as a reduction.

    The files run with your rights. This is no sandbox.
    """
    from rich.console import Console

    from .. import verification
    from ..verification.grading.grades import spelled_out
    from ..verification.user_code.arguments import problem_class
    from ..views.pages.grades import write_csv, write_pages

    kinds, done = (problem_class(source), problem_class(target)), []
    _prepare_outputs(table, report)
    with Console(stderr=True).status("starting") as spinner:

        def progress(each: verification.Grade) -> None:
            done.append(each)
            spinner.update(f"{len(done)} graded")

        grades = verification.grade(*kinds, progress=progress, **options)
    if table is not None:
        write_csv(grades, table)
    if report is not None:
        write_pages(grades, *kinds, Path(report))
    if as_json:
        for each in grades:
            echo_json(each.to_json())
    else:
        rows = ([spelled_out(g.file), g.status, g.fault or "", g.summary] for g in grades)
        echo_table(["file", "status", "fault", "why"], rows, {"passed": "green", "failed": "red"})
        click.echo(f"{sum(map(bool, grades))} of {len(grades)} passed")
    sys.exit(Exit.OK if all(grades) else Exit.FAILED)


def _prepare_outputs(table: str | None, report: str | None) -> None:
    """Fail before the work, and not after it."""
    from ..errors import InputError

    try:
        if report is not None:
            Path(report).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {report}: {error.strerror}") from None
    if table is not None and (Path(table).is_dir() or not Path(table).parent.is_dir()):
        raise InputError(f"cannot write {table}: name a file in a folder that exists")
