"""Options, exit statuses and output that the commands share."""

import json
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from functools import cached_property
from typing import Any

import click

# Piped output has no screen to fit, and an unbroken row is easier to search.
_PIPE_WIDTH = 400


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


class ProblemName(click.Choice[str]):
    """The registry is loaded when a name is needed, so that `effdom --help` does not wait."""

    def __init__(self) -> None:
        self.case_sensitive = True

    @cached_property
    def choices(self) -> Sequence[str]:  # type: ignore[override]
        from ..problems import PROBLEMS

        return tuple(PROBLEMS)


json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
format_option = click.option(
    "--format",
    "file_format",
    metavar="NAME",
    help="The file's format, if detection should not pick.",
)
problem_argument = click.argument("problem_name", metavar="PROBLEM", type=ProblemName())


def echo_json(data: Mapping[str, Any]) -> None:
    from ..problems.results.json_results import SCHEMA

    click.echo(json.dumps({"schema": SCHEMA, **data}))


def echo_table(
    columns: Sequence[str], rows: Iterable[Sequence[str]], styles: Mapping[str, str] | None = None
) -> None:
    """Columns whose heading starts with ">" align right. `styles` colours cells by their text."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for place, heading in enumerate(columns):
        right = heading.startswith(">")
        table.add_column(
            heading.lstrip(">"),
            justify="right" if right else "left",
            no_wrap=right or place == 0,
            overflow="fold",
        )
    for row in rows:
        table.add_row(*(Text(cell, style=(styles or {}).get(cell, "")) for cell in row))
    console = Console()
    if not console.is_terminal:
        console.width = _PIPE_WIDTH
    with console.capture() as captured:
        console.print(table)
    click.echo("\n".join(line.rstrip() for line in captured.get().splitlines()))
