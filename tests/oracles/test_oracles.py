import random
import threading
from fractions import Fraction
from itertools import combinations, islice

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import effdom
from effdom.dispatch.auto import STEPS, solve_auto
from effdom.oracles import ORACLES
from effdom.oracles.engines import highs
from effdom.oracles.engines.core_guided import solve_by_cores
from effdom.oracles.engines.packing_search import solve_packing
from effdom.oracles.ilp import solve_highs
from effdom.oracles.portfolio import parity
from effdom.oracles.portfolio.exact_cover_search import count_covers, covers
from effdom.oracles.portfolio.race import solve_by_components
from effdom.oracles.progress import Progress
from effdom.oracles.registry import final_result
from effdom.oracles.search import feasible_sets
from effdom.problems import PAPER_PROBLEMS, PROBLEMS, induced_matching
from effdom.problems.encodings.cnf import Formula
from helpers import (
    assert_right,
    graphs,
    hypergraphs,
    instances,
    naively_feasible,
    problems,
    subsets,
)

fewer = settings(max_examples=30)


def by_portfolio(problem, stages=("presolve", "try", "race")):
    """Small instances would never get past the first steps."""
    return solve_auto(problem, Progress(), steps=[each for each in STEPS if each.stage in stages])


def naive_optima(problem):
    feasible = [sorted(s) for s in subsets(problem.item_count) if naively_feasible(problem, s)]
    if problem.sense is None or not feasible:
        return sorted(feasible)
    weights = problem.item_weights.numbers()
    values = [sum(weights[item] for item in each) for each in feasible]
    best = (max if problem.sense == "max" else min)(values)
    return sorted(each for each, value in zip(feasible, values, strict=True) if value == best)


def assert_enumerates(problem):
    expected = naive_optima(problem)
    for method in ("auto", "sat", "search"):
        found = effdom.solutions(problem, method)
        assert sorted(each.positions.tolist() for each in found) == expected
        assert effdom.count(problem, method) == len(expected)


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@given(data=st.data())
def test_every_method_matches_trying_every_subset(name, data):
    problem = data.draw(problems(PROBLEMS[name], instances(4)))
    for method in ["auto", *ORACLES]:
        assert_right(problem, effdom.solve(problem, method))
    assert_right(problem, by_portfolio(problem))


@fewer
@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@given(data=st.data())
def test_enumeration_matches_trying_every_subset(name, data):
    assert_enumerates(data.draw(problems(PROBLEMS[name], instances(4))))


@given(hypergraphs(), st.sets(st.integers(0, 5)))
def test_secondary_items(both_speeds, hypergraph, secondary):
    problem = effdom.ExactCover(hypergraph, secondary=secondary & set(hypergraph.vertices))
    for method in ["auto", *ORACLES]:
        assert_right(problem, effdom.solve(problem, method))
    assert_enumerates(problem)


@fewer
@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@given(instance=instances(4))
def test_search_lists_each_feasible_set_once(name, instance):
    problem = PROBLEMS[name](instance)
    expected = [sorted(s) for s in subsets(problem.item_count) if naively_feasible(problem, s)]
    assert sorted(feasible_sets(problem)) == sorted(expected)


@pytest.mark.parametrize("name", ["mwis", "mim", "mwds"])
@pytest.mark.parametrize("heaviest", [1, 20, 10**6])
def test_strategies_agree_beyond_the_reach_of_subsets(name, heaviest):
    for seed in range(6):
        rng, graph = random.Random(seed), nx.gnm_random_graph(24, 30 + 6 * seed, seed)
        count = PROBLEMS[name](graph).item_count
        problem = PROBLEMS[name](graph, [rng.randint(1, heaviest) for _ in range(count)])
        whole = problem.constraints()
        heard = []
        answers = [
            solve_by_cores(whole, Progress(listener=heard.append)),
            solve_highs(whole, Progress(listener=heard.append)),
            solve_by_components(problem, Progress(listener=heard.append), STEPS)[1],
        ]
        if problem.kind == "packing":
            answers.append(solve_packing(whole, Progress(listener=heard.append)))
        values = {final_result(problem, "", chosen).value for chosen in answers}
        assert values == {effdom.solve(problem, "search" if name != "mwds" else "ilp").value}
        optimum = whole.gain(answers[0])
        assert all(gain >= optimum for chosen, gain in heard if chosen is None)
        assert all(whole.gain(chosen) == gain for chosen, gain in heard if chosen is not None)


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
def test_a_race_gives_the_right_answer(name):
    for graph in (nx.cycle_graph(5), nx.cycle_graph(6)):
        problem = PROBLEMS[name](graph)
        assert_right(problem, by_portfolio(problem, ["race"]))


