"""An applied reduction: source and target side by side, coloured by what came from what."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..problems import Problem, Result
from ..reductions import Step
from ..reductions.reduction import Stage
from ..structures import Graph, Instance
from ..structures.rows import Array
from .diagram import Style, link_marks, node_key
from .gadgets import gadget_scene
from .instances import Look, Options, graph_points, instance_scene
from .palette import BLUE, COLOURS, MUTED
from .picture import Panel
from .results import chosen_key, problem_look
from .scene import Scene, beside, flowed, paragraph, stacked
from .summary import summary
from .text import capitalised, counted

_WIDEST = 1180

# The styles of a problem's vertices and edges that say where each came from.
Origins = dict[str, list[Style]]


@dataclass(frozen=True)
class _Side:
    problem: Problem
    chosen: Array | None
    origins: Origins | None  # None if the problem is too large to draw.

    def look(self) -> Look:
        look = problem_look(self.problem)
        for kind, styles in (self.origins or {}).items():
            for position, style in enumerate(styles):
                look.restyle(kind, [position], colour=style.colour, added=style.added)
        if self.chosen is not None:
            look.restyle(self.problem.item, self.chosen.tolist(), chosen=True)
        return look


def step_panel(step: Step, answer: Result | Iterable[Any] | None, options: Options) -> Panel:
    problems = [step.source, *(stage.construction.target for stage in step.stages)]
    solutions, remark = _solutions(step, answer)
    origins = _first_origins(step.source) if options.fits(step.source.given) else None
    sides = [_Side(step.source, solutions[0], origins)]
    for stage, problem, chosen in zip(step.stages, problems[1:], solutions[1:], strict=True):
        fits = options.fits(problem.given)
        sides.append(_Side(problem, chosen, _inherited(stage, sides[-1].origins) if fits else None))
    scenes = _scenes(sides, step.stages, options)
    names = [stage.reduction.name for stage in step.stages]
    parts = [scenes[0]] + [
        beside([_arrow(name if len(names) > 1 else ""), scene], 18)
        for name, scene in zip(names, scenes[1:], strict=True)
    ]
    reduction = step.reduction
    title = reduction.name + f" ({reduction.citation})" * bool(reduction.citation)
    caption = f"{capitalised(reduction.summary)}." * bool(reduction.summary) + remark
    return Panel(flowed(parts, _WIDEST, (18, 30)), title, caption, _key(sides))


def _solutions(step: Step, answer: Result | Iterable[Any] | None) -> tuple[list[Any], str]:
    """The chosen positions, or None, for the source and each target; and a remark on them."""
    singles = [
        Step(stage.reduction, stage.source, stage.construction.target, (stage,))
        for stage in step.stages
    ]
    chosen: list[Any] = [None] * (len(singles) + 1)
    if answer is None:
        return chosen, ""
    owner = answer.problem if isinstance(answer, Result) else None
    if owner is not None and owner not in (step.source, step.target):
        raise InputError("the result belongs neither to the step's source nor to its target")
    solution = answer.solution if isinstance(answer, Result) else answer
    if solution is None:
        side = "target" if owner == step.target else "source"
        return chosen, f" The {side} has no known solution."
    if owner == step.target:
        solution = step.target.selection(solution)
        for k in range(len(singles), -1, -1):
            chosen[k] = solution.positions
            lifted = singles[k - 1].lift(solution).solution if k else None
            if lifted is None:
                return chosen, " The target's solution stands for none of the source." * bool(k)
            solution = singles[k - 1].source.selection(lifted)
    solution = step.source.selection(solution)
    chosen[0] = solution.positions
    for k, single in enumerate(singles, 1):
        solution = single.push(solution)
        chosen[k] = solution.positions
    return chosen, ""


def _blank(instance: Instance) -> Origins:
    return {"vertex": [Style()] * instance.n, "edge": [Style()] * instance.m}


def _first_origins(source: Problem) -> Origins:
    """Each item gets a colour of its own. Colours never repeat: too many items all share one."""
    count = source.item_count
    colours = COLOURS[:count] if count <= len(COLOURS) else [BLUE] * count
    return _blank(source.given) | {source.item: [Style(colour) for colour in colours]}


def _inherited(stage: Stage, before: Origins | None) -> Origins:
    source, target = stage.source, stage.construction.target
    origins = _blank(target.given)
    if before is None:
        return origins
    vertices = [
        before[block.copies][origin] if block.copies else Style(added=True)
        for block in stage.construction.blocks
        for origin in block.origins
    ]
    if len(vertices) == target.given.n:
        origins["vertex"] = vertices
    # Blocks speak of vertices only. An edge named after an item of the source stands for it.
    if target.item == "edge" and target.items[: source.item_count] == tuple(source.items):
        extra = target.item_count - source.item_count
        origins["edge"] = before[source.item] + [Style(added=True)] * extra
        if source.item == "vertex":  # The colours have moved on to the edges.
            origins["vertex"] = [replace(style, colour=None) for style in origins["vertex"]]
    return origins


def _scenes(sides: Sequence[_Side], stages: Sequence[Stage], options: Options) -> list[Scene]:
    scenes, points = [], None
    for side, stage in zip(sides, [None, *stages], strict=True):
        instance, look = side.problem.given, side.look()
        if side.origins is None:
            body, points = summary(instance), None
        elif stage is None:
            points = graph_points(instance, options) if isinstance(instance, Graph) else None
            body = instance_scene(look, options, points)
        elif isinstance(instance, Graph) and len(stage.construction.blocks) > 1:
            body, points = gadget_scene(look, stage.construction.blocks), None
        else:
            points = _carried(stage, points, look)
            body = instance_scene(look, replace(options, positions=None), points)
        size = f"{counted(instance.n, 'vertex')}, {counted(instance.m, 'edge')}"
        if side.chosen is not None:
            value = side.problem.value(side.problem.items[k] for k in side.chosen)
            size += f"; value {value}"
        width = max(body.width, 250)
        heading = [
            paragraph(capitalised(side.problem.title), width),
            paragraph(size, width, 11, MUTED),
        ]
        scenes.append(stacked([stacked(heading, 3), body], 14))
    return scenes


def _carried(stage: Stage, points: Array | None, look: Look) -> Array | None:
    """A target that copies a graph's vertices or edges keeps their places; new edges are dashed."""
    source, target, blocks = stage.source.given, look.instance, stage.construction.blocks
    if points is None or len(blocks) != 1 or not blocks[0].copies or not isinstance(source, Graph):
        return None
    origins = list(blocks[0].origins)
    if not len(origins) == len(set(origins)) == target.n:
        return None
    if blocks[0].copies == "edge":
        middles: Array = points[source.members.indices.reshape(-1, 2)].mean(axis=1)[origins]
        return 1.4 * middles
    if isinstance(target, Graph):
        for k, (u, v) in enumerate(target.members.lists()):
            look.restyle("edge", [k], added=origins[v] not in source.adjacency[origins[u]])
    return 1.2 * points[origins]


def _arrow(name: str) -> Scene:
    shaft = link_marks(np.array([[0.0, 0], [40, 0]]), Style(MUTED), arrow=True)
    return stacked(
        [paragraph(name.replace("-to-", " to "), 90, 10.5, MUTED), Scene.around(shaft)], 5
    )


def _key(sides: Sequence[_Side]) -> list[Scene]:
    source = sides[0].problem
    if sides[0].origins is None or sides[-1].origins is None:
        return []
    each = "the" if source.item_count <= len(COLOURS) else "a"
    key = [node_key(Style(BLUE), f"stands for {each} source {source.item} of its colour")]
    if any(s.added for side in sides for styles in (side.origins or {}).values() for s in styles):
        key.append(node_key(Style(added=True), "the gadget's own"))
    if any(side.chosen is not None for side in sides):
        key.append(chosen_key(sides[-1].problem, BLUE))
    return key
