"""A finished picture, and the frame of title, key and caption around a drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ...errors import InputError
from ...formats.text.atomic_writes import write_atomically
from .palette import INK, MUTED
from .png_and_pdf import printed
from .scene import Scene, flowed, paragraph, stacked
from .svg import to_svg
from .text import printable
from .tikz import to_tikz

_MARGIN, _NARROWEST_TEXT = 16, 380


@dataclass(frozen=True)
class Panel:
    """A drawing and the words that go with it."""

    body: Scene
    title: str = ""
    caption: str = ""
    key: Sequence[Scene] = ()

    def scene(self, narrowest: float = _NARROWEST_TEXT) -> Scene:
        width = max(self.body.width, narrowest)
        return stacked(
            [
                paragraph(self.title, width, 13, INK, bold=True),
                self.body,
                flowed(self.key, width, (18, 6)),
                paragraph(self.caption, min(width, 720), 11.5, MUTED),
            ],
            14,
        )


class Picture:
    """What `effdom.draw` returns. It shows itself in a notebook.

    `title` and `caption` are the words of the picture, also when it is drawn without them.
    """

    def __init__(self, panel: Panel, *, bare: bool = False) -> None:
        self.title, self.caption = printable(panel.title), printable(panel.caption)
        self._scene = (panel.body if bare else panel.scene()).padded(_MARGIN)

    def svg(self) -> str:
        return to_svg(self._scene, ". ".join(filter(None, [self.title, self.caption])))

    def tikz(self) -> str:
        r"""A `tikzpicture` environment, for `\input`."""
        return to_tikz(self._scene)

    def save(self, path: str | PathLike[str]) -> None:
        """Write .svg, .tex, .png or .pdf. The last two need the `draw` extra."""
        suffix = Path(path).suffix.lower()
        content: str | bytes
        if suffix in (".png", ".pdf"):
            content = printed(self._scene, suffix[1:])
        elif suffix in (".svg", ".tex"):
            content = self.svg() if suffix == ".svg" else self.tikz()
        else:
            raise InputError(f"{path}: a picture's name must end in .svg, .png, .pdf or .tex")
        write_atomically(path, content)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Picture: {self.title}>"
