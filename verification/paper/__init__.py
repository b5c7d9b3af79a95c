"""The paper's statements as claims, one module a section."""

from dataclasses import replace

from ..claims.claim import Claim, Part
from ..claims.referee import BY_SIZE
from . import as_printed, presolve_rules
from . import method_auto as portfolio
from . import section_2_notions as notions
from . import section_3_general as general
from . import section_4_algorithms as algorithms
from . import section_4_domination as domination
from . import section_5_edge_domination as edge_domination
from . import section_6_hypergraphs as hypergraphs
from . import textbook_reductions as textbook

_WEIGHTINGS = 2


def _thrifty(claim: Claim) -> Claim:
    """Fewer weightings than a user's claim, and one oracle for them, as there are many claims."""

    def lighter(part: Part) -> Part:
        family = replace(part.family, weightings=min(part.family.weightings, _WEIGHTINGS))
        family = part.family if part.batch else family  # A batch has its own number.
        # Checks from the definitions are too slow for a search to go beyond the random sizes.
        return replace(part, family=replace(family, sizes=(family.sizes[0], family.sizes[1])))

    return replace(claim, parts=tuple(map(lighter, claim.parts)), variant_oracles=(BY_SIZE,))


CLAIMS: dict[str, Claim] = {
    claim.id: _thrifty(claim)
    for section in (
        notions,
        general,
        algorithms,
        domination,
        edge_domination,
        hypergraphs,
        portfolio,
        presolve_rules,
        textbook,
        as_printed,
    )
    for claim in section.CLAIMS
}
