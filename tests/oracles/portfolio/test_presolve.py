"""The rules, the greedy start and the local search, on the arrays of packings and covers."""

import random
import tracemalloc
from dataclasses import replace
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import effdom
from effdom.dispatch.auto import STEPS
from effdom.oracles.engines.greedy import greedy, offer_greedy
from effdom.oracles.portfolio import local_search
from effdom.oracles.portfolio.local_search import annealed
from effdom.oracles.portfolio.presolve import independent_sets, shrunk
from effdom.oracles.portfolio.race import solve_by_components
from effdom.oracles.progress import OutOfTime, Progress
from effdom.oracles.registry import final_result
from effdom.oracles.sat import solve_sat
from effdom.oracles.width.strips import is_strip
from effdom.problems import PROBLEMS
from effdom.problems.encodings import sparse
from effdom.problems.encodings.constraints import Constraints
from effdom.structures.kernel import forced
from helpers import subsets

NAMES = ["mwis", "mwds", "mim"]


def shrink(form, progress=None):
    step = next(s for s in STEPS if s.stage == "presolve" and s.applies(form))
    return step.run(form, progress or Progress())


def weighted(name, graph, weight):
    return PROBLEMS[name](graph, [weight() for _ in range(PROBLEMS[name](graph).item_count)])


def small_problems(name, count, scale=1, most=8):
    """Graphs and hypergraphs, some with weights that are 0 or negative."""
    rng = random.Random(name)
    for turn in range(count):
        n, least = rng.randint(3, most), rng.choice([-3, 0, 1, 1, 4])
        edges = [rng.sample(range(n), rng.choice([2, 2, 3])) for _ in range(rng.randint(1, n + 2))]
        graph = nx.gnm_random_graph(n, rng.randint(1, n + 3 if name == "mim" else 2 * n), turn)
        instance = graph if turn % 3 else effdom.Hypergraph(list(map(set, edges)))
        yield weighted(name, instance, lambda least=least: rng.randint(least, 6) * scale + 1)


def form_of(problem):
    return problem.sparse() or sparse.sparse_form(problem.constraints())


def value(problem, chosen):
    """It raises unless `chosen` is a solution."""
    return final_result(problem, "", chosen.tolist()).value


def assert_keeps_the_optimum(problem, method="search"):
    found = shrink(whole := form_of(problem))
    chosen = solve_sat(found.rest.constraints(), Progress()) if found.rest.size else []
    chosen = np.array([v for v in chosen if v < found.rest.size], int)
    lifted = found.lift(chosen, whole.size)
    assert whole.gain(lifted) == found.offset + found.rest.gain(chosen)
    assert value(problem, lifted) == effdom.solve(problem, method).value


@pytest.mark.parametrize("scale", [1, 2**55, 10**30])
@pytest.mark.parametrize("name", NAMES)
def test_the_rules_keep_the_optimum_whatever_the_weights(name, scale):
    for problem in small_problems(name, 150 if scale == 1 else 30, scale, 11):
        assert_keeps_the_optimum(problem)


@pytest.mark.parametrize("steps", [1, 20, 60])
@pytest.mark.parametrize("name", NAMES)
def test_every_solution_of_what_unfinished_rules_leave_lifts(name, steps, monkeypatch):
    for module in ("independent_sets", "covers", "packings"):
        monkeypatch.setattr(f"{shrunk.__package__}.{module}.slices", lambda _: [steps])
    for problem in small_problems(name, 20, most=6):
        found, values = shrink(whole := form_of(problem)), []
        rows = found.rest.constraints()
        for chosen in subsets(found.rest.size):
            fits = all(len(chosen.intersection(row)) <= 1 for row in rows.at_most_one)
            if fits and all(map(chosen.intersection, rows.at_least_one)):
                lifted = found.lift(items := np.array(sorted(chosen), int), whole.size)
                assert whole.gain(lifted) == found.offset + found.rest.gain(items)
                values.append(value(problem, lifted))
        assert (min if name == "mwds" else max)(values) == effdom.solve(problem, "search").value


