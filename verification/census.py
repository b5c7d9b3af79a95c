"""Counting, for each n, the graphs in a graph6 stream that have the paper's four properties."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from ..classes import is_chordal, is_dually_chordal
from ..classes.recognisers.chordal import first_imperfection, maximum_cardinality_search
from ..classes.recognisers.dually_chordal import has_maximum_neighbours, neighbourhood_search
from ..dispatch import solve
from ..errors import InputError
from ..formats import open_bytes
from ..formats.graphs.graph6 import from_graph6
from ..formats.graphs.graph6_batches import decode, line_bounds, room_for_a_graph
from ..oracles.engines.small_graph_search import MOST_ITEMS, has_ed, has_eed
from ..problems import EfficientDomination, EfficientEdgeDomination, Status
from ..structures.kernel import kernel, run
from ..structures.rows import Array

COLUMNS = ("graphs", "chordal", "dually_chordal", "has_ed", "has_eed")
_CHUNK_BYTES = 1 << 20
_WORK_A_BYTE = 100


@kernel
def properties(codes: Array, bounds: Array) -> tuple[Array, Array]:
    """Each line's n, or -1 if it is not for a kernel, and its row of `COLUMNS`."""
    sizes = np.full(len(bounds) - 1, -1, np.int64)
    has = np.ones((len(sizes), 5), np.bool_)
    masks, all_indptr, all_indices = room_for_a_graph()
    for line in range(len(sizes)):
        n = decode(codes, bounds[line], bounds[line + 1], masks, all_indptr, all_indices)
        if n < 0 or all_indptr[n] > 2 * MOST_ITEMS:
            continue
        sizes[line], indptr, indices = n, all_indptr[: n + 1], all_indices[: all_indptr[n]]
        elimination = maximum_cardinality_search(indptr, indices)
        has[line, 1] = first_imperfection(indptr, indices, elimination)[0] < 0
        order, maximum = neighbourhood_search(indptr, indices)
        has[line, 2] = has_maximum_neighbours(indptr, indices, order, maximum)
        has[line, 3], has[line, 4] = has_ed(masks[:n]), has_eed(masks[:n])
    return sizes, has


def census(path: str) -> dict[int, dict[str, int]]:
    """For each number of vertices, how many of the graphs count towards each of `COLUMNS`."""
    totals: defaultdict[int, Counter[str]] = defaultdict(Counter)
    lines_before = 0
    for data in _chunks(path):
        codes, bounds = line_bounds(data)
        sizes, has = run(properties, _WORK_A_BYTE * len(data), codes, bounds)
        for line in np.flatnonzero(sizes < 0):
            words = data[bounds[line] : bounds[line + 1]].removeprefix(b">>graph6<<").split()
            try:
                for word in words[:1]:
                    sizes[line], has[line, 1:] = _one_by_one(word.decode(errors="replace"))
            except InputError as error:
                raise InputError(f"{path}: line {lines_before + line + 1}: {error}") from None
        for n in np.unique(sizes[sizes >= 0]).tolist():
            totals[n].update(dict(zip(COLUMNS, has[sizes == n].sum(axis=0).tolist(), strict=True)))
        lines_before += len(sizes)
    return {n: {column: totals[n][column] for column in COLUMNS} for n in sorted(totals)}


def _chunks(path: str) -> Iterator[bytes]:
    with open_bytes(path) as file:
        while data := file.read(_CHUNK_BYTES):
            yield data + file.readline()


def _one_by_one(text: str) -> tuple[int, list[bool]]:
    graph = from_graph6(text)
    problems = EfficientDomination(graph), EfficientEdgeDomination(graph)
    solvable = [solve(problem).status == Status.SOLVED for problem in problems]
    return graph.n, [is_chordal(graph), is_dually_chordal(graph), *solvable]
