"""The three marks that every picture is made of, and ways to put scenes together.

Lengths are CSS pixels, and y grows downwards. SVG, TikZ and matplotlib each draw these marks.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from .palette import INK
from .text import text_width, wrapped

Point = tuple[float, float]
Bounds = tuple[float, float, float, float]  # Left, top, right, bottom.

DASH = (4, 3)
# How far a text's baseline lies below its centre, in ems.
BASELINE = 0.35


@dataclass(frozen=True, kw_only=True)
class Painted:
    fill: str | None = None
    stroke: str | None = None
    thickness: float = 1.0
    dashed: bool = False
    opacity: float = 1.0  # Of the fill.


@dataclass(frozen=True)
class Box(Painted):
    """A rounded rectangle around (x, y); circles and pills are special cases."""

    x: float
    y: float
    width: float
    height: float
    radius: float = 0.0

    def bounds(self) -> Bounds:
        across, up = (self.width + self.thickness) / 2, (self.height + self.thickness) / 2
        return self.x - across, self.y - up, self.x + across, self.y + up


@dataclass(frozen=True)
class Line(Painted):
    """Straight segments through the points; closed if it has a fill."""

    points: tuple[Point, ...]

    def bounds(self) -> Bounds:
        xs, ys = zip(*self.points, strict=True)
        half = self.thickness / 2
        return min(xs) - half, min(ys) - half, max(xs) + half, max(ys) + half


@dataclass(frozen=True)
class Text:
    """One line of literal text, centred on y. `align` is 0, 0.5 or 1 for left, centre or right."""

    x: float
    y: float
    text: str
    size: float = 12
    colour: str = INK
    align: float = 0.5
    bold: bool = False

    def bounds(self) -> Bounds:
        width = text_width(self.text, self.size, self.bold)
        left = self.x - self.align * width
        return left, self.y - 0.6 * self.size, left + width, self.y + 0.6 * self.size


Mark = Box | Line | Text


@dataclass(frozen=True)
class Scene:
    """Marks, back to front, within a rectangle whose top left corner is (0, 0)."""

    width: float = 0
    height: float = 0
    marks: tuple[Mark, ...] = ()

    @staticmethod
    def around(marks: Sequence[Mark]) -> Scene:
        if not marks:
            return Scene()
        lefts, tops, rights, bottoms = zip(*(mark.bounds() for mark in marks), strict=True)
        left, top = min(lefts), min(tops)
        return Scene(max(rights) - left, max(bottoms) - top, _moved(marks, -left, -top))

    def at(self, x: float, y: float) -> tuple[Mark, ...]:
        return _moved(self.marks, x, y)

    def heightened(self, height: float) -> Scene:
        return Scene(self.width, height, self.at(0, (height - self.height) / 2))

    def padded(self, margin: float) -> Scene:
        return Scene(self.width + 2 * margin, self.height + 2 * margin, self.at(margin, margin))


def _moved(marks: Iterable[Mark], dx: float, dy: float) -> tuple[Mark, ...]:
    return tuple(
        replace(mark, points=tuple((x + dx, y + dy) for x, y in mark.points))
        if isinstance(mark, Line)
        else replace(mark, x=mark.x + dx, y=mark.y + dy)
        for mark in marks
    )


def beside(scenes: Iterable[Scene], gap: float, align: float = 0.5) -> Scene:
    shown = [scene for scene in scenes if scene.marks]
    height, x = max((scene.height for scene in shown), default=0), 0.0
    marks: list[Mark] = []
    for scene in shown:
        marks += scene.at(x, align * (height - scene.height))
        x += scene.width + gap
    return Scene(max(x - gap, 0), height, tuple(marks))


def stacked(scenes: Iterable[Scene], gap: float, align: float = 0.5) -> Scene:
    shown = [scene for scene in scenes if scene.marks]
    width, y = max((scene.width for scene in shown), default=0), 0.0
    marks: list[Mark] = []
    for scene in shown:
        marks += scene.at(align * (width - scene.width), y)
        y += scene.height + gap
    return Scene(width, max(y - gap, 0), tuple(marks))


def flowed(scenes: Iterable[Scene], width: float, gap: Point, align: float = 0.5) -> Scene:
    """Side by side, starting a new row where `width` is used up."""
    rows: list[list[Scene]] = [[]]
    for scene in scenes:
        if sum(each.width + gap[0] for each in rows[-1]) + scene.width > width:
            rows.append([])
        rows[-1].append(scene)
    return stacked((beside(row, gap[0], align) for row in rows), gap[1], align)


def paragraph(
    text: str, width: float, size: float = 12, colour: str = INK, bold: bool = False
) -> Scene:
    """Centred lines."""
    lines = wrapped(text, width, size, bold)
    return Scene.around(
        [Text(0, k * size * 1.4, line, size, colour, bold=bold) for k, line in enumerate(lines)]
    )


def number(value: float) -> str:
    """A coordinate for a text format."""
    return f"{round(value, 1) + 0.0:.1f}".removesuffix(".0")
