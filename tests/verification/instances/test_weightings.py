"""Small and piped instances of a weighted check have weights, and secondary items on request."""

import shlex
from dataclasses import replace

import pytest

import effdom
from effdom.reductions import ed_to_xc
from effdom.verification import Claim, Family, Part
from effdom.verification.instances.replay import to_word
from effdom.verification.paper import algorithm_2_sweep as sweep
from helpers import cli, json_lines

NEVER_CHANGE = """
import effdom

@effdom.claim(weighted="vertex")
def never_change(graph, oracles):
    weighted = oracles.solve(effdom.MaxWeightIndependentSet(graph))
    return weighted.value == oracles.solve(effdom.MaxWeightIndependentSet(graph, False)).value
"""


@pytest.fixture
def never_change(tmp_path):
    (tmp_path / "weights.py").write_text(NEVER_CHANGE)
    return str(tmp_path / "weights.py")


def seen_by(family, **options):
    seen = []
    claim = Claim("sees", "", (Part(family, lambda instance, _: seen.append(instance)),))
    return effdom.verify(claim, **options), seen


def test_weights_change_the_optimum_without_random_instances(never_change):
    found = effdom.verify(never_change, random=0).counterexample
    assert found.instance.n == 1
    assert found.instance.vertex_weights != (1,)
    (again,) = json_lines(cli(*shlex.split(found.command)[1:], "--json"))
    assert again["counterexample"]["vertex_weights"] == list(found.instance.vertex_weights)


def test_a_pipe_is_weighed_but_a_replay_is_not(never_change):
    (piped,) = json_lines(cli("verify", never_change, "--input", "-", "--json", stdin="Cr\n"))
    (replayed,) = json_lines(cli("verify", never_change, "--replay", "Cr", "--json"))
    assert (piped["status"], replayed["status"], replayed["variants"]) == ("refuted", "holds", 0)


def test_weightings_depend_on_the_seed_and_the_instance_alone():
    family = Family(weighted="edge")
    verdict, seen = seen_by(family, exhaustive=4, random=0)
    assert (verdict.checked, verdict.variants, len(seen)) == (19, 57, 76)
    assert len({each.edge_weights for each in seen[-4:]}) == 4
    assert seen_by(family, input=[seen[-4]])[1] == seen[-4:]
    assert seen_by(family, input=[seen[-4]], seed=1)[1] != seen[-4:]


def test_an_instance_keeps_the_weights_it_has():
    graph = effdom.Graph([(0, 1)]).with_weights(vertices=[7, 8])
    assert seen_by(Family(weighted="vertex"), input=[graph])[1] == [graph]
    _, seen = seen_by(Family(weighted="edge"), input=[graph])
    assert [each.vertex_weights for each in seen] == [(7, 8)] * 4


def test_a_reduction_that_drops_weights_fails_on_small_instances():
    def construct(source):
        return ed_to_xc.construct(effdom.EfficientDomination(source.instance, False))

    verdict = effdom.check_reduction(replace(ed_to_xc, construct=construct), random=0)
    assert verdict.fault == "optimum-not-kept"


def test_a_solver_that_ignores_weights_fails_on_small_instances():
    def largest(graph):
        return effdom.solve(effdom.MaxWeightIndependentSet(graph, False), "search").solution

    assert effdom.crosscheck("mwis", largest, random=0, shrink=False).fault == "suboptimal"


def test_a_solver_that_ignores_secondary_items_fails_on_request():
    def cover(hypergraph):
        return effdom.solve(effdom.ExactCover(hypergraph, secondary=()), "search").solution

    assert effdom.crosscheck("xc", cover, exhaustive=3, random=0)
    found = effdom.crosscheck("xc", cover, secondary=True, exhaustive=3, random=0).counterexample
    assert found.instance.secondary
    assert "secondary=True" in found.test
    assert '"secondary":[' in to_word(found.instance)


@pytest.mark.parametrize(
    ("words", "complaint"),
    [(["ed"], "only exact cover"), (["xc", "--format", "pace-hs"], "cannot hold secondary")],
)
def test_secondary_items_are_refused_where_they_have_no_place(words, complaint):
    assert complaint in cli("crosscheck", *words, "--secondary", "--command", "solver").stderr


@pytest.mark.parametrize("name", ["theorem-3", "theorem-9", "remark-exact-cover-is-mwis"])
def test_the_exact_cover_claims_meet_secondary_items(name):
    for part in effdom.verification.CLAIMS[name].parts:
        for options in ({"exhaustive": 3, "random": 0}, {"exhaustive": 0, "random": 5}):
            assert {bool(each.secondary) for each in seen_by(part.family, **options)[1]} == {0, 1}


def test_a_batch_hands_back_the_weighting_that_failed(monkeypatch):
    mark = sweep.mark

    def without_costs(indptr, indices, order, maximum, weight):
        return mark(indptr, indices, order, maximum, indptr[1:] - indptr[:-1] + 1)

    assert not sweep.algorithm_2_batch(b"Bw\n", ("search",)).suspects
    monkeypatch.setattr(sweep, "mark", without_costs)
    monkeypatch.setattr(sweep, "run", lambda function, work, *arguments: function(*arguments))
    outcome = sweep.algorithm_2_batch(b"Bw\n", ("search",))
    assert (outcome.checked, [len(each.vertex_weights) for each in outcome.suspects]) == (0, [3])
