"""Telling whether a claim's instances are those that a checkpoint was written for."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any, TypedDict

from ..claims.claim import Claim
from ..instances.families import Family, instance_of
from ..paper import CLAIMS
from .checkpoint_format_1 import OWN_FAMILIES, PAPER
from .settings import Settings

# Planting, weights and secondary vertices take turns, and each comes up among this many.
_PROBES = 6


class Stamp(TypedDict):
    """Hashes of a claim's stages. One that a run does not have is empty."""

    parts: str
    random: str
    variants: str
    sought: str


def is_papers(claim: Claim) -> bool:
    return CLAIMS.get(claim.id) is claim


def stamp(claim: Claim, settings: Settings) -> Stamp:
    """Random stages are stamped by some of their instances, so a changed generator shows."""
    parts, ours = claim.parts, is_papers(claim)
    varied = [
        (part.family.weightings, _variant_probes(part.family, ours))
        for part in parts
        if part.family.has_variants
        and (settings.limit_for(part) or (settings.varies_input and part.family.recognisable))
    ]
    sought = [
        (each.name, _probes(each.among or part.family, ours))
        for part in (parts if settings.sought_count else ())
        for each in part.telling
        if each.occurs
    ]
    drawn = [_probes(part.family, ours) for part in parts] if settings.random_count else []
    shapes = [(p.family.name, p.family.sizes, p.exhaustive_limit, p.random_share) for p in parts]
    return Stamp(
        parts=_hash(shapes), random=_hash(drawn), variants=_hash(varied), sought=_hash(sought)
    )


def stamp_in_format_1(claim: Claim, settings: Settings) -> Stamp:
    """Format 1 holds no stamps. It was written without variants and telling cases."""
    if is_papers(claim):
        parts, _, random = PAPER.get(claim.id, "").partition(" ")
    else:  # The user's own code is compared elsewhere; our generators are not.
        today = stamp(claim, settings)
        parts, random = today["parts"], today["random"] if own_families() == OWN_FAMILIES else "?"
    return Stamp(
        parts=parts, random=random if settings.random_count else "", variants="", sought=""
    )


def own_families() -> str:
    """A hash of what users' claims draw from."""
    families = [Family(name, "ed", "vertex", varied=True) for name in ("graph", "hypergraph")]
    return _hash([_probes(family, True, 60) for family in families])


def _runs_only_our_code(family: Family, ours: bool) -> bool:
    return ours or (family.generator is None and family.member is None)


def _probes(family: Family, ours: bool, count: int = _PROBES) -> list[Any]:
    if not _runs_only_our_code(family, ours):
        return []
    return _spelled(instance_of(family.sample(0, index)) for index in range(count))


def _variant_probes(family: Family, ours: bool) -> list[Any]:
    if not _runs_only_our_code(family, ours):
        return []
    return _spelled(
        variant for each in family.exhaustive(3) for variant in family.variants(each, 0)
    )


def _spelled(instances: Iterable[Any]) -> list[Any]:
    return [
        [
            each.n,
            each.members.lists(),
            each.vertex_weights,
            each.edge_weights,
            sorted(map(str, getattr(each, "secondary", ()))),
        ]
        for each in instances
    ]


def _hash(values: list[Any]) -> str:
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()[:10] if values else ""
