"""The reductions that lead from 3-SAT to the paper's hardness proofs, one claim each."""

from dataclasses import replace

from ...reductions import Reduction
from ...reductions.replacements.girth import subdivisions
from ...reductions.textbook import TEXTBOOK_REDUCTIONS
from ..claims.claim import Claim, Part
from ..claims.reduction_promises import keeps_its_promises
from ..claims.referee import BY_SIZE
from ..instances.problem_families import family_for

_SIZES = {"formula": (3, 6), "graph": (4, 9), "hypergraph": (3, 9)}
_EXHAUSTIVE_LIMIT, _RANDOM_SHARE = 5, 0.25


def claim_for(reduction: Reduction) -> Claim:
    source = reduction.source
    family = family_for(
        source,
        source.usually_on,
        "any" if reduction.takes_weights else "none",
        _SIZES[source.usually_on],
        secondary=source.usually_on == "hypergraph",
    )
    check = keeps_its_promises(reduction, one_to_one=False, with_optimum=True)
    part = Part(family, check, exhaustive_limit=_EXHAUSTIVE_LIMIT, random_share=_RANDOM_SHARE)
    return Claim(reduction.name, reduction.summary, (part,), oracles=(BY_SIZE,))


def _any_girth() -> Claim:
    """Tables prove these, so a few small graphs will do. Girth 10 takes two periods."""
    parts = tuple(
        replace(
            part, family=replace(part.family, sizes=(4, 6)), exhaustive_limit=4, random_share=0.03
        )
        for reduction in subdivisions(10)
        for part in claim_for(reduction).parts
    )
    statement = "subdividing edges reaches any girth for ED, EED, MIM, MWIS and MWDS"
    return Claim("any-girth", statement, parts, oracles=(BY_SIZE,))


CLAIMS = (*map(claim_for, TEXTBOOK_REDUCTIONS.values()), _any_girth())
