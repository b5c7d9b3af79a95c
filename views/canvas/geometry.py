"""Plane geometry on arrays of points."""

import numpy as np

from ...structures.rows import Array
from .scene import Box, Point


def as_points(array: Array) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in array.tolist())


def circle(count: int, shift: float = 0) -> Array:
    """Points on the unit circle, clockwise from the top, or `shift` steps past it."""
    angles = (np.arange(count) + shift) * 2 * np.pi / max(count, 1)
    return np.column_stack([np.sin(angles), -np.cos(angles)])


def rounded_outline(box: Box, steps: int) -> Array:
    """Points around the box, with `steps` segments to a corner."""
    inner = np.array([box.width, box.height]) / 2 - box.radius
    corners = []
    for quarter, signs in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)]):
        angles = (quarter + np.linspace(0, 1, steps + 1)) * np.pi / 2
        arc = box.radius * np.column_stack([np.cos(angles), np.sin(angles)])
        corners.append(arc + inner * signs + (box.x, box.y))
    return np.concatenate(corners)


def curve(start: Array, end: Array, bulge: float, samples: int) -> Array:
    """Points on the parabola whose middle lies `bulge` to one side of the straight line."""
    along, t = end - start, np.linspace(0, 1, samples)[:, None]
    normal = np.array([along[1], -along[0]]) / max(float(np.hypot(*along)), 1e-9)
    points: Array = start + t * along + 4 * bulge * t * (1 - t) * normal
    return points


def clearances(points: Array, centres: Array, sizes: Array) -> Array:
    """For each point and each pill, the distance between them; negative inside."""
    offsets = np.abs(points[:, None] - centres[None])
    radii = sizes[:, 1] / 2
    distances: Array = np.hypot(
        np.maximum(offsets[..., 0] - (sizes[:, 0] / 2 - radii), 0), offsets[..., 1]
    )
    return distances - radii


def crossings(points: Array, ends: Array) -> int:
    """How many pairs of the straight edges cross."""
    start, along = points[ends[:, 0]], points[ends[:, 1]] - points[ends[:, 0]]
    offsets = points[None] - start[:, None]
    side = along[:, None, 0] * offsets[..., 1] - along[:, None, 1] * offsets[..., 0]
    separates = side[:, ends[:, 0]] * side[:, ends[:, 1]] < -1e-9
    return int((separates & separates.T).sum()) // 2


def grazes(points: Array, ends: Array, reach: float) -> int:
    """How often a straight edge passes within `reach` of a point that is not one of its ends."""
    start, along = points[ends[:, 0]], points[ends[:, 1]] - points[ends[:, 0]]
    offsets = points[None] - start[:, None]
    lengths = np.maximum((along**2).sum(axis=1), 1e-9)[:, None]
    t = np.clip((offsets * along[:, None]).sum(axis=2) / lengths, 0, 1)
    distances = np.linalg.norm(offsets - t[..., None] * along[:, None], axis=2)
    return int((distances < reach).sum()) - 2 * len(ends)


def separated(points: Array, sizes: Array, gap: float) -> Array:
    """The points, moved as little as is easy so that boxes of these sizes stay `gap` apart."""
    count = len(points)
    if count < 2:
        return points
    needed = (sizes[:, None] + sizes[None]) / 2 + gap
    # The nudge parts points that coincide.
    points = points + 1e-3 * circle(count)
    for _ in range(60):
        offsets = points[:, None] - points[None]
        apart = np.abs(offsets / needed).max(axis=2) + np.eye(count)
        if apart.min() > 0.98:
            break
        push = offsets / apart[..., None] * np.maximum(1 - apart, 0)[..., None]
        points = points + 0.4 * push.sum(axis=1)
    apart = np.abs((points[:, None] - points[None]) / needed).max(axis=2) + np.eye(count)
    return points / min(float(apart.min()), 1)
