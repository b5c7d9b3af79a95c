"""`effdom gadget`."""

from __future__ import annotations

import re
import sys
from itertools import pairwise
from os.path import exists
from typing import TYPE_CHECKING

import click

from .common import Exit, echo_json, json_option

if TYPE_CHECKING:
    from ..gadgets import Gadget

_problem = click.argument("problem", metavar="PROBLEM")
_terminals = click.option(
    "--terminals",
    default="u,v",
    show_default=True,
    metavar="LIST",
    help="The names of the terminals, in order, in every gadget that names none of its own.",
)
_picture = click.option("--draw", "picture", metavar="OUT.svg", help="Also draw the result.")
_PATHS = re.compile(r"\w+(-\w+)*(,\w+(-\w+)*)*")
_LISTED = re.compile(r"(.+):([^:/\\]+)")


def _gadget(text: str, terminals: str) -> Gadget:
    from ..errors import InputError
    from ..formats import read
    from ..gadgets import Gadget
    from ..structures import Graph, as_graph

    if not exists(text) and (listed := _LISTED.fullmatch(text)):
        text, terminals = listed.groups()
    if not exists(text) and _PATHS.fullmatch(spelled := text.replace(" ", "")):
        paths = [path.split("-") for path in spelled.split(",")]
        edges = [edge for path in paths for edge in pairwise(path)]
        if not edges and len(paths) == 1:
            raise InputError(f"{text} is no file, and no list of paths such as u-a-b-v,a-c")
        if any(u == v for u, v in edges):
            raise InputError(f"{text} joins a vertex to itself")
        graph = Graph(edges, vertices=dict.fromkeys(v for path in paths for v in path))
    else:
        graph = as_graph(read(text))
    by_name = {str(label): label for label in graph.vertices}
    names = [name.strip() for name in terminals.split(",") if name.strip()]
    if missing := [name for name in names if name not in by_name]:
        raise InputError(f"{text} has no vertex {missing[0]}; name its terminals, as in {text}:1,2")
    return Gadget(graph, [by_name[name] for name in names])


def _spelled(gadget: Gadget) -> str:
    graph = gadget.instance
    alone = (str(v) for v in graph.vertices if not graph.neighbours(v))
    return ",".join([*(f"{u}-{v}" for u, v in graph.edges), *alone])


def _draw(thing: object, path: str | None) -> None:
    if path is not None:
        from ..views import draw

        draw(thing).save(path)


@click.group()
def gadget() -> None:
    """Prove a gadget for all graphs, or find one.

    PROBLEM is ed, eed, mim, mwis or mwds, without weights. A GADGET is a list of paths, such as
    u-a-b-v,a-c, or a graph's file. Either may end in its own terminals, as in FILE:1,5.
    """


@gadget.command()
@_problem
@click.argument("text", metavar="GADGET")
@_terminals
@_picture
@json_option
def table(problem: str, text: str, terminals: str, picture: str | None, as_json: bool) -> None:
    """Show the best that GADGET can do in each state of its terminals."""
    made = _gadget(text, terminals).table(problem)
    _draw(made, picture)
    if as_json:
        echo_json({"problem": made.problem, **made.to_json()})
    else:
        click.echo(made)


@gadget.command()
@_problem
@click.argument("first")
@click.argument("second")
@_terminals
@_picture
@json_option
def compare(
    problem: str, first: str, second: str, terminals: str, picture: str | None, as_json: bool
) -> None:
    """Prove that SECOND can be put for FIRST in every graph, or show hosts where it cannot.

    Exit status: 0 equivalent, 1 different, 3 undecided.
    """
    from .. import gadgets

    found = gadgets.compare(problem, _gadget(first, terminals), _gadget(second, terminals))
    _draw(found, picture)
    if as_json:
        echo_json(found.to_json())
    else:
        click.echo("\n".join(map(repr, [found, *(found.tables if found else ())])))
    sys.exit({"equivalent": Exit.OK, "different": Exit.FAILED}.get(found.status, Exit.UNDECIDED))


@gadget.command()
@_problem
@click.option("--like", default="u-v", show_default=True, metavar="GADGET", help="The model.")
@click.option("--class", "within", default="graph", metavar="CLASS", help="A class expression.")
@click.option(
    "--distance",
    type=click.IntRange(min=1),
    default=1,
    metavar="D",
    help="The least distance between two terminals.",
)
@click.option(
    "--up-to",
    type=click.IntRange(min=1),
    default=7,
    show_default=True,
    metavar="N",
    help="The most vertices.",
)
@click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="J",
    help="Worker processes.  [default: one for each core, if the run is long]",
)
@click.option("--scheduler", metavar="URL", help="Run on this Dask scheduler's workers.")
@_terminals
@_picture
@json_option
def find(
    problem: str,
    like: str,
    within: str,
    distance: int,
    up_to: int,
    jobs: int | None,
    scheduler: str | None,
    terminals: str,
    picture: str | None,
    as_json: bool,
) -> None:
    """Find a gadget with the fewest vertices that behaves like the model.

    Exit status: 0 found, 3 none up to the size searched.
    """
    from .. import gadgets

    model = _gadget(like, terminals)
    found = gadgets.find_gadget(
        problem,
        model,
        [within, lambda each: each.distance >= distance],
        up_to=up_to,
        jobs=jobs,
        scheduler=scheduler,
    )
    if isinstance(found, gadgets.NoGadget):
        if as_json:
            echo_json({"problem": found.problem, "status": "none", "gadget": None, "up_to": up_to})
        else:
            click.echo(found)
        sys.exit(Exit.UNDECIDED)
    proof = gadgets.compare(problem, model, found)
    _draw(proof, picture)
    if as_json:
        echo_json(proof.to_json() | {"status": "found", "gadget": found.to_json(), "up_to": up_to})
    else:
        click.echo(f"found {_spelled(found)}\n{proof!r}")
