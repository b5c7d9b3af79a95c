"""graph6, one graph a line. networkx's reader accepts invalid characters, so it is not used."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..errors import InputError
from ..structures import Graph

_OFFSET = 63


def read_graph6(lines: Iterable[str]) -> Iterator[Graph]:
    for number, line in enumerate(lines, start=1):
        for word in line.strip().removeprefix(">>graph6<<").split()[:1]:
            try:
                yield from_graph6(word)
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None


def from_graph6(text: str) -> Graph:
    for character in text:
        if not "?" <= character <= "~":
            raise InputError(f"{character!r} cannot appear in graph6")
    codes = np.frombuffer(text.encode(), dtype=np.uint8) - _OFFSET
    start, end = (2, 8) if text.startswith("~~") else (1, 4) if text.startswith("~") else (0, 1)
    n = sum(code << 6 * place for place, code in enumerate(codes[start:end][::-1].tolist()))
    pairs = n * (n - 1) // 2
    if len(codes) != end + (pairs + 5) // 6:
        raise InputError(
            f"graph6 for {n} vertices has {end + (pairs + 5) // 6} characters, not {len(codes)}"
        )
    bits = np.flatnonzero(np.unpackbits(codes[end:, None], axis=1)[:, 2:])
    if len(bits) and bits[-1] >= pairs:
        raise InputError("the last graph6 character sets bits beyond the last edge")
    column_starts = np.arange(n) * (np.arange(n) - 1) // 2
    columns = np.searchsorted(column_starts, bits, side="right") - 1
    return Graph._from_ends(range(n), bits - column_starts[columns], columns)


def to_graph6(graph: Graph) -> str:
    n = graph.n
    marks, digits = (0, 1) if n < 63 else (1, 3) if n < 258048 else (2, 6)
    size = [63] * marks + [n >> 6 * place & 63 for place in reversed(range(digits))]
    rows, columns = graph.members.indices.astype(np.int64).reshape(-1, 2).T
    bits = np.zeros((n * (n - 1) // 2 + 5) // 6 * 6, dtype=np.uint8)
    bits[columns * (columns - 1) // 2 + rows] = 1
    body = np.packbits(bits.reshape(-1, 6), axis=1).ravel() >> 2
    return (np.append(size, body).astype(np.uint8) + _OFFSET).tobytes().decode()