@fewer
@given(problems(effdom.MaxInducedMatching, graphs(5)))
def test_the_linear_rows_of_induced_matchings(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(induced_matching, "CLIQUE_ENTRIES", -(10**9))
        assert problem.constraints().size == problem.instance.m + problem.instance.n
        for result in (
            *(oracle.run(problem) for oracle in ORACLES.values()),
            by_portfolio(problem),
        ):
            assert_right(problem, result)
        assert_enumerates(problem)


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
def test_encodings_stay_linear_on_a_star(name):
    problem = PROBLEMS[name](nx.star_graph(3000))
    assert sum(map(len, Formula(problem.constraints()).clauses)) < 30 * 3000


@pytest.mark.parametrize("method", ORACLES)
def test_long_rows(method):
    stars = nx.disjoint_union(nx.star_graph(30), nx.star_graph(30))
    assert effdom.solve(effdom.EfficientDomination(stars), method).solution == {0, 31}


def test_the_seven_cube_has_240_perfect_codes(both_speeds):
    problem = effdom.EfficientDomination(nx.hypercube_graph(7))
    assert effdom.count(problem) == len(set(map(frozenset, effdom.solutions(problem)))) == 240
    assert count_covers(problem.constraints(), Progress()) == 240


@pytest.mark.parametrize("name", ["ed", "eed"])
def test_equations_find_the_same_solutions_as_search(name):
    counts = set()
    for seed in range(40):
        graph = nx.random_regular_graph(2 + seed % 2, 12 if name == "ed" else 10, seed)
        for each in (graph, nx.gnm_random_graph(11, 10, seed)):
            whole = PROBLEMS[name](each).constraints()
            expected = sorted(map(sorted, covers(whole, Progress())))
            assert sorted(parity.covers_by_parity(whole, Progress())) == expected
            assert not (expected and parity.is_indivisible(whole))
            counts.add(min(len(expected), 2))
    assert counts == {0, 1, 2}


def test_equations_settle_a_large_cubic_graph():
    """A random covering graph of K4: the vertices above each of its four are a solution."""
    rng, side = random.Random(1), 500
    edges = [
        ((a, i), (b, j))
        for a, b in combinations(range(4), 2)
        for i, j in enumerate(rng.sample(range(side), side))
    ]
    problem = effdom.EfficientDomination(edges)
    assert effdom.solve(problem, timeout=20).value == side
    assert effdom.count(problem) == 4


def test_components_multiply_and_listing_is_lazy():
    problem = effdom.EfficientDomination(nx.disjoint_union_all([nx.cycle_graph(6)] * 80))
    assert effdom.count(problem) == 3**80
    assert len(set(map(frozenset, islice(effdom.solutions(problem), 30)))) == 30
    spoilt = effdom.EfficientDomination(
        nx.disjoint_union(problem.instance.to_networkx(), nx.cycle_graph(7))
    )
    assert (effdom.count(spoilt), list(effdom.solutions(spoilt))) == (0, [])


@pytest.mark.parametrize("unit", [10**21, Fraction(1, 10**21)])
def test_extreme_weights_are_exact_or_refused(unit):
    weights = [10**21 * unit, 10**21 * unit, unit, 2 * unit, 0]
    problem = effdom.MaxWeightIndependentSet(nx.cycle_graph(5), weights)
    results = [effdom.solve(problem, method) for method in ("auto", "sat", "search")]
    assert {each.value for each in [*results, by_portfolio(problem)]} == {(10**21 + 2) * unit}
    with pytest.raises(effdom.InputError, match="too large"):
        effdom.solve(problem, "ilp")


def test_ilp_divides_out_a_common_factor():
    problem = effdom.MaxWeightIndependentSet(nx.cycle_graph(4), [10**21, 10**21, 0, 3 * 10**21])
    assert effdom.solve(problem, "ilp").value == 4 * 10**21


def test_nan_is_refused():
    with pytest.raises(effdom.InputError, match="not a finite number"):
        effdom.MaxWeightIndependentSet([(0, 1)], [1, float("nan")])


def other_pulp_solvers():
    import pulp

    return [name for name in ("HiGHS", "PULP_CBC_CMD") if name in pulp.listSolvers(True)]


def test_engines():
    engines = [("sat", "minisat22"), ("sat", "cadical153")]
    for method, engine in engines + [("ilp", name) for name in other_pulp_solvers()]:
        for name in ("ed", "eed", "mwis"):
            problem = PROBLEMS[name](nx.cycle_graph(6 if name == "eed" else 7))
            assert_right(problem, effdom.solve(problem, method, engine=engine))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "sat", "engine": "tea"}, "glucose4"),
        ({"method": "ilp", "engine": "tea"}, "HiGHS"),
        ({"engine": "glucose4"}, "goes with"),
        ({"method": "tea"}, "unknown method"),
        ({"timeout": 0}, "positive"),
        ({"timeout": float("nan")}, "positive"),
        ({"timeout": "2"}, "positive"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(effdom.InputError, match=message):
        effdom.solve(effdom.EfficientDomination([(0, 1)]), **options)


def test_a_long_core_does_not_cost_a_sat_call_for_each_literal(monkeypatch):
    whole = effdom.MinWeightDominatingSet(nx.complete_bipartite_graph(2, 1500)).constraints()
    calls = []
    monkeypatch.setattr(Progress, "tick", lambda progress: calls.append(progress))
    assert len(solve_by_cores(whole, Progress())) == 2
    assert len(calls) < 100


def test_ilp_goes_on_where_its_short_try_is_cut_off(monkeypatch):
    problem = effdom.MinWeightDominatingSet(nx.petersen_graph())
    monkeypatch.setattr(highs, "_kept", threading.local())
    monkeypatch.setattr(highs, "_INSTANT_NODES", 0)
    assert highs._solved_here(highs.Objective(problem.constraints())) is None
    assert ORACLES["ilp"].run(problem).value == 3


@fewer
@pytest.mark.parametrize("name", ["mwis", "mwds", "mim", "xc"])
@given(data=st.data())
def test_both_maxsat_solvers_match_trying_every_subset(name, data):
    problem = data.draw(problems(PROBLEMS[name], instances(4)))
    for engine in (None, "glucose3"):
        chosen = ORACLES["sat"].find(problem, Progress(), engine)
        assert_right(problem, final_result(problem, "sat", chosen))
