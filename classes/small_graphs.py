"""The small graphs that `H-free` can name, such as claw, P5, K1,4, 2P3 and co-P5."""

import re
from functools import lru_cache
from itertools import combinations, pairwise

from ..errors import InputError
from ..formats.graphs.graph6 import from_graph6
from ..structures import Graph

Edges = list[tuple[int, int]]

NAMED = {
    "triangle": "01 02 12",
    "claw": "01 02 03",
    "paw": "01 02 12 03",
    "diamond": "01 02 12 03 13",
    "gem": "01 02 03 04 12 23 34",
    "bull": "01 02 12 03 14",
    "house": "01 02 12 13 24 34",
    "fork": "01 02 03 34",
    "butterfly": "01 02 12 03 04 34",
    "net": "01 02 12 03 14 25",
}
SPELLING = (
    f"H is one of {', '.join(NAMED)}; a path P5, cycle C4, clique K4, complete multipartite "
    "graph K1,4 or spider S1,2,2; a union such as 2P3 or P5+P2; co-H; or g6: and a graph6 code"
)
_TERM = re.compile(rf"([1-9][0-9]*)?(?:({'|'.join(NAMED)})|([PCKS])([0-9]+(?:,[0-9]+)*))")
_MOST_VERTICES = 200


@lru_cache(maxsize=256)
def small_graph(name: str) -> Graph:
    """The graph of this name.

    >>> small_graph("P5+P2"), small_graph("co-2P3")
    (Graph(n=7, m=5), Graph(n=6, m=11))
    """
    plain = name.removeprefix("co-")
    n, edges = 0, Edges()
    if plain.startswith("g6:"):
        given = from_graph6(plain[3:])
        n, edges = given.n, [(u, v) for u, v in given.members.lists()]
    else:
        for term in plain.split("+"):
            copies, size, piece = _term(term.strip(), name)
            for _ in range(copies):
                edges += [(u + n, v + n) for u, v in piece]
                n += size
    if not n:
        raise InputError("every graph contains the graph without vertices; forbid a larger one")
    if plain != name:
        edges = sorted(set(combinations(range(n), 2)).difference(edges))
    return Graph(edges, range(n))


def _term(term: str, name: str) -> tuple[int, int, Edges]:
    """The number of copies, and the vertices and ascending edges of one."""
    unknown = InputError(f"unknown class '{name}-free'; in H-free, {SPELLING}")
    if len(term) > _MOST_VERTICES or not (match := _TERM.fullmatch(term)):
        raise unknown
    copies, letter = int(match[1] or 1), match[3]
    sizes = [int(each) for each in match[4].split(",")] if letter else [1]
    n = sum(sizes)
    if copies * n > _MOST_VERTICES:
        raise InputError(f"{term} is too large to forbid; the most is {_MOST_VERTICES} vertices")
    if match[2]:
        edges = [(int(u), int(v)) for u, v in map(tuple, NAMED[match[2]].split())]
        return copies, 1 + max(v for _, v in edges), edges
    if 0 in sizes or (letter == "C" and n < 3) or (letter in "PC" and len(sizes) > 1):
        raise unknown
    if letter in "PC":
        return copies, n, [*pairwise(range(n)), *[(0, n - 1)] * (letter == "C")]
    part = [k for k, size in enumerate(sizes) for _ in range(size)]
    if letter == "K":
        pairs = combinations(range(n), 2)
        return copies, n, [(u, v) for u, v in pairs if len(sizes) == 1 or part[u] != part[v]]
    if len(sizes) < 3:  # S3 is a star to some and a sun to others.
        raise unknown
    return copies, n + 1, [(v if v and part[v - 1] == part[v] else 0, v + 1) for v in range(n)]
