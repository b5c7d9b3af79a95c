from random import Random

import pytest

import effdom
from effdom.generators import GENERATORS, all_graphs, all_hypergraphs
from effdom.generators.registry import PLANTED
from effdom.problems import PROBLEMS
from effdom.verification import Family


def test_exhaustive_counts():
    assert len(list(all_graphs(7))) == 1253
    sizes = [each.n + each.m for each in all_hypergraphs(8)]
    # Bicoloured graphs, OEIS A049312.
    assert [sizes.count(size) for size in range(9)] == [1, 2, 4, 8, 17, 38, 94, 258, 815]


@pytest.mark.parametrize("name", GENERATORS)
def test_generated_instances_are_repeatable_members(name):
    for n in range(25):
        instance = effdom.generate(name, n, seed=n)
        assert instance.n == n
        assert Family(name).contains(instance)
        assert instance == effdom.generate(name, n, seed=n)


@pytest.mark.parametrize(("problem", "name"), PLANTED)
def test_planted_instances_are_yes_and_near_misses_often_no(problem, name):
    def solvable(instance):
        return effdom.solve(PROBLEMS[problem](instance), "sat").status == "solved"

    family = Family(name, planted=problem)
    for n in range(25):
        instance = PLANTED[problem, name](n, Random(n))
        assert family.contains(instance)
        assert solvable(instance)
    assert sum(not solvable(family.sample(0, 3 * k + 2)) for k in range(40)) >= 5
