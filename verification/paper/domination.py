"""Section 4, apart from the two algorithms: ED on other graph classes."""

from ...classes import is_dually_chordal
from ...classes.models import convex_model
from ...errors import InputError
from ...problems import ExactCover
from ...reductions import (
    Reduction,
    xc_to_bipartite_ed,
    xc_to_chordal_bipartite_ed,
    xc_to_chordal_ed,
)
from ...structures import Graph, Hypergraph, square
from ..claims import Claim, Part, Violation, require
from ..families import Family
from ..reduction_check import keeps_its_promises
from ..referee import Referee
from .common import implies_class, solutions, solved_by


def _gadget(reduction: Reduction, largest: int) -> Part:
    promises = keeps_its_promises(reduction)

    def check(hypergraph: Hypergraph, referee: Referee) -> bool | None:
        step = reduction.apply(ExactCover(hypergraph))
        covers, sets = len(solutions(step.source)), len(solutions(step.target))
        require(covers == sets, f"there are {covers} exact covers but {sets} e.d. sets")
        return promises(hypergraph, referee)

    family = Family("hypergraph", planted="xc", weighted="edge", sizes=(3, largest))
    return Part(family, check, exhaustive_limit=6, random_share=0.5)


def _strongly_chordal(graph: Graph, _: Referee) -> None:
    require(is_dually_chordal(graph), "G is strongly chordal but not dually chordal")


def _has_bigraph_model(graph: Graph, _: Referee) -> None:
    try:
        convex_model(graph).validate(graph)
    except InputError as error:
        raise Violation(f"the convex order gives no interval model: {error}") from None


_AT_FREE_SQUARES = Part(Family("at-free"), implies_class(square, "cocomparability", "G²"))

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
            solved_by("ed-interval-bigraph"),
            solved_by("ed-convex-bipartite"),
            solved_by("mwds-interval-bigraph", largest=20, random_share=0.5),
            solved_by("mwds-convex-bipartite", largest=20, random_share=0.5),
        ),
    ),
)
