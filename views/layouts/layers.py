"""Vertices in given rows, each near its neighbours: for gadgets and incidence diagrams."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import isotonic_regression

from ...structures.rows import Array
from ..canvas.geometry import crossings
from .general_graphs import Pairs, graph_on

_SWEEPS = 8


def layered_layout(
    rows: Sequence[Sequence[int]], pairs: Pairs, widths: Array, keep_first: bool = False
) -> Array:
    """Row k lies at height k, and x is in pixels. Every vertex is in one row.

    Rows keep their order unless sorting by barycentres saves crossings.
    """
    points = np.zeros((len(widths), 2))
    orders = [list(row) for row in rows if len(row)]
    for height, row in enumerate(orders):
        points[row, 1] = height
        points[row, 0] = _spaced(np.zeros(len(row)), widths[row])
    across = [(u, v) for u, v in pairs if points[u, 1] != points[v, 1]]
    graph, ends = graph_on(len(widths), across), np.array(across, dtype=int).reshape(-1, 2)

    def wishes(row: list[int]) -> Array:
        return np.array([points[list(graph[v]) or [v], 0].mean() for v in row])

    best = crossings(points, ends), points.copy(), [list(row) for row in orders]
    for sweep in range(_SWEEPS):
        for row in orders[keep_first:][:: 1 if sweep % 2 else -1]:
            row[:] = [row[k] for k in np.argsort(wishes(row).round(3), kind="stable")]
            points[row, 0] = _spaced(np.zeros(len(row)), widths[row])
        if (count := crossings(points, ends)) < best[0]:
            best = count, points.copy(), [list(row) for row in orders]
    _, points, orders = best
    # The widest row stays put, or repeated averaging would draw everything to the middle.
    for row in sorted(orders, key=lambda row: -widths[row].sum())[1:] * _SWEEPS:
        points[row, 0] = _spaced(wishes(row), widths[row])
    return points


def _spaced(wishes: Array, widths: Array) -> Array:
    """The places nearest to `wishes` that keep the order and leave each its width."""
    offsets = np.cumsum(widths) - widths / 2
    places: Array = isotonic_regression(wishes - offsets).x + offsets
    return places
