"""Where the vertices of an arbitrary graph go. An edge is about 1 long, and nothing is random.

networkx's Kamada-Kawai layout starts from one circle and often stays folded. So this minimises the
same stress from several seeded starts, and keeps the drawing that is easiest to read.
"""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from ...structures.rows import Array
from ..canvas.geometry import circle, crossings, grazes

Pairs = Sequence[Sequence[int]]

_LONGEST_STRAIGHT_PATH, _WIDEST_TREE = 12, 16


def graph_on(count: int, pairs: Pairs) -> nx.Graph:
    graph = nx.empty_graph(count)
    graph.add_edges_from(pairs)
    return graph


def induced(graph: nx.Graph, component: Sequence[int]) -> nx.Graph:
    """A component, with its vertices numbered from 0."""
    place = {vertex: k for k, vertex in enumerate(component)}
    return graph_on(len(component), [(place[u], place[v]) for u, v in graph.edges(component)])


def free_layout(count: int, pairs: Pairs, attempt: int = 0) -> Array:
    """Each further `attempt` gives another drawing, for a caller with wishes of its own."""
    graph, points = graph_on(count, pairs), np.zeros((count, 2))
    components = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    for members in components:
        points[members] = _connected(induced(graph, members), attempt)
    return packed(points, components)


def packed(points: Array, groups: Sequence[Sequence[int]], aspect: float = 1.3) -> Array:
    """The groups, each kept rigid, in rows that together are wider than tall."""
    extents = [np.ptp(points[list(group)], axis=0) + 1 for group in groups]
    width = max([6.0, aspect * sum(w * h for w, h in extents) ** 0.5, *(w for w, _ in extents)])
    moved, x, y, height = points.copy(), 0.0, 0.0, 0.0
    for members, (w, h) in zip(map(list, groups), extents, strict=True):
        if x + w > width + 1e-6:
            x, y, height = 0, y + height, 0
        height = max(height, h)
        moved[members] += (x, y + (height - h) / 2) - points[members].min(axis=0)
        x += w
    return moved


def tree_layout(tree: nx.Graph, root: int) -> Array:
    """Leaves side by side, and each parent above the middle of its children."""
    points, leaves = np.zeros((len(tree), 2)), 0
    depth, children = nx.shortest_path_length(tree, root), nx.dfs_successors(tree, root)
    for vertex in nx.dfs_postorder_nodes(tree, root):
        if vertex in children:
            x = (points[children[vertex][0], 0] + points[children[vertex][-1], 0]) / 2
        else:
            x, leaves = 0.8 * leaves, leaves + 1
        points[vertex] = x, depth[vertex]
    return points


def _connected(graph: nx.Graph, attempt: int) -> Array:
    count, degrees = len(graph), [degree for _, degree in graph.degree]
    if count <= 2 or not attempt:
        is_tree = graph.number_of_edges() < count
        if is_tree and max(degrees) <= 2 and count <= _LONGEST_STRAIGHT_PATH:
            along = nx.shortest_path_length(graph, degrees.index(min(degrees)))
            return np.array([(along[vertex], 0.0) for vertex in graph])
        if set(degrees) in ({2}, {count - 1}):
            return _ring(graph)
        if not is_tree and count <= _WIDEST_TREE and _is_biclique(graph):
            rows = [sorted(nx.non_neighbors(graph, 0) | {0}), sorted(graph[0])]
            places = {
                v: (k - len(row) / 2, 1.5 * y)
                for y, row in enumerate(rows)
                for k, v in enumerate(row)
            }
            return np.array([places[vertex] for vertex in graph])
        if is_tree and max(degrees) > 2 and degrees.count(1) <= _WIDEST_TREE:
            centres = nx.center(graph)
            if len(centres) == 1 and degrees.count(1) < count - 1:
                return tree_layout(graph, centres[0])
    distances, ends = nx.floyd_warshall_numpy(graph), np.array(graph.edges)
    random = np.random.RandomState(attempt)  # Its stream is the same in every version of NumPy.
    tries = 3 if attempt or count > 60 else 12
    starts = [random.normal(size=(count, 2)) for _ in range(tries)]
    drawings = [_levelled(_relaxed(start, distances), ends) for start in starts]
    if count <= 12 and not attempt:
        drawings += [_ring(graph), *_shells(graph)]
    return min(drawings, key=lambda points: round(_clutter(points, ends, distances), 3))