def test_the_linear_rows_of_what_is_left_of_an_induced_matching(monkeypatch):
    monkeypatch.setattr(sparse, "CLIQUE_ENTRIES", -(10**9))
    for graph in (nx.petersen_graph(), nx.cycle_graph(50)):
        problem = effdom.MaxInducedMatching(graph)
        assert shrink(problem.sparse()).rest.constraints().exactly_one
        assert_keeps_the_optimum(problem, "sat")
    assert effdom.solve(problem).value == 16


def test_the_arrays_grow_when_folds_fill_them():
    rng = random.Random(1)
    problem = weighted("mwis", nx.ladder_graph(150), lambda: rng.randint(90, 100))
    assert shrink(problem.sparse()).size > len(independent_sets.laid_out(problem.sparse().near)[0])
    assert_keeps_the_optimum(problem, "width")


@pytest.mark.parametrize("name", NAMES)
def test_nothing_is_left_of_a_tree_or_of_many_small_components(name):
    triangles = nx.disjoint_union_all([nx.cycle_graph(3)] * 50)
    for graph in (*nx.nonisomorphic_trees(9), triangles):
        assert shrink(PROBLEMS[name](graph).sparse()).rest.size == 0


@pytest.mark.parametrize("name", ["mwis", "mim"])
def test_two_hubs_with_the_same_neighbours_are_settled(name):
    problem = PROBLEMS[name](nx.complete_bipartite_graph(2, 50))
    found = shrink(problem.sparse())
    assert (found.rest.size, found.offset) == (0, 50 if name == "mwis" else 1)


def test_no_row_to_cover_is_left_that_holds_another():
    for problem in small_problems("mwds", 100, most=14):
        rows = map(set, shrink(form_of(problem)).rest.rows.lists())
        assert not any(first <= second for first, second in permutations(rows, 2))


def test_presolving_one_huge_edge_takes_linear_memory():
    form = form_of(effdom.MaxWeightIndependentSet(effdom.Hypergraph([range(1000)])))
    tracemalloc.start()
    try:
        with forced("python"):
            assert shrink(form).offset == 1
        assert tracemalloc.get_traced_memory()[1] < 500 * form.size
    finally:
        tracemalloc.stop()


def test_a_subclass_with_other_constraints_does_not_inherit_the_arrays():
    class Other(effdom.MaxWeightIndependentSet):
        def constraints(self):
            return super().constraints()

    assert Other(nx.path_graph(3)).sparse() is None


@pytest.mark.parametrize("scale", [1, 10**30])
@pytest.mark.parametrize("name", NAMES)
def test_local_search_yields_solutions_and_mostly_finds_small_optima(name, scale):
    hits = {"greedy": 0, "search": 0}
    for problem in small_problems(name, 40, scale, 12):
        form, optimum = form_of(problem), effdom.solve(problem, "search").value
        start = greedy(form, Progress())
        hits["greedy"] += value(problem, start) == optimum
        found = [value(problem, each) for each in annealed(form, start, Progress(), 54)]
        hits["search"] += optimum in found
    assert 15 <= hits["greedy"] < hits["search"] >= 35


@pytest.mark.parametrize("name", NAMES)
def test_local_search_closes_most_of_the_gap_that_greedy_leaves(name):
    rng, before, after = random.Random(1), 0, 0
    for seed in range(3):
        problem = weighted(name, nx.random_regular_graph(3, 50, seed), lambda: rng.randint(5, 9))
        form, optimum = problem.sparse(), effdom.solve(problem, "ilp").value
        start = greedy(form, Progress())
        before += abs(value(problem, start) - optimum)
        runs = annealed(form, start, Progress(), 162)
        after += min(abs(value(problem, each) - optimum) for each in runs)
    assert 2 * after < before


