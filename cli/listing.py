"""`effdom list`."""

from collections.abc import Callable
from typing import Any

import click

from .common import echo_json, echo_table, json_option

Rows = list[dict[str, Any]]


def _claims() -> Rows:
    from ..verification import CLAIMS

    return [
        {"claim": each.id, "expected": each.expected, "statement": each.statement}
        for each in CLAIMS.values()
    ]


def _reductions() -> Rows:
    from ..reductions import REDUCTIONS

    return [
        {
            "reduction": each.name,
            "source": each.source.name,
            "target": each.target.name,
            "target_class": each.target_class,
            "size": str(each.size),
            "citation": each.citation,
        }
        for each in REDUCTIONS.values()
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
    from ..classes import CLASSES

    return [
        {"class": each.name, "kind": each.kind, "definition": each.definition}
        for each in CLASSES.values()
    ]


def _formats() -> Rows:
    from ..formats import FORMATS

    return [{"format": each.name, "holds": each.summary} for each in FORMATS.values()]


_TOPICS: dict[str, Callable[[], Rows]] = {
    "claims": _claims,
    "reductions": _reductions,
    "methods": _methods,
    "classes": _classes,
    "formats": _formats,
}


@click.command(name="list")
@click.argument("topic", type=click.Choice(list(_TOPICS)), required=False)
@json_option
def listing(topic: str | None, as_json: bool) -> None:
    """Show what effdom knows, on one topic or on all."""
    for place, name in enumerate([topic] if topic else _TOPICS):
        rows = _TOPICS[name]()
        if as_json:
            for row in rows:
                echo_json(row)
            continue
        if place:
            click.echo()
        headings = [key.replace("_", " ") for key in rows[0]]
        echo_table(headings, ([str(cell or "") for cell in row.values()] for row in rows))
