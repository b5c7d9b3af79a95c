"""What a reduction's target inherits from its source: colours, and places."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from typing import Literal

import networkx as nx
import numpy as np

from ...problems import Problem
from ...reductions.construction import Block
from ...reductions.reduction import Stage
from ...structures import Graph, Hypergraph, Instance
from ...structures.labels import Labels
from ...structures.rows import Array
from ..canvas.diagram import Style
from ..canvas.palette import BLUE, COLOURS
from ..layouts.general_graphs import graph_on
from .chosen_items import has_plain_items

# For "vertex" and "edge", the styles that say where each came from.
Origins = dict[str, list[Style]]

_OWN = Style(added=True)


def _blank(instance: Instance) -> Origins:
    return {"vertex": [Style()] * instance.n, "edge": [Style()] * instance.m}


def first_origins(source: Problem) -> Origins:
    """Each item gets a colour of its own. Colours never repeat: too many items all share one."""
    count = len(_blank(source.given)[source.item])
    colours = COLOURS[:count] if count <= len(COLOURS) else [BLUE] * count
    return _blank(source.given) | {source.item: [Style(colour) for colour in colours]}


def with_roles_guessed(stage: Stage) -> Stage:
    """A user's own reduction says nothing of origins, but its labels may."""
    source, construction = stage.source.given, stage.construction
    if [block.role for block in construction.blocks] != ["target"]:
        return stage
    labels, blocks = construction.target.given.vertices, list[Block]()
    kinds: dict[Literal["vertex", "edge"], Labels] = {
        "vertex": source.vertices,
        "edge": source.edges,
    }
    for kind, named in kinds.items():
        if not blocks and len(named) and all(label in labels for label in named):
            for copied, run in groupby(
                map(named.find, labels), key=lambda found: found is not None
            ):
                blocks.append(Block("", kind if copied else None, [found or 0 for found in run]))
    return replace(stage, construction=replace(construction, blocks=tuple(blocks)))


def inherited(stage: Stage, before: Origins | None) -> Origins:
    source, target = stage.source, stage.construction.target
    origins = _blank(target.given)
    if before is None:
        return origins
    if has_blocks(stage):
        origins["vertex"] = _copied(stage.construction.blocks, before)
        if isinstance(target.given, Graph):
            origins["vertex"] = _with_attachments(target.given, origins["vertex"])
    # Blocks speak of vertices only. An edge stands for what it is named after.
    if stage.construction.edge_blocks:
        origins["edge"] = _copied(stage.construction.edge_blocks, before)
    elif extends_graph(stage):
        found = map(source.given.edges.find, target.given.edges)
        origins["edge"] = [_OWN if k is None else before["edge"][k] for k in found]
    elif (
        target.item == "edge"
        and has_plain_items(source)
        and target.items[: source.item_count] == tuple(source.items)
    ):
        origins["edge"] = before[source.item] + [_OWN] * (target.item_count - source.item_count)
        if source.item == "vertex":  # The colours have moved on to the edges.
            origins["vertex"] = [replace(style, colour=None) for style in origins["vertex"]]
    return origins


def _copied(blocks: Iterable[Block], before: Origins) -> list[Style]:
    return [
        before[block.copies][origin] if block.copies else _OWN
        for block in blocks
        for origin in block.origins
    ]


def _with_attachments(graph: Graph, styles: list[Style]) -> list[Style]:
    """A connected piece of the gadget's own that touches only one colour takes that colour."""
    whole, styles = graph_on(graph.n, graph.members.lists()), list(styles)
    own = whole.subgraph(v for v, style in enumerate(styles) if style == _OWN)
    for piece in nx.connected_components(own):
        colours = {styles[v].colour for v in nx.node_boundary(whole, piece)} - {None}
        if len(colours) == 1:
            style = replace(_OWN, colour=colours.pop())
            for v in piece:
                styles[v] = style
    return styles


def has_blocks(stage: Stage) -> bool:
    """Whether the construction says what each of its vertices stands for."""
    construction = stage.construction
    return sum(len(block.origins) for block in construction.blocks) == construction.target.given.n


def _keeps_vertices(stage: Stage) -> bool:
    """Whether the target starts with the source's vertices, and any others are the gadget's own."""
    blocks = stage.construction.blocks
    return (
        bool(blocks)
        and has_blocks(stage)
        and [block.copies for block in blocks] == ["vertex"] + [None] * (len(blocks) - 1)
        and list(blocks[0].origins) == list(range(stage.source.given.n))
    )


def extends_graph(stage: Stage) -> bool:
    source, target = stage.source.given, stage.construction.target.given
    return (
        isinstance(source, Graph)
        and isinstance(target, Graph)
        and _keeps_vertices(stage)
        and all(edge in target.edges for edge in source.edges)
    )


def carried_points(stage: Stage, points: Array | None) -> Array | None:
    """The target's layout, where the source's layout gives one."""
    source, target = stage.source.given, stage.construction.target.given
    blocks, new = stage.construction.blocks, target.n - source.n
    if points is None or not source.n:
        return None
    if _keeps_vertices(stage) and new <= (2 if isinstance(target, Hypergraph) else 1):
        (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
        if isinstance(target, Hypergraph):
            places = [(right + 1.1 + 1.2 * k, (top + bottom) / 2) for k in range(new)]
        else:
            places = [((left + right) / 2, top - 1.3)] * new
        return np.vstack([points, *places])
    if isinstance(source, Graph) and [b.copies for b in blocks] == ["edge"] and has_blocks(stage):
        degrees = source.adjacency.sizes
        if 2 * target.m > (degrees * (degrees - 1)).sum():
            return None  # With more edges than the line graph, it would be a tangle there.
        middles: Array = 1.4 * points[source.members.indices.reshape(-1, 2)].mean(axis=1)
        return middles.take(np.asarray(blocks[0].origins, dtype=int), axis=0)
    return None
