"""The options that `verify` and `crosscheck` share."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from .common import listen_to_campaign

Command = TypeVar("Command", bound=Callable[..., Any])

_COUNT = click.IntRange(min=0)
_OPTIONS = (
    click.option(
        "--effort",
        type=click.IntRange(min=1),
        metavar="N",
        help="Use up to N instances: all small members, special and random ones, and a search.  "
        "[default: 40,000 for your claims, less for the paper's, reductions and solvers]",
    ),
    click.option("--time", type=float, metavar="S", help="Go on for S seconds with each claim."),
    click.option(
        "--exhaustive",
        type=_COUNT,
        metavar="N",
        help="Try every graph with n <= N and every hypergraph with n + m <= N + 1, then random "
        "ones, and no search unless --effort or --time is given.  [with --random: 7 or less]",
    ),
    click.option(
        "--random", type=_COUNT, metavar="K", help="Try K random ones.  [with --exhaustive: 200]"
    ),
    click.option(
        "--input",
        metavar="FILE",
        help="Try the instances in FILE, or - for a pipe, in place of the default ones.",
    ),
    click.option("--replay", metavar="INSTANCE", help="Try one instance from an earlier report."),
    click.option(
        "--oracle",
        "oracles",
        multiple=True,
        metavar="NAME",
        help="sat, ilp, search or width; repeatable.",
    ),
    click.option("--seed", type=int, default=0, show_default=True, help="Picks the random ones."),
    click.option("--shrink/--no-shrink", default=True, help="Make a counterexample minimal."),
)


def instance_options(command: Command) -> Command:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def with_replay_as_input(options: dict[str, Any]) -> dict[str, Any]:
    from ..verification.instances.replay import Replayed, from_word

    listen_to_campaign()
    word = options.pop("replay")
    if word is None:
        return options
    if options["input"] is not None:
        raise click.UsageError("give --input or --replay, not both")
    return {**options, "input": Replayed([from_word(word)]), "shrink": False}
