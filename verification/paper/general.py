"""Section 3: efficient domination and efficient edge domination in general."""

from ...problems import (
    EfficientDomination,
    EfficientEdgeDomination,
    MaxWeightIndependentSet,
    MinWeightDominatingSet,
    Problem,
    Status,
)
from ...reductions import ed_to_mwis, ed_to_xc, eed_to_ed
from ...structures import Graph, Instance, line_graph, square
from ..claims import Claim, Part, require
from ..families import Family
from ..reduction_check import keeps_its_promises
from ..referee import Referee
from .common import Solutions, require_same_sets, solutions

# Up to this many vertices, the equivalences are tested for every subset.
_EVERY_SUBSET = 8


def _of_weight(problem: Problem, weight: int) -> Solutions:
    weights = problem.item_weights.numbers()
    return {each for each in solutions(problem) if sum(weights[v] for v in each) == weight}


def _three_views(graph: Graph, referee: Referee, original: Problem) -> bool:
    """`original` asks for the efficient dominating sets of `graph`, in its own terms."""
    weights = graph.adjacency.sizes + 1
    dominating = MinWeightDominatingSet(graph, weights)
    independent = MaxWeightIndependentSet(square(graph), weights)
    if graph.n <= _EVERY_SUBSET:
        require_same_sets(
            {
                f"a solution of {original.name}": solutions(original),
                "efficient dominating": solutions(EfficientDomination(graph)),
                "dominating with weight n": _of_weight(dominating, graph.n),
                "independent in the square with weight n": _of_weight(independent, graph.n),
            }
        )
    answer = referee.solve(original).status == Status.SOLVED
    for view in (dominating, independent):
        optimum = referee.solve(view).value
        require(
            (optimum == graph.n) == answer,
            f"the {view.title} weighs {optimum} for n = {graph.n}, but the answer is {answer}",
        )
    return answer


def _lemma_2(graph: Graph, referee: Referee) -> bool:
    return _three_views(graph, referee, EfficientDomination(graph))


def _corollary_5(instance: Instance, referee: Referee) -> bool:
    return _three_views(line_graph(instance), referee, EfficientEdgeDomination(instance))


_ED = Family("graph", planted="ed", weighted="vertex", sizes=(4, 16))
_EED_GRAPHS = Family("graph", planted="eed", weighted="edge", sizes=(4, 9))
_EED_HYPERGRAPHS = Family("hypergraph", planted="eed", weighted="edge", sizes=(4, 12))

CLAIMS = (
    Claim(
        "lemma-2",
        "e.d. set = dominating set of weight n = independent set of weight n in G²",
        (Part(_ED, _lemma_2), Part(_ED, keeps_its_promises(ed_to_mwis))),
        oracles=("sat",),
    ),
    Claim(
        "corollary-5",
        "e.e.d. sets of H are the e.d. sets of L(H), in all three views",
        (
            Part(_EED_HYPERGRAPHS, _corollary_5),
            Part(_EED_GRAPHS, _corollary_5),
            Part(_EED_HYPERGRAPHS, keeps_its_promises(eed_to_ed)),
            Part(_EED_GRAPHS, keeps_its_promises(eed_to_ed)),
        ),
        oracles=("sat",),
    ),
    Claim(
        "remark-ed-is-exact-cover",
        "ED on G is exact cover on N(G)",
        (Part(_ED, keeps_its_promises(ed_to_xc)),),
        oracles=("sat",),
    ),
)
