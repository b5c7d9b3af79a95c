"""graph6 and sparse6, one graph a line.

networkx's readers accept invalid characters and allocate whatever size a line claims.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate, chain, compress

import numpy as np

from ...errors import InputError
from ...structures import Graph
from ...structures.limits import require_size, require_within
from ...structures.rows import Array, Rows
from ..building import simple_graph

_OFFSET = 63
_SIX_BITS = {
    _OFFSET + code: "".join(chr(code >> place & 1) for place in range(5, -1, -1))
    for code in range(64)
}
_FEW_VERTICES = 24
_FOREIGN = re.compile("[^?-~]")
_HEADER = re.compile(">>(?:graph6|sparse6|digraph6)<<", re.IGNORECASE)
# nauty's tools report on lines that start with ">A" or ">Z".
_REMARKS = ("#", ">A ", ">Z ")


def read_graph6(lines: Iterable[str]) -> Iterator[Graph]:
    """Both codes may share a file. A second column is ignored."""
    for number, line in enumerate(lines, start=1):
        for word in words_of(line)[:1]:
            try:
                graph = from_sparse6(word) if word[0] == ":" else from_graph6(word)
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None
            yield graph


def words_of(line: str) -> list[str]:
    return [] if line.lstrip().startswith(_REMARKS) else _HEADER.sub("", line).split()


def is_graph6(word: str) -> bool:
    """Whether `word` has the characters of either code, and the length that graph6 asks for."""
    try:
        n, body = _size_and_body(word.removeprefix(":"), "graph6")
    except InputError:
        return False
    return word[0] == ":" or len(body) == (n * (n - 1) // 2 + 5) // 6


def from_graph6(text: str) -> Graph:
    if text.startswith(("&", ";")):
        code = "digraph6" if text[0] == "&" else "incremental sparse6"
        raise InputError(f"this is {code}; convert it with nauty's underlyingg or copyg")
    n, body = _size_and_body(text, "graph6")
    pairs = n * (n - 1) // 2
    if missing := (pairs + 5) // 6 - len(body):
        raise InputError(
            f"graph6 for {n} vertices has {len(text) + missing} characters, not {len(text)}"
        )
    if n <= _FEW_VERTICES and (graph := _from_few_bits(n, body)) is not None:
        return graph
    bits = np.flatnonzero(_bits(body))
    require_size(n, len(bits))
    if len(bits) and bits[-1] >= pairs:
        raise InputError("the last graph6 character sets bits beyond the last edge")
    column_starts = np.arange(n) * (np.arange(n) - 1) // 2
    columns = np.searchsorted(column_starts, bits, side="right") - 1
    return Graph._from_ends(range(n), bits - column_starts[columns], columns)


def _from_few_bits(n: int, body: str) -> Graph | None:
    """The quick way for a small graph; None if the padding is wrong."""
    bits, pairs = body.translate(_SIX_BITS), _pairs(n)
    if "\1" in bits[len(pairs) :]:
        return None
    rows: list[list[int]] = [[] for _ in range(n)]
    for u, v in compress(pairs, bits.encode()):
        rows[u].append(v)
        rows[v].append(u)
    entries = list(chain.from_iterable(rows))
    require_size(n, len(entries) // 2)
    return Graph._from_adjacency(Rows([0, *accumulate(map(len, rows))], entries))


@cache
def _pairs(n: int) -> list[tuple[int, int]]:
    """In the order of the bits, which fills each row in ascending order."""
    return [(u, v) for v in range(n) for u in range(v)]


def to_graph6(graph: Graph) -> str:
    characters = (graph.n * (graph.n - 1) // 2 + 5) // 6
    require_within("derived", 6 * characters, "graph6, unlike sparse6, would take {} bits")
    rows, columns = graph.members.indices.astype(np.int64).reshape(-1, 2).T
    bits = np.zeros(6 * characters, dtype=np.uint8)
    bits[columns * (columns - 1) // 2 + rows] = 1
    return _spelled(graph.n, bits)


def from_sparse6(text: str) -> Graph:
    n, body = _size_and_body(text.removeprefix(":"), "sparse6")
    require_size(n, 0)
    width, bits = _width(n), _bits(body).ravel()
    records = bits[: len(bits) - len(bits) % (width + 1)].reshape(-1, width + 1)
    others = np.zeros(len(records), dtype=np.int64)
    for column in records.T[1:]:
        others = others << 1 | column
    # A record steps the current vertex by its first bit, then jumps to a larger `other` or joins
    # a smaller one. Less the steps so far, the current vertex is thus a running maximum.
    steps = np.cumsum(records[:, 0], dtype=np.int64)
    current = steps + np.maximum.accumulate(np.append(0, others - steps))[:-1]
    beyond = np.flatnonzero(np.maximum(current, others) >= n)
    used = int(beyond[0]) if len(beyond) else len(records)
    padding = bits[used * (width + 1) :]
    if len(padding) >= 6 or not padding[1:].all():
        raise InputError(f"the sparse6 code is cut off, or names a vertex beyond its {n}")
    joined = np.flatnonzero(others[:used] <= current[:used])
    return simple_graph(range(n), others[joined], current[joined])


def to_sparse6(graph: Graph) -> str:
    n, width = graph.n, _width(graph.n)
    ends = graph.members.indices.astype(np.int64).reshape(-1, 2)
    smaller, larger = ends[np.lexsort(ends.T)].T
    gaps = np.diff(larger, prepend=0)
    jumps = np.flatnonzero(gaps > 1)
    records = np.insert((gaps == 1) << width | smaller, jumps, 1 << width | larger[jumps])
    bits = np.empty((len(records), width + 1), dtype=np.uint8)
    for place in range(width + 1):
        bits[:, place] = records >> (width - place) & 1
    padding = np.ones(-bits.size % 6, dtype=np.uint8)
    if n == 1 << width and len(padding) > width and larger[-1] == n - 2:
        padding[0] = 0  # Ones alone would read as a loop at the last vertex.
    return ":" + _spelled(n, np.append(bits, padding))


def _width(n: int) -> int:
    return max(n - 1, 0).bit_length()


def _size_and_body(text: str, code: str) -> tuple[int, str]:
    if foreign := _FOREIGN.search(text):
        raise InputError(f"{foreign[0]!r} cannot appear in {code}")
    start, end = (2, 8) if text.startswith("~~") else (1, 4) if text.startswith("~") else (0, 1)
    if len(text) < end:
        raise InputError(f"the {code} code ends before its number of vertices")
    n = 0
    for character in text[start:end]:
        n = n << 6 | ord(character) - _OFFSET
    return n, text[end:]


def _bits(body: str) -> Array:
    codes = np.frombuffer(body.encode(), dtype=np.uint8) - _OFFSET
    return np.unpackbits(codes[:, None], axis=1)[:, 2:]


def _spelled(n: int, bits: Array) -> str:
    marks, digits = (0, 1) if n < 63 else (1, 3) if n < 258048 else (2, 6)
    size = [63] * marks + [n >> 6 * place & 63 for place in reversed(range(digits))]
    body = np.packbits(bits.reshape(-1, 6), axis=1).ravel() >> 2
    return (np.append(np.array(size, dtype=np.uint8), body) + _OFFSET).tobytes().decode()
