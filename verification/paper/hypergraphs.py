"""Section 6: results for hypergraphs."""

from ...problems import MaxWeightIndependentSet
from ...reductions import mis_to_hypertree_mim, mis_to_square_mis, xc_to_acyclic_xc, xc_to_mwis
from ...structures import Graph
from ..claims import Claim, Part, require
from ..families import Family
from ..reduction_check import keeps_its_promises
from ..referee import Referee
from .common import agrees_with_oracles


def _equation_2(graph: Graph, referee: Referee) -> None:
    source = MaxWeightIndependentSet(graph, weights=False)
    alpha = referee.solve(source).value or 0
    in_square = referee.solve(mis_to_square_mis.apply(source).target).value
    require(in_square == alpha + 1, f"α(G) = {alpha} but α(F²) = {in_square}")


_HYPERTREES = Family("hypertree", planted="xc", weighted="edge")

CLAIMS = (
    Claim(
        "equation-2",
        "α(F²) = α(G) + 1 for the split graph F of G",
        (Part(Family(sizes=(4, 12)), _equation_2),),
        oracles=("sat",),
    ),
    Claim(
        "theorem-8",
        "the split gadget reduces independent set to MIM on hypertrees",
        (Part(Family(weighted="vertex", sizes=(4, 10)), keeps_its_promises(mis_to_hypertree_mim)),),
        oracles=("sat",),
    ),
    Claim(
        "theorem-9",
        "exact cover reduces to α-acyclic hypergraphs, and is polynomial on hypertrees",
        (
            Part(
                Family("hypergraph", planted="xc", weighted="edge", sizes=(4, 16)),
                keeps_its_promises(xc_to_acyclic_xc),
            ),
            Part(_HYPERTREES, keeps_its_promises(xc_to_mwis)),
            Part(_HYPERTREES, agrees_with_oracles("xc-hypertree")),
        ),
        oracles=("sat",),
    ),
)
