"""Opening a file and choosing its reader."""

import io
import lzma
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import chain, islice

from ..errors import InputError
from ..structures import Instance
from .graph6 import read_graph6
from .hif import read_hif
from .pace import read_pace


@dataclass(frozen=True)
class Format:
    name: str
    summary: str
    read: Callable[[Iterable[str]], Iterator[Instance]]


FORMATS = {
    each.name: each
    for each in (
        Format("graph6", "graphs, one a line", read_graph6),
        Format("pace", "a graph after a `p ds` or `p tw` header", read_pace),
        Format("hif", "a hypergraph in JSON", read_hif),
    )
}


def read_all(path: str | os.PathLike[str], format: str | None = None) -> Iterator[Instance]:
    """Each instance in a file, one at a time. The path "-" is standard input."""
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    name = os.fspath(path)
    opener = lzma.open if name.endswith(".xz") else open
    try:
        with nullcontext(sys.stdin.buffer) if name == "-" else opener(name, "rb") as raw:
            lines = io.TextIOWrapper(raw, encoding="utf-8-sig", errors="surrogateescape")
            first = next((line for line in islice(lines, 1)), "")
            yield from FORMATS[format or _detect(first)].read(chain([first], lines))
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}") from None
    except (InputError, lzma.LZMAError, EOFError) as error:
        raise InputError(f"{name}: {error}") from None


def read(path: str | os.PathLike[str], format: str | None = None) -> Instance:
    """The one graph or hypergraph in a file."""
    found = list(islice(read_all(path, format), 2))
    if len(found) != 1:
        how_many = "several instances; use effdom.read_all" if found else "no instance"
        raise InputError(f"{os.fspath(path)}: the file holds {how_many}")
    return found[0]


def _detect(first_line: str) -> str:
    words = first_line.split() or [""]
    if words[0] in ("p", "c"):
        return "pace"
    return "hif" if words[0] == "{" or '"' in first_line else "graph6"
