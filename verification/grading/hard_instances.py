"""Instances that are quick to transform and too much for backtracking, in sizes that double."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import log
from random import Random
from typing import Any, NamedTuple

from ...dispatch import solve
from ...problems import Problem
from ...structures import Formula, Graph, Hypergraph, Instance, Numbers
from ...structures.labels import Selection
from ..instances.families import Family
from ..instances.problem_families import family_for

_SECONDS_TO_SOLVE = 3
_SAMPLES_OF_A_SIZE = 8


class Rung(NamedTuple):
    """`solution` is None unless one is known. It need not be optimal."""

    problem: Problem
    solution: list[int] | None = None


Ladder = list[Rung]


def ladders(kind: type[Problem], on: str) -> list[Ladder]:
    """For the problem `kind` in the class `on`. They are the same in every run."""
    family = family_for(kind, on, "none", (4, 10))
    made = []
    if kind.name in _REFUTED_SLOWLY:
        make, sizes = _REFUTED_SLOWLY[kind.name]
        made.append([Rung(kind.posed(make(n))) for n in sizes])
    if kind.usually_on == "numbers":
        return [*made, [_planted_sum(kind, n) for n in (4, 8, 16, 32, 64)]]
    series = [_sparse_members(family)]
    if kind.name in ("sat", "3sat"):  # A large random formula is seldom satisfiable.
        series.append([_parity_formula(n, odd=2) for n in (4, 6, 12, 24, 48)])
    if kind.usually_on == "graph" and kind.goal is not None:
        series.insert(0, [_regular(n, kind.name == "clique") for n in (8, 16, 32, 64, 128)])
    for instances in series:
        made += zip(*(_questions(kind, each) for each in instances), strict=True)  # type: ignore[arg-type]
    return [
        list(ladder)
        for ladder in made
        if not family.recognisable or all(family.contains(r.problem.instance) for r in ladder)
    ]


def _sparse_members(family: Family) -> list[Instance]:
    """Dense ones would cost an honest reduction more, and a search less."""
    found = []
    for n in 5, 10, 20, 40, 80:
        with suppress(Exception):  # A user's generator may not have been written for this size.
            sized = replace(family, sizes=(n, n), varied=False)
            # Every third is planted, and those give `push` and `lift` something to do.
            drawn = filter(None, (sized.sample(0, 3 * k + 1) for k in range(_SAMPLES_OF_A_SIZE)))
            found.append(min(drawn, key=lambda each: abs(log((each.m + 1) / (2.5 * n)))))
    return found


def _questions(kind: type[Problem], instance: Instance) -> list[Rung]:
    """With a threshold, one that a greedy solution meets, and one that is likely out of reach."""
    problem = kind.posed(instance)
    chosen = _greedy(problem) if problem.sense else None
    if chosen is None and problem.has_constraints:
        found = solve(problem, timeout=_SECONDS_TO_SOLVE).solution
        chosen = None if found is None else problem.selection(found).positions.tolist()
    if not kind.takes_threshold:
        return [Rung(problem, chosen)]
    k = problem.item_count // 2 if chosen is None else len(chosen)
    beyond = max(0, k + max(1, k // 4) * (1 if kind.goal == "max" else -1))
    return [Rung(kind.posed(instance, k), chosen), Rung(kind.posed(instance, beyond))]


def _greedy(problem: Problem) -> list[int] | None:
    items = range(problem.item_count)
    chosen = set(items if problem.sense == "min" else ())

    def works(candidate: set[int]) -> bool:
        return problem.is_solution(Selection(problem.items, sorted(candidate)))

    if not works(chosen):
        return None
    for item in items:
        if works(chosen ^ {item}):
            chosen ^= {item}
    return sorted(chosen)


def _random_regular(degree: int, n: int) -> Any:
    import networkx as nx

    return nx.random_regular_graph(degree, n, seed=n)


def _regular(n: int, complemented: bool) -> Graph:
    import networkx as nx

    graph = _random_regular(5, n)
    return Graph((nx.complement(graph) if complemented else graph).edges, range(n))


def _stars(graph: Any) -> list[list[int]]:
    """For each vertex, the numbers of its edges, from 1."""
    return [[k for k, edge in enumerate(graph.edges, 1) if v in edge] for v in graph]


def _parity_formula(n: int, odd: int = 1) -> Formula:
    """Tseitin's: choose edges of a cubic graph that give just the first `odd` an odd degree."""
    return Formula(
        [
            [-x if true else x for x, true in zip(star, values, strict=True)]
            for v, star in enumerate(_stars(_random_regular(3, n)))
            for values in product((0, 1), repeat=3)
            if sum(values) % 2 != (v < odd)
        ]
    )


def _odd_graph(n: int) -> Any:
    """It has no perfect matching, and very many that miss one vertex."""
    graph = _random_regular(3, n)
    graph.remove_node(n - 1)
    return graph


def _odd_pairs(n: int) -> Hypergraph:
    return Hypergraph(list(_odd_graph(n).edges), range(n - 1))


def _odd_triples(n: int) -> Hypergraph:
    """Each triple has none or two of an odd set of elements."""
    rng, odd = Random(n), n // 2 | 1
    drawn = (tuple(sorted(rng.sample(range(n), 3))) for _ in range(8 * n))
    even = (triple for triple in drawn if sum(v < odd for v in triple) % 2 == 0)
    return Hypergraph(list(dict.fromkeys(even)), range(n))


def _odd_switches(n: int) -> Graph:
    """Theorem 3's bipartite gadget for `_odd_pairs`."""
    pairs = list(_odd_graph(n).edges)
    selectors = range(n - 1, n - 1 + 2 * len(pairs), 2)
    return Graph([(x, v) for x, pair in zip(selectors, pairs, strict=True) for v in (*pair, x + 1)])


def _large_numbers(n: int) -> list[int]:
    rng = Random(n)
    return [rng.randint(1, 4**n) for _ in range(n)]


def _planted_sum(kind: type[Problem], n: int) -> Rung:
    values, chosen = _large_numbers(n), sorted(Random(0).sample(range(n), n // 2))
    return Rung(kind.posed(Numbers(values, sum(values[k] for k in chosen))), chosen)


_DOUBLING = (8, 16, 32, 64, 128)
_REFUTED_SLOWLY: dict[str, tuple[Callable[[int], Instance], tuple[int, ...]]] = {
    "sat": (_parity_formula, (4, 6, 12, 24, 48)),
    "3sat": (_parity_formula, (4, 6, 12, 24, 48)),
    "1in3sat": (lambda n: Formula(_stars(_odd_graph(n))), _DOUBLING),
    "xc": (_odd_pairs, _DOUBLING),
    "x3c": (_odd_triples, (6, 12, 24, 48, 96)),
    "ed": (_odd_switches, (4, *_DOUBLING)),
}
