"""Lines of whole numbers, parsed in bulk: the body of every numbered format.

`numpy.loadtxt` needs rows of one length and cannot say on which line a value stood.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...structures.rows import Array, Rows
from .encodings import line_number, quoted
from .labels_and_numbers import is_count

_BLOCK = 1 << 18
_LONGEST_INT64 = 18


@dataclass(frozen=True)
class IntegerLines:
    """Row `i` came from line `lines[i]` and holds the next `sizes[i]` of `values`."""

    values: Array
    sizes: Array
    lines: Array
    zero_padded: bool = False

    def __len__(self) -> int:
        return len(self.sizes)

    def __getitem__(self, rows: slice) -> "IntegerLines":
        start, stop, _ = rows.indices(len(self))
        values = self.values[int(self.sizes[:start].sum()) : int(self.sizes[:stop].sum())]
        return IntegerLines(values, self.sizes[rows], self.lines[rows])

    def filled(self) -> "IntegerLines":
        """Without the blank lines."""
        if self.sizes.all():
            return self
        keep = self.sizes > 0
        return IntegerLines(self.values, self.sizes[keep], self.lines[keep], self.zero_padded)

    def owners(self) -> Array:
        return np.repeat(np.arange(len(self), dtype=np.int32), self.sizes)

    def columns(self, width: int, what: str) -> Array:
        """The values as a table, if every row has `width` of them."""
        self.require(self.sizes == width, f"expected {what}")
        return self.values.reshape(-1, width)

    def split(self, width: int, what: str) -> tuple[Array, "IntegerLines"]:
        """The first `width` values of each row as a table, and what is left of the rows."""
        if not width:
            return np.zeros((len(self), 0), dtype=np.int32), self
        self.require(self.sizes >= width, f"expected {what}")
        places = (np.cumsum(self.sizes) - self.sizes)[:, None] + np.arange(width)
        rest = np.delete(self.values, places.ravel())
        return self.values[places], IntegerLines(rest, self.sizes - width, self.lines)

    def require(self, good: Array, fault: str) -> None:
        """Refuse the first row that is not `good`."""
        if not good.all():
            row = int(good.argmin())
            found = " ".join(map(str, self[row : row + 1].values[:30].tolist()))
            raise InputError(f"line {self.lines[row]}: {fault} but found {quoted(found)}")

    def positions(self, n: int, first: int = 1, noun: str = "vertex") -> Array:
        """The values as positions, for `n` things numbered from `first`."""
        values = self.values
        if len(values) and (values.min() < first or values.max() >= first + n):
            place = int(((values < first) | (values >= first + n)).argmax())
            raise InputError(
                f"line {self.lines[self.owners()[place]]}: "
                f"{noun} {values[place]} is not between {first} and {first + n - 1}"
            )
        return (values - first).astype(np.int32, copy=False)

    def members(self, n: int) -> Rows:
        """Each row as a set of vertices."""
        return Rows.from_pairs(self.owners(), self.positions(n), len(self))


def integer_lines(text: str, start: int, comments: str, separator: str = " ") -> IntegerLines:
    """The lines from offset `start` on, blank ones too, but for those that open with a comment."""
    comment = re.compile(rf"^[^\S\n]*[{re.escape(comments)}].*", re.MULTILINE)
    line, padded = line_number(text, start), False
    none = np.zeros(0, dtype=np.int32)
    values, sizes, lines = [none], [none], [none]
    for block in _blocks(text, start):
        block = block.replace(separator, " ")
        commented: list[int] = []
        if not _is_plain(block):
            commented = [k for k, each in enumerate(block.split("\n")) if comment.match(each)]
            block = re.sub(r"[^\S\n]", " ", comment.sub("", block))
            if not _is_plain(block):
                _require_counts(block, line)
        numbers, counts, has_padding = _parse(block, line)
        kept = np.delete(np.arange(len(counts)), commented)
        values.append(numbers)
        sizes.append(counts[kept])
        lines.append((kept + line).astype(np.int32))
        line, padded = line + len(counts), padded or has_padding
    return IntegerLines(_joined(values), _joined(sizes), _joined(lines), padded)


def spelled_rows(rows: Rows, before: list[str] | None = None) -> str:
    """A line for each row, numbered from 1, each after its entry in `before`."""
    lines = (" ".join(map(str, row)) for row in Rows(rows.indptr, rows.indices + 1).lists())
    if before is not None:
        lines = (f"{start} {line}".strip() for start, line in zip(before, lines, strict=True))
    return "".join(f"{line}\n" for line in lines)


def _joined(parts: list[Array]) -> Array:
    whole = np.concatenate(parts)
    parts.clear()
    return whole


def _blocks(text: str, start: int) -> Iterator[str]:
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield text[start:end] if text[end - 1] == "\n" else text[start:end] + "\n"
        start = end


def _is_plain(block: str) -> bool:
    return block.isascii() and not block.encode().translate(None, b"0123456789 \t\n")


def _require_counts(block: str, first_line: int) -> None:
    for number, line in enumerate(block.split("\n"), start=first_line):
        for word in line.split():
            if not is_count(word):
                raise InputError(f"line {number}: expected a whole number but found {quoted(word)}")


def _parse(block: str, first_line: int) -> tuple[Array, Array, bool]:
    """The numbers, how many each line holds, and whether any is written like 007."""
    codes = np.frombuffer(block.encode(), dtype=np.uint8)
    changes = np.flatnonzero(np.diff(codes >= ord("0"), prepend=False))
    starts, lengths = changes[::2], changes[1::2] - changes[::2]
    counts = np.diff(np.searchsorted(starts, np.flatnonzero(codes == ord("\n"))), prepend=0)
    longest = lengths.max(initial=0)
    numbers: Array
    if longest > _LONGEST_INT64:
        _require_counts(block, first_line)
        numbers = np.array(list(map(int, block.split())), dtype=object)
    else:
        kind = np.int32 if longest < 10 else np.int64
        numbers = np.fromstring(block, dtype=kind, count=len(starts), sep=" ")
    padded = bool(((codes[starts] == ord("0")) & (lengths > 1)).any())
    return numbers, counts.astype(np.int32), padded
