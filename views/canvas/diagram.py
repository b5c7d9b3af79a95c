"""Nodes and links as marks. Labels lie inside their nodes, and notes go where there is room."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...structures.rows import Array
from .geometry import as_points, circle, clearances, curve, separated
from .palette import FAINT, GREY, INK, LINE, MUTED, PAPER, text_on, tint
from .scene import Box, Line, Mark, Scene, Text, beside
from .text import text_width

EDGE_LENGTH, NODE_HEIGHT = 64, 26
_NOTE_SIZE, _NOTE_HEIGHT = 10.5, 15
_CROWD = 200


@dataclass(frozen=True)
class Style:
    """How a vertex or an edge looks. No meaning rests on colour alone."""

    colour: str | None = None
    chosen: bool = False  # Solid colour within a dark outline.
    added: bool = False  # Dashed: made by a gadget, or not part of the instance.
    faint: bool = False
    ring: str | None = None  # The colour of a second outline.
    note: str = ""


@dataclass(frozen=True)
class Node:
    label: str
    style: Style = Style()
    square: bool = False

    @property
    def width(self) -> float:
        return max(
            NODE_HEIGHT, text_width(self.label, 12) * 1.07 + (9 if len(self.label) < 3 else 14)
        )


@dataclass(frozen=True)
class Link:
    tail: int
    head: int
    style: Style = Style()
    arrow: bool = False
    bulge: float = 0  # The least it must bend, to leave room for a link between the same nodes.


def node_sizes(nodes: Sequence[Node]) -> Array:
    return np.array([(node.width, NODE_HEIGHT) for node in nodes]).reshape(-1, 2)


def in_pixels(points: Array, nodes: Sequence[Node], stretch: float = 1) -> Array:
    """A layout scaled to suit the labels, with no two nodes touching."""
    sizes = node_sizes(nodes)
    extra = float(sizes[:, 0].mean()) - NODE_HEIGHT if nodes else 0
    scale = stretch * EDGE_LENGTH + np.array([1.1, 0.35]) * extra
    return separated(points * scale, sizes, 12)


def node_marks(node: Node, x: float, y: float, height: float = NODE_HEIGHT) -> list[Mark]:
    style, width = node.style, node.width - NODE_HEIGHT + height
    fill, stroke = (tint(style.colour), style.colour) if style.colour else (PAPER, MUTED)
    if style.added and not style.colour:
        fill = GREY
    if style.chosen:
        fill, stroke = style.colour or MUTED, INK
    elif style.faint:
        stroke = FAINT
    radius, thickness = height / (6.5 if node.square else 2), 2.6 if style.chosen else 1.3
    box = Box(x, y, width, height, radius, fill=fill, stroke=stroke, thickness=thickness)
    marks: list[Mark] = [replace(box, dashed=style.added)]
    if style.ring:
        ring = Box(x, y, width + 9, height + 9, radius + 4.5, stroke=style.ring, thickness=2.2)
        marks.append(ring)
    if node.label:
        colour = LINE if style.faint else text_on(fill)
        marks.append(Text(x, y, node.label, colour=colour, bold=style.chosen))
    return marks


def link_marks(points: Array, style: Style, arrow: bool = False) -> list[Mark]:
    path = as_points(points)
    if style.chosen:
        return [
            Line(path, stroke=INK, thickness=7.5),
            Line(path, stroke=style.colour or MUTED, thickness=4.5),
        ]
    colour = style.colour or (FAINT if style.faint else LINE)
    thickness = 2.4 if style.colour and not (style.added or style.faint) else 1.3
    marks: list[Mark] = [Line(path, stroke=colour, thickness=thickness, dashed=style.added)]
    if arrow:
        along = (points[-1] - points[-2]) / np.linalg.norm(points[-1] - points[-2])
        back, side = points[-1] - 7 * along, 4.5 * np.array([along[1], -along[0]])
        head = np.array([points[-1] + 3 * along, back + side, back - side])
        marks.append(Line(as_points(head), fill=colour))
    return marks


def node_key(style: Style, meaning: str, square: bool = False) -> Scene:
    return _key(node_marks(Node("", style, square), 0, 0, 13), meaning)


def link_key(style: Style, meaning: str, arrow: bool = False) -> Scene:
    return _key(link_marks(np.array([[0, 0], [22, 0]]), style, arrow), meaning)


def _key(sample: list[Mark], meaning: str) -> Scene:
    return beside([Scene.around(sample), Scene.around([Text(0, 0, meaning, 11, align=0)])], 6)


class Canvas:
    """Nodes at fixed places, and what has been drawn among them so far."""

    def __init__(self, nodes: Sequence[Node], points: Array) -> None:
        self.nodes, self.points, self.sizes = nodes, points, node_sizes(nodes)
        self.below: list[Mark] = []
        self._above: list[Mark] = []
        self._taken = np.column_stack([points, self.sizes + 4])  # Centres and sizes of boxes.
        self._ink = [np.zeros((0, 2))]  # Points along the lines.

    def link(self, links: Sequence[Link]) -> None:
        """Draw links, the emphasised ones on top, bent where they would run through a node."""
        ordered = sorted(
            links, key=lambda e: (e.style.chosen, bool(e.style.colour), not e.style.faint)
        )
        # In a crowd, bending the background only adds to the tangle.
        crowded = len(links) > _CROWD
        routes = [self._route(link, not (crowded and link.style.faint)) for link in ordered]
        self._ink += [route for route, _ in routes]
        for link, (route, straight) in zip(ordered, routes, strict=True):
            if link.arrow:
                head = [link.head]
                route = route[clearances(route, self.points[head], self.sizes[head])[:, 0] > 6]
            corners = np.linspace(0, len(route) - 1, 2 if straight else 17).round().astype(int)
            self.below += link_marks(route[np.unique(corners)], link.style, link.arrow)
            if link.style.note:
                spots = [round(t * (len(route) - 1)) for t in (0.5, 0.4, 0.6, 0.3, 0.7)]
                self.note(link.style.note, route[spots], link.style)

    def _route(self, link: Link, may_bend: bool) -> tuple[Array, bool]:
        """Points along the link, and whether it is straight."""
        start, end = self.points[link.tail], self.points[link.head]
        length = float(np.linalg.norm(end - start))
        if not may_bend:
            return curve(start, end, 0, 17), True
        others = np.ones(len(self.points), dtype=bool)
        others[[link.tail, link.head]] = False
        aside = curve(start, end, 1, 3)[1] - (start + end) / 2
        outwards = 1 if aside @ ((start + end) / 2 - self.points.mean(axis=0)) > -1e-3 else -1
        bulges = [link.bulge] + [
            side * (abs(link.bulge) + share * length**0.75)
            for share in (0.3, 0.55, 0.75, 1.0, 1.3)
            for side in (outwards, -outwards)
        ]
        tried: list[tuple[float, int, Array]] = []
        for bulge in bulges:
            route = curve(start, end, bulge, int(length / (1.5 if link.arrow else 5)) + 17)
            gaps = clearances(route, self.points[others], self.sizes[others]).min(axis=0)
            tried.append((float(np.maximum(4 - gaps, 0).sum()), len(tried), route))
            if tried[-1][0] == 0:
                break
        _, choice, route = min(tried)
        return route, bulges[choice] == 0

    def avoid(self, points: Array) -> None:
        """Keep notes off these points if possible."""
        self._ink.append(points)

    def note(self, text: str, spots: Array, tag: Style | None = None) -> None:
        """Put `text` at one of `spots`, early ones preferred, and never on a node or another text.

        A `tag` is framed and sits on its line. Any other note keeps off the lines if it can.
        """
        size, anchor = _note_size(text), spots[0]
        free, reach = self._free(spots, size), 0
        while not len(free):
            reach += 12
            free = self._free(anchor + reach * circle(16), size)
        covered = (np.abs(free[:, None] - np.concatenate(self._ink)) < size / 2 + 2).all(axis=2)
        x, y = spot = free[0 if tag else np.argmin(covered.sum(axis=1))]
        if reach:
            self.below += [Line(as_points(np.array([anchor, spot])), stroke=MUTED, thickness=0.6)]
        self._taken = np.vstack([self._taken, [x, y, *size]])
        box = Box(x, y, size[0], size[1], 4, fill=PAPER, opacity=0.8)
        if tag:
            box = replace(box, fill=tint(tag.colour or PAPER), stroke=tag.colour or LINE, opacity=1)
        self._above += [box, Text(x, y, text, _NOTE_SIZE)]

    def _free(self, spots: Array, size: Array) -> Array:
        centres, sizes = self._taken[:, :2], self._taken[:, 2:]
        overlaps = (np.abs(spots[:, None] - centres) < (sizes + size) / 2 + 1).all(axis=2)
        return spots[~overlaps.any(axis=1)]  # type: ignore[no-any-return]

    def scene(self) -> Scene:
        """Add the nodes and their notes."""
        directions = circle(16)[[0, 8, 4, 12, 2, 14, 6, 10, 1, 15, 7, 9, 3, 13, 5, 11]]
        directions /= np.abs(directions).max(axis=1)[:, None]
        drawn: list[Mark] = []
        for node, point, size in zip(self.nodes, self.points, self.sizes, strict=True):
            drawn += node_marks(node, *point.tolist())
            if node.style.note:
                reach = (size + _note_size(node.style.note)) / 2 + (6 if node.style.ring else 3.5)
                self.note(node.style.note, point + directions * reach)
        return Scene.around([*self.below, *drawn, *self._above])


def _note_size(text: str) -> Array:
    return np.array([text_width(text, _NOTE_SIZE) + 7, _NOTE_HEIGHT])
