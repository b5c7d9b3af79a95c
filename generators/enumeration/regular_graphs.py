"""Regular graphs by orderly generation (Read, 1978; Meringer, 1999).

The adjacency matrix is filled row by row. A partial matrix is dropped as soon as another order of
its finished vertices gives greater rows, so each connected graph is completed exactly once.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from math import exp, lgamma, log

import numpy as np

from ...structures.kernel import inlined, kernel, run
from ...structures.rows import Array
from ..conditions import Conditions, conditions_of
from .augmentation import clashes, next_subset
from .canonical_forms import canonical_codes
from .masks import batches, decoded, lowest, no_codes, size, without_twins
from .stored_lists import Listing, TooLargeError, remembered

_PARENTS_AT_ONCE = 2_000


@inlined
def _is_greatest(rows: Array, last: int, cells: Array, untried: Array) -> bool:
    """`cells[depth]` is the ordered partition of the unplaced vertices, and ends with 0."""
    finished = 0
    for v in range(len(rows)):
        finished |= (size(rows[v]) == size(rows[0])) << v
    cells[0, 0], cells[0, 1], untried[0], depth = (1 << len(rows)) - 1, 0, finished, 0
    while depth >= 0:
        if not untried[depth]:
            depth -= 1
            continue
        v = lowest(untried[depth])
        untried[depth] = without_twins(rows, untried[depth], v)
        row, place, read, written = 0, depth + 1, 0, 0
        while cells[depth, read]:
            cell = cells[depth, read] & ~(1 << v)
            near = cell & rows[v]
            row |= ((1 << size(near)) - 1) << place
            place, read = place + size(cell), read + 1
            cells[depth + 1, written] = near
            written += near != 0
            cells[depth + 1, written] = cell ^ near
            written += cell != near
        cells[depth + 1, written] = 0
        differing = row ^ rows[depth] >> depth << depth
        if row & differing & -differing:
            return False
        if not differing and depth < last:
            depth += 1
            untried[depth] = cells[depth, 0] & finished
    return True


@kernel
def _fill_row(
    parents: Array,
    children: Array,
    work: Array,
    cells: Array,
    bounds: tuple[int, int, int],
    bipartite: bool,
) -> int:
    """The number of children. The last row of `children` takes what has no room."""
    last, degree, girth = bounds
    n, found = parents.shape[1], 0
    for g in range(len(parents)):
        rows, free = parents[g], 0
        missing = degree - size(rows[last])
        for v in range(last + 1, n):
            work[2, v] = clashes(rows, v, girth, bipartite)
            work[3, v] = (v > last + 1 and rows[v] == rows[v - 1]) << v - 1
            free |= (size(rows[v]) < degree and not work[2, v] & rows[last]) << v
        work[0, 0], work[1, 0] = 0, free
        count = 0 if last == 0 or rows[last] else -1
        while count >= 0:
            if count == missing:
                child, chosen = children[min(found, len(children) - 1)], work[0, count]
                for v in range(n):
                    child[v] = rows[v] | (chosen >> v & 1) << last
                child[last] |= chosen
                found += (count == 0 and last < n - 1) or _is_greatest(child, last, cells, work[4])
            count = next_subset(work, count, missing, 0)
    return found


def _expected(asked: Conditions, n: int) -> int:
    """About how many connected graphs there are, from the pairing model (Bollobás, 1980): the
    pairings, times the chance of no short cycle, over the labellings."""
    k, lengths = asked.least, range(1, min(asked.girth, n + 1))
    if asked.bipartite:
        labelled = lgamma(n * k / 2 + 1) - 2 * lgamma(n / 2 + 1) - log(2)
        cycles = sum((k - 1) ** i / i for i in lengths if i % 2 == 0)
    else:
        labelled = lgamma(n * k + 1) - lgamma(n * k / 2 + 1) - n * k / 2 * log(2) - lgamma(n + 1)
        cycles = sum((k - 1) ** i / (2 * i) for i in lengths)
    return int(exp(min(labelled - n * lgamma(k + 1) - cycles, 40))) if k > 2 else 0


def _filled(parents: Array, last: int, asked: Conditions) -> Array:
    count, n = parents.shape
    work, cells = np.zeros((5, n + 2), np.int64), np.zeros((n + 1, n + 2), np.int64)
    bounds, room = (last, asked.least, asked.girth), 16 * count + 64
    while True:
        made, effort = np.empty((room, n), np.int64), count * n**3 * asked.least
        found = run(_fill_row, effort, parents, made, work, cells, bounds, asked.bipartite)
        if found < room:
            return made[:found].copy()
        room = found + 1


@remembered
def _connected(asked: Conditions, n: int, limit: int) -> Listing:
    cost, partial = _expected(asked, n), np.zeros((1, n), np.int64)
    for last in range(n):
        found = [partial[:0]]
        for start in range(0, len(partial), _PARENTS_AT_ONCE):
            if cost <= limit:
                found.append(_filled(partial[start : start + _PARENTS_AT_ONCE], last, asked))
                cost = max(cost, sum(map(len, found)))
        if cost > limit:
            raise TooLargeError
        partial = np.concatenate(found)
    return Listing(canonical_codes(partial), cost)


def _unions(pieces: list[list[int]], n: int) -> Iterator[list[int]]:
    """Each multiset of the pieces with n vertices in all, side by side. Small pieces come first."""
    waiting: list[tuple[list[int], int]] = [([], 0)]
    while waiting:
        rows, first = waiting.pop()
        for k in range(first, len(pieces)):
            if len(rows) + len(pieces[k]) > n:
                break
            joined = rows + [row << len(rows) for row in pieces[k]]
            if len(joined) == n:
                yield joined
            elif len(joined) + len(pieces[k]) <= n:
                waiting.append((joined, k))


def regular_graphs(asked: Conditions, n: int, k: int, limit: int) -> Listing:
    """The k-regular graphs that have the girth, sides and connectivity asked for."""
    plain = conditions_of("graph")
    if 2 * k > n:  # They are all connected, and all have a triangle if k > 1.
        codes, cost = regular_graphs(plain, n, n - 1 - k, limit)
        others = (1 << n) - 1 - (1 << np.arange(n))
        found = [canonical_codes(batch ^ others) for batch in batches(codes, n)]
        return Listing(np.concatenate([no_codes(n), *found]), cost)
    plain = replace(plain, least=k, most=k, girth=asked.girth, bipartite=asked.bipartite)
    codes, cost = _connected(plain, n, limit)
    if asked.connected:
        return Listing(codes, cost)
    pieces = []
    for smaller in range(k + 1, n - k):
        if smaller * k % 2 == 0:
            part = _connected(plain, smaller, limit)
            pieces += decoded(part.codes, smaller).tolist()
            cost = max(cost, part.cost)
    unions = np.array(list(islice(_unions(pieces, n), limit + 1)), np.int64).reshape(-1, n)
    if len(unions) > limit:
        raise TooLargeError
    return Listing(np.concatenate([codes, canonical_codes(unions)]), max(cost, len(unions)))
