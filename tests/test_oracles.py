import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import effdom
from effdom.oracles import ORACLES
from effdom.oracles.search import feasible_sets
from effdom.problems import PROBLEMS
from helpers import assert_right, hypergraphs, instances, naively_feasible, problems, subsets


@pytest.mark.parametrize("name", PROBLEMS)
@given(data=st.data())
def test_every_method_matches_trying_every_subset(name, data):
    problem = data.draw(problems(PROBLEMS[name], instances(4)))
    for method in ["auto", *ORACLES]:
        assert_right(problem, effdom.solve(problem, method))


@given(hypergraphs(), st.sets(st.integers(0, 5)))
def test_secondary_items(hypergraph, secondary):
    problem = effdom.ExactCover(hypergraph, secondary=secondary & set(hypergraph.vertices))
    for method in ["auto", *ORACLES]:
        assert_right(problem, effdom.solve(problem, method))


@pytest.mark.parametrize("name", PROBLEMS)
@given(instance=instances(4))
def test_search_lists_each_feasible_set_once(name, instance):
    problem = PROBLEMS[name](instance)
    expected = [sorted(s) for s in subsets(problem.item_count) if naively_feasible(problem, s)]
    assert sorted(feasible_sets(problem)) == sorted(expected)


@pytest.mark.parametrize("method", ORACLES)
def test_long_rows(method):
    stars = nx.disjoint_union(nx.star_graph(30), nx.star_graph(30))
    assert effdom.solve(effdom.EfficientDomination(stars), method).solution == {0, 31}


def test_huge_weights_are_exact_or_refused():
    problem = effdom.MaxWeightIndependentSet(nx.cycle_graph(4), [10**21, 10**21, 1, 2])
    for method in ("auto", "sat", "search"):
        assert effdom.solve(problem, method).value == 10**21 + 2
    with pytest.raises(effdom.InputError, match="too large"):
        effdom.solve(problem, "ilp")
