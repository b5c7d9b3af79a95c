"""From a claim's counts and first failure to its verdict."""

import math
import platform
import shlex
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import metadata
from typing import Literal

from ...generators.exhaustive import ATLAS_VERTICES
from ...structures import Instance
from ...version import __version__
from ..claims.claim import Claim, Origin, Part
from ..claims.referee import Referee
from ..claims.verdict import Counterexample, Verdict
from ..instances.replay import to_source, to_word
from ..instances.shrinking import shrink
from ..paper import CLAIMS
from .settings import Settings, default_limit
from .trials import Tally, failure_on

_LIBRARIES = ("networkx", "numpy", "python-sat", "pulp", "highspy")


def conclude(
    claim: Claim,
    settings: Settings,
    tallies: Sequence[Tally],
    failure: tuple[int, Tally, Counterexample] | None,
) -> Verdict:
    total, counterexample = sum(tallies, start=Tally()), None
    met = [tally.premise_met > 0 for tally in tallies]
    # An input file cannot be expected to suit every part.
    enough = any(met) and (all(met) or settings.input is not None)
    status: Literal["holds", "refuted", "inconclusive"] = "holds" if enough else "inconclusive"
    if failure is not None:
        part, last, counterexample = failure
        status, total = "refuted", total + last
        if settings.shrink:
            counterexample = smallest(claim, claim.parts[part], counterexample, settings)
        counterexample = with_replay(claim, claim.parts[part], counterexample, settings)
    counts = total.checked, total.premise_met, total.yes, total.no
    command = _command(claim, settings.words())
    return Verdict(
        claim,
        status,
        *counts,
        total.oracles,
        settings.seed,
        counterexample,
        command,
        {**_versions()},
        total.variants,
        {each.name: 0 for part in claim.parts for each in part.telling} | dict(total.telling),
    )


def smallest(
    claim: Claim, part: Part, found: Counterexample, settings: Settings, seconds: float = math.inf
) -> Counterexample:
    """`found`, shrunk for as long as it shows the same fault."""
    referee, seen = Referee(settings.oracles or claim.oracles), {}

    def fails(instance: Instance) -> bool:
        failure = failure_on(part, instance, referee)
        if failure is not None and failure.fault == found.fault:
            seen[instance] = failure
        return instance in seen

    passed = settings.limit_for(part) or -1
    limit = min(ATLAS_VERTICES, default_limit(part) + 2)  # A failure is worth more time.
    small = shrink(found.instance, part.family, fails, passed=passed, limit=limit, seconds=seconds)
    return replace(seen.get(small, found), first_found=found.instance)


def with_replay(
    claim: Claim, part: Part, found: Counterexample, settings: Settings
) -> Counterexample:
    """Add the command and the test that meet this failure again."""
    options = [f"oracles={settings.oracles!r}"] if settings.oracles else []
    if part.family.recognisable:
        words: list[str] | None = ["--replay", to_word(found.instance), *settings.oracle_words()]
        setup = f"    instance = {to_source(found.instance)}\n"
        options.append("input=[instance]")
    else:  # Only its generator can make the instance together with its model.
        words, setup = settings.words(), ""
        options += ["exhaustive=0", f"random={settings.random_count}", f"seed={settings.seed}"]
    call = f"{_origin(claim).call}, {', '.join(options)})"
    body = f"{setup}    assert {call}.counterexample is None\n"
    test = f"import effdom\n\ndef test_counterexample():\n{body}"
    return replace(found, command=_command(claim, words), test=test)


def _origin(claim: Claim) -> Origin:
    if CLAIMS.get(claim.id) is claim:
        return Origin(("verify", claim.id), f"effdom.verify({claim.id!r}")
    return claim.origin or Origin((), "effdom.verify(claim")


def _command(claim: Claim, options: list[str] | None) -> str | None:
    words = _origin(claim).words
    return shlex.join(["effdom", *words, *options]) if words and options is not None else None


@cache
def _versions() -> dict[str, str]:
    versions = {"effdom": __version__, "python": platform.python_version()}
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions[name] = metadata.version(name)
    return versions
