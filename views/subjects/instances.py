"""One graph or hypergraph, in the styles that a caller has chosen for its vertices and edges."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from ...errors import InputError
from ...formats.text.labels_and_numbers import counted
from ...structures import Graph, Hypergraph, Instance
from ...structures.other_kinds import OtherInstance
from ...structures.rows import Array
from ..canvas.diagram import EDGE_LENGTH, Canvas, Link, Node, Style, in_pixels, node_sizes
from ..canvas.geometry import crossings
from ..canvas.palette import MUTED, cycled
from ..canvas.scene import Scene, Text, paragraph, stacked
from ..canvas.text import label_texts
from ..layouts.general_graphs import free_layout
from ..layouts.hyperedge_regions import (
    MOST_REGIONS,
    convex_layout,
    draw_regions,
    is_faithful,
    region_layout,
)
from ..layouts.layers import layered_layout
from .large_instances import summary
from .other_instances import other_scene

_MOST_OVERLAP, _LONGEST_ROW = 4, 16


@dataclass(frozen=True)
class Options:
    """What the caller of `draw` asked for."""

    hyperedges: Literal["auto", "regions", "incidence"] = "auto"
    positions: Mapping[Any, Sequence[float]] | None = None
    certificate: bool | None = None
    limit: int = 150

    def fits(self, instance: Instance) -> bool:
        if isinstance(instance, Graph):
            return instance.n <= self.limit and instance.m <= 4 * self.limit
        incidences = len(instance.members.indices)
        return instance.n + instance.m <= self.limit and incidences <= 4 * self.limit

    def given_points(self, instance: Instance) -> Array | None:
        """The caller's positions, with y turned downwards and a typical neighbour 1 away."""
        if self.positions is None:
            return None
        points = np.zeros((instance.n, 2))
        for k, label in enumerate(instance.vertices):
            try:
                x, y = self.positions[label]
                points[k] = np.asarray_chkfinite([x, -y], dtype=float)
            except (LookupError, TypeError, ValueError):
                raise InputError(
                    f"positions needs a pair of numbers for vertex {label!r}"
                ) from None
        gaps = np.linalg.norm(points[:, None] - points, axis=2)
        nearest = [row[row > 0].min() for row in gaps if row.any()]
        return points / float(np.median(nearest or [1]))


@dataclass
class Look:
    """A style for each vertex and each edge, by position."""

    instance: Instance
    vertices: list[Style] = field(init=False)
    edges: list[Style] = field(init=False)
    is_answered: bool = False

    def __post_init__(self) -> None:
        self.vertices, self.edges = [Style()] * self.instance.n, [Style()] * self.instance.m

    def restyle(self, kind: str, positions: Iterable[int], **changes: Any) -> None:
        styles = self.vertices if kind == "vertex" else self.edges
        for position in positions:
            styles[position] = replace(styles[position], **changes)

    def annotate(self, kind: str, notes: Iterable[object] | None) -> None:
        for position, note in enumerate(notes or ()):
            self.restyle(kind, [position], note=label_texts([note])[0])

    def colour_hyperedges(self) -> None:
        for edge in range(self.instance.m) if isinstance(self.instance, Hypergraph) else ():
            self.restyle("edge", [edge], colour=cycled(edge))

    def nodes(self) -> list[Node]:
        return list(map(Node, label_texts(self.instance.vertices), self.vertices))

    def links(self, extra: Sequence[Link] = ()) -> list[Link]:
        """A graph's edges, giving way to `extra` links between the same vertices."""
        ends = self.instance.members.lists()
        own = [Link(u, v, style) for (u, v), style in zip(ends, self.edges, strict=True)]
        taken = {frozenset((link.tail, link.head)) for link in extra}
        return [link for link in own if {link.tail, link.head} not in taken] + list(extra)


def sized(instance: Instance, between: str = " and ") -> str:
    if isinstance(instance, OtherInstance):
        return instance.sizes_in_words().replace(", ", between)
    return counted(instance.n, "vertex") + between + counted(instance.m, "edge")


def described(instance: Instance) -> str:
    if isinstance(instance, OtherInstance):
        return f"{instance.kind.replace('numbers', 'list')} with {sized(instance)}"
    kind = "graph" if isinstance(instance, Graph) else "hypergraph"
    return f"{kind} with {sized(instance)}"


def plain_scene(instance: Instance, options: Options) -> Scene:
    """The instance with its own weights, or a summary if it is too large."""
    if not options.fits(instance):
        return summary(instance)
    look = Look(instance)
    look.colour_hyperedges()
    if isinstance(instance, Hypergraph):
        look.restyle("vertex", instance.secondary.positions.tolist(), note="optional")
    look.annotate("vertex", instance.vertex_weights)
    look.annotate("edge", instance.edge_weights)
    return instance_scene(look, options)


def graph_points(graph: Instance, options: Options) -> Array:
    given = options.given_points(graph)
    return free_layout(graph.n, graph.members.lists()) if given is None else given


