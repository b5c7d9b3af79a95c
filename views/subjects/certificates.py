"""Certificates: the numbers or cliques that show "no" or "optimal", and the argument."""

import numpy as np

from ...problems import (
    CliqueCover,
    DualWeights,
    EliminationCover,
    LinearRefutation,
    Problem,
    Result,
)
from ...problems.certificates.packing_bound import PackingBound, element_count
from ...structures import Graph
from ..canvas.diagram import Style, link_key, node_key
from ..canvas.palette import ORANGE, cycled
from ..canvas.scene import Scene
from ..canvas.text import label_texts
from .instances import Look

_MOST_CLIQUES_IN_KEY = 12
_MOST_VALUES_IN_KEY = 3
# What an item covers, by the kinds of item and element.
_SETS: dict[object, str] = {
    ("vertex", "vertex"): "closed neighbourhood",
    ("edge", "vertex"): "edge",
}


def paint_bound(
    look: Look, problem: Problem, result: Result, bound: PackingBound
) -> tuple[list[Scene], str]:
    """The key, and the argument in words, for a bound that has been checked."""
    if isinstance(bound, EliminationCover):
        bound = bound.spelled_out(problem)
    weights = [_shown(problem, weight) for weight in bound.weights.tolist()]
    if isinstance(bound, CliqueCover):
        return _paint_cliques(look, problem, bound, weights), _argument(problem, result, bound)
    if not isinstance(bound, DualWeights):
        return [], ""
    kind = problem.element or problem.item
    for element in np.flatnonzero(bound.weights).tolist():
        own = (look.vertices if kind == "vertex" else look.edges)[element].note
        note = f"{own}, " * bool(own) + f"y = {weights[element]}"
        look.restyle(kind, [element], colour=ORANGE, note=note)
    key = node_key(Style(ORANGE), "dual weight y > 0; elsewhere y = 0")
    return [key], _argument(problem, result, bound)


def paint_multipliers(
    look: Look, problem: Problem, refutation: LinearRefutation
) -> tuple[list[Scene], str]:
    """The key, and the argument in words, for a linear certificate that has been checked."""
    kind, y = problem.element or problem.item, refutation.multipliers.tolist()
    values = sorted(set(y) - {0}, reverse=True)
    few = len(values) <= _MOST_VALUES_IN_KEY  # Then the colours alone tell them apart.
    colours = {value: cycled(k) if few else ORANGE for k, value in enumerate(values)}
    for element in np.flatnonzero(y).tolist():
        own = (look.vertices if kind == "vertex" else look.edges)[element].note
        note = own if few else f"{own}, " * bool(own) + f"y = {y[element]}"
        look.restyle(kind, [element], colour=colours[y[element]], note=note)
    is_line = kind == "edge" and isinstance(problem.given, Graph)
    texts = {colours[v]: f"y = {v} ({y.count(v)}×)" if few else "multiplier y" for v in values}
    key = [(link_key if is_line else node_key)(Style(c), text) for c, text in texts.items()]
    if 0 in y:
        key.append((link_key if is_line else node_key)(Style(), "y = 0"))
    around = _SETS.get((problem.item, problem.element), "edge with those it meets")
    if problem.optional:
        around += " and on every optional vertex"
    modulus, total = refutation.modulus, refutation.total
    each = "0 or more" if modulus is None else f"a multiple of {modulus}"
    return key, (
        f"On every {around}, y sums to {each}. A solution would count every {kind} once, so all "
        f"of y would sum to {each} too. But it sums to {total}."
    )


def _shown(problem: Problem, weight: int) -> object:
    """Only a packing's bound is in the units of the user's weights."""
    return problem.item_weights.unscaled(weight) if problem.kind == "packing" else weight


def _paint_cliques(
    look: Look, problem: Problem, cover: CliqueCover, weights: list[object]
) -> list[Scene]:
    labels, edges = label_texts(problem.items), problem.given.members.lists()
    cliques = [(c, w) for c, w in zip(cover.cliques.lists(), weights, strict=True) if c and w]
    key, homes = [], [list[str]() for _ in labels]
    for k, (clique, weight) in enumerate(cliques):
        look.restyle(problem.item, clique, colour=cycled(k))
        if problem.item == "vertex" and isinstance(problem.given, Graph):
            inside = [e for e, edge in enumerate(edges) if set(edge) <= set(clique)]
            look.restyle("edge", inside, colour=cycled(k))
        for item in clique:
            homes[item].append(f"C{k + 1}")
        members = ", ".join(labels[item] for item in clique[:8]) + ", …" * (len(clique) > 8)
        key.append(node_key(Style(cycled(k)), f"C{k + 1} = {{{members}}} weighs {weight}"))
    for item, style in enumerate(look.vertices if problem.item == "vertex" else look.edges):
        if homes[item]:
            note = f"{style.note} in " * bool(style.note) + " ".join(homes[item])
            look.restyle(problem.item, [item], note=note)
    return key if len(key) <= _MOST_CLIQUES_IN_KEY else []


def _argument(problem: Problem, result: Result, bound: PackingBound) -> str:
    total, item = _shown(problem, bound.total), problem.item
    due = "its own weight" if problem.kind == "packing" else "the number of elements it covers"
    if bound.multiplier:
        due = f"{bound.multiplier} times {due}, less its cost"
    if isinstance(bound, CliqueCover):
        premise = (
            f"A solution holds at most one {item} of each clique, and the cliques around each "
            f"{item} weigh at least {due}. They weigh {total} in all"
        )
    else:
        around = _SETS.get((problem.item, problem.element), "edge with those it meets")
        due = "its size" if problem.kind == "partition" and not bound.multiplier else due
        premise = f"On every {around}, y sums to at least {due}. In all y sums to {total}"
    if result.solution is not None:
        return f"{premise}, so no solution beats {problem.value(result.solution)}."
    if bound.multiplier:
        return f"{premise}, which is less than any solution would need."
    return f"{premise}, but a solution would need {element_count(problem)}."
