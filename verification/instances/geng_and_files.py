"""Chunks from geng, files and pipes. graph6 stays raw bytes, for the workers to decode."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import IO, Any

from ...errors import InputError, SolverError
from ...formats import open_bytes
from ...formats.detection.by_marks import is_graph_stream
from ...formats.reading import listener, read_and_report, report
from ...formats.registry import format_named
from ...formats.text.byte_streams import endings, shown_name
from ...processes import describe_exit, running
from ...structures.base import Structure
from ...structures.graph import is_networkx
from ...structures.instance import as_any_instance
from ..campaigns.settings import Input
from .chunks import Lines, Listed

# Either size is a fraction of a second's work: the first for Python, the second for a batch.
_CHUNK_BYTES = 1 << 10
_BULK_CHUNK_BYTES = 1 << 19
_LISTED_IN_A_CHUNK = 32
_GRAPH_LINE = re.compile(rb"^[ \t]*(?:[:?-~]|>>)", re.MULTILINE)
_LONGEST_LINE = 1 << 28

# Whether the checks take these lines as a batch.
InBulk = Callable[[bytes], bool]


def has_geng() -> str | None:
    return shutil.which("geng") or shutil.which("nauty-geng")


def find_geng() -> str:
    program = has_geng()
    if program is None:
        raise InputError(
            "graphs on more than 9 vertices come from nauty's geng, which is not on PATH; "
            "install it with `apt install nauty`, `brew install nauty` or "
            "`conda install -c conda-forge nauty`"
        )
    return program


def geng_chunks(n: int, in_bulk: InBulk) -> Iterator[Lines]:
    """Every graph on `n` vertices."""
    with running([find_geng(), "-q", str(n)], stdout=subprocess.PIPE) as geng:
        assert geng.stdout is not None
        chunks = _lines(_whole_lines(geng.stdout, _CHUNK_BYTES), geng.stdout, "geng", in_bulk)
        yield from (replace(chunk, complete=True) for chunk in chunks)
        if geng.wait():
            raise SolverError(f"geng {describe_exit(geng.returncode)} on {n} vertices")


def input_chunks(source: Input, format: str | None, in_bulk: InBulk) -> Iterator[Lines | Listed]:
    if not isinstance(source, str | os.PathLike):
        single = isinstance(source, Structure) or is_networkx(source)
        yield from _listed([source] if single else source)
        return
    named, ending = format and format_named(format).name, endings(source)[0]
    with open_bytes(source) as stream:
        first = _whole_lines(stream, _CHUNK_BYTES).removeprefix(b"\xef\xbb\xbf")
        if not first.strip() and not stream.peek():
            return
        is_ascii = first.isascii() and b"\0" not in first
        if is_ascii and (
            named in ("graph6", "sparse6") if named else is_graph_stream(first.decode(), ending)
        ):
            first = first.removeprefix(b">>graph6<<")
            code = "sparse6" if first.lstrip().startswith((b":", b">>sparse6")) else "graph6"
            count = 0
            for chunk in _lines(first, stream, shown_name(source), in_bulk):
                if listener.get():
                    count += len(_GRAPH_LINE.findall(chunk.data))
                    report(code, count)
                yield chunk
            return
        with tempfile.TemporaryDirectory(prefix="effdom-") as folder:
            # A pipe cannot be opened again, and its first bytes have been read.
            copy = Path(folder, f"input{ending}")
            with copy.open("wb") as file:
                file.write(first)
                shutil.copyfileobj(stream, file)
            try:
                yield from _listed(read_and_report(copy, named))
            except InputError as error:
                raise InputError(str(error).replace(str(copy), shown_name(source))) from None


def _lines(data: bytes, stream: IO[bytes], name: str, in_bulk: InBulk) -> Iterator[Lines]:
    """`data` and then the rest of `stream`, cut at places that depend on the bytes alone."""
    size, number = _BULK_CHUNK_BYTES if in_bulk(data) else _CHUNK_BYTES, 1
    while data:
        yield Lines(data, name, number)
        number += data.count(b"\n")
        data = _whole_lines(stream, size)


def _whole_lines(stream: IO[bytes], size: int) -> bytes:
    return stream.read(size) + stream.readline(_LONGEST_LINE)


def _listed(given: Iterable[Any]) -> Iterator[Listed]:
    instances = map(as_any_instance, given)
    while some := tuple(islice(instances, _LISTED_IN_A_CHUNK)):
        yield Listed(some)
