"""Marking a solution's items, also where they are not simply the vertices or the edges."""

from typing import Any

from ...problems import Problem
from ...problems.common.clauses import FormulaProblem
from ...structures import Formula
from ...structures.other_kinds import Value
from ...structures.rows import Array
from ..canvas.palette import RED, cycled
from ..canvas.text import label_texts
from .instances import Look


def has_plain_items(problem: Problem) -> bool:
    """Whether the items are the instance's own vertices or edges, in their order."""
    return type(problem).items is Problem.items


def mark_chosen(look: Look, problem: Problem, chosen: Array, **changes: Any) -> list[Any]:
    """A pair of a vertex and a value colours the vertex. Returns the items that have no place."""
    look.is_answered = True
    if has_plain_items(problem):
        look.restyle(problem.item, chosen.tolist(), chosen=True, **changes)
        if isinstance(problem, FormulaProblem):
            _ring_failed_clauses(look, problem, chosen)
        return []
    given, left = problem.given, []
    pairs = [item for item in problem.items if isinstance(item, tuple) and len(item) == 2]
    values = list(dict.fromkeys(value for _, value in pairs))
    places = {"vertex": given.vertices, "edge": given.edges}
    kind = next((k for k in places if all(item in places[k] for item in problem.items)), None)
    is_valued = len(pairs) == problem.item_count and all(v in given.vertices for v, _ in pairs)
    for item in (problem.items[position] for position in chosen.tolist()):
        if isinstance(given, Value) or not (kind or is_valued):
            look.is_answered = not isinstance(given, Formula)
            left.append(item)
        elif kind:
            look.restyle(kind, [places[kind].find(item) or 0], chosen=True, **changes)
        else:
            style = {"colour": cycled(values.index(item[1])), "note": label_texts(item[1:])[0]}
            look.restyle("vertex", [given.vertices.find(item[0]) or 0], **style)
    return left


def _ring_failed_clauses(look: Look, problem: FormulaProblem, chosen: Array) -> None:
    for number, true in problem.true_literals(chosen):
        if not 1 <= len(true) <= (problem.most_true or len(true)):
            look.restyle("edge", [number - 1], ring=RED)
