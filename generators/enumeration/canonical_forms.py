"""Canonical labelling by individualisation and refinement (McKay and Piperno, 2014).

The libraries for this are GPL, lack wheels or are very large. A node of the search is an ordered
partition, refined until it is equitable; its children single out each vertex of one cell. The
canonical labelling is the leaf with the greatest traces of refinement, and then the greatest rows.
"""

from typing import Any

import numpy as np

from ...formats.graphs.graph6 import to_graph6
from ...structures import Graph, as_graph
from ...structures.kernel import inlined, kernel, run
from ...structures.rows import Array
from .masks import MOST_VERTICES, encoded, lowest, size, without_twins


@inlined
def _refine(rows: Array, cells: Array, splitters: Array, buckets: Array) -> int:
    """Split cells by their numbers of neighbours in `splitters[0]`, and in each new cell.

    A cell stands at the position of its first vertex. Returns a trace that no labelling changes.
    """
    n, done, waiting, trace = len(rows), 0, 1, 0
    while done < waiting:
        splitter, place, discrete = splitters[done], 0, True
        done += 1
        while place < n:
            rest = cells[place]
            if not rest & (rest - 1):
                place += 1
                continue
            low, high, discrete = n, 0, False
            while rest:
                count = size(rows[lowest(rest)] & splitter)
                buckets[count] |= rest & -rest
                low, high = min(low, count), max(high, count)
                rest &= rest - 1
            for count in range(low, high + 1):
                if buckets[count]:
                    cells[place] = buckets[count]
                    if low < high:
                        splitters[waiting] = buckets[count]
                        waiting += 1
                        trace = (trace * 8191 + place * 64 + count + 1) & 0xFFFFFFFFFFF
                    place += size(buckets[count])
                    buckets[count] = 0
        if discrete:
            break
    return trace


@inlined
def _compare(rows: Array, order: Array, best: Array, known: bool, places: Array) -> int:
    """The sign of the relabelled rows against `best`, which greater ones replace."""
    for place in range(len(rows)):
        places[lowest(order[place])] = 1 << place
    sign = 0 if known else 1
    for place in range(len(rows)):
        row, rest = 0, rows[lowest(order[place])]
        while rest:
            row |= places[lowest(rest)]
            rest &= rest - 1
        if sign == 0 and row < best[place]:
            return -1
        if sign or row > best[place]:
            sign, best[place] = 1, row
    return sign


@kernel
def _label_canonically(graphs: Array, cells: Array, work: Array) -> None:
    n = graphs.shape[1]
    splitters, buckets, places, best, traces = work[0], work[1], work[2], work[3], work[4]
    untried, targets, path, best_path = work[5], work[6], work[7], work[8]
    for g in range(len(graphs)):
        rows = graphs[g]
        cells[0, 0] = splitters[0] = (1 << n) - 1
        depth, traced, known = 0, 0, False
        while depth >= 0:
            trace, place = _refine(rows, cells[depth], splitters, buckets), 0
            while place < n and size(cells[depth, place]) == 1:
                place += 1
            trace = 2 * trace + (place == n)
            if depth >= traced or trace > traces[depth]:
                traces[depth], traced, known = trace, depth + 1, False
            untried[depth] = 0
            if trace == traces[depth] and place < n:
                targets[depth], untried[depth] = place, cells[depth, place]
            elif trace == traces[depth]:
                sign = _compare(rows, cells[depth], best, known, places)
                known = True
                if sign > 0:
                    for level in range(depth):
                        best_path[level] = path[level]
                elif sign == 0:  # An automorphism: this branch mirrors one that is finished.
                    depth = 0
                    while path[depth] == best_path[depth]:
                        depth += 1
            while depth >= 0 and not untried[depth]:
                depth -= 1
            if depth >= 0:
                v = lowest(untried[depth])
                untried[depth] = without_twins(rows, untried[depth], v)
                for place in range(n):
                    cells[depth + 1, place] = cells[depth, place]
                place = targets[depth]
                cells[depth + 1, place] = path[depth] = splitters[0] = 1 << v
                cells[depth + 1, place + 1] = cells[depth, place] ^ 1 << v
                depth += 1
        for v in range(n):
            rows[v] = best[v]


def _relabelled(graphs: Array) -> Array:
    count, n = graphs.shape
    graphs = graphs.copy()
    if n and count:
        cells, work = (np.zeros(shape, graphs.dtype) for shape in ((n + 1, n), (9, 2 * n + 2)))
        run(_label_canonically, 4 * count * n * n, graphs, cells, work)
    return graphs


def canonical_codes(graphs: Array) -> Array:
    """The distinct canonical graph6 codes of a batch, in ascending order."""
    return np.unique(encoded(_relabelled(graphs)))


def canonical_form(graph: Any) -> bytes:
    """A graph6 code that two graphs share exactly if they are isomorphic. Weights are ignored.

    >>> canonical_form([(1, 2), (2, 3)]) == canonical_form([("a", "b"), ("a", "c")])
    True
    """
    source = as_graph(graph)
    n = source.n
    rows = [sum(1 << u for u in near) for near in source.adjacency.lists()]
    best = _relabelled(np.array([rows], np.int64 if n <= MOST_VERTICES else object))[0]
    joined = best[:, None] >> np.arange(n).astype(best.dtype) & 1
    return to_graph6(Graph._from_ends(range(n), *np.nonzero(np.triu(joined)))).encode()
