"""Scenes as PNG and PDF, through matplotlib."""

from io import BytesIO
from typing import Any

from ...errors import InputError
from .geometry import rounded_outline
from .palette import PAPER
from .scene import BASELINE, DASH, Box, Line, Painted, Scene

_PIXELS_PER_INCH, _POINTS_PER_PIXEL = 96, 0.75
_LONGEST_SIDE = 8000
_ALIGNMENTS = {0: "left", 0.5: "center", 1: "right"}


def printed(scene: Scene, file_format: str) -> bytes:
    try:
        from matplotlib import style
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError(
            f"{file_format.upper()} pictures need matplotlib: in a clone, pip install '.[draw]'. "
            "SVG and TikZ (.svg, .tex) work without it"
        ) from None
    # The user's own matplotlib settings must not change the picture.
    with style.context(["default", {"pdf.fonttype": 42, "path.snap": False}]):
        figure = Figure((scene.width / _PIXELS_PER_INCH, scene.height / _PIXELS_PER_INCH))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
        axes.set_axis_off()
        _paint(axes, scene)
        zoom, output = min(2, _LONGEST_SIDE / max(scene.width, scene.height)), BytesIO()
        figure.savefig(
            output,
            format=file_format,
            dpi=zoom * _PIXELS_PER_INCH,
            facecolor=PAPER,
            metadata={"CreationDate": None} if file_format == "pdf" else None,
        )
    return output.getvalue()


def _paint(axes: Any, scene: Scene) -> None:
    from matplotlib.patches import Polygon

    for depth, mark in enumerate(scene.marks):
        if isinstance(mark, Box):
            axes.add_artist(Polygon(rounded_outline(mark, 12), **_style(mark, depth)))
        elif isinstance(mark, Line):
            axes.add_artist(Polygon(mark.points, closed=bool(mark.fill), **_style(mark, depth)))
        else:
            axes.text(
                *(mark.x, mark.y + BASELINE * mark.size, mark.text),
                size=mark.size * _POINTS_PER_PIXEL,
                color=mark.colour,
                weight="bold" if mark.bold else "normal",
                horizontalalignment=_ALIGNMENTS[mark.align],
                parse_math=False,
                zorder=depth,
            )


def _style(mark: Painted, depth: int) -> dict[str, Any]:
    return {
        "facecolor": (mark.fill, mark.opacity) if mark.fill else "none",
        "edgecolor": mark.stroke or "none",
        "linewidth": mark.thickness * _POINTS_PER_PIXEL,
        "linestyle": (0, [each / mark.thickness for each in DASH]) if mark.dashed else "solid",
        "joinstyle": "round",
        "zorder": depth,
    }
