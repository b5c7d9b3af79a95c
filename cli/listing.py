"""`effdom list`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import astuple
from typing import TYPE_CHECKING, Any

import click

from .common import echo_json, echo_table, json_option

if TYPE_CHECKING:
    from ..reductions import Reduction

Rows = list[dict[str, Any]]


def _claims() -> Rows:
    from ..verification import CLAIMS

    return [
        {"claim": each.id, "expected": each.expected, "statement": each.statement}
        for each in CLAIMS.values()
    ]


def _problems() -> Rows:
    from ..problems import PROBLEMS

    return [{"problem": p.name, "title": p.title, "goal": p.goal} for p in PROBLEMS.values()]


def _reductions() -> Rows:
    from ..reductions import REDUCTIONS

    return [_reduction_row(each) for each in REDUCTIONS.values()]


def _reduction_row(reduction: Reduction) -> dict[str, Any]:
    return {
        "reduction": reduction.name,
        "source": reduction.source.name,
        "target": reduction.target.name,
        "target_class": reduction.target_class,
        "size": str(reduction.size),
        "citation": reduction.citation,
    }


def _table() -> Rows:
    from ..verification.paper.closing_table import CITED, TABLE

    keys = ("problem", "class", "complexity", "behind", "claim")
    return [
        dict(zip(keys, astuple(cell), strict=True)) | {"from_3sat": cell.from_three_sat}
        for cell in (*TABLE, *CITED)
    ]


def _methods() -> Rows:
    from ..oracles import ORACLES
    from ..solvers import SOLVERS

    rows = [
        (each.name, each.problem, each.instance_class, each.time, each.citation)
        for each in SOLVERS.values()
    ] + [(each.name, "all", "any", "exponential", each.summary) for each in ORACLES.values()]
    keys = ("method", "problem", "class", "time", "source")
    return [dict(zip(keys, row, strict=True)) for row in rows]


def _classes() -> Rows:
    from ..classes.atoms import ATOMS, FORMS

    rows = {name: (each.kind, each.definition) for name, each in ATOMS.items()} | FORMS
    return [
        {"class": name, "kind": kind, "definition": text} for name, (kind, text) in rows.items()
    ]


def _formats() -> Rows:
    from ..formats.registry import FORMATS, OTHER_FORMATS

    formats = FORMATS | OTHER_FORMATS
    return [{"format": each.name, "holds": each.summary} for each in formats.values()]


_TOPICS: dict[str, Callable[[], Rows]] = {
    "claims": _claims,
    "problems": _problems,
    "reductions": _reductions,
    "methods": _methods,
    "classes": _classes,
    "formats": _formats,
    "table": _table,
}


@click.command(name="list")
@click.argument("topic", type=click.Choice(list(_TOPICS)), required=False)
@click.option(
    "--from", "source", metavar="PROBLEM[:CLASS]", help="With --to, find a chain of reductions."
)
@click.option("--to", "target", metavar="PROBLEM[:CLASS]")
@json_option
def listing(topic: str | None, source: str | None, target: str | None, as_json: bool) -> None:
    """Show what effdom knows, on one topic or on all.

    `table` is the paper's closing table, with the method or the gadgets behind each cell, and for
    each hard one the chain from 3-SAT. The last five rows are what the paper cites.
    """
    if source is None and target is None:
        tables = [_TOPICS[name]() for name in ([topic] if topic else _TOPICS)]
    elif source and target and topic in (None, "reductions"):
        from ..reductions import find_chain

        tables = [[_reduction_row(find_chain(source, target))]]
    else:
        raise click.UsageError("--from and --to go together, with the topic `reductions`")
    for place, rows in enumerate(tables):
        if as_json:
            for row in rows:
                echo_json(row)
            continue
        if place:
            click.echo()
        headings = [key.replace("_", " ") for key in rows[0]]
        echo_table(headings, ([str(cell or "") for cell in row.values()] for row in rows))
