"""Rows with any coefficients, against trying every assignment."""

import random
from itertools import product
from types import SimpleNamespace

import pytest

from effdom import InputError
from effdom.dispatch.auto import STEPS
from effdom.oracles.counting import count_solutions, list_solutions
from effdom.oracles.engines.greedy import offer_greedy
from effdom.oracles.ilp import solve_highs, solve_ilp
from effdom.oracles.portfolio.race import solve_by_components
from effdom.oracles.progress import Progress
from effdom.oracles.sat import solve_sat
from effdom.problems.encodings.constraints import Constraints, Linear


def random_rows(rng, largest):
    size = rng.randint(0, 7)
    items = rng.randint(0, size)
    scale = rng.choice([0, 1, 3, 10**6])
    gains = [rng.randint(-scale, scale) for _ in range(items)] + [0] * (size - items)
    constraints, rows = Constraints(gains, determined=False, item_count=items), []
    for _ in range(rng.randint(0, 4)):
        top = rng.choice([1, 1, largest])
        low = rng.choice([1, -top])
        terms = {v: rng.randint(low, top) for v in range(size) if rng.random() < 0.6}
        middle = sum(c for c in terms.values() if rng.random() < 0.5)
        least, most = (rng.choice([None, middle, middle, middle + step]) for step in (1, -1))
        constraints.add(terms, least, most)
        rows.append((terms, least, most))
    return constraints, rows


def holds(rows, chosen):
    totals = [(sum(terms.get(v, 0) for v in chosen), least, most) for terms, least, most in rows]
    return all((a is None or a <= t) and (b is None or t <= b) for t, a, b in totals)


@pytest.mark.parametrize("largest", [3, 40, 10**30])
def test_every_engine_honours_general_rows(largest):
    rng, answers = random.Random(largest), set()
    for _ in range(70):
        constraints, rows = random_rows(rng, largest)
        items = constraints.item_count
        problem = SimpleNamespace(
            constraints=lambda c=constraints: c,
            item_count=items,
            has_constraints=True,
            sparse=lambda: None,
        )
        subsets = product((0, 1), repeat=constraints.size)
        feasible = [s for bits in subsets if holds(rows, s := [v for v, b in enumerate(bits) if b])]
        best = max(map(constraints.gain, feasible), default=None)
        answers.add(best is None)
        found = [solve_sat(constraints, Progress())]
        found.append(solve_by_components(problem, Progress(), STEPS)[1])
        if largest < 100:
            found += [solve(constraints, Progress()) for solve in (solve_ilp, solve_highs)]
        for chosen in found:
            assert best == (None if chosen is None else constraints.gain(chosen))
            assert chosen is None or holds(rows, chosen)
        offer_greedy(constraints, greedy := Progress())
        assert greedy.best is None or holds(rows, greedy.best)
        optima = {tuple(v for v in s if v < items) for s in feasible if constraints.gain(s) == best}
        for method in ("auto", "sat"):
            assert count_solutions(problem, method, Progress()) == len(optima)
            listed = list_solutions(problem, method, Progress())
            assert sorted(tuple(sorted(each)) for each in listed) == sorted(optima)
    assert answers == {True, False}


def test_plain_rows_go_into_the_plain_lists():
    constraints = Constraints([0] * 3)
    constraints.add({0: 2, 1: 2}, 2, 3)
    constraints.add({1: -1, 2: -1}, least=-1)
    constraints.add({0: 1, 2: 1}, least=1)
    constraints.add({0: 1, 1: -1}, most=0)
    assert constraints.rows == [[0, 1], [1, 2], [0, 2]]
    assert constraints.linear == [Linear(((0, 1), (1, -1)), -1, 0)]


def test_floating_point_stays_away_from_large_coefficients():
    constraints = Constraints([0, 0])
    constraints.add({0: 10**9, 1: 10**9 + 1}, 10**9, 10**9)
    with pytest.raises(InputError, match="numbers are too large"):
        solve_ilp(constraints, Progress())
