"""The paper's statements as claims, one module a section."""

from dataclasses import replace

from ..claims import Claim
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

# The integer program is slow, so an instance's further weightings go to the first oracle alone.
CLAIMS: dict[str, Claim] = {
    claim.id: replace(claim, variant_oracles=claim.oracles[:1])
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
