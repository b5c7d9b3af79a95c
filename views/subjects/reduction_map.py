"""Reductions that have not been applied: one as an arrow, and many as a map."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...formats.text.labels_and_numbers import counted
from ...problems import Problem
from ...reductions import Reduction
from ..canvas.diagram import Canvas, Link, Node, Style, in_pixels, link_marks
from ..canvas.palette import BLUE, INK, MUTED, tint
from ..canvas.picture import Panel
from ..canvas.scene import Box, Mark, Scene, Text, beside, flowed, paragraph, stacked
from ..canvas.text import capitalised, printable, text_width
from ..layouts.general_graphs import free_layout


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
    names = [each.name.upper() + "*" * ("name" not in vars(each)) for each in problems]
    loops = {u: f"to itself: {note}" for (u, v), note in notes.items() if u == v}
    nodes = [Node(name, Style(BLUE, note=loops.get(k, ""))) for k, name in enumerate(names)]
    links = [
        Link(u, v, Style(note=note), arrow=True, bulge=16 * ((v, u) in notes))
        for (u, v), note in notes.items()
        if u != v
    ]
    points = free_layout(len(nodes), [(link.tail, link.head) for link in links], attempt=1)
    canvas = Canvas(nodes, in_pixels(points, nodes, 2.1))
    canvas.link(links)
    spelled = [
        Text(0, 18 * k, f"{name}: {problems[k].title}", 11, MUTED, align=0)
        for k, name in enumerate(names)
    ]
    top = beside([canvas.scene(), Scene.around(spelled)], 30)
    body = stacked([top, _table(ordered)], 26)
    return Panel(body, f"A map of {counted(len(reductions), 'reduction')}")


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
    return reduction.target_class or (kept[0] if kept else f"a {reduction.target_kind}")
