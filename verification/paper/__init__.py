"""The paper's statements as claims, one module a section."""

from ..claims import Claim
from . import algorithms, as_printed, domination, edge_domination, general, hypergraphs, notions

CLAIMS: dict[str, Claim] = {
    claim.id: claim
    for section in (
        notions,
        general,
        algorithms,
        domination,
        edge_domination,
        hypergraphs,
        as_printed,
    )
    for claim in section.CLAIMS
}
