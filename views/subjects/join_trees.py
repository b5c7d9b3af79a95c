"""Join trees and host trees."""

import networkx as nx
import numpy as np

from ...classes.witnesses.kinds import HostTree, JoinTree
from ...structures.rows import Array
from ..canvas.diagram import Canvas, Link, Node, Style, in_pixels, link_key
from ..canvas.palette import INK
from ..canvas.picture import Panel
from ..canvas.scene import Scene, beside
from ..canvas.text import label_texts
from ..layouts.general_graphs import free_layout, graph_on, induced, packed, tree_layout
from ..layouts.hyperedge_regions import MOST_REGIONS, draw_regions, faithful_layout
from .instances import Look, Options, instance_scene

_MOST_MEMBERS = 8


def join_tree_panel(tree: JoinTree, options: Options) -> Panel:
    look, names = Look(tree.instance), label_texts(tree.instance.vertices)
    look.colour_hyperedges()
    edges = tree.instance.members.lists()

    def listed(vertices: list[int]) -> str:
        shown = [names[v] for v in vertices[:_MOST_MEMBERS]]
        return f"{{{', '.join(shown + ['…'] * (len(vertices) > _MOST_MEMBERS))}}}"

    nodes = [
        Node(f"{name}: {listed(edge)}", style, square=True)
        for name, edge, style in zip(
            label_texts(tree.instance.edges), edges, look.edges, strict=True
        )
    ]
    links = [
        Link(u, v, Style(note=listed(sorted({*edges[u]} & {*edges[v]})))) for u, v in _links(tree)
    ]
    body = beside([instance_scene(look, options), _forest(nodes, links)], 40)
    caption = (
        "In the join tree, the edges that hold any one vertex are connected. "
        "Each link shows what its two edges share."
    )
    return Panel(body, caption=caption)


def host_tree_panel(tree: HostTree, options: Options) -> Panel:
    """The edges as regions over the tree where they fit, and otherwise beside it."""
    look, style = Look(tree.instance), Style(INK)
    look.colour_hyperedges()
    nodes, edges = look.nodes(), tree.instance.members.lists()
    links = [Link(u, v, style) for u, v in _links(tree)]
    points = None
    if options.hyperedges != "incidence" and len(edges) <= MOST_REGIONS and all(edges):
        layouts = (1.2 * free_layout(len(nodes), _links(tree), attempt) for attempt in (1, 0, 2, 3))
        points = faithful_layout(nodes, edges, layouts)
    if points is None:
        body = beside([instance_scene(look, options), _forest(nodes, links)], 40)
    else:
        canvas = Canvas(nodes, in_pixels(points, nodes))
        canvas.link(links)
        lines, canvas.below = canvas.below, []
        draw_regions(canvas, edges, label_texts(tree.instance.edges), look.edges)
        canvas.below += lines
        body = canvas.scene()
    caption = "Every edge is connected in the host tree."
    return Panel(body, caption=caption, key=[link_key(style, "host tree")])


def _links(tree: JoinTree | HostTree) -> list[tuple[int, int]]:
    return [(parent, child) for child, parent in enumerate(tree.parent.tolist()) if parent >= 0]


def _forest(nodes: list[Node], links: list[Link]) -> Scene:
    """Each tree hangs from its centre."""
    forest = graph_on(len(nodes), [(link.tail, link.head) for link in links])
    points: Array = np.zeros((len(nodes), 2))
    trees = [sorted(members) for members in nx.connected_components(forest)]
    for members in trees:
        tree = induced(forest, members)
        points[members] = tree_layout(tree, nx.center(tree)[0])
    canvas = Canvas(nodes, in_pixels(packed(points, trees), nodes))
    canvas.link(links)
    return canvas.scene()
