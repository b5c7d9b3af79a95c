"""Scenes as SVG, with attributes only: a page that strips styles and scripts shows the same."""

from html import escape

from .palette import PAPER
from .scene import BASELINE, DASH, Box, Line, Mark, Painted, Scene, number

_FONTS = "DejaVu Sans,Verdana,Helvetica,Arial,sans-serif"
_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}


def to_svg(scene: Scene, description: str) -> str:
    width, height = number(scene.width), number(scene.height)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" role="img" font-family="{_FONTS}" '
            'stroke-linejoin="round">',
            f"<title>{escape(description)}</title>",
            # Its own paper keeps the picture readable on a dark page.
            f'<rect width="{width}" height="{height}" rx="6" fill="{PAPER}"/>',
            *map(_element, scene.marks),
            "</svg>\n",
        ]
    )


def _element(mark: Mark) -> str:
    if isinstance(mark, Box):
        return (
            f'<rect x="{number(mark.x - mark.width / 2)}" y="{number(mark.y - mark.height / 2)}" '
            f'width="{number(mark.width)}" height="{number(mark.height)}" '
            f'rx="{number(mark.radius)}"{_paint(mark)}/>'
        )
    if isinstance(mark, Line):
        points = " ".join(f"{number(x)},{number(y)}" for x, y in mark.points)
        return f'<{"polygon" if mark.fill else "polyline"} points="{points}"{_paint(mark)}/>'
    options = ' font-weight="bold"' * mark.bold + ' xml:space="preserve"' * ("  " in mark.text)
    return (
        f'<text x="{number(mark.x)}" y="{number(mark.y + BASELINE * mark.size)}" '
        f'font-size="{number(mark.size)}" fill="{mark.colour}" '
        f'text-anchor="{_ANCHORS[mark.align]}"{options}>{escape(mark.text, quote=False)}</text>'
    )


def _paint(mark: Painted) -> str:
    paint = f' fill="{mark.fill or "none"}"'
    if mark.opacity < 1:
        paint += f' fill-opacity="{mark.opacity}"'
    if mark.stroke:
        paint += f' stroke="{mark.stroke}" stroke-width="{number(mark.thickness)}"'
    return paint + f' stroke-dasharray="{DASH[0]} {DASH[1]}"' * mark.dashed
