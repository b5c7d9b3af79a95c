"""Telling whether a claim's instances are those that a checkpoint was written for."""

import hashlib
import json
import re
from collections.abc import Iterable
from random import Random
from typing import Any, NotRequired, TypedDict

from ..claims.claim import Claim
from ..instances.families import Family, instance_of
from ..instances.moves import moved
from ..instances.parameters import Parametrised
from ..instances.symmetric_graphs import symmetric_graph
from ..instances.well_known import well_known
from ..paper import CLAIMS
from .checkpoint_format_1 import OWN_FAMILIES, PAPER
from .settings import Settings

# Planting, weights and secondary vertices take turns, and each comes up among this many.
_PROBES = 6
# Raise this when the deep stages share out their effort differently, or their walks change.
_DEEP_STAGES = 2


class Stamp(TypedDict):
    """Hashes of a claim's stages. One that a run does not have is empty."""

    parts: str
    random: str
    variants: str
    sought: str
    deep: NotRequired[str]
    parameters: NotRequired[str]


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
    found = Stamp(
        parts=_hash(shapes), random=_hash(drawn), variants=_hash(varied), sought=_hash(sought)
    )
    if effort := settings.effort_for(claim):
        found["deep"] = _hash(
            [_DEEP_STAGES, effort, *(_deep_probes(p.family, ours) for p in parts)]
        )
    if values := [repr(p.family.values) for p in parts if isinstance(p.family, Parametrised)]:
        found["parameters"] = _hash([re.sub(" at 0x[0-9a-f]+", "", each) for each in values])
    return found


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
    drawn = (family.sample(0, index) for index in range(count))
    return _spelled(instance_of(case) for case in drawn if case is not None)


def _deep_probes(family: Family, ours: bool) -> list[Any]:
    """The well-known graphs vary with networkx, and all the rest with our own generators."""
    if not family.recognisable:
        return _probes(family, ours)
    rng, probes = Random(0), _probes(family, ours)
    plain = Family(family.expression, sizes=family.sizes)
    starts = filter(None, (plain.sample(0, index) for index in range(_PROBES)))
    steps = [moved(plain, plain.expression, start, rng) for start in starts]
    if family.kind == "graph":
        steps += [symmetric_graph(8, 20, rng) for _ in range(_PROBES)]
        probes += [[word for word, _ in well_known(family.largest)], repr(family.members(6, 200))]
    return [family.largest, probes, _spelled(filter(None, steps))]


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
