"""The bytes of a file or of standard input, decompressed as they are read."""

import io
import lzma
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import Any

from ...errors import InputError

CHUNK = 1 << 16
COMPRESSORS = {".gz": "gzip", ".xz": "lzma", ".bz2": "bz2"}

_MAGIC = {
    b"\x1f\x8b": "gzip",
    b"\xfd7zXZ\x00": "lzma",
    **{b"BZh%d" % level: "bz2" for level in range(1, 10)},
}
_UNREADABLE = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet; save it as CSV",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard; pipe it through `zstd -dc`",
    b"MATLAB 5.0 MAT": "MATLAB's; pass a matrix from scipy.io.loadmat to effdom.Graph.from_matrix",
    b"\x93NUMPY": "a NumPy array; pass numpy.load(path) to effdom.Graph.from_matrix",
    b"PAR1\x15": "a Parquet table; pass pandas.read_parquet(path) to effdom.Graph",
    b">>planar_code": "plantri's planar code; run plantri with -g for graph6",
    b"%PDF-": "a PDF document",
}


class FileError(InputError):
    """An error whose message already names the file."""


def shown_name(path: str | os.PathLike[str]) -> str:
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


@contextmanager
def open_bytes(path: str | os.PathLike[str]) -> Iterator[io.BufferedReader]:
    """The decompressed bytes of a file, or of standard input for "-".

    Compression is known by content. `read1` and `readline` never wait for more than they return,
    so an endless pipe can be followed. A fault in the file is raised as `InputError`.
    """
    name = shown_name(path)
    with ExitStack() as stack:
        try:
            file = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        except OSError as error:
            raise FileError(f"{name}: {error.strerror}") from None
        source = _Source(file, name)
        for magic, what in _UNREADABLE.items():
            if source.starts_with(magic):
                raise FileError(f"{name}: the file is {what}")
        for magic, module in _MAGIC.items():
            if source.starts_with(magic):
                source = _Source(stack.enter_context(import_module(module).open(source)), name)
                break
        yield io.BufferedReader(source, CHUNK)


class _Source(io.RawIOBase):
    """Hands on whatever has arrived, can look ahead, and names the file in its errors."""

    def __init__(self, stream: Any, name: str) -> None:
        self._stream, self._name, self._ahead = stream, name, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._ahead or self._next(len(buffer))
        count = min(len(data), len(buffer))
        buffer[:count], self._ahead = data[:count], data[count:]
        return count

    def starts_with(self, magic: bytes) -> bool:
        while len(self._ahead) < len(magic) and magic.startswith(self._ahead):
            if not (more := self._next(CHUNK)):
                break
            self._ahead += more
        return self._ahead.startswith(magic)

    def _next(self, size: int) -> bytes:
        try:
            data: bytes = self._stream.read1(size)
        except EOFError:
            raise FileError(f"{self._name}: the compressed file is cut off") from None
        except (OSError, lzma.LZMAError, zlib.error) as error:
            reason = getattr(error, "strerror", None) or f"the compressed data is damaged ({error})"
            raise FileError(f"{self._name}: {reason}") from None
        return data


def endings(path: str | os.PathLike[str]) -> tuple[str, str]:
    """The ending that names the format and the one that names the compression, or ""."""
    stem, last = os.path.splitext(os.fspath(path).lower())
    return (os.path.splitext(stem)[1], last) if last in COMPRESSORS else (last, "")
