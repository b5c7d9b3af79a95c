"""Formulas, lists of numbers, and users' own values."""

from collections.abc import Sequence
from dataclasses import replace

from ...structures.other_kinds import Formula, Numbers, OtherInstance
from ...structures.other_kinds.numbers import digits
from ..canvas.diagram import Node, Style, node_marks
from ..canvas.palette import LINE, MUTED
from ..canvas.scene import Box, Scene, beside, flowed, paragraph, stacked
from ..canvas.text import label_texts

_WIDTH, _MOST_TEXT = 440, 2000


def other_scene(
    instance: OtherInstance, vertices: Sequence[Style], edges: Sequence[Style], is_answered: bool
) -> Scene:
    """If `is_answered`, the variables that are not chosen are false."""
    if isinstance(instance, Formula):
        return _formula_scene(instance, vertices, edges, is_answered)
    if isinstance(instance, Numbers):
        return _numbers_scene(instance, vertices)
    text = repr(instance.handed())
    return paragraph(text[:_MOST_TEXT] + "…" * (len(text) > _MOST_TEXT), _WIDTH)


def _formula_scene(
    formula: Formula, variables: Sequence[Style], clauses: Sequence[Style], is_answered: bool
) -> Scene:
    def pill(literal: int) -> Scene:
        style = variables[abs(literal) - 1]
        is_true = is_answered and style.chosen == (literal > 0)
        name = f"{'¬' * (literal < 0)}x{formula.vertices[abs(literal) - 1]}"
        return _node(name, replace(style, chosen=is_true))

    frames = []
    for number, (clause, style) in enumerate(zip(formula.numbered, clauses, strict=True), 1):
        pills = flowed(map(pill, clause), _WIDTH, (4, 4)) if clause else _remark("empty")
        inner = pills.heightened(max(pills.height, 29)).padded(4)
        place = inner.width / 2, inner.height / 2, inner.width, inner.height, 18
        box = Box(*place, stroke=style.ring or LINE, thickness=2.2 if style.ring else 1)
        frames.append(beside([_remark(f"c{number}"), Scene.around([box, *inner.marks])], 5))
    if not frames:
        return _remark("(no clauses)")
    columns = min(1 + (len(frames) - 1) // 8, 4)
    height = -(-len(frames) // columns)
    parts = (stacked(frames[k : k + height], 7, align=0) for k in range(0, len(frames), height))
    return beside(parts, 20, align=0)


def _numbers_scene(numbers: Numbers, styles: Sequence[Style]) -> Scene:
    *texts, target = (label_texts([digits(n)])[0] for n in (*numbers.values, numbers.target or 0))
    cells = (
        stacked([_node(text, style), _remark(str(position))], 3)
        for position, (text, style) in enumerate(zip(texts, styles, strict=True))
    )
    wanted = Scene() if numbers.target is None else paragraph(f"target {target}", _WIDTH)
    body = flowed(cells, _WIDTH, (8, 8)) if texts else _remark("(no numbers)")
    return stacked([body, wanted], 10)


def _node(label: str, style: Style) -> Scene:
    node = Node(label, style)
    # Of one size whether it is chosen or not, so that rows line up.
    return Scene(node.width + 3, 29, tuple(node_marks(node, node.width / 2 + 1.5, 14.5)))


def _remark(text: str) -> Scene:
    return paragraph(text, _WIDTH, 10.5, MUTED)
