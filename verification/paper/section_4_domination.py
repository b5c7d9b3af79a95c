"""Section 4, apart from the two algorithms: ED on other graph classes."""

from dataclasses import replace

from ...classes import is_dually_chordal, is_member
from ...classes.interval_models import convex_model
from ...errors import InputError
from ...problems import ExactCover
from ...reductions import (
    Reduction,
    xc_to_bipartite_ed,
    xc_to_chordal_bipartite_ed,
    xc_to_chordal_ed,
)
from ...structures import Graph, Hypergraph
from ..claims.claim import Claim, Part, Telling, Violation, require
from ..claims.reduction_promises import keeps_its_promises
from ..claims.referee import Referee
from ..instances.families import Family
from .naive_definitions import family_for, implies_class, solutions, solved_by, true_square


def _gadget(reduction: Reduction, largest: int) -> Part:
    promises = keeps_its_promises(reduction)

    def check(hypergraph: Hypergraph, referee: Referee) -> bool | None:
        step = reduction.apply(ExactCover(hypergraph))
        covers, sets = len(solutions(step.source)), len(solutions(step.target))
        require(covers == sets, f"there are {covers} exact covers but {sets} e.d. sets")
        return promises(hypergraph, referee)

    family = Family("hypergraph", planted="xc", weighted="edge", sizes=(3, largest), secondary=True)
    return Part(family, check, exhaustive_limit=6, random_share=0.5)


def _strongly_chordal(graph: Graph, _: Referee) -> None:
    require(is_dually_chordal(graph), "G is strongly chordal but not dually chordal")


def _has_bigraph_model(graph: Graph, _: Referee) -> None:
    try:
        convex_model(graph).validate(graph)
    except InputError as error:
        raise Violation(f"the convex order gives no interval model: {error}") from None


def _on_bigraphs(problem: str, largest: int, random_share: float) -> Part:
    method = f"{problem}-interval-bigraph"
    not_convex = Telling(
        f"{problem.upper()}, bigraph not convex",
        lambda case: not is_member(case[0], "convex-bipartite"),
        replace(family_for(method, 30), sizes=(18, 30)),
    )
    return solved_by(method, largest=largest, random_share=random_share, telling=(not_convex,))


_AT_FREE_SQUARES = Part(Family("at-free"), implies_class(true_square, "cocomparability", "G²"))

CLAIMS = (
    Claim(
        "theorem-3",
        "exact cover reduces to ED on bipartite, chordal and chordal bipartite graphs",
        (
            _gadget(xc_to_bipartite_ed, 12),
            _gadget(xc_to_chordal_ed, 12),
            _gadget(xc_to_chordal_bipartite_ed, 6),
        ),
        oracles=("sat",),
    ),
    Claim(
        "remark-strongly-chordal",
        "strongly chordal graphs are dually chordal",
        (Part(Family("strongly-chordal"), _strongly_chordal),),
    ),
    Claim(
        "remark-at-free-square",
        "the square of an AT-free graph is a co-comparability graph",
        (_AT_FREE_SQUARES,),
    ),
    Claim(
        "theorem-5",
        "ED is polynomial on AT-free graphs",
        (solved_by("ed-at-free"), _AT_FREE_SQUARES),
    ),
    Claim(
        "remark-convex-bipartite",
        "convex bipartite graphs are interval bigraphs",
        (Part(Family("convex-bipartite"), _has_bigraph_model),),
    ),
    Claim(
        "corollary-6",
        "ED is polynomial on interval bigraphs, through minimum weight domination",
        (
            _on_bigraphs("ed", 30, 1.0),
            solved_by("ed-convex-bipartite"),
            _on_bigraphs("mwds", 20, 0.5),
            solved_by("mwds-convex-bipartite", largest=20, random_share=0.5),
        ),
    ),
)
