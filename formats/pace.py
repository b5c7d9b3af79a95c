"""PACE `.gr`: a line `p ds N M` or `p tw N M`, then one edge a line, on vertices 1 to N."""

from collections.abc import Iterable, Iterator

from ..errors import InputError
from ..structures import Graph

_MOST_VERTICES = 10**8


def read_pace(lines: Iterable[str]) -> Iterator[Graph]:
    rows = ((number, line.split()) for number, line in enumerate(lines, start=1))
    body = ((number, words) for number, words in rows if words and not words[0].startswith("c"))
    number, header = next(body, (1, [""]))
    if header[:2] not in (["p", "ds"], ["p", "tw"]):
        raise InputError(f"line {number}: expected a header `p ds N M` or `p tw N M`")
    n, m = _pair(header[2:], number)
    if n > _MOST_VERTICES:
        raise InputError(f"line {number}: {n:,} vertices are more than {_MOST_VERTICES:,}")
    ends = []
    for number, words in body:
        for vertex in _pair(words, number):
            if not 1 <= vertex <= n:
                raise InputError(f"line {number}: vertex {vertex} is not between 1 and {n}")
            ends.append(vertex - 1)
    if len(ends) != 2 * m:
        raise InputError(f"the header promises {m} edges but the file has {len(ends) // 2}")
    yield Graph._from_ends(range(1, n + 1), ends[::2], ends[1::2])


def _pair(words: list[str], number: int) -> tuple[int, int]:
    if len(words) != 2 or not all(word.isdecimal() and len(word) < 20 for word in words):
        raise InputError(f"line {number}: expected two numbers but found {' '.join(words)!r}")
    return int(words[0]), int(words[1])
