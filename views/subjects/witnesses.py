"""Why an instance is in a class: orderings, partitions, intervals and trees."""

from dataclasses import replace

import networkx as nx
import numpy as np

from ...classes import Recognition, Witness
from ...classes.witnesses import kinds
from ...classes.witnesses import structural_kinds as structural
from ...structures.rows import Array
from ..canvas.diagram import Link, Style, link_key
from ..canvas.geometry import circle, crossings
from ..canvas.palette import BLUE, ORANGE, tint
from ..canvas.picture import Panel
from ..canvas.scene import Box, Mark, Scene, Text, beside, paragraph, stacked
from ..canvas.text import capitalised, label_texts
from ..layouts.general_graphs import free_layout
from ..layouts.rows_by_role import role_scene
from .instances import Look, Options, instance_scene, plain_scene
from .join_trees import host_tree_panel, join_tree_panel
from .obstructions import OBSTRUCTIONS, obstruction_panel

_POSITIONS = "The small numbers give the order."
_SELF_EVIDENT = (
    kinds.JoinTree,
    kinds.HostTree,
    kinds.IntervalModel,
    structural.AllOf,
    structural.SpanningForest,
    structural.Embedding,
    structural.RootGraph,
)


def recognition_panel(recognition: Recognition, options: Options) -> Panel:
    panel = witness_panel(recognition.witness, options)
    verb = "In" if recognition.member else "Not in"
    return replace(panel, title=f"{verb} the class {recognition.name}")


def witness_panel(witness: Witness, options: Options) -> Panel:
    if isinstance(witness, OBSTRUCTIONS):
        panel = obstruction_panel(witness, options)
    elif witness.instance.n and options.fits(witness.instance):
        panel = _membership_panel(witness, options)
    else:
        panel = Panel(plain_scene(witness.instance, options))
    # Lists of links and intervals only repeat the drawing, at length.
    drawn = isinstance(witness, _SELF_EVIDENT)
    clause = "" if drawn and panel.caption else f"{capitalised(str(witness))}. "
    title = capitalised(witness.kind.replace("-", " "))
    return replace(panel, title=title, caption=(clause + panel.caption).strip())


def _membership_panel(witness: Witness, options: Options) -> Panel:
    look = Look(witness.instance)
    match witness:
        case kinds.JoinTree():
            return join_tree_panel(witness, options)
        case kinds.HostTree():
            return host_tree_panel(witness, options)
        case kinds.IntervalModel():
            body = beside([instance_scene(look, options), _intervals(witness)], 40)
            return Panel(body, caption="Two vertices are adjacent when their intervals meet.")
        case kinds.SplitPartition():
            return _two_rows(look, witness.clique.tolist(), ("clique", "independent"))
        case kinds.Bipartition():
            return _two_rows(look, witness.side.tolist(), ("one side", "the other"))
        case kinds.ConvexOrdering():
            return _two_rows(look, witness.order.tolist(), ("in order", "the other"), True)
        case kinds.TransitiveOrientation():
            rank = np.argsort(witness.order)
            ends = (sorted(edge, key=lambda v: rank[v]) for edge in look.instance.members.lists())
            arcs = [Link(u, v, arrow=True) for u, v in ends]
            return Panel(instance_scene(look, options, extra=arcs))
        case kinds.NeighbourhoodOrdering():
            look.annotate("vertex", (np.argsort(witness.order) + 1).tolist())
            pairs = zip(witness.order.tolist(), witness.maximum.tolist(), strict=True)
            arcs = [Link(v, m, Style(BLUE), arrow=True) for v, m in pairs if v != m]
            key = [link_key(Style(BLUE), "to the maximum neighbour", arrow=True)]
            return Panel(instance_scene(look, options, extra=arcs), caption=_POSITIONS, key=key)
        case (
            kinds.EliminationOrdering()
            | kinds.SimpleOrdering()
            | kinds.WeakOrdering()
            | kinds.CocomparabilityOrdering()
        ):
            look.annotate("vertex", (np.argsort(witness.order) + 1).tolist())
            return Panel(instance_scene(look, options), caption=_POSITIONS)
    return _structural_panel(witness, look, options)


