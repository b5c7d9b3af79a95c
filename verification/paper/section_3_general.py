"""Section 3: efficient domination and efficient edge domination in general."""

from dataclasses import replace

from ...classes import is_member
from ...dispatch import solve
from ...problems import (
    EfficientDomination,
    EfficientEdgeDomination,
    MaxWeightIndependentSet,
    MinWeightDominatingSet,
    Problem,
    Status,
)
from ...reductions import (
    ed_to_dual_eed,
    ed_to_mwds,
    ed_to_mwis,
    ed_to_xc,
    eed_to_dual_ed,
    eed_to_ed,
)
from ...structures import Graph, Hypergraph, Instance, dual, line_graph, square, two_section
from ..claims.claim import Claim, Part, require
from ..claims.reduction_promises import keeps_its_promises
from ..claims.referee import Referee
from ..instances.families import Family
from .naive_definitions import Solutions, reduction_part, require_same_sets, solutions, true_square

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


def _corollary_3(hypergraph: Hypergraph, _: Referee) -> bool:
    """Each view takes its costs from its own instance, so these must have come along."""
    source = EfficientDomination.posed(hypergraph)
    views = {
        "efficient dominating in H": source,
        "efficient dominating in 2sec(H)": EfficientDomination.posed(two_section(hypergraph)),
        "efficient edge dominating in H*": EfficientEdgeDomination.posed(dual(hypergraph)),
    }
    found = {name: solutions(view) for name, view in views.items()}
    require_same_sets(found)
    for name, view in views.items():
        require(
            view.item_weights.numbers() == source.item_weights.numbers(),
            f"a set that is {name} does not cost what it does in H",
        )
    return any(found.values())


def _proposition_1(graph: Graph, referee: Referee) -> None:
    """The lightest dominating set and the heaviest independent set bound all the others."""
    weights = graph.adjacency.sizes + 1
    lightest = referee.solve(MinWeightDominatingSet(graph, weights)).value or 0
    heaviest = referee.solve(MaxWeightIndependentSet(true_square(graph), weights)).value or 0
    require(lightest >= graph.n, f"a dominating set weighs {lightest}, less than n")
    require(heaviest <= graph.n, f"an independent set of G² weighs {heaviest}, more than n")


def _square_is_tractable(graph: Graph, _: Referee) -> bool:
    in_square = square(graph)
    return is_member(in_square, "chordal") or is_member(in_square, "weakly-chordal")


def _corollary_4(graph: Graph, referee: Referee) -> bool | None:
    step = ed_to_mwis.apply(EfficientDomination.posed(graph))
    return referee.confirm(step.source, step.lift(solve(step.target, "poly")))


_ED = Family("graph", planted="ed", weighted="vertex", sizes=(4, 14))
_ED_HYPERGRAPHS = Family("hypergraph", planted="ed", weighted="vertex", sizes=(6, 20))
_EED_GRAPHS = Family("graph", planted="eed", weighted="edge", sizes=(4, 8))
_EED_HYPERGRAPHS = Family("hypergraph", planted="eed", weighted="edge", sizes=(4, 12))


def _own_weights(family: Family) -> Family:
    """For a check that weighs by |N[v]|, on which further weightings would be wasted."""
    return replace(family, weightings=0)


CLAIMS = (
    Claim(
        "remark-ed-is-exact-cover",
        "ED on G is exact cover on N(G)",
        (Part(_ED, keeps_its_promises(ed_to_xc)),),
        oracles=("sat",),
    ),
    Claim(
        "corollary-3",
        "the e.d. sets of H are the e.e.d. sets of H*",
        (
            Part(_ED_HYPERGRAPHS, _corollary_3),
            reduction_part(_ED_HYPERGRAPHS, ed_to_dual_eed),
            reduction_part(_EED_HYPERGRAPHS, eed_to_dual_ed),
        ),
        oracles=("sat",),
    ),
    Claim(
        "proposition-1",
        "with ω(v) = |N[v]|, dominating sets weigh at least n and independent sets of G² at most n",
        (Part(_own_weights(_ED), _proposition_1),),
        oracles=("sat",),
    ),
    Claim(
        "lemma-2",
        "e.d. set = dominating set of weight n = independent set of weight n in G²",
        (
            Part(_own_weights(_ED), _lemma_2),
            reduction_part(_ED, ed_to_mwis),
            reduction_part(_ED, ed_to_mwds),
        ),
        oracles=("sat",),
    ),
    Claim(
        "corollary-4",
        "a polynomial algorithm for MWIS on G² solves ED on G",
        (Part(_ED, _corollary_4, _square_is_tractable),),
        oracles=("sat",),
    ),
    Claim(
        "corollary-5",
        "e.e.d. sets of H are the e.d. sets of L(H), in all three views",
        (
            Part(_own_weights(_EED_HYPERGRAPHS), _corollary_5),
            Part(_own_weights(_EED_GRAPHS), _corollary_5),
            reduction_part(_EED_HYPERGRAPHS, eed_to_ed),
            reduction_part(_EED_GRAPHS, eed_to_ed),
        ),
        oracles=("sat",),
    ),
)
