"""Pieces of HTML that need no script or style sheet, since code hosts strip both."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape

from ..canvas.palette import FAINT
from ..canvas.picture import Picture
from ..canvas.text import printable

_PAGE_STYLE = """
:root { color-scheme: light dark; --ink: #1b1f24; --muted: #57606a; --rule: #d0d5db;
  --paper: #fff; --shade: #f4f6f8; --good: #0063a0; --bad: #b04400 }
@media (prefers-color-scheme: dark) { :root { --ink: #e6e8eb; --muted: #a0a8b2; --rule: #3a414a;
  --paper: #14171b; --shade: #1f242a; --good: #6cbdf0; --bad: #ffa25e } }
body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper);
  max-width: 60rem; margin: 0 auto; padding: 1rem 1rem 3rem; overflow-wrap: break-word }
h1 { font-size: 1.6rem; margin-bottom: .3rem }
h2 { font-size: 1.2rem; margin-top: 2rem }
a { color: var(--good) }
img { max-width: 100%; height: auto }
code, pre { font: .85rem/1.45 ui-monospace, monospace; overflow-wrap: anywhere }
pre { background: var(--shade); padding: .5rem .7rem; border-radius: 6px; white-space: pre-wrap }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
th, td { padding: .3rem .6rem; border-bottom: 1px solid var(--rule); vertical-align: top }
"""


def text(value: object) -> str:
    """Literal text. A dollar sign is set apart, or a notebook would start a formula there."""
    lines = "\n".join(map(printable, str(value).split("\n")))
    return escape(lines, quote=False).replace("$", "<span>$</span>")


def image(picture: Picture, description: str) -> str:
    """Sanitisers drop an inline <svg>, but keep an image."""
    data = b64encode(picture.svg().encode()).decode()
    return f'<img src="data:image/svg+xml;base64,{data}" alt="{escape(description)}">'


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Cells are HTML. A column whose heading starts with ">" aligns right."""
    sides = ["right" if heading.startswith(">") else "left" for heading in headings]

    def row(tag: str, cells: Iterable[str]) -> str:
        inner = "".join(
            f'<{tag} align="{side}" style="text-align:{side}">{cell}</{tag}>'
            for side, cell in zip(sides, cells, strict=True)
        )
        return f"<tr>{inner}</tr>\n"

    head = row("th", (text(heading.removeprefix(">")) for heading in headings))
    body = "".join(row("td", cells) for cells in rows)
    return f"<table>\n<thead>{head}</thead>\n<tbody>\n{body}</tbody>\n</table>"


def set_apart(html: str) -> str:
    """A rule down the side, so that a notebook's output does not read as its prose."""
    style = f"border-left:3px solid {FAINT};padding-left:1em;margin:.5em 0"
    return f'<div style="{style}">\n{html}\n</div>'


def page(title: str, style: str, body: str) -> str:
    """One file that loads nothing and runs nothing."""
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{_PAGE_STYLE}{style}</style>\n</head>\n"
        f"<body>\n<h1>{text(title)}</h1>\n{body}\n</body>\n</html>\n"
    )
