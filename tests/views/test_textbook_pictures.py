"""Formulas, numbers and colourings, and the reductions between them."""

import networkx as nx
import pytest
from pictures import assert_legible, chosen, texts

import effdom
from effdom import draw, solve
from effdom.reductions.textbook import TEXTBOOK_REDUCTIONS

INSTANCES = {
    "formula": [[[1, -2, 3], [-1]], [[]]],
    "graph": [nx.path_graph(3), effdom.Graph()],
    "hypergraph": [effdom.Hypergraph([[1, 2, 3]]), effdom.Hypergraph()],
}


@pytest.mark.slow
@pytest.mark.parametrize("name", TEXTBOOK_REDUCTIONS)
def test_each_step_draws(name):
    reduction = TEXTBOOK_REDUCTIONS[name]
    kind = reduction.source
    for instance in INSTANCES[kind.usually_on]:
        step = reduction.apply(kind.asked(instance, None, 2 if kind.takes_threshold else None))
        picture = draw(step, solve(step.source))
        assert_legible(picture)
        assert name in picture.title


def test_the_true_literals_are_marked():
    assert chosen(draw(effdom.Sat([[1, 2], [-1, -2], [-2, 3]]), {1})) == ["x1", "¬x2", "¬x2"]
    assert chosen(draw(effdom.Formula([[-1]]))) == []


def test_numbers_and_colours_are_shown():
    picture = draw(solve(effdom.SubsetSum([3, 5, 9], 12)))
    assert (chosen(picture), "target 12" in texts(picture)) == (["3", "9"], True)
    assert {"0", "2"} <= set(texts(draw(effdom.ThreeColouring([("a", "b")]), {"a": 0, "b": 2})))
