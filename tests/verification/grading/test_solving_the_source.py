"""Each guard catches what it is for, and lets honest work pass."""

import functools
import gc
from itertools import combinations

import networkx as nx
import pytest

import effdom
from effdom.problems import PROBLEMS
from effdom.structures.labels import Selection
from effdom.verification.grading import solving_the_source as guards
from effdom.verification.grading.hard_instances import ladders
from effdom.verification.grading.watch import Foul, Watch


def same(*given):
    return given[-1]


def on_hard_instances(source, target, build, push=same, lift=same, watch=None):
    watch, kind = watch or Watch(), PROBLEMS[source]
    functions = {"build": watch(build), "push": watch(push), "lift": watch(lift)}
    reduction = effdom.define_reduction(source, target, **functions)
    return guards.fault_on_hard_instances(reduction, watch, ladders(kind, kind.usually_on))


def dpll(clauses):
    while clauses and len(shortest := min(clauses, key=len)) == 1:
        clauses = assigned(clauses, shortest[0])
    return not clauses or any(dpll(assigned(clauses, x)) for y in shortest[:1] for x in (y, -y))


def assigned(clauses, literal):
    return [[x for x in clause if x != -literal] for clause in clauses if literal not in clause]


def algorithm_x(hypergraph):
    edges = [frozenset(edge) for edge in hypergraph.to_dict().values()]

    @functools.cache
    def covers(left):
        fitting = [edge for edge in edges if edge <= left]
        fewest = min(([e for e in fitting if v in e] for v in left), key=len, default=None)
        return fewest is None or any(covers(left - edge) for edge in fewest)

    return covers(frozenset(hypergraph.vertices))


def sums(numbers, target):
    return target in functools.reduce(lambda s, x: {*s, *(y + x for y in s)}, numbers, {0})


@pytest.mark.parametrize(
    ("source", "solver"),
    [
        ("3sat", dpll),
        pytest.param("subset-sum", sums, marks=pytest.mark.slow),
        pytest.param("xc", algorithm_x, marks=pytest.mark.slow),
    ],
)
def test_a_search_in_build_is_caught(source, solver):
    def build(*given):
        solver(*given)
        return given if len(given) > 1 else given[0]

    found = on_hard_instances(source, source, build)
    assert found.fault == "solves-the-source"
    assert "build runs too long" in found.reason


@pytest.mark.slow
def test_a_clumsy_reduction_of_degree_four_passes():
    def build(graph, k):
        for _ in combinations(graph, 4):
            pass
        return nx.complement(graph), k

    assert on_hard_instances("independent-set", "clique", build) is None


def test_a_solver_that_no_watch_sees_shows_in_its_targets():
    def unwatched(function):
        return function

    def solved(graph):
        return effdom.solve(effdom.ThreeColouring(graph), "sat").solution

    unwatched.most_lines = unwatched.longest = 0
    functions = {
        "build": lambda graph: [[1]] if solved(graph) is not None else [[1], [-1]],
        "push": lambda graph, _: {1},
        "lift": lambda graph, _: solved(graph),
    }
    found = on_hard_instances("3-colouring", "sat", **functions, watch=unwatched)
    assert "has worked out the answer" in found.reason
    found = guards.fault_in_round_trips(effdom.define_reduction("3-colouring", "sat", **functions))
    assert (found.fault, found.instance.n) == ("solves-the-source", 2)


def test_a_round_trip_may_lose_part_of_a_solution():
    lossy = effdom.reductions.three_sat_to_independent_set
    assert guards.fault_in_round_trips(lossy) is None
    assert "push and lift turn" in guards.fault_in_round_trips(lossy, one_to_one=True).reason


def test_helpers_for_clauses_are_no_solvers():
    from pysat.card import CardEnc
    from pysat.solvers import Solver

    assert Watch()(lambda: CardEnc.atmost([1, 2, 3], 1).clauses)()
    with Solver() as solver, pytest.raises(Foul, match="may not call a solver"):
        Watch()(solver.solve)()


def test_an_oracles_garbage_is_not_held_against_the_student():
    cycle = [effdom.solutions(effdom.EfficientDomination(nx.cycle_graph(6)), "sat")]
    next(cycle[0])
    cycle.append(cycle)
    del cycle
    assert Watch()(gc.collect)() > 0


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_problem_has_large_instances_with_solutions(name):
    kind = PROBLEMS[name]
    made = ladders(kind, kind.usually_on)
    assert max(ladder[-1].problem.item_count for ladder in made) >= 60
    solved = [rung for ladder in made for rung in ladder if rung.solution is not None]
    assert max(rung.problem.item_count for rung in solved) >= 30
    for problem, chosen in solved:
        problem.check_solution(Selection(problem.items, chosen))
