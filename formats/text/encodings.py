"""Bytes as text: the one place that knows about encodings, line ends and the size limit."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from itertools import chain

from ...errors import InputError
from ...structures.limits import require_within
from .byte_streams import CHUNK

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_XML_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["']([\w-]+)""")
_UNDECODED = re.compile("[\udc80-\udcff]")
_FIRST_LINE = re.compile(r"^[^\S\n]*+[^\s#]", re.MULTILINE)
_FENCE = re.compile(r"^```.*", re.MULTILINE)
_NOT_TEXT = {
    "\0": "binary data; if it is an archive, unpack it",
    "\x1b": "a terminal's colour codes",
}
# Marks of byte order recur in joined files, and DOS ends a file with Ctrl-Z.
_TIDIED = {"\ufeff": "", "\x1a": "", "\u200b": "", "\x0c": " ", "\x0b": " "}


class Text:
    """A stream's text with "\\n" line ends, to be taken once: by `lines` or `whole`.

    `head` is what had arrived when the first line that is no blank or comment was complete.
    """

    def __init__(self, stream: io.BufferedReader, encoding: str | None = None) -> None:
        self.guessed_code_page = False
        self._pieces = _decoded(stream, encoding)
        head, searched = "", 0
        for piece in self._pieces:
            head += piece
            _require_size(len(head))
            if "\n" in piece:
                if _FIRST_LINE.search(head, searched, head.rfind("\n") + 1):
                    break
                searched = head.rfind("\n") + 1
        self.head = head

    def lines(self) -> Iterator[str]:
        """Lines as they arrive. The size limit holds for each, so a stream may be endless."""
        unfinished: list[str] = []
        size = 0
        for piece in chain([self.head], self._pieces, ["\n"]):
            *finished, rest = piece.split("\n")
            if finished:
                finished[0] = "".join([*unfinished, finished[0]])
                unfinished, size = [], 0
                yield from finished
            unfinished.append(rest)
            size += len(rest)
            _require_size(size)

    def whole(self) -> str:
        text = self.head
        _require_size(len(text))
        for piece in self._pieces:
            text += piece  # CPython grows it in place, where a join would hold the text twice.
            _require_size(len(text))
        if not text.isascii() and _UNDECODED.search(text):
            if code_page := os.environ.get("EFFDOM_ENCODING"):
                data = io.BytesIO(text.encode(errors="surrogateescape"))
                text = "".join(_decoded(io.BufferedReader(data), code_page))
            else:
                self.guessed_code_page = True
                text = _UNDECODED.sub(_as_windows_1252, text)
        return _FENCE.sub("", text) if text.startswith("```") else text


def line_number(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def numbered_lines(text: str) -> Iterator[tuple[int, str, int]]:
    """Each line that is not blank, stripped, between its number and the offset of the next."""
    number = start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        number += 1
        if line := text[start:end].strip():
            yield number, line, end
        start = end


def quoted(text: str) -> str:
    """A piece of the file, short enough for a message."""
    return repr(text if len(text) <= 50 else text[:47] + "...")


def _require_size(size: int) -> None:
    require_within("bytes", size, "the text of one instance has at least {} bytes")


def _decoded(stream: io.BufferedReader, encoding: str | None) -> Iterator[str]:
    data = stream.read1(CHUNK)
    while len(data) < 4 and not data.endswith(b"\n") and (more := stream.read1(CHUNK)):
        data += more
    name = encoding or _marked_encoding(data)
    try:
        "".encode(name or "utf-8")  # Also refuses codecs such as base64, which are not for text.
        decoder = codecs.getincrementaldecoder(name or "utf-8")(
            "strict" if name else "surrogateescape"
        )
    except (LookupError, UnicodeError):
        raise InputError(f"unknown encoding {name!r}") from None
    with_newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
    line = 1
    while True:
        try:
            piece = with_newlines.decode(data, final=not data)
        except UnicodeError as error:
            line += data.count(b"\n", 0, getattr(error, "start", 0))
            raise InputError(f"line {line}: the text is cut off or is not valid {name}") from None
        for character, what in _NOT_TEXT.items():
            if character in piece:
                line += piece.count("\n", 0, piece.index(character))
                raise InputError(f"line {line}: expected text but found {what}")
        line += piece.count("\n")
        for character, replacement in _TIDIED.items():
            piece = piece.replace(character, replacement)
        yield piece
        if not data:
            return
        data = stream.read1(CHUNK)


def _marked_encoding(start: bytes) -> str | None:
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    even, odd = start[:200:2].count(0), start[1:200:2].count(0)
    if max(even, odd) * 4 > len(start[:200]) and min(even, odd) == 0:
        return "utf-16-be" if even else "utf-16-le"
    declared = _XML_ENCODING.match(start)
    # A declaration that can be read as ASCII is wrong if it says UTF-16.
    return declared[1].decode() if declared and b"utf" not in declared[1].lower() else None


def _as_windows_1252(undecoded: re.Match[str]) -> str:
    """Byte by byte, so that a label in UTF-8 and the same label in the code page are one."""
    byte = ord(undecoded[0]) - 0xDC00
    return bytes([byte]).decode("cp1252", "ignore") or chr(byte)
