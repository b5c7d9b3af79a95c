"""`effdom verify`."""

from __future__ import annotations

import shutil
import sys
import textwrap
from contextlib import closing, redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .campaign_options import instance_options, with_replay_as_input
from .common import Exit, echo_json, echo_table, json_option

if TYPE_CHECKING:
    from ..verification import Claim, Counterexample, Verdict

_SURPRISES = {
    "REFUTED": "Refuted",
    "NOT REFUTED": "Known to be false, but these instances did not show it",
    "inconclusive": "Too few instances met the class and the premise",
}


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
    from ..verification.campaigns.campaign import run_campaign
    from ..verification.campaigns.settings import Settings
    from ..verification.campaigns.verify import find_claims

    if report is not None and not Path(report).parent.is_dir():  # Say so before the long run.
        raise click.UsageError(f"cannot write {report}: there is no such folder")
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
        from ..views.pages.report import write_report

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
                _outcome(each).partition(",")[0],  # The long form would not fit 80 columns.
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
    told = [(each.claim.id, *case) for each in verdicts for case in each.telling.items()]
    if told:
        click.echo()
        rows = ([claim, name, f"{count:,}"] for claim, name, count in told)
        echo_table(["claim", "telling case", ">instances"], rows)
    for each in verdicts:
        if each.counterexample is not None:
            click.echo(f"\n{_told(each, each.counterexample)}")
    expected = sum(each.as_expected for each in verdicts)
    held_on = sum(each.premise_met for each in verdicts if each.status == "holds")
    known = sum(each.as_expected and each.status == "refuted" for each in verdicts)
    sentences = [f"{expected} of {len(verdicts)} claims came out as expected."]
    if known:
        sentences.append(f"That includes {known} known to be false, and refuted.")
    if held_on:
        sentences.append(f"Those that held did so on {held_on:,} instances.")
    for outcome, meaning in _SURPRISES.items():
        if names := [each.claim.id for each in verdicts if _outcome(each) == outcome]:
            sentences.append(f"{meaning}: {', '.join(names)}.")
    click.echo(f"\n{_wrapped(' '.join(sentences))}")


def _told(verdict: Verdict, found: Counterexample) -> str:
    """Nobody needs a regression test for a known error."""
    title = "Expected counterexample" if verdict.as_expected else "Counterexample"
    text = str(replace(found, test=None) if verdict.as_expected else found)
    reason, _, details = text.partition("\n")
    return f"{_wrapped(f'{title} to {verdict.claim.id}: {reason}')}\n{details}"


def _wrapped(text: str) -> str:
    """Broken between words on a terminal; whole in a pipe, where it may be searched."""
    if not sys.stdout.isatty():
        return text
    return textwrap.fill(text, shutil.get_terminal_size().columns, break_on_hyphens=False)
