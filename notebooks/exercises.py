"""The checks behind the notebooks' exercises. `check(name, ...)` takes the student's functions."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any

import networkx as nx

import effdom
from effdom.classes import maximum_neighbourhood_ordering
from effdom.gadgets import Gadget, compare
from effdom.problems import PAPER_PROBLEMS
from effdom.verification import Verdict, define_reduction
from effdom.verification.grading.grades import FAULTS_IN_WORDS
from effdom.verification.grading.hard_instances import ladders
from effdom.verification.grading.solving_the_source import (
    fault_in_round_trips,
    fault_on_hard_instances,
)
from effdom.verification.grading.watch import Foul, Watch
from effdom.views import Picture

Function = Callable[..., Any]

_EFFORT = {"exhaustive": 5, "random": 40, "sizes": (4, 10)}
# A formula has many clauses, and a threshold asks several questions an instance.
_TEXTBOOK_EFFORT = {"exhaustive": 4, "random": 15, "sizes": (3, 6)}
_watched = Watch()


@dataclass(frozen=True)
class Outcome:
    """True if the exercise is solved. A notebook shows the message, then any picture."""

    passed: bool
    message: str
    picture: Picture | None = None

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return f"{'✓ Solved' if self.passed else '✗ Not yet'}: {self.message}"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        print(self)
        if self.picture is not None:
            display(self.picture)


def check(name: str, *functions: Function) -> Outcome:
    """Test an answer. A wrong one gets a drawn counterexample."""
    if name not in EXERCISES:
        raise ValueError(f"there is no exercise {name!r}; choose from {', '.join(EXERCISES)}")
    try:
        return EXERCISES[name](*map(_watched, functions))
    except Foul as foul:
        return Outcome(False, str(foul))


def _outcome(verdict: Verdict, picture: Picture | None = None) -> Outcome:
    if verdict.counterexample is None:
        return Outcome(bool(verdict), f"it held on {verdict.premise_met} instances.")
    message = FAULTS_IN_WORDS.get(verdict.fault or "", "here is a counterexample")
    return Outcome(False, f"{message}.", picture or effdom.draw(verdict))


def _same(_: object, solution: set[Any]) -> set[Any]:
    return solution


def _reduction(
    name: str,
    source: str,
    target: str,
    build: Function,
    push: Function = _same,
    lift: Function = _same,
    one_to_one: bool = True,
    **promises: Any,
) -> Outcome:
    """`check_reduction`, and tests that fail a reduction which solves the source itself."""
    reduction = define_reduction(
        source, target, build=build, push=push, lift=lift, name=name, **promises
    )
    effort = _EFFORT if source in PAPER_PROBLEMS else _TEXTBOOK_EFFORT
    verdict = effdom.check_reduction(reduction, **effort)
    if not verdict:
        return _outcome(verdict, effdom.draw(reduction, verdict))
    # One short ladder, since the student is waiting.
    ladder = ladders(reduction.source, promises.get("on", reduction.source.usually_on))[0]
    hard = ladder[-1:] if source == "xc" else ladder[:3]
    found = fault_on_hard_instances(reduction, _watched, [hard])
    found = found or fault_in_round_trips(reduction, one_to_one=one_to_one)
    if found is None:
        return _outcome(verdict)
    return Outcome(False, f"{found.reason.rstrip('.')}.", effdom.draw(found))


def _torus(in_code: Function) -> Outcome:
    for shape in (5, 5), (5, 10), (10, 10), (15, 20):
        torus = nx.grid_2d_graph(*shape, periodic=True)
        problem, code = effdom.EfficientDomination(torus), {v for v in torus if in_code(*v)}
        if not problem.is_solution(code):
            picture = effdom.draw(problem, code, positions={v: v for v in torus})
            return Outcome(False, "it fails on the {} × {} torus.".format(*shape), picture)
    return Outcome(True, "it gives a perfect code on all four tori.")


def _neighbourhoods(build: Function) -> Outcome:
    return _reduction("neighbourhoods", "ed", "xc", build, size=lambda n, m: (n, n))


def _conflicts(build: Function) -> Outcome:
    def push(graph: nx.Graph, matching: set[Any]) -> set[Any]:
        target = build(graph)
        return {edge if edge in target else edge[::-1] for edge in matching}

    return _reduction("conflicts", "mim", "mwis", build, push, size=lambda n, m: (m, m * m))


def _algorithm_2(algorithm: Function) -> Outcome:
    def answer(graph: nx.Graph) -> Any:
        return algorithm(graph, list(maximum_neighbourhood_ordering(graph).items()))

    @effdom.claim("dually-chordal", planted="ed", id="algorithm-2")
    def agrees(graph: nx.Graph, oracles: Any) -> None:
        problem = effdom.EfficientDomination(graph)
        found, truth = answer(graph.copy()), oracles.solve(problem).solution
        if found is None:
            assert truth is None, f"the answer is no, but {truth} dominates efficiently"
        else:
            assert problem.is_solution(found), f"{found} does not dominate efficiently"

    verdict = effdom.verify(agrees, exhaustive=6, random=40)
    if verdict:  # Backtracking tries both ends of every edge before it meets the caterpillar.
        answer(nx.disjoint_union_all([*[nx.path_graph(2)] * 40, caterpillar(2)]))
    return _outcome(verdict)


def _bipartite_gadget(build: Function, push: Function, lift: Function) -> Outcome:
    def size(n: int, m: int) -> tuple[int, int]:
        return 4 * (n + m) + 10, n * m + 4 * (n + m) + 10

    return _reduction(
        "bipartite-gadget", "xc", "ed", build, push, lift, into="bipartite", size=size
    )


def _universal_vertex(lift: Function) -> Outcome:
    def build(graph: nx.Graph) -> nx.Graph:
        return nx.compose(graph, nx.star_graph(["u", *graph]))

    def push(graph: nx.Graph, matching: set[Any]) -> set[Any]:
        return matching if graph.edges else {(v, "u") for v in islice(graph, 1)}

    with suppress(Exception):  # Too large for a lift that solves the source.
        lift(nx.random_regular_graph(3, 100, seed=1), {(0, "u")})
    return _reduction("universal-vertex", "mim", "mim", build, push, lift, into="dually-chordal")


def _dual(build: Function) -> Outcome:
    return _reduction(
        "dual", "ed", "eed", build, on="hypergraph", into="hypergraph", size=lambda n, m: (m, n)
    )


def _acyclic_gadget(build: Function, push: Function, lift: Function) -> Outcome:
    promises = {"into": "alpha-acyclic", "size": lambda n, m: (n + 2, m + 2)}
    return _reduction("acyclic-gadget", "xc", "xc", build, push, lift, **promises)


def _prisms(has_code: Function) -> Outcome:
    for k in range(3, 41):
        result = effdom.solve(effdom.EfficientDomination(nx.circular_ladder_graph(k)), "sat")
        exists = result.solution is not None
        if bool(has_code(k)) != exists:
            message = f"the prism with k = {k} has {'a' if exists else 'no'} perfect code."
            return Outcome(False, message, effdom.draw(result))
    return Outcome(True, "it is right for k = 3 to 40. Can you prove it for all k?")


def _backtracking(solver: Function) -> Outcome:
    solver(nx.cycle_graph(6))  # The cross-check runs in another process, where nothing watches.
    found = effdom.crosscheck("ed", solver.__wrapped__, max_vertices=16, exhaustive=6, random=60)
    return _outcome(found.verdict)


def caterpillar(k: int) -> nx.Graph:
    """A path on k vertices, each with two leaves."""
    graph = nx.path_graph(k)
    graph.add_edges_from((v, k + 2 * v + side) for v in range(k) for side in (0, 1))
    return graph


def _certificate(weight: Function) -> Outcome:
    for k in (*range(2, 9), 40):
        graph = caterpillar(k)
        y = {v: weight(graph, v) for v in graph}
        faults = [f"y({v}) is negative" for v in graph if not y[v] >= 0]
        for v in graph:
            around, needed = y[v] + sum(y[u] for u in graph[v]), graph.degree(v) + 1
            faults += [f"y(N[{v}]) = {around} is less than {needed}"] * (around < needed)
        if sum(y.values()) >= len(graph):
            faults.append(f"y(V) = {sum(y.values())} is not less than n = {len(graph)}")
        if faults:
            picture = effdom.draw(effdom.Graph(graph).with_weights(vertices=y))
            return Outcome(False, f"for k = {k}, {faults[0]}.", picture)
    return Outcome(True, "these weights rule out a perfect code for k = 2 to 8, and for 40.")


def _long_edge(make: Function) -> Outcome:
    gadget = Gadget(make(), terminals=("u", "v"))
    found = compare("mim", Gadget([("u", "v")], terminals=("u", "v")), gadget)
    if not found:
        return Outcome(False, f"your gadget and an edge are {found.summary}.", effdom.draw(found))
    if gadget.distance < 5:
        return Outcome(
            False, f"the terminals are at distance {gadget.distance}.", effdom.draw(gadget)
        )
    return Outcome(True, f"it is proved: in every graph, the optimum rises by {found.offset}.")


def _clause_triangles(build: Function, push: Function, lift: Function) -> Outcome:
    return _reduction(
        "clause-triangles", "3sat", "independent-set", build, push, lift, one_to_one=False
    )


def _edge_triangles(build: Function, push: Function, lift: Function) -> Outcome:
    return _reduction(
        "edge-triangles", "vertex-cover", "dominating-set", build, push, lift, one_to_one=False
    )


EXERCISES: dict[str, Callable[..., Outcome]] = {
    "torus": _torus,
    "neighbourhoods": _neighbourhoods,
    "conflicts": _conflicts,
    "algorithm-2": _algorithm_2,
    "bipartite-gadget": _bipartite_gadget,
    "universal-vertex": _universal_vertex,
    "dual": _dual,
    "acyclic-gadget": _acyclic_gadget,
    "prisms": _prisms,
    "backtracking": _backtracking,
    "certificate": _certificate,
    "long-edge": _long_edge,
    "clause-triangles": _clause_triangles,
    "edge-triangles": _edge_triangles,
}
