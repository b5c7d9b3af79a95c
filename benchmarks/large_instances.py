"""Instances of any size for the benchmarks."""

import numpy as np

from effdom import Graph, Hypergraph
from effdom.classes import FilamentModel, IntervalBigraphModel
from effdom.classes.recognisers.comparability import cocomparability_order
from effdom.structures.rows import Rows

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
    """A randomly relabelled tree of parts, which has an efficient dominating set if `answer`.

    A centre sees its whole part, and parts are joined by one edge between non-centres. A
    no-instance also has two adjacent vertices with two leaves each. Sparse and dense parts hold a
    4-cycle unless `chordal`.
    """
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


def hypertree(n, seed=0, huge=0):
    """Short upward paths in a random tree; `huge` more edges each hold a large top part of it."""
    rng = np.random.default_rng(seed)
    parent = np.append(0, rng.integers(np.arange(1, n)))
    starts = np.arange(n)
    rows, columns = [starts] * 3, [starts, parent, np.where(starts % 4, parent, parent[parent])]
    for k in range(huge):
        rows.append(np.full(n // (k + 2), n + k))
        columns.append(np.arange(n // (k + 2)))
    name = rng.permutation(n)
    members = Rows.from_pairs(np.concatenate(rows), name[np.concatenate(columns)], n + huge)
    return Hypergraph._from_members(members, range(n))


def band(n, width):
    """Two rows of vertices, joined across when at most `width` apart, with both kinds of model.

    It is a bipartite permutation graph, and so lies in every class that has a slower algorithm.
    """
    half = range(n // 2)
    graph = Graph((2 * i, 2 * j + 1) for i in half for j in half if abs(i - j) <= width)
    bigraph = IntervalBigraphModel(
        {2 * i: (i, i) for i in half}, {2 * j + 1: (j - width, j + width) for j in half}
    )
    order = [graph.vertices[v] for v in cocomparability_order(graph)]
    filaments = FilamentModel({v: (k, 2 * n - k) for k, v in enumerate(order)})
    return graph, {"interval-bigraph": bigraph, "interval-filament": filaments}
