"""No option or premise of a claim is passed over in silence."""

import networkx as nx
import pytest

import effdom
from effdom.verification import Family

CYCLES = Family("cycles", generator=lambda n, rng: nx.cycle_graph(n))


def is_unweighted(graph):
    return all(weight == 1 for _, weight in graph.nodes(data="weight", default=1))


@pytest.mark.parametrize("on", [CYCLES, effdom.VertexCover])
def test_weights_and_sizes_apply_to_a_family_and_to_a_problem(on):
    def status(function, **options):
        return effdom.verify(effdom.claim(on, **options)(function), exhaustive=0, random=6).status

    assert status(is_unweighted) == "holds"
    assert status(is_unweighted, weighted="vertex") == "refuted"
    assert status(lambda graph: len(graph) < 30, sizes=(30, 32)) == "refuted"


def test_options_go_with_a_function_as_the_first_argument():
    claim = effdom.claim(is_unweighted, weighted="vertex", id="plain")
    verdict = effdom.verify(claim, exhaustive=2, random=0)
    assert (verdict.claim.id, verdict.status) == ("plain", "refuted")


@pytest.mark.parametrize(
    "premise",
    [nx.check_planarity, lambda graph, oracles: oracles.solve(effdom.EfficientDomination(graph))],
)
def test_a_premise_that_is_always_true_by_its_type_is_refused(premise):
    with pytest.raises(effdom.InputError, match="the premise returned a"):
        effdom.verify(effdom.claim(premise=premise)(is_unweighted), exhaustive=2, random=0)
