"""A timeout also ends the functions that make and recognise a family's instances."""

import itertools

import networkx as nx
import pytest

import effdom
from effdom.verification import Family

HERE = r"\(test_family_timeouts.py, line \d+\)"


def endless():
    return sum(itertools.count())


def path(n, rng=None):
    return nx.path_graph(n) if n != 5 else endless()


def member(graph):
    return graph.n != 9 or endless()


def run(family, check=lambda graph: True, **options):
    return effdom.verify(effdom.claim(family, id="mine")(check), timeout=0.4, **options)


@pytest.mark.parametrize(
    ("family", "where"),
    [
        (Family("paths", generator=path, sizes=(5, 6)), "for n = 5: its generator"),
        (Family("paths", generator=path, sizes=(4, 6)), "for n = 5: its generator"),
        (Family("tree", member=member), r"on .*Graph\(.*: its member function"),
        (effdom.over(path, n=[5]), r"path\(n=5\) makes no instance: the builder of mine"),
        (effdom.over(path, n=[4, 5]), r"path\(n=5\) makes no instance: the builder of mine"),
    ],
)
def test_an_endless_loop_is_ended_and_named(family, where):
    with pytest.raises(effdom.InputError, match=f"{where} {HERE} gave no answer in 0.4 s"):
        run(family)


def test_a_loop_while_shrinking_keeps_the_counterexample():
    verdict = run(Family(member=member), lambda graph: len(graph) < 10, input=[nx.path_graph(10)])
    assert verdict.counterexample.instance.n == 10


@pytest.mark.parametrize("timeout", [None, 30])
def test_an_error_keeps_its_line(timeout):
    claim = effdom.claim(Family("none", generator=lambda n, rng: 1 / 0))(lambda graph: True)
    with pytest.raises(effdom.InputError, match=f"ZeroDivisionError.* {HERE}"):
        effdom.verify(claim, timeout=timeout)


def test_a_failed_assertion_is_quoted_from_the_child(tmp_path):
    (tmp_path / "own.py").write_text("import effdom\n@effdom.claim\ndef no(g):\n    assert not g\n")
    found = effdom.verify(tmp_path / "own.py", timeout=30, shrink=False).counterexample
    assert found.reason == "line 4 fails: assert not g"


def test_the_limit_changes_no_instance():
    class Model:
        def __init__(self, size):
            self.size = size

    def tree(n, rng):
        return nx.random_labeled_tree(n, seed=rng), Model(n)

    def light(graph, model):
        return effdom.at_most(nx.get_node_attributes(graph, "weight")[0], 10**6 + model.size)

    claim = effdom.claim(Family("trees", generator=tree, weighted="vertex"))(light)
    plain, timed = (effdom.verify(claim, random=12, timeout=each) for each in (None, 30))
    assert (plain.coverage, plain.tightest) == (timed.coverage, timed.tightest)
