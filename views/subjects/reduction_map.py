"""Reductions that have not been applied: one as an arrow, and many as a map."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import networkx as nx
import numpy as np

from ...formats.text.labels_and_numbers import counted
from ...problems import Problem
from ...reductions import Reduction
from ...structures.rows import Array
from ..canvas.diagram import Canvas, Link, Node, Style, in_pixels, link_marks, node_sizes
from ..canvas.palette import BLUE, INK, MUTED, tint
from ..canvas.picture import Panel
from ..canvas.scene import Box, Mark, Scene, Text, beside, flowed, paragraph, stacked
from ..canvas.text import capitalised, printable, text_width
from ..layouts.general_graphs import free_layout
from ..layouts.layers import layered_layout

_MOST_FREE, _ROW_HEIGHT, _LANE = 8, 125, 70
_KINDS = {"numbers": "a list of numbers"}


def cited(reduction: Reduction) -> str:
    return reduction.name + f" ({reduction.citation})" * bool(reduction.citation)


def reduction_panel(reduction: Reduction) -> Panel:
    parts = [_card(reduction.source, reduction.source_class or reduction.source_kind)]
    promised = reduction.source_class
    for piece in reduction.pieces:
        promised = piece.promise(promised)
        name = paragraph(piece.name, 0, 10.5, MUTED)
        shaft = link_marks(np.array([[0, 0], [name.width + 8, 0]]), Style(MUTED), arrow=True)
        arrow = stacked([name, Scene.around(shaft)], 2)
        parts.append(beside([arrow, _card(piece.target, promised or piece.target_kind)], 10))
    kept = "".join(f" From {given} it gives {gets}." for given, gets in reduction.keeps.items())
    summary = f"{capitalised(reduction.summary).rstrip('.')}. " * bool(reduction.summary)
    return Panel(
        flowed(parts, 900, (10, 14)), cited(reduction), f"{summary}Size: {reduction.size}.{kept}"
    )


def _card(problem: type[Problem], restriction: str | None) -> Scene:
    lines = [paragraph(problem.title, 170), paragraph(restriction or "", 170, 11, MUTED)]
    words = stacked(lines, 4).padded(10)
    width, height = words.width, words.height
    box = Box(width / 2, height / 2, width, height, 6, fill=tint(BLUE, 0.15), stroke=BLUE)
    return Scene(width, height, (box, *words.marks))


def map_panel(reductions: Sequence[Reduction]) -> Panel:
    """Problems joined by numbered arrows, above a table that says what each number is."""
    problems = list(dict.fromkeys(p for each in reductions for p in (each.source, each.target)))

    def ends(reduction: Reduction) -> tuple[int, int]:
        return problems.index(reduction.source), problems.index(reduction.target)

    ordered, numbers = sorted(reductions, key=ends), defaultdict(list)
    for number, reduction in enumerate(ordered, 1):
        numbers[ends(reduction)].append(number)
    notes = {
        pair: f"{each[0]}–{each[-1]}" if len(each) > 2 else ", ".join(map(str, each))
        for pair, each in numbers.items()
    }
    # A special case of a problem shares its short name.
    names = [_short(each) + "*" * ("name" not in vars(each)) for each in problems]
    loops = {u: f"to itself: {note}" for (u, v), note in notes.items() if u == v}
    nodes = [Node(name, Style(BLUE, note=loops.get(k, ""))) for k, name in enumerate(names)]
    links = [
        Link(u, v, Style(note=note), arrow=True, bulge=16 * ((v, u) in notes))
        for (u, v), note in notes.items()
        if u != v
    ]
    canvas = Canvas(nodes, _places(nodes, [(link.tail, link.head) for link in links]))
    canvas.link(links)
    short = [
        f"{name}: {p.title}" for name, p in zip(names, problems, strict=True) if name.isupper()
    ]
    spelled = Scene.around(
        [Text(0, 18 * k, text, 11, MUTED, align=0) for k, text in enumerate(short)]
    )
    if len(nodes) <= _MOST_FREE:
        body = stacked([beside([canvas.scene(), spelled], 30), _table(ordered)], 26)
    else:
        body = stacked([canvas.scene(), beside([_table(ordered), spelled], 30, align=0)], 26)
    return Panel(body, f"A map of {counted(len(reductions), 'reduction')}")


def _short(problem: type[Problem]) -> str:
    return (
        problem.name.upper() if len(problem.name) <= 4 or "3sat" in problem.name else problem.name
    )


def _places(nodes: Sequence[Node], arrows: list[tuple[int, int]]) -> Array:
    """A large map goes from the top down, starting at the problem that is nearest to all others."""
    if len(nodes) <= _MOST_FREE:
        return in_pixels(free_layout(len(nodes), arrows, attempt=1), nodes, 2.1)
    graph: nx.DiGraph[int] = nx.DiGraph(arrows)
    graph.add_nodes_from(range(len(nodes)))
    depth: dict[int, int] = {}
    reach = dict(nx.all_pairs_shortest_path_length(graph))
    for root in sorted(reach, key=lambda v: (-len(reach[v]), sum(reach[v].values()))):
        depth = reach[root] | depth
    # An arrow within a row would have to go round its other problems, so one end moves down.
    order = sorted(depth, key=lambda v: (depth[v], -graph.degree(v), v))
    for place, v in enumerate(order):
        above = (depth[u] + 1 for u in order[:place] if graph.has_edge(u, v))
        depth[v] = max(above, default=depth[v])
    rows = [[v for v in sorted(depth) if depth[v] == k] for k in range(max(depth.values()) + 1)]
    widths, pairs = list(node_sizes(nodes)[:, 0] + 70), list[tuple[int, int]]()
    for ends in arrows:  # A long arrow gets a lane in each row that it passes.
        top, bottom = sorted(ends, key=depth.__getitem__)
        lanes = range(len(widths), len(widths) + depth[bottom] - depth[top] - 1)
        for row, lane in zip(rows[depth[top] + 1 :], lanes, strict=False):
            row.append(lane)
        widths += [_LANE] * len(lanes)
        pairs += pairwise([top, *lanes, bottom])
    points = layered_layout(rows, pairs, np.array(widths))[: len(nodes)]
    points[:, 1] *= _ROW_HEIGHT
    return points


def _table(reductions: Sequence[Reduction]) -> Scene:
    rows = [("", "Reduction", "The target is", "Reference")] + [
        (str(number), each.name, _promises(each), each.citation)
        for number, each in enumerate(reductions, 1)
    ]
    marks: list[Mark] = []
    left = 0.0
    for column in zip(*rows, strict=True):
        for k, cell in enumerate(column):
            marks.append(Text(left, 18 * k, printable(cell), 11, INK if k else MUTED, align=0))
        left += max(text_width(cell, 11) for cell in column) + 16
    return Scene.around(marks)


def _promises(reduction: Reduction) -> str:
    kept = [f"{gets} if the source is {given}" for given, gets in reduction.keeps.items()]
    return reduction.target_class or (
        kept[0] if kept else _KINDS.get(reduction.target_kind, f"a {reduction.target_kind}")
    )
