"""`effdom verify`."""

from __future__ import annotations

import sys
from contextlib import closing, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .campaign_options import instance_options, with_replay_as_input
from .common import Exit, echo_json, json_option
from .verdict_table import echo_summary, outcome

if TYPE_CHECKING:
    from ..verification import Claim, Verdict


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
@click.option("--timeout", type=float, metavar="S", help="Give up on an instance after S seconds.")
@click.option("--scheduler", metavar="URL", help="Run on this Dask scheduler's workers.")
@click.option("--checkpoint", metavar="PATH", help="Keep the progress here, and resume from it.")
@click.option("--report", metavar="OUT.html", help="Also write the verdicts as one HTML page.")
@click.option(
    "--details",
    is_flag=True,
    help="Spell out coverage, telling cases and expected counterexamples, as for a named claim.",
)
@json_option
def verify(
    names: tuple[str, ...], report: str | None, details: bool, as_json: bool, **options: Any
) -> None:
    """Seek counterexamples to the paper's claims, or to your own claims and reductions."""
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
                console.print(f"{heading}: {outcome(verdict)}")
                if as_json:
                    with redirect_stdout(results):
                        echo_json(verdict.to_json())
    if not as_json:
        # A whole file does not ask for the counterexamples that it expects.
        asked = details or (bool(names) and not any(name.endswith(".py") for name in names))
        echo_summary(verdicts, details or bool(names), asked)
    if report is not None:
        from ..views.pages.report import write_report

        write_report(verdicts, report)
    surprises = {verdict.status for verdict in verdicts if not verdict.as_expected}
    sys.exit(
        Exit.FAILED if surprises - {"inconclusive"} else Exit.UNDECIDED if surprises else Exit.OK
    )
