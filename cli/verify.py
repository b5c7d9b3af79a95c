"""`effdom verify`."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

import click

from .common import Exit, echo_json, echo_table, json_option

if TYPE_CHECKING:
    from ..verification import Verdict

_COUNT = click.IntRange(min=0)


@click.command()
@click.argument("names", metavar="[CLAIM]...", nargs=-1)
@click.option(
    "--exhaustive",
    type=_COUNT,
    metavar="N",
    show_default=True,
    help="Try every graph with n <= N and every hypergraph with n + m <= N + 1.",
)
@click.option(
    "--random",
    type=_COUNT,
    default=200,
    metavar="K",
    show_default=True,
    help="Then try K random instances for each part of a claim.",
)
@click.option(
    "--oracle", "oracles", multiple=True, metavar="NAME", help="sat, ilp or search; repeatable."
)
@click.option("--seed", type=int, default=0, show_default=True, help="Picks the random instances.")
@json_option
def verify(
    names: tuple[str, ...],
    exhaustive: int | None,
    random: int,
    oracles: tuple[str, ...],
    seed: int,
    as_json: bool,
) -> None:
    """Test the paper's claims on every small instance and on random ones."""
    from rich.console import Console

    from .. import verification
    from ..verification.runner import find_claim

    claims = [find_claim(name) for name in names or verification.CLAIMS]
    console, verdicts = Console(stderr=True, highlight=False, markup=False), []
    for number, claim in enumerate(claims, start=1):
        heading = f"[{number}/{len(claims)}] {claim.id}"
        with console.status(heading) as spinner:
            verdict = verification.verify(
                claim,
                exhaustive=exhaustive,
                random=random,
                seed=seed,
                oracles=oracles,
                progress=lambda count, heading=heading: spinner.update(
                    f"{heading}: {count:,} instances"
                ),  # type: ignore[misc]
            )
        console.print(f"{heading}: {_outcome(verdict)}")
        verdicts.append(verdict)
        if as_json:
            echo_json(verdict.to_json())
    if not as_json:
        _echo_summary(verdicts)
    surprises = {verdict.status for verdict in verdicts if not verdict.as_expected}
    sys.exit(
        Exit.FAILED if surprises - {"inconclusive"} else Exit.UNDECIDED if surprises else Exit.OK
    )


def _outcome(verdict: Verdict) -> str:
    if verdict.status == "refuted":
        return "refuted, as expected" if verdict.as_expected else "REFUTED"
    if verdict.status == "holds":
        return "held" if verdict.as_expected else "NOT REFUTED"
    return "inconclusive"


def _echo_summary(verdicts: list[Verdict]) -> None:
    echo_table(
        ["claim", "outcome", ">instances", ">yes", ">no", "oracles"],
        (
            [
                each.claim.id,
                _outcome(each),
                f"{each.premise_met:,}",
                *(f"{count:,}" if each.yes + each.no else "" for count in (each.yes, each.no)),
                ", ".join(each.oracles),
            ]
            for each in verdicts
        ),
        {
            "held": "green",
            "REFUTED": "bold red",
            "NOT REFUTED": "bold red",
            "inconclusive": "yellow",
        },
    )
    for each in verdicts:
        if each.counterexample is not None:
            facts = each.counterexample.to_json()
            click.echo(f"\nCounterexample to {each.claim.id}: {facts.pop('reason')}")
            click.echo("  " + ", ".join(f"{key} = {value}" for key, value in facts.items()))
    expected = sum(each.as_expected for each in verdicts)
    held_on = sum(each.premise_met for each in verdicts if each.status == "holds")
    click.echo(
        f"\n{expected} of {len(verdicts)} claims came out as expected. "
        f"Those that held did so on {held_on:,} instances."
    )
