"""Planarity and forbidden induced subgraphs, for whole batches of small graphs.

The recognisers answer the same questions, but take a hundred times as long on graphs this small.
"""

from functools import lru_cache

import numpy as np

from ...classes.recognisers.induced_subgraphs import plans
from ...classes.small_graphs import small_graph
from ...structures.kernel import inlined, kernel, run
from ...structures.rows import Array
from ..conditions import Conditions
from .masks import around, component, lowest, size


@inlined
def _has_copy(rows: Array, plan: Array, starts: int, untried: Array, images: Array) -> bool:
    """`plan[0]` is the pattern's size, and `plan[k]` the earlier neighbours of its vertex k."""
    depth, untried[0] = 0, starts
    while depth >= 0:
        if not untried[depth]:
            depth -= 1
            continue
        images[depth] = lowest(untried[depth])
        untried[depth] &= untried[depth] - 1
        depth += 1
        if depth == plan[0]:
            return True
        fitting = (1 << len(rows)) - 1
        for k in range(depth):
            row = rows[images[k]]
            fitting &= row if plan[depth] >> k & 1 else ~(row | 1 << images[k])
        untried[depth] = fitting
    return False


@kernel
def _test_forbidden(graphs: Array, kept: Array, table: Array, starts: int, work: Array) -> None:
    for g in range(len(graphs)):
        for k in range(len(table)):
            if _has_copy(graphs[g], table[k], starts, work[0], work[1]):
                kept[g] = False
                break


@lru_cache(maxsize=256)
def _table(names: tuple[str, ...], n: int) -> Array:
    rows = [
        [len(steps)] + [sum(1 << k for k in step[0]) for step in steps[1:]] + [0] * (n - len(steps))
        for name in names
        if small_graph(name).n <= n
        for _, steps in plans(small_graph(name))
    ]
    return np.array(sorted(rows), np.int64).reshape(len(rows), n)


@inlined
def _draw(
    rows: Array, faces: Array, work: Array, face: int, new: int, ends: int, inner: int
) -> int:
    """Split a face by a path through `inner` between two of `ends`; return the path's inside."""
    lengths, members, drawn, layers, path = work[0], work[1], work[2], work[3], work[4]
    a, b = lowest(ends), lowest(ends & (ends - 1))
    steps, inside = 0, 0
    if inner:
        layers[0], steps = rows[a] & inner, 1
        while not layers[steps - 1] & rows[b]:
            layers[steps] = around(rows, layers[steps - 1]) & inner & ~inside
            inside |= layers[steps - 1]
            steps += 1
    v, inside = b, 0
    for k in range(steps + 1):
        u = lowest(layers[steps - 1 - k] & rows[v]) if k < steps else a
        drawn[u] |= 1 << v
        drawn[v] |= 1 << u
        path[k] = v = u
        inside |= 1 << u
    length, start = lengths[face], 0
    for k in range(length):
        layers[k] = faces[face, k]
        if layers[k] == a:
            start = k
    for half, step in ((face, 1), (new, length - 1)):  # Round from a to b, and back by the path.
        count, place, members[half] = 0, start, inside
        while not members[half] >> b & 1:
            faces[half, count] = layers[place]
            members[half] |= 1 << layers[place]
            count, place = count + 1, (place + step) % length
        for k in range(steps):
            faces[half, count + k] = path[k]
        lengths[half] = count + steps
    return inside


@inlined
def _is_planar(rows: Array, faces: Array, work: Array) -> bool:
    """Demoucron, Malgrange and Pertuiset (1964): draw a path of the fragment that fits the fewest
    faces. What hangs on at most one vertex is a piece of its own."""
    lengths, members, drawn, pieces = work[0], work[1], work[2], work[5]
    pieces[0], waiting = (1 << len(rows)) - 1, 1
    while waiting:
        waiting -= 1
        piece = pieces[waiting]
        while piece and size(rows[lowest(piece)] & piece) < 2:
            piece &= piece - 1
        if size(piece) < 5:
            continue
        for v in range(len(rows)):
            drawn[v] = 0
        u = lowest(piece)
        v = lowest(rows[u] & piece)
        faces[0, 0], faces[0, 1], drawn[u], drawn[v], lengths[0], count = u, v, 1 << v, 1 << u, 2, 1
        placed = members[0] = 1 << u | 1 << v
        while True:
            fewest, best_face, best_ends, best_inner = count + 1, 0, 0, 0
            outside, tails, heads = piece & ~placed, placed, 0
            while fewest > 1 and (outside or tails or heads):
                if heads:
                    inner, ends = 0, 1 << u | heads & -heads
                    heads &= heads - 1
                elif tails:
                    u = lowest(tails)
                    tails &= tails - 1
                    heads = rows[u] & tails & ~drawn[u]
                    continue
                else:
                    inner = component(rows, outside)
                    outside ^= inner
                    ends = around(rows, inner) & placed
                    if size(ends) < 2:
                        pieces[waiting] = inner | ends
                        waiting, piece = waiting + 1, piece ^ inner
                        continue
                fitting = face = 0
                for k in range(count):
                    if not ends & ~members[k]:
                        fitting, face = fitting + 1, k
                if fitting < fewest:
                    fewest, best_face, best_ends, best_inner = fitting, face, ends, inner
            if not fewest:
                return False
            if not best_ends:
                break
            placed |= _draw(rows, faces, work, best_face, count, best_ends, best_inner)
            count += 1
    return True


@kernel
def _test_planarity(graphs: Array, kept: Array, faces: Array, work: Array) -> None:
    for g in range(len(graphs)):
        kept[g] = _is_planar(graphs[g], faces, work)


def filtered(graphs: Array, asked: Conditions, *, last_only: bool, calls: int = 1) -> Array:
    """Those that are as planar as asked, and have no forbidden subgraph or hole. With
    `last_only`, the graphs are known to have none without their last vertex. `calls` says how
    many such batches to expect, which decides when the kernels are compiled."""
    n = graphs.shape[1]
    holes = (f"C{k}" for k in range(asked.girth, n + 1) if k >= asked.shortest_hole)
    table = _table((*asked.forbidden, *holes), n)
    if len(table) and len(graphs):
        kept, starts = np.ones(len(graphs), bool), 1 << n - 1 if last_only else (1 << n) - 1
        work, effort = np.zeros((2, n + 1), np.int64), calls * len(graphs) * len(table) * n * n
        run(_test_forbidden, effort, graphs, kept, table, starts, work)
        graphs = graphs[kept]
    if asked.planar and len(graphs):
        tested, kept = graphs, np.ones(len(graphs), bool)
        if asked.outerplanar:
            tested = np.column_stack([graphs | 1 << n, np.full(len(graphs), (1 << n) - 1)])
        faces, work = np.zeros((2 * n + 4, n + 2), np.int64), np.zeros((6, 2 * n + 4), np.int64)
        run(_test_planarity, 4 * calls * len(graphs) * n * n, tested, kept, faces, work)
        graphs = graphs[kept]
    return graphs
