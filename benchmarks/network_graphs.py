"""Sparse networks of three kinds, with vertex weights from 1 to 200. They are cached as arrays."""

import random

import numpy as np
from scipy.sparse import coo_array, load_npz, save_npz
from scipy.spatial import KDTree

from effdom.structures.kernel import cache_root


def power_law(n, rng):
    """Holme and Kim's model: three edges a vertex, each closing a triangle with probability 1/2."""
    draw = random.Random(int(rng.integers(1 << 30))).random
    ends = [0, 1, 1, 2, 2, 0]  # A random place in it picks a vertex by its degree.
    for v in range(3, n):
        places = len(ends)
        place = int(draw() * places)
        first = ends[place]
        ends += v, first
        for turn in range(2):
            if draw() < 0.5:  # A neighbour of `first`: by the same edge, or by one of its own.
                ends += v, ends[place ^ 1 if turn or first < 3 else 6 * (first - 2) + 1]
            else:
                ends += v, ends[int(draw() * places)]
    return np.array(ends).reshape(-1, 2)


def geometric(n, rng):
    """Random points in a square, joined within the distance that gives mean degree 6."""
    return KDTree(rng.random((n, 2))).query_pairs((6 / np.pi / n) ** 0.5, output_type="ndarray")


def road(n, rng):
    """A square grid that keeps 65% of its edges and has 5% of the diagonals: mean degree 2.7."""
    side, v = round(n**0.5), np.arange(n)
    inner, edges = v % side < side - 1, []
    for step, fits, share in ((1, inner, 0.65), (side, True, 0.65), (side + 1, inner, 0.05)):
        tails = v[fits & (v + step < n) & (rng.random(n) < share)]
        edges.append(np.stack([tails, tails + step], axis=1))
    return np.concatenate(edges)


KINDS = {"power-law": power_law, "geometric": geometric, "road": road}


def network(kind, n):
    """The adjacency matrix, randomly relabelled, and the weights."""
    path = cache_root() / "networks" / f"{kind}-{n}.npz"
    if not path.exists():
        rng = np.random.default_rng(1)
        tails, heads = rng.permutation(n).astype(np.int32)[KINDS[kind](n, rng)].T
        matrix = coo_array((np.ones(len(tails), bool), (tails, heads)), shape=(n, n)).tocsr()
        path.parent.mkdir(parents=True, exist_ok=True)
        save_npz(partial := path.with_suffix(".part.npz"), matrix + matrix.T, compressed=False)
        partial.replace(path)
    return load_npz(path), np.random.default_rng(2).integers(1, 201, n)
