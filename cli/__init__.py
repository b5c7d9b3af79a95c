"""The `effdom` command. Each subcommand imports the library only when it runs."""

import logging
import os
import pkgutil
import sys
import warnings
from importlib import import_module
from typing import Any

import click

from ..errors import CheckError, EffdomError, SolverError
from ..version import __version__
from .common import Exit, saying_what_was_read


class _Commands(click.Group):
    """Turns errors and warnings into one line each on standard error."""

    def invoke(self, ctx: click.Context) -> Any:
        logging.basicConfig(format="%(message)s")
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):  # "G²" must not crash a terminal that lacks it.
                stream.reconfigure(errors="backslashreplace")
        try:
            with warnings.catch_warnings(), saying_what_was_read(ctx):
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except EffdomError as error:
            click.echo(f"error: {error}", err=True)
            failed = isinstance(error, CheckError | SolverError)
            sys.exit(Exit.FAILED if failed else Exit.BAD_INPUT)
        except MemoryError:
            click.echo("error: out of memory; the instance is too large for this machine", err=True)
            sys.exit(Exit.FAILED)
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            sys.exit(Exit.INTERRUPTED)
        except BrokenPipeError:  # The reader, such as `head`, has seen enough.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(Exit.BROKEN_PIPE)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(f"warning: {message}", err=True)


def _commands() -> list[click.Command]:
    """A module in this folder provides a command by defining one under its own name."""
    names = [each.name for each in pkgutil.iter_modules(__path__)]
    found = (getattr(import_module(f".{name}", __name__), name, None) for name in names)
    return [command for command in found if isinstance(command, click.Command)]


@click.group(
    cls=_Commands,
    commands=_commands(),
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="effdom")
def main() -> None:
    """Efficient domination and its relatives: solve, reduce and verify.

    Exit status: 0 answered or as expected, 1 a check failed, 2 bad input, 3 undecided.
    """
