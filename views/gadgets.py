"""A gadget graph, with one row for each role that its vertices play."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise, permutations

import numpy as np

from ..reductions.construction import Block
from ..structures.rows import Array
from .diagram import NODE_HEIGHT, Canvas, Link
from .instances import Look, name_rows, slot_widths
from .layers import layered_layout
from .palette import GREY, LINE, tint
from .scene import Box, Scene

_MOST_ROWS_TO_PERMUTE, _SMALLEST_BAND = 7, 4


def gadget_scene(look: Look, blocks: Sequence[Block]) -> Scene:
    nodes, links = look.nodes(), look.links()
    starts = accumulate((len(block.origins) for block in blocks), initial=0)
    named = [(b.role, range(*ends)) for b, ends in zip(blocks, pairwise(starts), strict=True)]
    named = [(role, row) for role, row in named if row]
    named = [named[k] for k in _row_order(_joins([row for _, row in named], links))]
    rows = [row for _, row in named]
    joins, row_of = _joins(rows, links), {v: k for k, row in enumerate(rows) for v in row}
    sizes = np.array([len(row) for row in rows])
    # The edges of a clique, or between two rows that are joined completely, say little one by one.
    bands = (joins.diagonal() == sizes * (sizes - 1)) & (sizes >= _SMALLEST_BAND)
    complete = (joins == np.outer(sizes, sizes)) & (np.minimum.outer(sizes, sizes) > 2)
    telling, shown = [], []
    for link in links:
        upper, lower = row_of[link.tail], row_of[link.head]
        if complete[upper, lower]:
            shown.append(replace(link, style=replace(link.style, faint=True)))
        elif upper != lower or not bands[upper] or link.style.chosen:
            shown.append(link)
            telling.append((link.tail, link.head))
    points = layered_layout(rows, telling, slot_widths(nodes))
    points[:, 1] = _heights(points, rows, shown)[points[:, 1].astype(int)]
    canvas = Canvas(nodes, points)
    for row in (rows[k] for k in np.flatnonzero(bands)):
        left = float((points[row, 0] - canvas.sizes[row, 0] / 2).min())
        right = float((points[row, 0] + canvas.sizes[row, 0] / 2).max())
        place = (left + right) / 2, points[row[0], 1], right - left + 16, NODE_HEIGHT + 16
        canvas.below.append(Box(*place, 21, fill=tint(GREY, 0.7), stroke=LINE))
    canvas.link(shown)
    names = [
        role + " (a clique)" * bool(band) for (role, _), band in zip(named, bands, strict=True)
    ]
    name_rows(canvas, zip(names, (row[0] for row in rows), strict=True))
    return canvas.scene()


def _joins(rows: Sequence[range], links: Sequence[Link]) -> Array:
    """How many edges run between each two rows; twice their number within a row."""
    row_of = {v: k for k, row in enumerate(rows) for v in row}
    joins = np.zeros((len(rows), len(rows)), dtype=int)
    for link in links:
        joins[row_of[link.tail], row_of[link.head]] += 1
    return joins + joins.T


def _row_order(joins: Array) -> Sequence[int]:
    """The order in which the fewest edges must pass a row."""
    if len(joins) > _MOST_ROWS_TO_PERMUTE:
        return range(len(joins))
    places = np.arange(len(joins))
    passed = np.maximum(np.abs(places[:, None] - places) - 1, 0)
    return min(permutations(range(len(joins))), key=lambda o: (joins[np.ix_(o, o)] * passed).sum())


def _heights(points: Array, rows: Sequence[range], links: Sequence[Link]) -> Array:
    """Rows move apart where edges run far sideways, so that no edge skims along a row."""
    gaps = np.full(len(rows), 54.0)
    for link in links:
        (x, upper), (other_x, lower) = points[link.tail], points[link.head]
        if abs(upper - lower) == 1:
            gap = int(max(upper, lower))
            gaps[gap] = max(gaps[gap], min(40 + abs(x - other_x) / 3.2, 170))
    return np.cumsum(gaps)
