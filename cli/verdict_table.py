"""What `effdom verify` ends on: a table of the verdicts, and what there is to say about them."""

from __future__ import annotations

import shutil
import sys
import textwrap
from dataclasses import replace
from typing import TYPE_CHECKING

import click

from .common import echo_table

if TYPE_CHECKING:
    from ..verification import Counterexample, Coverage, Verdict

_TOO_FEW = "held?"
_REMARKS = {
    "REFUTED": "Refuted",
    "NOT REFUTED": "Known to be false, but these instances did not show it",
    "inconclusive": "Too few instances met the class and the premise",
    "timed out": "Stopped by an instance that took too long",
    _TOO_FEW: "Held, but on too few instances to say much",
}
_STYLES = {"held": "green", "REFUTED": "bold red", "NOT REFUTED": "bold red"}
_TIGHTEST_SHOWN = 3
_WIDTH = 80


def outcome(verdict: Verdict) -> str:
    if verdict.status == "refuted":
        return "refuted, as expected" if verdict.as_expected else "REFUTED"
    if verdict.status == "holds":
        held = _TOO_FEW if verdict.coverage.too_little else "held"
        return held if verdict.as_expected else "NOT REFUTED"
    return "inconclusive" if verdict.timed_out is None else "timed out"


def echo_summary(verdicts: list[Verdict], details: bool, expected_too: bool) -> None:
    """`details` are coverage in words, margins and telling cases."""
    _echo_table(verdicts)
    for each in verdicts:
        if each.counterexample is not None and (expected_too or not each.as_expected):
            click.echo(f"\n{_told(each, each.counterexample)}")
        elif each.timed_out is not None:
            click.echo(f"\n{_told(each, each.timed_out)}")
        elif details and each.status == "holds":
            click.echo(f"\n{_held(each)}")
    told = [(each.claim.id, *case) for each in verdicts for case in each.telling.items()]
    if told and details:
        click.echo()
        rows = ([claim, name, f"{count:,}"] for claim, name, count in told)
        echo_table(["claim", "telling case", ">instances"], rows)
    expected = sum(each.as_expected for each in verdicts)
    held_on = sum(each.premise_met for each in verdicts if each.status == "holds")
    known = sum(each.as_expected and each.status == "refuted" for each in verdicts)
    sentences = [f"{expected} of {len(verdicts)} claims came out as expected."]
    if known:
        sentences.append(f"That includes {known} known to be false, and refuted.")
        sentences += ["--details shows the counterexamples."] * (not expected_too)
    if held_on:
        sentences.append(f"Those that held did so on {held_on:,} instances.")
    for word, meaning in _REMARKS.items():
        if names := [each.claim.id for each in verdicts if outcome(each) == word]:
            sentences.append(f"{meaning}: {', '.join(names)}.")
    click.echo()
    if sys.stdout.isatty() or details:  # A pipe gets no breaks within a sentence.
        sentences = [" ".join(sentences)]
    click.echo("\n".join(map(_wrapped, sentences)))


def _echo_table(verdicts: list[Verdict]) -> None:
    """Where it would be too wide, the counts of yes and no give way first, and then the names."""
    headings = ["claim", "outcome", ">tested", ">yes", ">no", ">all to", ">max n"]
    rows = [
        [
            each.claim.id,
            outcome(each).partition(",")[0],
            f"{each.premise_met:,}",
            *(f"{count:,}" if each.yes + each.no else "" for count in (each.yes, each.no)),
            _all_to(each.coverage),
            "" if each.coverage.largest is None else f"{each.coverage.largest:,}",
        ]
        for each in verdicts
    ]
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDTH

    def excess() -> int:
        columns = zip([each.lstrip(">") for each in headings], *rows, strict=True)
        return sum(max(map(len, column)) + 2 for column in columns) - 2 - width

    if excess() > 0 or not any(row[3] for row in rows):
        headings, *rows = (row[:3] + row[5:] for row in (headings, *rows))
    if excess() > 0:
        room = max(12, max(len(row[0]) for row in rows) - excess())
        rows = [["\n".join(textwrap.wrap(row[0], room)), *row[1:]] for row in rows]
    echo_table(headings, rows, dict.fromkeys(_REMARKS, "yellow") | _STYLES)
    if any("*" in row[-2] for row in rows):
        click.echo(
            "all to: every graph to this n; with *, every hypergraph or formula to this n + m"
        )
    if any(each.coverage.is_partial for each in verdicts):
        click.echo("In brackets: some parts of the claim cannot be enumerated, and were sampled")


def _all_to(coverage: Coverage) -> str:
    bounds = (coverage.complete_to, ""), (coverage.complete_to_n_plus_m, "*")
    sizes = " ".join(f"{n}{mark}" for n, mark in bounds if n is not None)
    return f"({sizes})" if coverage.is_partial else sizes


def _held(verdict: Verdict) -> str:
    lines = [_wrapped(f"{verdict.claim.id} held on {verdict.extent}")]
    for place, each in enumerate(verdict.tightest[:_TIGHTEST_SHOWN]):
        word = each.to_json().get("graph6", "")
        lines.append(f"  {'' if place else 'tightest':10}{each}  {word[: 40 * (len(word) <= 40)]}")
    return "\n".join(map(str.rstrip, lines))


def _told(verdict: Verdict, found: Counterexample) -> str:
    """Nobody needs a regression test for a known error."""
    title = "Expected counterexample to" if verdict.as_expected else "Counterexample to"
    title = title if found is verdict.counterexample else "Could not check"
    text = str(replace(found, test=None) if verdict.as_expected else found)
    reason, _, details = text.partition("\n")
    return f"{_wrapped(f'{title} {verdict.claim.id}: {reason}')}\n{details}"


def _wrapped(text: str) -> str:
    """Broken between words on a terminal; whole in a pipe, where it may be searched."""
    if not sys.stdout.isatty():
        return text
    return textwrap.fill(text, shutil.get_terminal_size().columns, break_on_hyphens=False)
