"""Every bug in the catalogue is caught at default settings, named, and shrunk to its least size."""

from itertools import combinations

import networkx as nx
import planted_bugs as bugs
import pytest

import effdom
from helpers import naively_feasible, subsets

# The problem, the solver, its fault, and the fewest vertices on which that fault shows.
SOLVERS = [
    ("ed", bugs.never_backtracks, "wrong-no", 3),
    ("ed", bugs.forgets_isolated_vertices, "invalid-solution", 1),
    ("ed", bugs.first_component_only, "invalid-solution", 2),
    ("ed", bugs.settles_for_domination, "wrong-yes", 4),
    ("ed", bugs.returns_positions, "invalid-solution", 3),
    ("ed", bugs.empty_means_no, "wrong-no", 0),
    ("ed", bugs.returns_the_size, "invalid-solution", 0),
    ("ed", bugs.divides_by_a_degree, "crash", 1),
    ("ed", bugs.dies_on_triangles, "crash", 3),
    ("ed", bugs.sat_with_adjacent_pairs_only, "invalid-solution", 4),
    ("ed", bugs.masks_of_one_byte, None, 9),
    ("ed", bugs.stack_of_twelve, "wrong-no", 13),
    ("ed", bugs.rows_of_ten, None, 11),
    ("ed", bugs.sat_with_shared_counters, "wrong-no", 10),
    ("eed", bugs.eed_as_perfect_matching, "wrong-no", 3),
    ("mim", bugs.mim_as_matching, "invalid-solution", 4),
    ("mwis", bugs.mwis_ignores_weights, "suboptimal", 2),
    ("mwis", bugs.mwis_in_six_bits, "suboptimal", 1),
    ("mwds", bugs.mwds_is_greedy, "suboptimal", 3),
    ("xc", bugs.xc_forgets_bare_vertices, "wrong-yes", 1),
]

REDUCTIONS = {
    "directed-target": (bugs.ed_to_mwis(build=nx.DiGraph), "malformed-target", 0),
    "loops": (bugs.leaves(build=lambda g: bugs.with_leaves(g, int)), "malformed-target", 1),
    "not-bipartite": (bugs.leaves(into="bipartite"), "outside-class", 3),
    "too-many-edges": (bugs.leaves(size=lambda n, m: (2 * n, 2 * n)), "size-bound", 4),
    "drops-stars": (bugs.ed_to_xc(build=bugs.without_large_stars), "yes-became-no", 4),
    "cube": (bugs.ed_to_mwis(build=lambda g: bugs.weighted_square(g, 3)), "yes-became-no", 4),
    "private-edges": (
        bugs.ed_to_xc(build=bugs.with_a_private_edge, lift=lambda g, s: bugs.right_ed(g) or set(g)),
        "no-became-yes",
        4,
    ),
    "no-leaves-on-isolated": (
        bugs.leaves(build=lambda g: bugs.with_leaves(g.subgraph(v for v in g if g[v]))),
        "optimum-not-kept",
        1,
    ),
    "drops-weights": (bugs.leaves(weights="positive"), "optimum-not-kept", 2),
    "push-forgets-one": (
        bugs.leaves(push=lambda g, s: {(v, ("leaf", v)) for v in sorted(s)[1:]}),
        "bad-push",
        1,
    ),
    "push-takes-neighbours": (
        bugs.ed_to_xc(push=lambda g, s: s.union(*(g[v] for v in s))),
        "bad-push",
        2,
    ),
    "lift-takes-both-ends": (
        bugs.leaves(lift=lambda g, s: {v for edge in s for v in edge if v in g}),
        "bad-lift",
        2,
    ),
    "lift-skips-inner-edges": (
        bugs.leaves(lift=lambda g, s: {u for u, v in s if v not in g}),
        "bad-lift",
        2,
    ),
    "lift-never-refuses": (bugs.ed_to_mwis(lift=bugs.same), "bad-lift", 1),
    "lift-wrong-once": (bugs.leaves(lift=bugs.lift_for_optima_only), "bad-lift", 3),
    "labels-collide": (bugs.numbered_from_ten(), None, 11),
}

RECOGNISERS = [
    (bugs.chordal_if_no_square, nx.is_chordal, 5),
    (bugs.bipartite_by_first_component, nx.is_bipartite, 4),
    (bugs.bipartite_if_no_short_odd_cycle, nx.is_bipartite, 9),
    (bugs.at_free_by_avoiding_vertices_only, nx.is_at_free, 4),
]


@pytest.mark.parametrize(
    ("problem", "solver", "fault", "n"), SOLVERS, ids=[row[1].__name__ for row in SOLVERS]
)
@pytest.mark.slow
def test_solver(problem, solver, fault, n):
    found = effdom.crosscheck(problem, solver)
    assert found.status == "disagree"
    assert (found.fault, found.counterexample.instance.n) == (fault or found.fault, n)


def test_a_solver_that_hangs():
    found = effdom.crosscheck("ed", bugs.hangs_on_cycles, timeout=1)
    assert (found.fault, found.counterexample.instance.m) == ("time-out", 3)


@pytest.mark.parametrize("name", REDUCTIONS)
def test_reduction(name):
    reduction, fault, n = REDUCTIONS[name]
    verdict = effdom.check_reduction(reduction)
    assert verdict.status == "refuted"
    assert (verdict.fault, verdict.counterexample.instance.n) == (fault or verdict.fault, n)


@pytest.mark.parametrize(
    ("recogniser", "truth", "n"), RECOGNISERS, ids=[row[0].__name__ for row in RECOGNISERS]
)
def test_recogniser(recogniser, truth, n):
    verdict = effdom.verify(effdom.claim(lambda graph: recogniser(graph) == truth(graph)))
    assert verdict.counterexample.instance.n == n


@pytest.mark.parametrize("make", [bugs.ed_to_mwis, bugs.ed_to_xc, bugs.leaves])
def test_the_reductions_are_right_without_their_mistakes(make):
    assert effdom.check_reduction(make(), exhaustive=4, random=30).status == "holds"


def labelled_graphs(n):
    pairs = list(combinations(range(n), 2))
    return (effdom.Graph([pairs[k] for k in chosen], range(n)) for chosen in subsets(len(pairs)))


@pytest.mark.parametrize("row", [SOLVERS[k] for k in (0, 1, 2, 3, 9)], ids=lambda r: r[1].__name__)
def test_the_listed_size_is_the_least_among_all_labelled_graphs(row):
    def is_wrong(graph):
        problem, answer = effdom.EfficientDomination(graph), row[1](graph.to_networkx())
        if answer is None:
            return any(naively_feasible(problem, each) for each in subsets(graph.n))
        return not naively_feasible(problem, set(answer))

    assert next(n for n in range(6) if any(map(is_wrong, labelled_graphs(n)))) == row[3]
