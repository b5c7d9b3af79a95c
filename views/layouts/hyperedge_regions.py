"""Hyperedges as regions around their vertices. A region never touches a vertex outside its edge."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from scipy.spatial import ConvexHull

from ...structures.rows import Array
from ..canvas.diagram import NODE_HEIGHT, Canvas, Node, Style, in_pixels
from ..canvas.geometry import as_points, circle, rounded_outline
from ..canvas.palette import LINE, MUTED
from ..canvas.scene import Box, Line
from .general_graphs import free_layout

Edges = Sequence[Sequence[int]]

# More regions than this are harder to read than an incidence diagram.
MOST_REGIONS = 8


def region_layout(nodes: Sequence[Node], edges: Edges, hint: Array | None) -> Array | None:
    """A layout in which regions show the edges truly, or None if no compact one is found."""
    return faithful_layout(nodes, edges, _proposals(len(nodes), edges, hint))


def faithful_layout(nodes: Sequence[Node], edges: Edges, layouts: Iterable[Array]) -> Array | None:
    """The first of `layouts` that serves, stretched a little if need be."""
    for points in layouts:
        for stretch in (1, 1.2, 1.45):
            if is_faithful(nodes, stretch * points, edges):
                return stretch * points
    return None


def convex_layout(nodes: Sequence[Node], edges: Edges) -> Array:
    """A layout on a circle, which serves every hypergraph once the circle is large enough."""
    order = list(dict.fromkeys([*(v for edge in edges for v in edge), *range(len(nodes))]))
    points = np.zeros((len(nodes), 2))
    points[order] = circle(len(nodes)) * max(1, len(nodes) / 6)
    while not is_faithful(nodes, points, edges):
        points *= 1.15
    return points


def _proposals(count: int, edges: Edges, hint: Array | None) -> Iterator[Array]:
    if hint is not None:
        yield hint
    pairs = sorted({(u, v) for edge in edges for u in edge for v in edge if u < v})
    incidences = [(v, count + k) for k, edge in enumerate(edges) for v in edge]
    for attempt in range(1, 5):
        yield 0.75 * free_layout(count + len(edges), incidences, attempt)[:count]
        yield 1.2 * free_layout(count, pairs, attempt)


def is_faithful(nodes: Sequence[Node], points: Array, edges: Edges) -> bool:
    points = in_pixels(points, nodes)
    rims = np.array([_rim(node, point, 4) for node, point in zip(nodes, points, strict=True)])
    for edge, hull in zip(edges, _hulls(nodes, points, edges), strict=True):
        if hull is not None:
            outsiders = np.delete(rims, list(edge), axis=0)
            beyond = outsiders @ hull.equations[:, :2].T + hull.equations[:, 2]
            if not (beyond.min(axis=1).max(axis=1) > 0).all():
                return False
    return True


def _rim(node: Node, point: Array, margin: float) -> Array:
    height = NODE_HEIGHT + 2 * margin
    return rounded_outline(Box(point[0], point[1], node.width + 2 * margin, height, height / 2), 7)


def _hulls(nodes: Sequence[Node], points: Array, edges: Edges) -> list[ConvexHull | None]:
    """Edges that meet keep different distances from their vertices, so outlines never merge."""
    levels: dict[int, int] = {}
    for k in sorted(range(len(edges)), key=lambda k: len(edges[k])):
        members = set(edges[k])
        taken = {level for other, level in levels.items() if members & set(edges[other])}
        inner = [level for other, level in levels.items() if members >= set(edges[other])]
        levels[k] = min(set(range(max(inner, default=0), len(edges) + 1)) - taken)
    return [
        ConvexHull(np.concatenate([_rim(nodes[v], points[v], 7 + 5.5 * levels[k]) for v in edge]))
        if edge
        else None
        for k, edge in enumerate(edges)
    ]


def draw_regions(
    canvas: Canvas, edges: Edges, names: Sequence[str], styles: Sequence[Style]
) -> None:
    outlines = {
        k: hull.points[hull.vertices]
        for k, hull in enumerate(_hulls(canvas.nodes, canvas.points, edges))
        if hull is not None
    }
    for k in sorted(outlines, key=lambda k: (styles[k].chosen, -len(edges[k]))):
        style = styles[k]
        colour = style.colour or (MUTED if style.chosen else LINE)
        canvas.below.append(
            Line(
                as_points(outlines[k]),
                fill=colour,
                opacity=(0.28 if style.colour else 0.12) if style.chosen else 0.06,
                stroke=colour,
                thickness=3.4 if style.chosen else 0.9 if style.faint else 1.5,
                dashed=style.added,
            )
        )
    traced = {k: _evenly(outline) for k, outline in outlines.items()}
    for points in traced.values():
        canvas.avoid(points)
    for k, points in traced.items():
        # A name goes on its own outline, as far from the other outlines and the vertices as it can.
        others = np.concatenate([canvas.points, *(traced[j] for j in traced if j != k)])
        room = np.linalg.norm(points[:, None] - others, axis=2).min(axis=1)
        name = f"{names[k]}: {styles[k].note}" if styles[k].note else names[k]
        spots = points[np.argsort(-room.round(), kind="stable")]
        # Around a single vertex there is no room on the outline itself, only against it.
        outwards = spots - points.mean(axis=0)
        against = spots + 7 * outwards / np.linalg.norm(outwards, axis=1)[:, None]
        canvas.note(name, np.vstack([spots, against]), styles[k])


def _evenly(outline: Array) -> Array:
    closed = np.vstack([outline, outline[:1]])
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(closed, axis=0), axis=1)))
    places = np.arange(0, along[-1], max(6, along[-1] / 200))
    return np.column_stack([np.interp(places, along, closed[:, axis]) for axis in (0, 1)])
