"""Opening a file and choosing its reader."""

import os
from collections.abc import Generator
from contextlib import closing
from itertools import islice

from ..errors import InputError
from ..structures import Hypergraph, Instance
from .building import warn
from .detection import detect, is_graph_stream
from .graph6 import read_graph6
from .registry import FORMATS, format_named
from .streams import FileError, endings, open_bytes, shown_name
from .text import Text


def read_all(
    path: str | os.PathLike[str], format: str | None = None, *, encoding: str | None = None
) -> Generator[Instance, None, None]:
    """Each instance in a file, one at a time. The path "-" is standard input.

    The format, the compression and the encoding are detected unless they are named.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file but got a {type(path).__name__}")
    name = None if format is None else format_named(format).name
    ending = endings(path)[0]
    try:
        with open_bytes(path) as stream:
            text = Text(stream, encoding)
            if name in ("graph6", "sparse6") or (not name and is_graph_stream(text.head, ending)):
                yield from read_graph6(text.lines())
                return
            whole = text.whole()
        for instance in FORMATS[name or detect(whole, ending)].parse(whole):
            if text.guessed_code_page:
                _warn_of_code_page(instance)
            yield instance
    except FileError:
        raise
    except InputError as error:
        raise FileError(f"{shown_name(path)}: {error}") from None


def read(
    path: str | os.PathLike[str], format: str | None = None, *, encoding: str | None = None
) -> Instance:
    """The one graph or hypergraph in a file."""
    with closing(read_all(path, format, encoding=encoding)) as instances:
        found = list(islice(instances, 2))
    if len(found) != 1:
        how_many = "several instances; use effdom.read_all" if found else "no instance"
        raise InputError(f"{shown_name(path)}: the file holds {how_many}")
    return found[0]


def _warn_of_code_page(instance: Instance) -> None:
    names = instance.edges if isinstance(instance, Hypergraph) else ()
    for labels in (instance.vertices, names):
        for label in labels:
            if isinstance(label, str) and not label.isascii():
                warn(
                    f"the file is not UTF-8; read it as Windows-1252, which gives {label!r} "
                    "(`effdom convert --encoding` takes another code page)"
                )
                return
