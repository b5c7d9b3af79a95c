"""An applied reduction: source and target side by side, coloured by what came from what."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise, starmap
from typing import Any

import numpy as np

from ...errors import InputError
from ...problems import Problem, Result, Status, ThreeColouring
from ...problems.common.clauses import FormulaProblem
from ...reductions import Step
from ...reductions.reduction import Stage
from ...structures import Graph
from ...structures.rows import Array
from ..canvas.diagram import Style, link_key, link_marks, node_key
from ..canvas.palette import BLUE, COLOURS, MUTED
from ..canvas.picture import Panel
from ..canvas.scene import Scene, beside, paragraph, stacked
from ..canvas.text import capitalised
from ..layouts.rows_by_role import role_scene
from .chosen_items import has_plain_items, mark_chosen
from .gadget_origins import (
    Origins,
    carried_points,
    first_origins,
    has_blocks,
    inherited,
    with_roles_guessed,
)
from .instances import Look, Options, instance_scene, natural_points, sized
from .large_instances import summary
from .reduction_map import cited
from .results import chosen_key, problem_look, problem_title

_WIDEST = 1240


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
            mark_chosen(look, self.problem, self.chosen)
        return look


def step_panel(step: Step, answer: Result | Iterable[Any] | None, options: Options) -> Panel:
    solutions, remark = _solutions(step, answer)
    reduction = step.reduction
    about = f"{capitalised(reduction.summary).rstrip('.')}." * bool(reduction.summary)
    return replace(sides_panel(step, solutions, options), caption=about + remark)


def sides_panel(step: Step, solutions: Sequence[Array | None], options: Options) -> Panel:
    """`solutions` holds the chosen positions, if any, for the source and then each target."""
    stages = [with_roles_guessed(stage) for stage in step.stages]
    origins = first_origins(step.source) if options.fits(step.source.given) else None
    sides = [_Side(step.source, solutions[0], origins)]
    for stage, chosen in zip(stages, solutions[1:], strict=True):
        target = stage.construction.target
        origins = inherited(stage, origins) if options.fits(target.given) else None
        sides.append(_Side(target, chosen, origins))
    arrows = [_arrow(stage.reduction.name * (len(stages) > 1)) for stage in stages]
    body = _arranged(_columns(sides, stages, options), arrows)
    return Panel(body, cited(step.reduction), key=_key(sides))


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
        settled = isinstance(answer, Result) and answer.status == Status.INFEASIBLE
        return chosen, f" The {side} has no {'solution' if settled else 'known solution'}."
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
        solution = single.target.selection(single.push(solution))
        chosen[k] = solution.positions
    return chosen, ""


def _columns(
    sides: Sequence[_Side], stages: Sequence[Stage], options: Options
) -> list[tuple[Scene, Scene]]:
    """A heading and a drawing for each side."""
    columns, points = [], None
    for side, stage in zip(sides, [None, *stages], strict=True):
        instance = side.problem.given
        if side.origins is None:
            body, points = summary(instance), None
        elif stage is None:
            look = side.look()
            for vertex, origin in enumerate(side.origins["vertex"]):  # Not a colouring's colours.
                look.restyle("vertex", [vertex], colour=origin.colour)
            points = natural_points(look, options)
            body = instance_scene(look, options, points)
        else:
            points = carried_points(stage, points)
            body = _target_scene(side.look(), stage, points, replace(options, positions=None))
        size = sized(instance, ", ")
        if side.chosen is not None and not isinstance(
            side.problem, FormulaProblem | ThreeColouring
        ):
            size += f"; value {side.problem.value(side.problem.items[k] for k in side.chosen)}"
        title = paragraph(problem_title(side.problem), 400)
        columns.append((stacked([title, paragraph(size, 400, 11, MUTED)], 3), body))
    return columns


def _target_scene(look: Look, stage: Stage, points: Array | None, options: Options) -> Scene:
    blocks = stage.construction.blocks
    if isinstance(look.instance, Graph):
        has_roles = len(blocks) > 1 and blocks[0].role and has_blocks(stage)
        if points is None and has_roles and look.instance.n:
            starts = accumulate((len(block.origins) for block in blocks), initial=0)
            rows = starmap(range, pairwise(starts))
            return role_scene(look, list(zip((b.role for b in blocks), rows, strict=True)))
    elif stage.source.item != stage.construction.target.item and options.hyperedges == "auto":
        # Vertices have become edges, which squares show better than regions do.
        options = replace(options, hyperedges="incidence")
    return instance_scene(look, options, points)


def _arranged(columns: Sequence[tuple[Scene, Scene]], arrows: Sequence[Scene]) -> Scene:
    """Headings line up within a row, and each drawing is centred below its heading."""
    rows: list[list[tuple[Scene, Scene, Scene]]] = [[]]
    used = 0.0
    for arrow, (heading, body) in zip([Scene(), *arrows], columns, strict=True):
        width = arrow.width + max(heading.width, body.width) + 36
        if used + width > _WIDEST:
            rows.append([])
            used = 0
        rows[-1].append((arrow, heading, body))
        used += width
    scenes = []
    for row in filter(None, rows):
        height, parts = max(body.height for _, _, body in row), []
        for arrow, heading, body in row:
            parts.append(arrow.heightened(height))
            parts.append(stacked([heading, body.heightened(height)], 14))
        scenes.append(beside(parts, 18, align=1))
    return stacked(scenes, 30)


def _arrow(name: str) -> Scene:
    shaft = link_marks(np.array([[0.0, 0], [40, 0]]), Style(MUTED), arrow=True)
    lines = [paragraph(line, 0, 10.5, MUTED) for line in name.replace("-to-", "-to- ").split()]
    return stacked([*lines, Scene.around(shaft)], 3)


def _key(sides: Sequence[_Side]) -> list[Scene]:
    source = sides[0].problem
    if sides[0].origins is None or sides[-1].origins is None:
        return []
    count = len(sides[0].origins[source.item])
    noun = source.noun if has_plain_items(source) else source.item
    meaning = f"stands for {'the' if count <= len(COLOURS) else 'a'} source {noun} of its colour"
    is_recoloured = any(
        isinstance(s.problem, ThreeColouring) and s.chosen is not None for s in sides[1:]
    )
    key = [node_key(Style(BLUE), meaning)] if count and not is_recoloured else []
    added = {
        kind
        for side in sides
        for kind, styles in (side.origins or {}).items()
        if any(style.added for style in styles)
    }
    if "vertex" in added:
        key.append(node_key(Style(added=True), "the gadget's own"))
    elif added:
        key.append(link_key(Style(added=True), "new edge"))
    if any(side.chosen is not None for side in sides) and has_plain_items(sides[-1].problem):
        key.append(chosen_key(sides[-1].problem, BLUE))
    return key
