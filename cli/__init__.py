"""The `effdom` command. Each subcommand imports the library only when it runs."""

import logging
import os
import sys
import warnings
from typing import Any

import click

from .. import __version__
from ..errors import CheckError, EffdomError, SolverError
from .check import check
from .common import Exit
from .listing import listing
from .solve import solve
from .verify import verify


class _Commands(click.Group):
    """Turns errors and warnings into one line each on standard error."""

    def invoke(self, ctx: click.Context) -> Any:
        logging.basicConfig(format="%(message)s")
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):  # "G²" must not crash a terminal that lacks it.
                stream.reconfigure(errors="backslashreplace")
        try:
            with warnings.catch_warnings():
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except EffdomError as error:
            click.echo(f"error: {error}", err=True)
            failed = isinstance(error, CheckError | SolverError)
            sys.exit(Exit.FAILED if failed else Exit.BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            sys.exit(Exit.INTERRUPTED)
        except BrokenPipeError:  # The reader, such as `head`, has seen enough.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(Exit.BROKEN_PIPE)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(f"warning: {message}", err=True)


@click.group(
    cls=_Commands,
    commands=[check, listing, solve, verify],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="effdom")
def main() -> None:
    """Efficient domination and its relatives: solve, reduce and verify.

    Exit status: 0 answered or as expected, 1 a check failed, 2 bad input, 3 undecided.
    """
