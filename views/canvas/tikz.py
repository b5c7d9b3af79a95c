"""Scenes as a `tikzpicture` that needs no package but TikZ."""

import unicodedata

from .scene import BASELINE, DASH, Box, Line, Mark, Painted, Scene, Text, number

_POINTS_PER_PIXEL = 0.75
_ANCHORS = {0: "base west", 0.5: "base", 1: "base east"}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_MATHS = {
    "≤": r"\leq",
    "¬": r"\neg",
    "≥": r"\geq",
    "≠": r"\neq",
    "→": r"\to",
    "∪": r"\cup",
    "∩": r"\cap",
    "∈": r"\in",
    "∉": r"\notin",
    "⊆": r"\subseteq",
    "∅": r"\emptyset",
    "·": r"\cdot",
    "−": "-",
    "′": "'",
    "²": "^2",
    "ₚ": "_p",
    "ᵢ": "_i",
    **{chr(0x2080 + digit): f"_{digit}" for digit in range(10)},
    **{
        unicodedata.lookup(
            f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('mbd', 'md')}"
        ): f"\\{name}"
        for name in _GREEK.split()
    },
}
_LITERALS = str.maketrans(
    {
        **{each: f"\\{each}" for each in "#$%&_{} "},
        **{each: f"${{{maths}}}$" for each, maths in _MATHS.items()},
        "\\": r"\textbackslash{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "~": r"\texttt{\char126}",
        "^": r"\texttt{\char94}",
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
        '"': r"\texttt{\char34}",
        "-": "-{}",  # Or two of them would become a dash.
    }
)


def to_tikz(scene: Scene) -> str:
    colours = {
        colour
        for mark in scene.marks
        for colour in ((mark.colour,) if isinstance(mark, Text) else (mark.fill, mark.stroke))
        if colour
    }
    return "\n".join(
        [
            r"% Needs \usepackage{tikz}.",
            rf"\begin{{tikzpicture}}[x={_POINTS_PER_PIXEL}pt, y=-{_POINTS_PER_PIXEL}pt, "
            "line join=round, inner sep=0pt]",
            *(rf"\definecolor{{{_name(c)}}}{{HTML}}{{{c[1:].upper()}}}" for c in sorted(colours)),
            *map(_command, scene.marks),
            "\\end{tikzpicture}\n",
        ]
    )


def _command(mark: Mark) -> str:
    if isinstance(mark, Box):
        across, up = mark.width / 2, mark.height / 2
        return (
            rf"\path[{_paint(mark)}, rounded corners={_length(mark.radius)}] "
            f"{_point(mark.x - across, mark.y - up)} rectangle "
            f"{_point(mark.x + across, mark.y + up)};"
        )
    if isinstance(mark, Line):
        path = " -- ".join([_point(x, y) for x, y in mark.points] + ["cycle"] * bool(mark.fill))
        return rf"\path[{_paint(mark)}] {path};"
    size = _length(mark.size)
    font = rf"\fontsize{{{size}}}{{{size}}}\sffamily" + r"\bfseries" * mark.bold
    return (
        rf"\node[anchor={_ANCHORS[mark.align]}, text={_name(mark.colour)}, font={font}] at "
        f"{_point(mark.x, mark.y + BASELINE * mark.size)} {{{mark.text.translate(_LITERALS)}}};"
    )


def _paint(mark: Painted) -> str:
    options = [f"fill={_name(mark.fill)}"] if mark.fill else []
    if mark.opacity < 1:
        options.append(f"fill opacity={mark.opacity}")
    if mark.stroke:
        options.append(f"draw={_name(mark.stroke)}, line width={_length(mark.thickness)}")
    if mark.dashed:
        options.append(f"dash pattern=on {_length(DASH[0])} off {_length(DASH[1])}")
    return ", ".join(options)


def _name(colour: str) -> str:
    return f"c{colour[1:]}"


def _length(pixels: float) -> str:
    return f"{pixels * _POINTS_PER_PIXEL:.4g}pt"


def _point(x: float, y: float) -> str:
    return f"({number(x)},{number(y)})"
