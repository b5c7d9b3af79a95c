"""Algorithms 1 and 2, line by line as in the paper, with a record of every step.

The solvers' kernels keep no history and stay fast. The tests hold these runs to their results.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ...classes.recognisers.chordal import elimination_order
from ...classes.recognisers.dually_chordal import neighbourhood_order
from ...errors import InputError
from ...problems import Problem
from ...problems.certificates.packing_bound import cost_multiplier, profits
from ...problems.common.weights import Number
from ...structures import as_graph
from ..canvas.text import label_texts


@dataclass(frozen=True)
class State:
    """The variables after one step of the paper's line `line`, by vertex label.

    `vertex` is v_i and `maximum_neighbour` is m_i, in the steps that have an `i`.
    Algorithm 1 has no `weights_p` (ω_p), and blocks nothing.
    """

    line: int
    i: int | None
    vertex: Hashable
    maximum_neighbour: Hashable
    action: str
    weights: Mapping[Any, Number]
    weights_p: Mapping[Any, Number]
    marked: frozenset[Any]
    blocked: frozenset[Any]
    chosen: frozenset[Any]


@dataclass(frozen=True)
class Run:
    """`answer` is what line 6 of Algorithm 2 says, rightly or not; None for Algorithm 1."""

    name: str
    states: tuple[State, ...]
    answer: bool | None


class _Recorder:
    """The variables of a run, by position."""

    def __init__(self, problem: Problem, weights: Iterable[Number]) -> None:
        graph = as_graph(problem.instance)
        self.labels, self.names = graph.vertices, label_texts(graph.vertices)
        self.neighbours = graph.adjacency.lists()
        self.weight, self.weight_p = list(weights), list[Number]()
        self.marked, self.blocked, self.chosen = set[int](), set[int](), set[int]()
        self.states: list[State] = []

    def record(
        self, line: int, action: str, i: int | None = None, v: int = -1, m: int = -1
    ) -> None:
        labels = self.labels
        vertex, maximum = (labels[each] if each >= 0 else None for each in (v, m))
        weights, weights_p = (
            {labels[u]: weight for u, weight in enumerate(each)}
            for each in (self.weight, self.weight_p)
        )
        sets = (
            frozenset(labels[u] for u in each) for each in (self.marked, self.blocked, self.chosen)
        )
        self.states.append(State(line, i, vertex, maximum, action, weights, weights_p, *sets))

    def listed(self, vertices: Iterable[int]) -> str:
        return ", ".join(self.names[v] for v in vertices) or "nothing"


def run_algorithm_1(problem: Problem) -> Run:
    order = elimination_order(as_graph(problem.instance)).tolist()
    run = _Recorder(problem, problem.item_weights.numbers())
    weight, name, steps = run.weight, run.names, list(enumerate(order, 1))
    run.record(1, f"The perfect elimination ordering is {run.listed(order)}.")
    for i, v in steps:
        action = f"ω({name[v]}) = {weight[v]}, so {name[v]} stays unmarked."
        if weight[v] > 0:
            run.marked.add(v)
            for u in run.neighbours[v]:
                weight[u] = max(weight[u] - weight[v], 0)
            action = (
                f"ω({name[v]}) = {weight[v]} > 0: mark {name[v]}, and take that much from "
                f"{run.listed(run.neighbours[v])}."
            )
        run.record(2, action, i, v)
    for i, v in reversed(steps):
        action = f"{name[v]} is not marked."
        if v in run.marked:
            unmarked = sorted(run.marked.intersection(run.neighbours[v]))
            run.chosen.add(v)
            run.marked.difference_update(unmarked)
            action = f"{name[v]} is marked: choose it, and unmark {run.listed(unmarked)}."
        run.record(3, action, i, v)
    return Run("Algorithm 1", tuple(run.states), None)


def run_algorithm_2(problem: Problem, printed: bool) -> Run:
    """As printed, lines 2 and 5 have N(v) where the corrected algorithm has N[v]."""
    if printed and problem.weights is not None:
        raise InputError("Algorithm 2 as printed takes no weights")
    graph, multiplier = as_graph(problem.instance), cost_multiplier(problem)
    order, maximum = (each.tolist() for each in neighbourhood_order(graph))
    sizes = graph.adjacency.sizes + 1
    run = _Recorder(
        problem, profits(problem.item_weights.scaled, sizes - printed, multiplier).tolist()
    )
    run.weight_p = [0] * graph.n
    weight, name = run.weight, run.names
    steps = list(zip(range(1, graph.n + 1), order, maximum, strict=True))
    start = "|N(v)|" if printed else f"{multiplier}·|N[v]| − cost(v)" if multiplier else "|N[v]|"
    run.record(2, f"ω(v) = {start}. Line 3 orders the vertices {run.listed(order)}.")
    for i, v, m in steps:
        paid = sum(run.weight_p[u] for u in [v, *run.neighbours[v]])
        action = f"ω({name[v]}) = {weight[v]} − {paid} = {weight[v] - paid}".replace("= -", "= −")
        weight[v] -= paid
        if weight[v] > 0:
            run.marked.add(v)
            run.weight_p[m] += weight[v]
            action += f" > 0: mark {name[v]}, and add {weight[v]} to ωₚ({name[m]})."
        else:
            action += f", so {name[v]} stays unmarked."
        run.record(4, action, i, v, m)
    for i, v, m in reversed(steps):
        if v not in run.marked:
            action = f"{name[v]} is not marked."
        elif m in run.blocked:
            action = f"{name[v]} is marked, but its maximum neighbour {name[m]} is blocked."
        else:
            block = run.neighbours[v] if printed else sorted([v, *run.neighbours[v]])
            run.chosen.add(v)
            run.blocked.update(block)
            action = (
                f"{name[v]} is marked and {name[m]} is not blocked: "
                f"choose {name[v]}, and block {run.listed(block)}."
            )
        run.record(5, action, i, v, m)
    covered = int(sizes[sorted(run.chosen)].sum())
    answer = covered == graph.n
    action = f"Σ |N[v]| over D is {covered} and n is {graph.n}, so the answer is "
    run.record(6, action + ("yes." if answer else "no."))
    title = f"Algorithm 2, {'as printed' if printed else 'corrected'}"
    return Run(title, tuple(run.states), answer)
