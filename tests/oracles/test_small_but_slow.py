"""Time limits hold where the instance is small and the work is not."""

import random
import time

import networkx as nx
import pytest

import effdom


def random_numbers(count, bits):
    rng = random.Random(1)
    return [rng.getrandbits(bits) for _ in range(count)]


@pytest.fixture(autouse=True)
def in_time():
    start = time.monotonic()
    yield
    assert time.monotonic() - start < 5


@pytest.mark.parametrize("method", ["auto", "sat", "count"])
def test_constraints_that_are_slow_to_state(method):
    problem = effdom.define_problem(
        "slow",
        items=lambda graph: graph.nodes,
        check=lambda graph, chosen: len(chosen) == 20,
        constraints=lambda graph, x: time.sleep(10) or [sum(x[v] for v in graph) == 20],
    )(nx.empty_graph(25))
    if method == "count":
        with pytest.raises(TimeoutError):
            effdom.count(problem, timeout=0.05)
    else:
        assert effdom.solve(problem, method, timeout=0.05).status == "unknown"


@pytest.mark.parametrize(
    "pose", [effdom.SubsetSum, lambda w, k: effdom.Clique(nx.complete_graph(12), k, weights=w)]
)
def test_few_numbers_of_many_digits(pose):
    numbers = random_numbers(12, 20_000)
    with pytest.raises(TimeoutError):
        effdom.count(pose(numbers, sum(numbers) // 2), "sat", timeout=0.05)


def test_a_quick_no_with_a_long_proof():
    pytest.importorskip("dratify")
    numbers = random_numbers(15, 100)
    tight = effdom.SubsetSum(numbers, sum(numbers) // 2)
    result = effdom.solve(tight, "search", timeout=0.5, proof=True)
    assert not result.certified
    assert result.reason.startswith("the time ran out")


def test_draws_that_are_slow_to_check():
    problem = effdom.define_problem(
        "slow", items=lambda graph: [], check=lambda graph, chosen: not time.sleep(0.01)
    )([])
    with pytest.raises(TimeoutError):
        effdom.sample(problem, timeout=0.1, size=1000)
