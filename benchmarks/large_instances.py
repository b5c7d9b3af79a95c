"""Randomly relabelled dually chordal graphs of any size, with a known answer, built with NumPy.

Each is a tree of parts. A part has a centre that sees the whole part, and parts are joined by one
edge between non-centres, so the centres are an efficient dominating set. A no-instance also has two
adjacent vertices with two leaves each. With `chordal`, no part is a wheel.
"""

import numpy as np

from effdom import Graph

SHAPES = ("sparse", "dense", "path-like", "star-like")


def _part(shape, n, chordal):
    """The size of a part, and its edges; vertex 0 is the centre."""
    size = {"sparse": 6, "dense": 25, "path-like": 3, "star-like": n // 10}[shape]
    rim = np.arange(1, size)
    edges = [np.column_stack([0 * rim, rim])]
    if shape == "sparse":
        edges.append([(1, 2), (2, 3), (3, 4)] + [(1, 4)] * (not chordal))
    if shape == "dense":
        u, v = np.triu_indices(size - 1, 1)
        keep = chordal | (v - u != size // 2)
        edges.append(np.column_stack([u[keep], v[keep]]) + 1)
    return size, np.vstack(edges)


def relabelled(n, edges, rng):
    name = rng.permutation(n).astype(np.int32)
    return Graph._from_ends(range(n), name[edges[:, 0]], name[edges[:, 1]])


def dually_chordal(shape, n, answer, *, chordal=False, seed=0):
    rng = np.random.default_rng(seed)
    size, inner = _part(shape, n, chordal)
    count = n // size
    first = np.arange(count) * size
    edges = [(first[:, None, None] + inner).reshape(-1, 2)]
    if shape == "path-like":
        edges.append(np.column_stack([first[:-1] + 2, first[1:] + 1]))
    else:
        parents = first[rng.integers(np.arange(1, count))]
        edges.append(np.column_stack([parents, first[1:]]) + rng.integers(1, size, (count - 1, 2)))
    n = count * size
    if not answer:
        edges.append(n + np.array([(-1, 0), (0, 1), (0, 2), (0, 3), (3, 4), (3, 5)]))
        n += 6
    return relabelled(n, np.vstack(edges), rng)


def chordal_with_eed(n, seed=0):
    """A tree of triangles and pendant edges, in which edge (3k + 1, 3k + 2) is always matched."""
    rng, count = np.random.default_rng(seed), n // 3
    white = 3 * np.arange(count)
    above = 3 * rng.integers(np.arange(1, count))
    hangs_on_white = rng.random(count - 1) < 0.5
    links = np.column_stack([above + ~hangs_on_white, white[1:] + hangs_on_white])
    triangles = (white[:, None, None] + [(0, 1), (0, 2), (1, 2)]).reshape(-1, 2)
    return relabelled(3 * count, np.vstack([triangles, links]), rng)
