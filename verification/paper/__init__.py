"""The paper's statements as claims, one module a section."""

from dataclasses import replace

from ..claims import Claim, Part
from . import (
    algorithms,
    as_printed,
    domination,
    edge_domination,
    general,
    hypergraphs,
    notions,
    portfolio,
)

_WEIGHTINGS = 2


def _thrifty(claim: Claim) -> Claim:
    """Fewer weightings than a user's claim, and one oracle for them, as there are many claims."""

    def lighter(part: Part) -> Part:
        family = replace(part.family, weightings=min(part.family.weightings, _WEIGHTINGS))
        return part if part.batch else replace(part, family=family)  # A batch has its own number.

    return replace(claim, parts=tuple(map(lighter, claim.parts)), variant_oracles=claim.oracles[:1])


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
        as_printed,
    )
    for claim in section.CLAIMS
}