def instance_scene(
    look: Look, options: Options, points: Array | None = None, extra: Sequence[Link] = ()
) -> Scene:
    """`points` is a layout to use if it serves. `extra` links join or replace a graph's edges."""
    instance = look.instance
    if isinstance(instance, OtherInstance):
        return other_scene(instance, look.vertices, look.edges, look.is_answered)
    if not instance.n and not instance.m:
        return paragraph("(no vertices)", 200, colour=MUTED)
    if isinstance(instance, Hypergraph):
        return _hypergraph_scene(look, options, points)
    nodes, links = look.nodes(), look.links(extra)
    longest_note = max([len(n.style.note) for n in nodes] + [len(e.style.note) for e in links])
    stretch = 1 + 0.1 * bool(longest_note) + 0.035 * min(longest_note, 20)
    points = graph_points(instance, options) if points is None else points
    canvas = Canvas(nodes, in_pixels(points, nodes, stretch))
    canvas.link(links)
    return canvas.scene()


def natural_points(look: Look, options: Options) -> Array | None:
    """The layout that `instance_scene` would use; None for an incidence diagram."""
    if isinstance(look.instance, Graph):
        return graph_points(look.instance, options)
    return None if isinstance(look.instance, OtherInstance) else _region_points(look, options, None)


def _region_points(look: Look, options: Options, hint: Array | None) -> Array | None:
    hypergraph, insists = look.instance, options.hyperedges == "regions"
    nodes, edges = look.nodes(), hypergraph.members.lists()
    is_simple = (
        len(edges) <= MOST_REGIONS
        and all(edges)
        and hypergraph.incident.sizes.max(initial=0) <= _MOST_OVERLAP
    )
    if not nodes or not (insists or (options.hyperedges == "auto" and is_simple)):
        return None
    given = options.given_points(hypergraph)
    if given is None:
        found = region_layout(nodes, edges, hint)
        return convex_layout(nodes, edges) if found is None and insists else found
    if is_faithful(nodes, 1.4 * given, edges):
        return 1.4 * given
    if insists:
        raise InputError(
            "at these positions a region would cover a vertex outside its edge; "
            'move the vertices, or use hyperedges="incidence"'
        )
    return None


def _hypergraph_scene(look: Look, options: Options, hint: Array | None) -> Scene:
    nodes, edges = look.nodes(), look.instance.members.lists()
    names, points = label_texts(look.instance.edges), _region_points(look, options, hint)
    if points is None:
        return _incidence_scene(look, names, options.given_points(look.instance))
    canvas = Canvas(nodes, in_pixels(points, nodes))
    draw_regions(canvas, edges, names, look.edges)
    empty = ", ".join(name for name, edge in zip(names, edges, strict=True) if not edge)
    return stacked([canvas.scene(), paragraph(empty and f"Empty: {empty}", 300, 11, MUTED)], 10)


def _incidence_scene(look: Look, names: Sequence[str], given: Array | None) -> Scene:
    """Each edge is a square joined to its vertices."""
    n, edges = look.instance.n, look.instance.members.lists()
    nodes = look.nodes() + [
        Node(*each, square=True) for each in zip(names, look.edges, strict=True)
    ]
    any_chosen = any(style.chosen for style in look.edges)
    links = [
        Link(v, n + k, _spoke(style, any_chosen))
        for k, style in enumerate(look.edges)
        for v in edges[k]
    ]
    pairs = [(link.tail, link.head) for link in links]
    in_rows = False
    if given is not None:
        centres = [given[edge].mean(axis=0) if edge else (-1, -1) for edge in edges]
        points = in_pixels(np.vstack([given, *centres]), nodes, 1.8)
    else:
        points = in_pixels(free_layout(len(nodes), pairs), nodes)
        if max(n, len(edges)) <= _LONGEST_ROW:
            rows = [range(n, len(nodes)), range(n)]
            layered = layered_layout(rows, pairs, slot_widths(nodes))
            layered[:, 1] *= max(1.5 * EDGE_LENGTH, np.ptp(layered[:, 0]) / 4)
            ends = np.array(pairs, dtype=int).reshape(-1, 2)
            if in_rows := crossings(layered, ends) <= 4 * crossings(points, ends) + 24:
                points = layered
    canvas = Canvas(nodes, points)
    canvas.link(links)
    if in_rows and n and edges:
        name_rows(canvas, {"edges": n, "vertices": 0}.items())
    return canvas.scene()


def _spoke(style: Style, any_chosen: bool) -> Style:
    """Thin, unless its edge is in the solution."""
    colour = style.colour or (MUTED if style.chosen else None)
    return Style(colour, added=style.added, faint=not style.chosen and (any_chosen or bool(colour)))


def slot_widths(nodes: Sequence[Node]) -> Array:
    """The room that each node needs in a row."""
    notes = np.array([6.5 * len(node.style.note) for node in nodes])
    widths: Array = np.maximum(node_sizes(nodes)[:, 0] + 22, notes + 12)
    return widths


def name_rows(canvas: Canvas, names: Iterable[tuple[str, int]]) -> None:
    """Write each name at the left, level with the given node."""
    left = float((canvas.points[:, 0] - slot_widths(canvas.nodes) / 2).min()) - 10
    for name, node in names:
        canvas.below.append(Text(left, canvas.points[node, 1], name, 10.5, MUTED, align=1))
