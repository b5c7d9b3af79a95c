"""Each step of the portfolio on its own, against trying every subset of the variables."""

import random
from collections import Counter
from contextlib import suppress
from itertools import combinations

import networkx as nx
import pytest

import effdom
from effdom import Result, Status
from effdom.dispatch.auto import STEPS
from effdom.oracles.engines.components import split
from effdom.oracles.portfolio import parity
from effdom.oracles.portfolio import race as portfolio
from effdom.oracles.progress import OutOfTime, Progress
from effdom.problems.encodings.constraints import Constraints
from helpers import labelled, subsets

KINDS = ["exactly_one", "at_most_one", "at_least_one"]


def random_constraints(kinds, count, never=0.0):
    rng = random.Random(0)
    for _ in range(count):
        size, lightest = rng.randint(1, 7), rng.choice([-3, 0, 1])
        sign = -1 if kinds == ["at_least_one"] else 1
        rows = {kind: [] for kind in kinds}
        for _ in range(rng.randint(1, 9)):
            row = rng.sample(range(size), min(size, rng.choice([1, 2, 2, 2, 3])))
            rows[rng.choice(kinds)].append(sorted(row))
        gains = [sign * rng.randint(lightest, 4) for _ in range(size)]
        yield Constraints(gains, never=[v for v in range(size) if rng.random() < never], **rows)


def solutions_of(constraints):
    return [
        sorted(chosen)
        for chosen in subsets(constraints.size)
        if chosen.isdisjoint(constraints.never)
        and all(len(chosen.intersection(row)) == 1 for row in constraints.exactly_one)
        and all(len(chosen.intersection(row)) <= 1 for row in constraints.at_most_one)
        and all(chosen.intersection(row) for row in constraints.at_least_one)
    ]


def optimum(constraints):
    return max(map(constraints.gain, solutions_of(constraints)), default=None)


def test_the_solutions_of_the_parts_combine_to_those_of_the_whole():
    for whole in random_constraints(KINDS, 400, never=0.2):
        parts = split(whole)
        combined = [] if parts is None else [[]]
        for part in parts or []:
            own = [part.lift(chosen) for chosen in solutions_of(part.constraints)]
            combined = [sorted(first + second) for first in combined for second in own]
            assert part.constraints.gains == [whole.gains[v] for v in part.variables]
            linked = nx.empty_graph(part.constraints.size)
            linked.add_edges_from(e for row in part.constraints.rows for e in combinations(row, 2))
            assert nx.is_connected(linked)
        assert sum(len(part.constraints.rows) for part in parts or []) <= len(whole.rows)
        assert sorted(combined) == sorted(solutions_of(whole))


def test_parity_finds_exactly_the_solutions():
    refuted = solved = 0
    for whole in random_constraints(["exactly_one"], 600):
        expected = solutions_of(whole)
        if parity.is_indivisible(whole):
            refuted += 1
            assert not expected
        if parity.is_nearly_determined(whole):
            assert sorted(parity.covers_by_parity(whole, Progress())) == sorted(expected)
            best = parity.best_by_parity(whole, Progress())
            assert optimum(whole) == (None if best is None else whole.gain(best))
            solved += bool(expected)
    assert refuted
    assert solved


def test_parity_takes_on_as_many_free_variables_as_it_says():
    def one_row(size):
        return Constraints(list(range(size)), exactly_one=[list(range(size))])

    most = max(size for size in range(1, 40) if parity.is_nearly_determined(one_row(size)))
    assert len(next(parity.covers_by_parity(one_row(most), Progress()))) == 1
    with pytest.raises(parity.TooManySolutions):
        parity.covers_by_parity(one_row(most + 1), Progress())


def test_an_odd_set_of_rows_is_found_exactly_where_there_is_no_solution_modulo_two():
    for whole in random_constraints(["exactly_one"], 200):
        rows, odd = whole.exactly_one, parity.odd_set_met_evenly(whole, Progress())
        assert (odd is None) == any(
            all(len(chosen.intersection(row)) % 2 for row in rows) for chosen in subsets(whole.size)
        )
        if odd is not None:
            met = Counter(v for row, taken in zip(rows, odd, strict=True) if taken for v in row)
            assert sum(odd) % 2 == 1
            assert all(times % 2 == 0 for times in met.values())


@pytest.mark.parametrize("kinds", [*([kind] for kind in KINDS), KINDS[:2]], ids="+".join)
def test_every_contender_is_optimal_and_all_its_news_is_true(kinds):
    for whole in random_constraints(kinds, 40):
        for part in split(whole) or []:
            rows = part.constraints
            best, feasible = optimum(rows), solutions_of(rows)
            for step in portfolio.steps_for(rows, STEPS, "race"):
                news = []
                found = step.run(rows, Progress(listener=news.append))
                assert best == (None if found is None else rows.gain(found))
                for chosen, amount in [*news, *([(found, best)] if feasible else [])]:
                    if chosen is None:
                        assert best is None or amount >= best
                    else:
                        assert sorted(chosen) in feasible
                        assert rows.gain(chosen) == amount


class Impatient(Progress):
    """Runs out of time at a given tick, whatever the machine's speed."""

    def __init__(self, ticks):
        super().__init__(listener=lambda _: None)
        self.ticks = ticks

    def tick(self):
        self.ticks -= 1
        if self.ticks < 0:
            raise OutOfTime


@pytest.mark.parametrize("kind", [effdom.MaxWeightIndependentSet, effdom.MinWeightDominatingSet])
def test_a_run_that_is_cut_short_reports_a_true_solution_and_bound(kind):
    graph = nx.disjoint_union_all([nx.path_graph(7), *[nx.petersen_graph()] * 4])
    problem = kind(graph, [3 + v % 2 for v in graph])
    whole = problem.constraints()
    best = whole.gain(problem.selection(effdom.solve(problem, "sat").solution).positions)
    reports = []
    for ticks in range(1, 5):
        progress = Impatient(ticks)
        with suppress(OutOfTime):
            portfolio.solve_by_components(problem, progress, STEPS)
        effdom.check(problem, Result(Status.UNKNOWN, labelled(problem, progress.best)))
        assert whole.gain(progress.best) == progress.gain <= best <= progress.bound
        reports.append(progress.bound)
    assert reports == sorted(set(reports), reverse=True)


def test_what_a_contender_finds_is_heard_while_the_race_is_on():
    problem, heard = effdom.MaxWeightIndependentSet(nx.cycle_graph(5)), []

    def racing(strategies, constraints, deadline):
        yield 0, "news", (None, 3)
        assert (None, 3) in heard
        yield 0, "done", [0, 2]

    steps = [step for step in STEPS if step.stage == "race"]
    found = portfolio.solve_by_components(problem, Progress(listener=heard.append), steps, racing)
    assert sorted(found[1]) == [0, 2]
