"""Options, exit statuses, input and output that the commands share."""

from __future__ import annotations

import json
import sys
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from ..problems import Problem
    from ..structures import Instance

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

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return str(value) if ".py" in str(value) else super().convert(value, param, ctx)


json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
format_option = click.option(
    "--format",
    "file_format",
    metavar="NAME",
    help="The file's format, if detection should not pick.",
)
problem_argument = click.argument("problem_name", metavar="PROBLEM", type=ProblemName())


@dataclass
class _Reading:
    """How the running command has read its input so far."""

    format: str = ""
    sizes: str = ""
    count: int = 0
    is_said: bool = False

    def say(self) -> None:
        if self.format and not self.is_said:
            what = (self.sizes or "1 instance") if self.count == 1 else f"{self.count:,} instances"
            click.echo(f"read as {self.format}: {what}", err=True)
            self.is_said = True


def _reading() -> _Reading:
    context = click.get_current_context(silent=True)
    reading: _Reading = (context.meta if context else {}).setdefault(__name__, _Reading())
    return reading


@contextmanager
def saying_what_was_read(context: click.Context) -> Iterator[None]:
    """The line comes last, when a stream's length is known, and leaves an error to stand alone."""
    reading = context.meta[__name__] = _Reading()
    try:
        yield
    except SystemExit:
        reading.say()
        raise
    reading.say()


def read_instances(
    file: str,
    file_format: str | None,
    problem: type[Problem] | None = None,
    encoding: str | None = None,
) -> Generator[Instance, None, None]:
    """Each instance in FILE. The command then says how it read them, and its JSON has `format`."""
    from ..formats.reading import read_with_format, sizes_in_words

    reading = _reading()
    prefer = None if problem is None else problem.usually_on
    for chosen, instance in read_with_format(file, file_format, encoding, prefer):
        reading.count += 1
        if reading.count == 1:
            reading.format, reading.sizes = chosen.name, sizes_in_words(instance)
            if sys.stderr.isatty() and not chosen.several:  # Someone is waiting for the answer.
                reading.say()
        yield instance


def note_reading(format: str, count: int, sizes: str = "") -> None:
    """For input that the library reads. `sizes` are those of an instance, if they are known."""
    reading = _reading()
    if count > reading.count:  # Each claim reads the input anew.
        reading.format, reading.count, reading.sizes = format, count, sizes


def listen_to_campaign() -> None:
    from ..formats.reading import listener

    if context := click.get_current_context(silent=True):
        token = listener.set(note_reading)
        context.call_on_close(lambda: listener.reset(token))


def read_instance(
    file: str, file_format: str | None, problem: type[Problem] | None = None
) -> Instance:
    """Like `read_instances`, for a command that takes exactly one."""
    from ..formats.reading import only_instance

    return only_instance(read_instances(file, file_format, problem), file)


def echo_json(data: Mapping[str, Any]) -> None:
    from ..problems.results.json_results import SCHEMA

    if (reading := _reading()).format:
        reading.is_said = True
        # In `export`, `format` is that of the output.
        data = {**data, "input_format" if "format" in data else "format": reading.format}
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