def test_a_presolve_that_cannot_get_far_is_skipped():
    problem = effdom.MaxWeightIndependentSet(nx.path_graph(50))
    for pace, expected in ((0, "presolve"), (1, "sat")):
        steps = [replace(step, pace=pace) for step in STEPS if step.method in ("presolve", "sat")]
        assert solve_by_components(problem, Progress().within(60), steps)[0] == expected


@pytest.mark.parametrize("name", NAMES)
def test_greedy_gives_a_fair_solution_when_late_and_on_a_long_chain(name):
    numbers = iter(range(10_000, 30_000))
    problem = weighted(name, nx.path_graph(12_000), numbers.__next__)
    total, form = int(problem.item_weights.scaled.sum()), problem.sparse()
    assert 0.22 < value(problem, greedy(form, Progress())) / total < 0.7
    assert value(problem, greedy(form, Progress(0))) > 0


@pytest.mark.parametrize("method", ["auto", "search", "width"])
@pytest.mark.parametrize("name", NAMES)
def test_a_solver_that_never_reports_leaves_the_greedy_solution(name, method, monkeypatch):
    def silent(*_):
        raise OutOfTime

    monkeypatch.setattr("effdom.dispatch.solving._apart", silent)
    result = effdom.solve(PROBLEMS[name](nx.random_regular_graph(3, 400, seed=1)), method, 30)
    assert result.status == "unknown"
    assert (
        result.value
        in {"mwis": range(140, 200), "mwds": range(100, 135), "mim": range(85, 121)}[name]
    )


def test_a_short_limit_does_not_wait_for_the_compiler(monkeypatch, tmp_path):
    monkeypatch.setenv("EFFDOM_CACHE", str(tmp_path))
    kernel = shrunk.holds  # Never compiled on its own.
    assert shrunk.affordable(kernel, 200_000, Progress().within(5)) == 0
    assert shrunk.affordable(kernel, 200_000, Progress()) == 200_000
    assert shrunk.affordable(kernel, 10**8, Progress().within(5)) == 10**8


def test_a_strip_is_told_from_a_square_and_an_expander():
    graphs = nx.grid_2d_graph(8, 100), nx.grid_2d_graph(12, 12), nx.random_regular_graph(3, 800, 1)
    found = [is_strip(effdom.MinWeightDominatingSet(graph).constraints()) for graph in graphs]
    assert found == [True, False, False]


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_both_speeds_do_the_same_on_networks(name):
    rng = random.Random(0)
    for graph in (
        nx.powerlaw_cluster_graph(300, 2, 0.5, 1),
        nx.random_geometric_graph(250, 0.08, seed=1),
    ):
        problem = weighted(name, graph, lambda: rng.randint(1, 200))
        form, seen = problem.sparse(), []
        for mode in ("python", "compiled"):
            with forced(mode):
                found = shrink(form)
                runs = annealed(form, greedy(form, Progress()), Progress(), 6)
                seen.append((found.offset, found.fired, [value(problem, each) for each in runs]))
        assert seen[0] == seen[1]
        assert effdom.solve(problem).value == effdom.solve(problem, "ilp").value


def test_greedy_keeps_off_variables_that_are_never_chosen():
    offer_greedy(Constraints([5, 1, 1], at_most_one=[[0, 1]], never=[0]), found := Progress())
    assert (found.best, found.gain) == ([1, 2], 2)


def test_a_short_search_on_a_small_graph_never_waits_for_the_compiler(monkeypatch):
    told = []
    monkeypatch.setattr(local_search, "is_cold", lambda _: True)
    monkeypatch.setattr(local_search, "run", lambda _, work, *rest: told.append(work) or True)
    form = effdom.MaxWeightIndependentSet(nx.random_regular_graph(5, 1000, seed=1)).sparse()
    list(local_search.annealed(form, np.array([0]), Progress().within(30), 2000))
    assert set(told) == {0}
