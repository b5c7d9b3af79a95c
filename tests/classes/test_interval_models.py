import json
import pickle
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from effdom import Graph, InputError, NotInClassError
from effdom.classes import FilamentModel, IntervalBigraphModel, convex_model
from effdom.classes.interval_models import model_from_json
from effdom.generators import generate

INTERVALS = st.lists(st.lists(st.integers(0, 7), min_size=2, max_size=2).map(sorted), max_size=5)


def fits(model, graph):
    try:
        model.validate(graph)
    except InputError:
        return False
    return True


@given(INTERVALS, st.data())
@settings(max_examples=150)
def test_a_bigraph_model_fits_exactly_one_graph(intervals, data):
    n = len(intervals)
    cut = data.draw(st.integers(0, n))
    model = IntervalBigraphModel(
        dict(enumerate(intervals[:cut])), dict(enumerate(intervals[cut:], cut))
    )
    edges = {
        (u, v)
        for u, v in combinations(range(n), 2)
        if u < cut <= v
        and intervals[u][0] <= intervals[v][1]
        and intervals[v][0] <= intervals[u][1]
    }
    assert fits(model, Graph(edges, range(n)))
    assert not any(fits(model, Graph(edges ^ {e}, range(n))) for e in combinations(range(n), 2))


@given(INTERVALS, st.randoms(use_true_random=False))
@settings(max_examples=300)
def test_filament_validation_follows_the_definition(intervals, rng):
    def inside(u, v):
        (a, b), (c, d) = intervals[u], intervals[v]
        return c <= a and b <= d and (intervals[u] != intervals[v] or v < u)

    n = len(intervals)
    free = {(u, v) for u, v in combinations(range(n), 2) if inside(u, v) or inside(v, u)}
    forced = {
        (u, v)
        for u, v in combinations(range(n), 2)
        if intervals[u][0] <= intervals[v][1] and intervals[v][0] <= intervals[u][1]
    } - free
    edges = forced | {pair for pair in sorted(free) if rng.random() < 0.4}
    under = {
        (u, v)
        for u, v in permutations(range(n), 2)
        if inside(u, v) and (min(u, v), max(u, v)) not in edges
    }
    transitive = all((a, d) in under for a, b in under for c, d in under if b == c)
    model = FilamentModel(dict(enumerate(intervals)))
    assert fits(model, Graph(edges, range(n))) == transitive
    for pair in set(combinations(range(n), 2)) - free:
        assert not fits(model, Graph(edges ^ {pair}, range(n)))


def test_ties_in_ends():
    model = FilamentModel({"out": (0, 2), "same": (0, 2), "short": (0, 1), "next": (2, 3)})
    starts, ends = model.ends(Graph(vertices=["short", "same", "out", "next"]))
    assert (starts.tolist(), ends.tolist()) == ([2, 1, 0, 4], [3, 5, 6, 7])


def test_convex_models_fit():
    for seed in range(60):
        graph = generate("convex-bipartite", seed, seed=seed)
        convex_model(graph).validate(graph)
    with pytest.raises(NotInClassError, match="not convex bipartite: it has the hole"):
        convex_model(nx.cycle_graph(6))


@pytest.mark.parametrize(
    "model",
    [
        FilamentModel({("a", 1): (0.5, 2), 7: (Fraction(1, 3), 10**30)}),
        IntervalBigraphModel({"1": (0, 0)}, {1: (-1, 1)}),
    ],
)
def test_models_survive_json_and_pickling(model):
    assert model_from_json(json.loads(json.dumps(model.to_json()))) == model
    assert pickle.loads(pickle.dumps(model)) == model


def stored(rows, version=1):
    return model_from_json({"model": "interval-filament", "version": version, "intervals": rows})


@pytest.mark.parametrize(
    ("action", "reason"),
    [
        (lambda: FilamentModel([(0, 1)]), "map each label"),
        (lambda: FilamentModel({1: (2, 1)}), "ends before it starts"),
        (lambda: FilamentModel({1: (0, float("nan"))}), "two finite numbers"),
        (lambda: FilamentModel({1: 5}), "two finite numbers"),
        (lambda: IntervalBigraphModel({1: (0, 1)}, {1: (0, 1)}), "both sides"),
        (lambda: FilamentModel({1: (0, 1)}).validate([(1, 2)]), "no interval for 2"),
        (lambda: FilamentModel({3: (0, 1)}).validate([(1, 2)]), "3, which is no vertex"),
        (
            lambda: FilamentModel({1: (0, 9), 2: (1, 8), 3: (2, 7)}).validate(Graph([(1, 3)], [2])),
            "2 is nested between",
        ),
        (lambda: stored([], version=2), "version 2"),
        (lambda: stored([[1, 0]]), r"\[label, start, end\]"),
        (lambda: stored([[1, 0, 1], [1, 2, 3]]), "twice"),
        (lambda: model_from_json([]), "JSON object"),
    ],
)
def test_bad_models_say_why(action, reason):
    with pytest.raises(InputError, match=reason):
        action()
