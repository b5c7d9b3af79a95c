"""What detection does when a file has two meanings: ask, or say which one it took."""

from collections.abc import Iterable

from ...errors import InputError, own_warnings, warn
from ..registry import FORMATS


def only(names: list[str], line: int) -> str:
    if not names:
        raise InputError(f"line {line}: cannot tell the format; name it with --format")
    if len(names) > 1:
        readings = " or as ".join(f"{name} ({FORMATS[name].summary})" for name in names)
        raise InputError(f"line {line}: the file could be read as {readings}; choose with --format")
    return names[0]


def offers(names: Iterable[str]) -> str:
    return " or ".join(f"--format {name} ({FORMATS[name].summary})" for name in names)


def likelier(name: str, *others: str, because: str = "") -> str:
    readings = offers(others)
    took = f"took the file for {name} ({FORMATS[name].summary})"
    warn(f"{took}{because and f', though {because}'}; for another reading, give {readings}")
    return name


def fits(name: str, text: str) -> bool:
    """Whether a format reads the whole file without a fault, and finds something in it."""
    with own_warnings("ignore"):
        try:
            return any(
                each.m or each.vertex_weights or name in ("metis", "tgf")
                for each in FORMATS[name].parse(text)
            )
        except InputError:
            return False
