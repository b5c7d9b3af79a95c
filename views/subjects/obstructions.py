"""Why an instance is not in a class: the part that is in the way, with the rest faded."""

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx
import numpy as np

from ...classes import Witness
from ...classes.witnesses import kinds
from ...classes.witnesses import structural_kinds as structural
from ...formats.text.labels_and_numbers import counted
from ...structures import Graph, Hypergraph
from ..canvas.diagram import Link, Style, link_key, node_key
from ..canvas.geometry import circle
from ..canvas.palette import BLUE, GREEN, ORANGE, RED
from ..canvas.picture import Panel
from ..canvas.scene import Scene
from ..layouts.general_graphs import graph_on
from .instances import Look, Options, instance_scene
from .large_instances import summary

OBSTRUCTIONS = (
    kinds.Hole,
    kinds.Antihole,
    kinds.OddCycle,
    kinds.SeparatedEdges,
    kinds.Sun,
    kinds.AsteroidalTriple,
    kinds.OpposedTriples,
    kinds.ForcingChain,
    kinds.Core,
    kinds.NeighbourhoodCore,
    kinds.DualCore,
    kinds.UncoveredClique,
    kinds.NonHellyFamily,
    structural.Component,
    structural.Cycle,
    structural.WrongDegree,
    structural.Subdivision,
    structural.InducedCopy,
    structural.BeinekeSubgraph,
    structural.WrongSize,
    structural.Overlap,
)
# Those that the subgraph on their own vertices still shows.
_LOCAL = (
    kinds.Hole,
    kinds.Antihole,
    kinds.OddCycle,
    kinds.SeparatedEdges,
    kinds.Sun,
    structural.Cycle,
    structural.Subdivision,
    structural.InducedCopy,
    structural.BeinekeSubgraph,
)


def obstruction_panel(witness: Witness, options: Options) -> Panel:
    instance, parts = witness.instance, {k: v.tolist() for k, v in witness._parts().items()}
    if not options.fits(instance):
        return _alone(witness, parts, options)
    look, key, extra = Look(instance), list[Scene](), list[Link]()
    points = None
    look.restyle("edge", range(instance.m), faint=not isinstance(witness, kinds.NeighbourhoodCore))
    members = [position for part in parts.values() for position in part]
    look.restyle(witness.item, members, colour=RED, chosen=True, faint=False)
    match witness:
        case kinds.Hole() | kinds.OddCycle() | structural.Cycle():
            extra = _around(members, Style(RED))
        case structural.Subdivision():
            look.restyle("vertex", (v for v in members if members.count(v) == 2), chosen=False)
            ends = zip(parts["tails"], parts["heads"], strict=True)
            extra = [Link(u, v, Style(RED)) for u, v in ends]
            key = [node_key(Style(RED, chosen=True), "branch vertex")]
        case structural.WrongDegree():
            for v in members:
                look.restyle("edge", instance.incident[v].tolist(), colour=RED, faint=False)
        case kinds.Antihole():
            extra = _around(members, Style(RED, added=True))
            look.restyle("edge", _induced(look, members), faint=False)
            key = [link_key(Style(RED, added=True), "not an edge")]
            if len(members) == instance.n and options.positions is None:
                points = circle(instance.n)[np.argsort(members)] * instance.n / 4.5
        case kinds.ForcingChain():
            absent = isinstance(witness, kinds.ComplementForcingChain)
            look.restyle("vertex", members, chosen=False)
            extra = _arcs(list(zip(parts["tails"], parts["heads"], strict=True)), absent)
            meaning = f"{'non-edge' if absent else 'edge'}, with its place in the chain"
            key = [link_key(Style(RED, added=absent), meaning, arrow=True)]
        case kinds.AsteroidalTriple():
            extra = _avoiding_paths(look, members)
            key = [link_key(Style(BLUE), "a path between two that avoids the third's neighbours")]
        case kinds.Sun() | kinds.OpposedTriples():
            for (name, part), colour in zip(parts.items(), (RED, BLUE), strict=True):
                look.restyle("vertex", part, colour=colour)
                key.append(node_key(Style(colour, chosen=True), name))
            look.restyle("edge", _induced(look, members), faint=False)
        case _ if witness.item == "vertex" and isinstance(instance, Graph):
            look.restyle("edge", _induced(look, members), colour=RED, faint=False)
        case _ if isinstance(instance, Hypergraph):
            look.colour_hyperedges()
            look.restyle("edge", range(instance.m), faint=False)
            edges = witness.item == "edge"  # They keep their own colours.
            key = [node_key(Style(None if edges else RED, chosen=True), "in the witness", edges)]
    return Panel(instance_scene(look, options, points, extra), key=key)


def _alone(witness: Witness, parts: dict[str, list[int]], options: Options) -> Panel:
    """A small obstruction in a large graph is drawn without the graph."""
    graph = witness.instance
    kept = sorted({position for part in parts.values() for position in part})
    if not isinstance(witness, _LOCAL) or not isinstance(graph, Graph) or len(kept) > options.limit:
        return Panel(summary(graph))
    labels, inside = graph.vertices, set(kept)
    pairs = [(u, v) for u in kept for v in inside.intersection(graph.adjacency[u].tolist())]
    small = Graph([(labels[u], labels[v]) for u, v in pairs], [labels[v] for v in kept])
    if not options.fits(small):
        return Panel(summary(graph))
    moved = type(witness)(small, *(np.searchsorted(kept, part) for part in parts.values()))
    panel = obstruction_panel(moved, options)
    rest = counted(graph.n - small.n, "vertex")
    return Panel(panel.body, caption=f"The picture leaves out {rest}.", key=panel.key)


def _induced(look: Look, vertices: Sequence[int]) -> list[int]:
    inside = set(vertices)
    return [k for k, edge in enumerate(look.instance.members.lists()) if inside.issuperset(edge)]


def _around(cycle: list[int], style: Style) -> list[Link]:
    return [Link(u, v, style) for u, v in pairwise(cycle + cycle[:1])]


def _arcs(arcs: Sequence[tuple[int, int]], absent: bool) -> list[Link]:
    """Numbered arrows. Two that are opposed bend apart."""
    return [
        Link(u, v, Style(RED, added=absent, note=str(k)), arrow=True, bulge=13 * ((v, u) in arcs))
        for k, (u, v) in enumerate(arcs, 1)
    ]


def _avoiding_paths(look: Look, triple: Sequence[int]) -> list[Link]:
    """For each two of the triple, a path that avoids the neighbourhood of the third."""
    graph, links = graph_on(look.instance.n, look.instance.members.lists()), list[Link]()
    for k, colour in enumerate((BLUE, GREEN, ORANGE)):
        start, end, third = (triple[(k + step) % 3] for step in range(3))
        allowed = nx.restricted_view(graph, [third, *graph[third]], [])
        for u, v in map(sorted, pairwise(nx.shortest_path(allowed, start, end))):
            earlier = sum((link.tail, link.head) == (u, v) for link in links)
            links.append(Link(u, v, Style(colour), bulge=(0, 7, -7)[earlier]))
    return links