def _is_biclique(graph: nx.Graph) -> bool:
    """Whether it is complete bipartite, with three or more vertices on each side."""
    sides = graph.degree[0], len(graph) - graph.degree[0]
    return bool(min(sides) > 2 and graph.size() == sides[0] * sides[1] and nx.is_bipartite(graph))


def _standing(count: int) -> Array:
    """A regular polygon that stands on a side."""
    return circle(count, 0 if count % 2 else -0.5)


def _ring(graph: nx.Graph) -> Array:
    points = np.zeros((len(graph), 2))
    points[list(nx.dfs_preorder_nodes(graph, 0))] = _standing(len(graph))
    return points * float(max(0.5 / np.sin(np.pi / len(graph)), 0.14 * graph.degree[0] + 0.4))


def _shells(graph: nx.Graph) -> list[Array]:
    """A cycle with a spoke from each vertex to an inner ring, as in Petersen's graph."""
    half = len(graph) // 2
    if len(graph) % 2 or any(degree != 3 for _, degree in graph.degree):
        return []
    for cycle in nx.chordless_cycles(graph, half):
        cycle = cycle[cycle.index(min(cycle)) :] + cycle[: cycle.index(min(cycle))]
        inner = [min(set(graph[vertex]) - set(cycle)) for vertex in cycle]
        if len(set(inner)) == half:
            points = np.zeros((len(graph), 2))
            points[cycle], points[inner] = 1.6 * _standing(half), 0.75 * _standing(half)
            return [points]
    return []


def _relaxed(points: Array, distances: Array) -> Array:
    """Stress majorisation (Gansner, Koren and North). A third dimension first lets folds open."""
    count = len(points)
    weights = 1 / (distances + np.eye(count)) ** 2 - np.eye(count)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / count)
    points = np.column_stack([points, np.roll(points[:, 0], 1)])
    for step in range(140):
        if step == 40:
            points = points @ np.linalg.svd(points, full_matrices=False)[2][:2].T
        pull = weights * distances / np.maximum(_distances(points), 1e-9)
        points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    return points


def _distances(points: Array) -> Array:
    squares = (points**2).sum(axis=1)
    lengths: Array = np.sqrt(np.maximum(squares[:, None] + squares - 2 * points @ points.T, 0))
    return lengths


def _levelled(points: Array, ends: Array) -> Array:
    """Turned to lie flat, with an edge level if that costs little, and vertex 0 at the top left."""
    plane = points[:, 0] + 1j * points[:, 1]
    along = plane[ends[:, 1]] - plane[ends[:, 0]]
    turns = np.exp(-1j * np.append(np.angle(along), np.angle((plane**2).sum()) / 2))
    heights = np.ptp((turns[:, None] * plane).imag, axis=1)
    level = (np.abs(np.sin(2 * np.angle(turns[:, None] * along))) < 0.06).mean(axis=1)
    plane = plane * turns[np.argmin(np.round(heights * (1.5 - level), 2))]
    points = np.column_stack([plane.real, plane.imag])
    # Dense graphs come out cramped, since most of their distances are 1.
    nearest = np.median((_distances(points) + 9 * np.eye(len(points))).min(axis=1))
    flips = np.where(points[0] > 1e-3, -1, 1)
    return points * flips / float(np.clip(nearest / 0.9, 0.4, 1))  # type: ignore[no-any-return]


def _clutter(points: Array, ends: Array, distances: Array) -> float:
    lengths = _distances(points) + np.eye(len(points))
    ratios = lengths / (distances + np.eye(len(points)))
    stress = float(ratios.std() / ratios.mean())
    crowded = int((lengths < 0.45).sum())
    return crossings(points, ends) + 3 * grazes(points, ends, 0.25) + 2 * crowded + 8 * stress


def star_layout(centres: Sequence[int], parts: Sequence[Sequence[int]]) -> Array:
    """Each part of a partition as a wheel around its centre."""
    points = np.zeros((sum(map(len, parts)), 2))
    for centre, part in zip(centres, parts, strict=True):
        rim = [vertex for vertex in part if vertex != centre]
        points[rim] = circle(len(rim)) * max(0.75, len(rim) / 10)
    return packed(points, parts, 1.1)
