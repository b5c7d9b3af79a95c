"""A gadget, its table as one small drawing for each row, and two gadgets compared."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...dispatch import solve
from ...formats.text.labels_and_numbers import counted
from ...gadgets import Gadget, GadgetComparison, Table
from ...problems import PROBLEMS
from ...reductions.replacements.gadget import title_of
from ...reductions.replacements.rules import OUTSIDE, RULES
from ...structures import Graph
from ...structures.rows import Array
from ..canvas.diagram import Style, link_key, node_key
from ..canvas.palette import BLUE, MUTED, ORANGE
from ..canvas.picture import Panel
from ..canvas.scene import Scene, beside, flowed, paragraph, stacked
from ..canvas.text import capitalised
from .instances import Look, Options, graph_points, instance_scene, sized
from .large_instances import summary

_WIDEST = 960


def _points(graph: Graph, terminals: tuple[int, ...], options: Options) -> Array:
    """Turned so that the first terminal is on the left of the second."""
    points = graph_points(graph, options)
    if options.positions is not None or len(terminals) < 2:
        return points
    x, y = points[terminals[1]] - points[terminals[0]]
    turned: Array = points @ np.array([[x, -y], [y, x]]) / (np.hypot(x, y) or 1)
    return turned


def _scene(look: Look, terminals: tuple[int, ...], options: Options) -> Scene:
    graph = look.instance
    if not isinstance(graph, Graph) or not options.fits(graph):
        return summary(graph)
    look.restyle("vertex", terminals, ring=ORANGE)
    return instance_scene(look, options, _points(graph, terminals, options) if graph.n else None)


def _solved(graph: Graph, problem: str, solution: Iterable[Any]) -> Look:
    look, posed = Look(graph), PROBLEMS[problem](graph)
    look.restyle(posed.item, posed.selection(solution).positions.tolist(), colour=BLUE, chosen=True)
    return look


def _key(problem: str | None = None, in_table: bool = True) -> list[Scene]:
    key = [node_key(Style(ring=ORANGE), "terminal")]
    if problem is not None:
        sample = link_key if RULES[problem].on_edges else node_key
        key.append(sample(Style(BLUE, chosen=True), "chosen"))
        key += [node_key(Style(BLUE), OUTSIDE)] * (in_table and RULES[problem].on_edges)
    return key


def gadget_panel(gadget: Gadget, options: Options) -> Panel:
    body = _scene(Look(gadget.instance), gadget.places, options)
    return Panel(body, f"A gadget with {sized(gadget.instance)}", key=_key())


def _rows(table: Table, options: Options) -> Scene:
    gadget, cells = table.gadget, []
    for state, size in table.kept.items():
        look = _solved(gadget.instance, table.problem, table.examples[state])
        outside = (t for t, word in zip(gadget.places, state, strict=True) if word == OUTSIDE)
        look.restyle("vertex", outside, colour=BLUE)
        drawing = _scene(look, gadget.places, options)
        words = table.words(state) + f": size {size}" * bool(RULES[table.problem].sign)
        cells.append(stacked([drawing, paragraph(words, max(drawing.width, 270), 11.5)], 8))
    if not cells:
        alone = _scene(Look(gadget.instance), gadget.places, options)
        cells.append(stacked([alone, paragraph("no state is possible", 270, 11.5)], 8))
    if len(cells) <= 4:
        return stacked(cells, 22)
    return flowed(cells, _WIDEST, (34, 22), align=1)


def table_panel(table: Table, options: Options) -> Panel:
    beaten = len(table.rows) - len(table.kept)
    caption = f"These beat {counted(beaten, 'other state')} in every host." * bool(beaten)
    title = f"The states of the terminals, for {title_of(table.problem)}"
    return Panel(_rows(table, options), title, caption, _key(table.problem))


def _in_host(found: GadgetComparison, host: Gadget, options: Options) -> Scene:
    sides = []
    for gadget, which in zip(found.gadgets, ("first", "second"), strict=True):
        graph, own = gadget.glued(host), gadget.instance
        result = solve(PROBLEMS[found.problem](graph))
        look = _solved(graph, found.problem, result.solution or ())
        look.restyle("vertex", range(own.n, graph.n), added=True)
        new = (e for e, edge in enumerate(graph.edges) if edge not in own.edges)
        look.restyle("edge", new, added=True)
        said = "no solution" if result.solution is None else "a solution"
        said = f"optimum {result.value}" if RULES[found.problem].sign else said
        words = paragraph(f"with the {which}: {said}", 270, 11.5)
        sides.append(stacked([_scene(look, gadget.places, options), words], 8))
    return beside(sides, 50, align=1)


def comparison_panel(found: GadgetComparison, options: Options) -> Panel:
    title, key = capitalised(found.summary), _key(found.problem, not found.hosts)
    options = Options(limit=options.limit)  # Positions can fit only one of the graphs.
    if found.hosts:
        body = stacked((_in_host(found, host, options) for host in found.hosts), 30)
        return Panel(body, title, key=[*key, node_key(Style(added=True), "the host")])
    if not found:
        shown = (_scene(Look(each.instance), each.places, options) for each in found.gadgets)
        return Panel(beside(shown, 50), title, key=_key())
    columns = (
        stacked([paragraph(name, 270, 12, MUTED), _rows(table, options)], 12)
        for name, table in zip(("first", "second"), found.tables, strict=True)
    )
    caption = "Whatever a host asks of the terminals, either gadget can do what the other can."
    return Panel(flowed(columns, _WIDEST + 200, (60, 30), align=0), title, caption, key)
