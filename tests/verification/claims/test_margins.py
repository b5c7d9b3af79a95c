import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import effdom
from effdom import at_least, at_most
from effdom.verification import assume

SMALL = {"exhaustive": 4, "random": 0}


@pytest.mark.parametrize(
    ("left", "right", "truth"),
    [
        (3, 3, True),
        (10**30 + 1, 10**30, False),
        (Fraction(1, 3) + Fraction(1, 10**40), Fraction(1, 3), False),
        (Decimal("0.30000000000000000001"), Decimal("0.3"), False),
        (np.int64(4), 3, False),
        (0.1 + 0.2, 0.3, True),
        (math.sqrt(2) ** 2, 2, True),
        (3e-16, 0, True),
        (1 + 1e-9, 1, False),
        (1e-9, 0, False),
        (np.float32(0.1), 0.1, True),
        (np.complex128(2 + 1e-17j), 1, False),
        (math.inf, math.inf, True),
        (math.inf, 10**400, False),
        (10**400, 1.0, False),
    ],
)
def test_a_margin_is_the_bool_that_it_stands_for(left, right, truth):
    for margin in (at_most(left, right), at_least(right, left)):
        assert bool(margin) is truth
        assert (not margin, bool(margin and True), margin == truth) == (not truth, truth, True)
        assert (margin & at_most(0, 1), margin | False, sum([margin, margin])) == (
            truth,
            truth,
            2 * truth,
        )
        assert bool(pickle.loads(pickle.dumps(margin))) is truth


@pytest.mark.parametrize("value", [None, math.nan, "3", 1j, [1], np.arange(2)])
def test_what_is_no_real_number_is_refused(value):
    with pytest.raises(effdom.InputError, match="compares two real numbers"):
        at_most(value, 1)


def asserting(graph):
    assert at_most(graph.size(), 5)


@pytest.mark.parametrize(
    "check",
    [
        asserting,
        lambda g: at_most(g.size(), 5),
        lambda g: at_most(g.size(), 5) and at_most(0, 9),
        lambda g: at_most(0, 9) & at_least(5, g.size()),
        lambda g: all(at_most(g.size(), bound) for bound in (9, 5, 7)),
        lambda g: assume(at_most(0, 0)) or at_most(g.size(), 5),
    ],
)
def test_each_way_of_writing_it_fails_and_has_its_margin(check):
    assert effdom.verify(effdom.claim(check), **SMALL).counterexample.instance.m == 6
    tightest = effdom.verify(effdom.claim(check), exhaustive=3, random=0).tightest
    assert (tightest[0].margin, tightest[0].instance.m) == (2, 3)


def test_a_margin_that_is_dropped_is_no_check():
    def forgetful(graph):
        at_most(len(graph), -1)

    with pytest.raises(effdom.InputError, match="could not fail"):
        effdom.verify(effdom.claim(forgetful), **SMALL)


def test_rounding_refutes_nothing_and_the_tight_graphs_are_shown():
    @effdom.claim("tree")
    def radius(tree):
        largest = max(nx.adjacency_spectrum(tree).real)
        return at_least(largest, math.sqrt(max(degree for _, degree in tree.degree)))

    verdict = effdom.verify(radius, effort=60)
    assert verdict.status == "holds"
    for tight in verdict.to_json()["tightest"]:
        assert tight["margin"] == 0
        assert (
            max(d for _, d in nx.from_graph6_bytes(tight["graph6"].encode()).degree) == tight["m"]
        )
    assert "tightest" not in effdom.verify(effdom.claim(lambda g: True), **SMALL).to_json()


def test_whole_floats_are_exact_while_rounding_cannot_explain_a_difference():
    assert not at_most(2**39 + 1, 2**40 / 2)
    assert not at_least(np.float32(200_000), 200_001)
    assert at_most(3**40, float(3**40) * (1 - 1e-15))
    assert at_most(np.array(0.1 + 0.2), 0.3)


def test_a_huge_side_is_shown_in_short():
    verdict = effdom.verify(effdom.claim(lambda graph: at_most(len(graph), 10**5000)), **SMALL)
    assert verdict.tightest[0].inequality.endswith("<= 1.00000e+5000")
