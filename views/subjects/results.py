"""Problems and their answers: a solution, the parts it splits the instance into, and its faults."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ...errors import CheckError
from ...formats.text.labels_and_numbers import counted
from ...problems import LinearRefutation, Problem, Result, Status, check
from ...problems.certificates.packing_bound import PackingBound
from ...structures import Formula, Graph
from ...structures.rows import Array
from ..canvas.diagram import Style, link_key, node_key
from ..canvas.palette import BLUE, RED, colours_apart
from ..canvas.picture import Panel
from ..canvas.scene import Scene, paragraph
from ..canvas.text import capitalised, label_texts
from ..layouts.general_graphs import star_layout
from .certificates import paint_bound, paint_multipliers
from .chosen_items import has_plain_items, mark_chosen
from .instances import Look, Options, described, instance_scene
from .large_instances import summary


def problem_look(problem: Problem) -> Look:
    look = Look(problem.given)
    if problem.weights is not None and has_plain_items(problem):
        look.annotate(problem.item, problem.weights.numbers())
    look.restyle("vertex", problem.optional, note="optional")
    return look


def problem_title(problem: Problem) -> str:
    return capitalised(problem.title) + f" with k = {problem.k}" * (problem.k is not None)


def problem_panel(problem: Problem, options: Options) -> Panel:
    title, caption = problem_title(problem), f"On a {described(problem.given)}."
    if not options.fits(problem.given):
        return Panel(summary(problem.given), title)
    look = problem_look(problem)
    look.colour_hyperedges()
    return Panel(instance_scene(look, options), title, caption + _weights_note(problem))


def result_panel(problem: Problem, result: Result, options: Options) -> Panel:
    title, caption = f"{problem_title(problem)}: {result.status}", _outcome(problem, result)
    try:
        _check_quickly(problem, result)
    except CheckError as fault:
        caption, result = f"The evidence fails: {fault}.", replace(result, certificate=None)
    if not options.fits(problem.given):
        return Panel(summary(problem.given), title, caption)
    look, points = problem_look(problem), None
    key: list[Scene] = []
    chosen = None if result.solution is None else problem.selection(result.solution).positions
    wanted = chosen is None if options.certificate is None else options.certificate
    if wanted and isinstance(result.certificate, PackingBound):
        key, argument = paint_bound(look, problem, result, result.certificate)
        caption += f" {argument}"
        if chosen is not None:
            look.restyle(problem.item, chosen.tolist(), chosen=True)
            key.insert(0, chosen_key(problem))
    elif wanted and isinstance(result.certificate, LinearRefutation):
        key, argument = paint_multipliers(look, problem, result.certificate)
        caption += f" {argument}"
    elif chosen is not None:
        key, points = _paint_solution(look, problem, chosen), _apart(problem, chosen, options)
    else:
        look.colour_hyperedges()
    return Panel(
        instance_scene(look, options, points), title, caption + _weights_note(problem), key
    )


def attempt_panel(problem: Problem, solution: Iterable[Any], options: Options) -> Panel:
    """A set that somebody offers as a solution, rightly or not."""
    selection = problem.selection(solution)
    try:
        problem.check_solution(selection)
        verdict, caption = "a solution", f"Its value is {problem.value(selection)}."
    except CheckError as fault:
        verdict, caption = "not a solution", f"{capitalised(str(fault))}."
    title = f"{problem_title(problem)}: {verdict}"
    if not options.fits(problem.given):
        return Panel(summary(problem.given), title, caption)
    look = problem_look(problem)
    key = _paint_solution(look, problem, selection.positions)
    points = _apart(problem, selection.positions, options)
    return Panel(
        instance_scene(look, options, points), title, caption + _weights_note(problem), key
    )


def _check_quickly(problem: Problem, result: Result) -> None:
    """Check what the picture will show. A proof is not shown, and can take long to check."""
    if not isinstance(result.certificate, PackingBound | LinearRefutation | None):
        result = replace(result, certificate=None, certified=False)
    check(problem, result)


def _outcome(problem: Problem, result: Result) -> str:
    if result.solution is not None:
        facts = f"{counted(len(result.solution), problem.noun)} chosen"
        if isinstance(result.solution, dict):
            facts = "The small numbers are the colours"
        if problem.weights is not None:
            facts += f", of weight {problem.value(result.solution)}"
    else:
        facts = "No solution" if result.status == Status.INFEASIBLE else "No answer"
    if result.bound is not None:
        facts += f"; the optimum is bounded by {result.bound}"
    method = [f"method {result.method}"] * bool(result.method)
    return (
        f"{facts} ({', '.join([*method, 'certified' if result.certified else 'not certified'])})."
    )


def chosen_key(problem: Problem, colour: str | None = None) -> Scene:
    style = Style(colour, chosen=True)
    if isinstance(problem.given, Formula):
        return node_key(style, "true")
    if problem.item == "edge" and isinstance(problem.given, Graph):
        return link_key(style, "chosen")
    return node_key(style, "chosen", square=problem.item == "edge")


def _weights_note(problem: Problem) -> str:
    is_shown = problem.weights is not None and has_plain_items(problem)
    return "" if not is_shown else f" The small numbers are {problem.item} weights."


def _parts(problem: Problem, chosen: Array) -> list[list[int]]:
    """What each chosen item covers."""
    reach = problem.reach
    return [reach.of(item).tolist() for item in chosen.tolist()]


def _paint_solution(look: Look, problem: Problem, chosen: Array) -> list[Scene]:
    """Colour each chosen item and what it covers, and ring what is covered wrongly."""
    if not problem.kind:
        return _paint_plainly(look, problem, chosen)
    kind = problem.element or problem.item
    parts, edges = _parts(problem, chosen), problem.given.members.lists()
    key = [chosen_key(problem, BLUE)]
    if problem.element:
        look.restyle("edge", range(len(edges)), faint=True)
        at = parts if kind == "vertex" else [[v for e in part for v in edges[e]] for part in parts]
        colours = colours_apart(_touching(at, edges))
        for item, part, colour in zip(chosen.tolist(), parts, colours, strict=True):
            own = problem.given.incident[item].tolist() if problem.item == "vertex" else [item]
            look.restyle("edge", own if kind == "vertex" else part, colour=colour, faint=False)
            look.restyle("vertex", part if kind == "vertex" else edges[item], colour=colour)
        is_line = kind == "edge" and isinstance(problem.given, Graph)
        key.append(
            (link_key if is_line else node_key)(Style(BLUE), f"{problem.legend} of its colour")
        )
    else:
        colours = [BLUE] * len(chosen)
    for item, colour in zip(chosen.tolist(), colours, strict=True):
        look.restyle(problem.item, [item], chosen=True, colour=colour)
    faults = _faults(problem, chosen, parts)
    for element, fault in faults.items():
        look.restyle(kind, [element], ring=RED, note=fault)
        if kind == "edge":
            look.restyle(kind, [element], colour=RED, faint=False, added=True)
    return key


def _paint_plainly(look: Look, problem: Problem, chosen: Array) -> list[Scene]:
    if left := mark_chosen(look, problem, chosen, colour=BLUE):
        return [paragraph(f"Chosen: {', '.join(label_texts(left))}", 420)]
    if any(style.chosen for style in look.edges) and isinstance(problem.given, Graph):
        return [link_key(Style(BLUE, chosen=True), "chosen")]
    is_coloured = len(chosen) and not any(style.chosen for style in look.vertices + look.edges)
    return [] if is_coloured else [chosen_key(problem, BLUE)]


def _touching(parts: Sequence[Sequence[int]], edges: Sequence[Sequence[int]]) -> list[set[int]]:
    owner = {vertex: k for k, part in enumerate(parts) for vertex in part}
    touching: list[set[int]] = [set() for _ in parts]
    for edge in edges:
        met = {owner[vertex] for vertex in edge if vertex in owner}
        for k in met:
            touching[k] |= met
    return touching


def _faults(problem: Problem, chosen: Array, parts: Sequence[Sequence[int]]) -> dict[int, str]:
    times = Counter(element for part in parts for element in part)
    if problem.element is None:
        return {v: "conflict" for v in chosen.tolist() if times[v] > 1}
    needed = range(len(problem.elements) if problem.kind != "packing" else 0)
    faults = dict.fromkeys(sorted(set(needed).difference(times, problem.optional)), "missed")
    too_often = [k for k in times if times[k] > 1 and problem.kind != "cover"]
    return faults | {k: "twice" if times[k] == 2 else f"{times[k]} times" for k in too_often}


def _apart(problem: Problem, chosen: Array, options: Options) -> Array | None:
    """In a graph too dense to untangle, such as a cube, each neighbourhood gets its own place."""
    graph = problem.given
    dense = isinstance(graph, Graph) and graph.n > 24 and graph.m > 2.2 * graph.n
    if (
        dense
        and (problem.kind, problem.item) == ("partition", "vertex")
        and options.positions is None
        and problem.is_solution(graph.vertices[v] for v in chosen)
    ):
        return star_layout(chosen.tolist(), _parts(problem, chosen))
    return None
