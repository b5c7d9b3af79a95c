"""A graph with one row for each role that its vertices play, as in a gadget or a partition."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from ...structures.rows import Array
from ..canvas.diagram import NODE_HEIGHT, Canvas, Link
from ..canvas.palette import GREY, LINE, MUTED, tint
from ..canvas.scene import Box, Line, Scene, Text
from ..subjects.instances import Look, name_rows, slot_widths
from .layers import layered_layout

_MOST_ROWS_TO_PERMUTE, _SMALLEST_CLIQUE, _SMALLEST_SIDE = 7, 4, 3


def role_scene(
    look: Look, roles: Sequence[tuple[str, Sequence[int]]], keep_first: bool = False
) -> Scene:
    """A row that is a clique, or two rows joined completely, are marked so instead of by edges.

    `keep_first` keeps the vertices of the first role in their order.
    """
    nodes, links = look.nodes(), look.links()
    titles, rows = [title for title, row in roles if row], [list(row) for _, row in roles if row]
    row_of = {vertex: k for k, row in enumerate(rows) for vertex in row}
    joins = np.zeros((len(rows), len(rows)), dtype=int)
    for link in links:
        joins[row_of[link.tail], row_of[link.head]] += 1
    joins += joins.T
    sizes = np.array([len(row) for row in rows])
    smallest = np.where(np.eye(len(rows)), _SMALLEST_CLIQUE, _SMALLEST_SIDE)
    complete = joins == np.outer(sizes, sizes) - np.diag(sizes)
    complete &= np.minimum.outer(sizes, sizes) >= smallest
    links = [e for e in links if e.style.chosen or not complete[row_of[e.tail], row_of[e.head]]]
    ordered = [rows[k] for k in _row_order(joins * ~complete)]
    points = layered_layout(
        ordered, [(e.tail, e.head) for e in links], slot_widths(nodes), keep_first
    )
    points[:, 1] = _heights(points, len(rows), links)[points[:, 1].astype(int)]
    canvas = Canvas(nodes, points)
    _draw_complete(canvas, rows, complete)
    canvas.link(links)
    names = [
        title + " (a clique)" * bool(complete[k, k] and title != "clique")
        for k, title in enumerate(titles)
    ]
    name_rows(canvas, zip(names, (row[0] for row in rows), strict=True))
    return canvas.scene()


def _draw_complete(canvas: Canvas, rows: Sequence[list[int]], complete: Array) -> None:
    xs, ys = canvas.points.T
    lefts, rights = xs - canvas.sizes[:, 0] / 2 - 8, xs + canvas.sizes[:, 0] / 2 + 8
    for k in np.flatnonzero(complete.any(axis=1)).tolist():
        left, right = lefts[rows[k]].min(), rights[rows[k]].max()
        place = (left + right) / 2, ys[rows[k][0]], right - left, NODE_HEIGHT + 16
        fill = tint(GREY, 0.7) if complete[k, k] else None
        canvas.below.append(Box(*place, 21, fill=fill, stroke=LINE))
    for count, pair in enumerate(np.argwhere(np.triu(complete, 1))):
        first, second = ((rights[rows[k]].max(), ys[rows[k][0]]) for k in pair)
        x, middle = rights.max() + 16 + 90 * count, (first[1] + second[1]) / 2
        bracket = first, (x, first[1]), (x, second[1]), second
        canvas.below += [
            Line(bracket, stroke=LINE, thickness=2.4),
            Text(x + 7, middle - 7, "all pairs", 10.5, MUTED, align=0),
            Text(x + 7, middle + 7, "adjacent", 10.5, MUTED, align=0),
        ]


def _row_order(joins: Array) -> Sequence[int]:
    """The order in which the fewest edges must pass a row."""
    if len(joins) > _MOST_ROWS_TO_PERMUTE:
        return range(len(joins))
    places = np.arange(len(joins))
    passed = np.maximum(np.abs(places[:, None] - places) - 1, 0)
    return min(permutations(range(len(joins))), key=lambda o: (joins[np.ix_(o, o)] * passed).sum())


def _heights(points: Array, count: int, links: Sequence[Link]) -> Array:
    """Rows move apart where edges run far sideways, so that no edge skims along a row."""
    gaps = np.full(count, 50.0)
    for link in links:
        (x, upper), (other_x, lower) = points[link.tail], points[link.head]
        if abs(upper - lower) == 1:
            gap = int(max(upper, lower))
            gaps[gap] = max(gaps[gap], min(44 + abs(x - other_x) / 3.2, 170))
    return np.cumsum(gaps)
