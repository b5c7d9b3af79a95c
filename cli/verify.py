"""`effdom verify`."""

from __future__ import annotations

import sys
from contextlib import closing, redirect_stdout
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import click

from .campaign_options import instance_options, with_replay_as_input
from .common import Exit, echo_json, echo_table, json_option

if TYPE_CHECKING:
    from ..verification import Claim, Counterexample, Verdict


@click.command()
@click.argument("names", metavar="[CLAIM | FILE.py]...", nargs=-1)
@instance_options
@click.option("--format", metavar="NAME", help="The input's format, if detection should not pick.")
@click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="J",
    help="Worker processes.  [default: one for each core, if the run is long]",
)
@click.option("--scheduler", metavar="URL", help="Run on this Dask scheduler's workers.")
@click.option("--checkpoint", metavar="PATH", help="Keep the progress here, and resume from it.")
@click.option("--report", metavar="OUT.html", help="Also write the verdicts as one HTML page.")
@json_option
def verify(names: tuple[str, ...], report: str | None, as_json: bool, **options: Any) -> None:
    """Test the paper's claims, or your own claims and reductions, on small and random instances."""
    from rich.console import Console
    from rich.text import Text

    from ..verification import CLAIMS
    from ..verification.campaign import run_campaign
    from ..verification.runner import find_claims
    from ..verification.settings import Settings

    settings = Settings(**with_replay_as_input(options))
    console, results = Console(stderr=True, highlight=False, markup=False), sys.stdout
    verdicts: list[Verdict] = []
    # What a user's claim prints must not end up among the results.
    with console.status("starting") as spinner, redirect_stdout(sys.stderr):
        claims = [claim for name in names or CLAIMS for claim in find_claims(name)]

        def show(claim: Claim, count: int) -> None:
            spinner.update(Text(f"{claim.id}: {count:,} instances"))

        with closing(run_campaign(claims, settings, show)) as campaign:
            for verdict in campaign:
                verdicts.append(verdict)
                heading = f"[{len(verdicts)}/{len(claims)}] {verdict.claim.id}"
                console.print(f"{heading}: {_outcome(verdict)}")
                if as_json:
                    with redirect_stdout(results):
                        echo_json(verdict.to_json())
    if not as_json:
        _echo_summary(verdicts)
    if report is not None:
        from ..views.report import write_report

        write_report(verdicts, report)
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
            click.echo(f"\nCounterexample to {each.claim.id}: {_shown(each)}")
    expected = sum(each.as_expected for each in verdicts)
    held_on = sum(each.premise_met for each in verdicts if each.status == "holds")
    click.echo(
        f"\n{expected} of {len(verdicts)} claims came out as expected. "
        f"Those that held did so on {held_on:,} instances."
    )


def _shown(verdict: Verdict) -> Counterexample | None:
    """Nobody needs a regression test for a known error."""
    found = verdict.counterexample
    return replace(found, test=None) if found and verdict.as_expected else found