def _structural_panel(witness: Witness, look: Look, options: Options) -> Panel:
    graph, own_layout = witness.instance, replace(options, positions=None)
    match witness:
        case structural.AllOf() if witness.witnesses:
            scenes = []
            for atom, each in zip(witness.atoms, witness.witnesses, strict=True):
                panel = witness_panel(each, options)
                words = paragraph(f"{atom}: {panel.caption}", 240)
                scenes.append(stacked([panel.body, *panel.key, words], 10))
            return Panel(beside(scenes, 40), caption="Each atom has its own witness.")
        case structural.SpanningForest():
            links = [
                Link(v, u, Style(BLUE)) for v, u in enumerate(witness.parent.tolist()) if u >= 0
            ]
            caption = "The coloured edges span every component and close no cycle."
            return Panel(instance_scene(look, options, extra=links), caption=caption)
        case structural.Degrees():
            look.annotate("vertex", graph.incident.sizes.tolist())
            return Panel(instance_scene(look, options), caption="The small numbers are degrees.")
        case structural.Embedding():
            body = instance_scene(look, own_layout, _plane_points(witness))
            return Panel(body, caption="No two edges cross.")
        case structural.CircularOrdering():
            points = circle(graph.n)[np.argsort(witness.order)] * max(graph.n / 4.5, 0.7)
            return Panel(instance_scene(look, own_layout, points))
        case structural.TwinOrdering():
            for place, (v, twin) in enumerate(zip(witness.order, witness.twins, strict=True), 1):
                look.restyle("vertex", [v], note=f"{place}: {label_texts(graph.vertices)[twin]}")
            caption = "A note gives a vertex's turn, and its twin at that time."
            return Panel(instance_scene(look, options), caption=caption)
        case structural.RootGraph():
            ends = zip(witness.tails.tolist(), witness.heads.tolist(), strict=True)
            look.annotate("vertex", [f"{u}-{v}" for u, v in ends])
            caption = "Each vertex is an edge of another graph; adjacent ones share an end."
            return Panel(instance_scene(look, options), caption=caption)
    return Panel(plain_scene(graph, options))


def _plane_points(witness: structural.Embedding) -> Array:
    """The usual layout if it has no crossing, and else the grid drawing of Chrobak and Payne."""
    n, edges = witness.instance.n, witness.instance.members.lists()
    points = free_layout(n, edges)
    if not edges or not crossings(points, np.array(edges)):
        return points
    embedding: nx.PlanarEmbedding[int] = nx.PlanarEmbedding()
    embedding.add_nodes_from(range(n))
    embedding.set_data({v: witness.heads[witness.tails == v].tolist() for v in range(n)})
    grid = nx.combinatorial_embedding_to_pos(embedding)
    return np.array([(0.6 * grid[v][0], -0.9 * grid[v][1]) for v in range(n)])


def _two_rows(
    look: Look, first: list[int], names: tuple[str, str], keep_first: bool = False
) -> Panel:
    second = sorted(set(range(look.instance.n)) - set(first))
    look.restyle("vertex", first, colour=BLUE)
    look.restyle("vertex", second, colour=ORANGE)
    return Panel(role_scene(look, [(names[0], first), (names[1], second)], keep_first))


def _intervals(model: kinds.IntervalModel) -> Scene:
    names, marks = label_texts(model.instance.vertices), list[Mark]()
    # Only the order of the ends matters. Each interval overhangs, so shared ends overlap.
    ends = np.unique(np.append(model.starts, model.ends))
    step = min(44, 600 / len(ends))
    starts, stops = (step * np.searchsorted(ends, each) for each in (model.starts, model.ends))
    for row, v in enumerate(np.lexsort((stops, starts)).tolist()):
        left, right = float(starts[v]) - step / 3, float(stops[v]) + step / 3
        marks += [
            Box((left + right) / 2, 19 * row, right - left, 9, 1, fill=tint(BLUE), stroke=BLUE),
            Text(left - 6, 19 * row, names[v], 11, align=1),
        ]
    return Scene.around(marks)
