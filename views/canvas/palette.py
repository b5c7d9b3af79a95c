"""Colours that stay apart under colour blindness: Okabe and Ito's, and three of Paul Tol's."""

from collections.abc import Iterable, Sequence

INK, MUTED, LINE, FAINT, GREY, PAPER = (
    "#1b1f24",
    "#57606a",
    "#7d8590",
    "#d0d5db",
    "#e6e8eb",
    "#ffffff",
)
BLUE, ORANGE, GREEN, PINK, RED = "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00"
COLOURS = (BLUE, ORANGE, GREEN, PINK, "#332288", RED, "#999933", "#56b4e9", "#882255")


def channels(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour[1:]))


def tint(colour: str, strength: float = 0.36) -> str:
    """`colour` thinned with white."""
    return "#" + bytes(round(255 - (255 - each) * strength) for each in channels(colour)).hex()


def text_on(colour: str) -> str:
    """Ink or white, whichever reads better on `colour`."""
    red, green, blue = ((each / 255) ** 2.2 for each in channels(colour))
    return INK if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.24 else PAPER


def cycled(number: int) -> str:
    return COLOURS[number % len(COLOURS)]


def colours_apart(touching: Sequence[Iterable[int]]) -> list[str]:
    """A colour for each group. Once colours must repeat, groups that touch avoid sharing one."""
    colours: list[str] = []
    for group, others in enumerate(touching):
        taken = [colours[other] for other in others if other < group]
        colours.append(min(COLOURS, key=lambda each: (taken.count(each), colours.count(each))))
    return colours
