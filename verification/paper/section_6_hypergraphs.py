"""Section 6: results for hypergraphs."""

from typing import Any

from ...problems import MaxWeightIndependentSet
from ...reductions import (
    ed_to_acyclic_ed,
    ed_to_graph_ed,
    ed_to_hypertree_eed,
    mis_to_hypertree_mim,
    mis_to_square_mis,
    xc_to_acyclic_xc,
    xc_to_mwis,
)
from ...structures import Graph, as_graph
from ..claims.claim import Claim, Part, require
from ..claims.reduction_promises import keeps_its_promises
from ..claims.referee import Referee
from ..instances.families import Family
from .naive_definitions import (
    closed_neighbourhoods,
    implies_class,
    line_square,
    reduction_part,
    solved_by,
    within_two,
)


def _equation_2(graph: Graph, referee: Referee) -> None:
    source = MaxWeightIndependentSet(graph, weights=False)
    alpha = referee.solve(source).value or 0
    target = mis_to_square_mis.apply(source).target
    split = as_graph(target.given)
    near, f, g = closed_neighbourhoods(split), graph.n + graph.m, graph.n + graph.m + 1
    require(split.n == g + 1, "F does not have a node for each vertex and edge of G, and two more")
    clique, others = set(range(graph.n, g)), {*range(graph.n), g}
    require(
        all(clique <= near[v] for v in clique) and all(near[v] & others == {v} for v in others),
        "F is not split into the clique of the edge nodes and f, and an independent set",
    )
    require(near[g] == {f, g}, "g does not hang on f alone")
    in_square = closed_neighbourhoods(as_graph(target.instance))
    require(in_square == within_two(split), "the target is not the square of F")
    found = referee.solve(target).value
    require(found == alpha + 1, f"α(G) = {alpha} but α(F²) = {found}")


def _covers(name: str, largest: int) -> Family:
    return Family(name, planted="xc", weighted="edge", sizes=(4, largest), secondary=True)


_CHORDAL = Family("chordal", planted="ed", weighted="vertex", sizes=(4, 16))
# Nearly all small instances of these are yes-instances, so the "no" side needs more large ones.
_MORE_RANDOM: dict[str, Any] = {"largest": 40, "random_share": 2.5}
_ACYCLIC = Family("alpha-acyclic", sizes=(4, 16))

CLAIMS = (
    Claim(
        "corollary-10",
        "ED on chordal graphs reduces to ED on α-acyclic hypergraphs",
        (Part(_CHORDAL, keeps_its_promises(ed_to_acyclic_ed)),),
        oracles=("sat",),
    ),
    Claim(
        "corollary-11",
        "ED is polynomial on hypertrees",
        (
            solved_by("ed-hypertree", "ed-hypertree-chain", **_MORE_RANDOM),
            reduction_part(Family("hypertree", "ed", "vertex", (4, 14)), ed_to_graph_ed),
        ),
    ),
    Claim(
        "corollary-12",
        "ED on chordal graphs reduces to EED on hypertrees",
        (Part(_CHORDAL, keeps_its_promises(ed_to_hypertree_eed)),),
        oracles=("sat",),
    ),
    Claim(
        "corollary-13",
        "EED is polynomial on α-acyclic hypergraphs",
        (solved_by("eed-alpha-acyclic", "eed-alpha-acyclic-chain", **_MORE_RANDOM),),
    ),
    Claim(
        "theorem-7",
        "MIM is polynomial on α-acyclic hypergraphs, as L(H)² is chordal",
        (
            solved_by("mim-alpha-acyclic", "mim-alpha-acyclic-chain"),
            Part(_ACYCLIC, implies_class(line_square, "chordal", "L(H)²")),
        ),
    ),
    Claim(
        "equation-2",
        "α(F²) = α(G) + 1 for the split graph F of G",
        (Part(Family(sizes=(4, 12)), _equation_2),),
        oracles=("sat",),
    ),
    Claim(
        "theorem-8",
        "the split gadget reduces independent set to MIM on hypertrees",
        (
            Part(
                Family(weighted="vertex", sizes=(4, 10)),
                keeps_its_promises(mis_to_hypertree_mim, rise=1),
            ),
        ),
        oracles=("sat",),
    ),
    Claim(
        "theorem-9",
        "exact cover reduces to α-acyclic hypergraphs, and is polynomial on hypertrees",
        (
            Part(_covers("hypergraph", 16), keeps_its_promises(xc_to_acyclic_xc)),
            solved_by("xc-hypertree", "xc-hypertree-chain"),
        ),
    ),
    Claim(
        "remark-exact-cover-is-mwis",
        "an exact cover of H is an independent set of weight n in L(H)",
        (reduction_part(_covers("hypergraph", 12), xc_to_mwis),),
        oracles=("sat",),
    ),
)
