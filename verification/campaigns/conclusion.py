"""From a claim's counts and first failure to its verdict."""

import math
import platform
import shlex
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import metadata
from typing import Literal, NamedTuple

from ...generators.exhaustive import ATLAS_VERTICES
from ...structures import Instance
from ...version import __version__
from ..claims.claim import Claim, Origin, Part
from ..claims.coverage import ENOUGH, Coverage, Tight
from ..claims.referee import Referee
from ..claims.verdict import Counterexample, Verdict
from ..instances.chunks import Chunk, Small, Varied
from ..instances.families import exhaustive_size
from ..instances.parameters import Parametrised
from ..instances.replay import from_word, to_source, to_word
from ..instances.shrinking import shrink
from ..paper import CLAIMS
from .chunk_trials import Outcome
from .family_timeouts import Stalled, limited_part
from .settings import DEFAULT_EFFORT, Settings, default_limit
from .stages import Reach
from .tally import Tally
from .timeouts import TimedOut, within
from .trials import failure_on

_LIBRARIES = ("networkx", "numpy", "python-sat", "pulp", "highspy")
_TIGHTEST_SHOWN = 5


class Ending(NamedTuple):
    """The chunk that ended a run early, and how far each part had come before it."""

    part: int
    chunk: Chunk
    outcome: Outcome
    reach: tuple[Reach, ...]


def conclude(
    claim: Claim,
    settings: Settings,
    tallies: Sequence[Tally],
    reach: Sequence[Reach],
    ending: Ending | None,
) -> Verdict:
    found = late = None
    if ending is not None:
        k, (last, found, late, _), reach = ending.part, ending.outcome, list(ending.reach)
        tallies = [each + last if place == k else each for place, each in enumerate(tallies)]
        if found and isinstance(ending.chunk, Varied) and isinstance(ending.chunk.plain, Small):
            size = exhaustive_size(found.instance)  # Such a chunk spans several sizes.
            reach[k] = Reach(size - 1 if size > 0 else None)
        if found is not None and settings.shrink:
            found = smallest(claim, k, found, settings, reach[k].complete)
        found = found and with_replay(claim, claim.parts[k], found, settings)
        late = late and replace(with_replay(claim, claim.parts[k], late, settings), test=None)
    total, met = sum(tallies, start=Tally()), [tally.premise_met > 0 for tally in tallies]
    # An input file cannot be expected to suit every part.
    enough = any(met) and (all(met) or settings.input is not None) and late is None
    status: Literal["holds", "refuted", "inconclusive"] = "holds" if enough else "inconclusive"
    counts = total.checked, total.premise_met, total.yes, total.no
    return Verdict(
        claim,
        "refuted" if found else status,
        *counts,
        total.oracles,
        settings.seed,
        found,
        _command(claim, settings.words()),
        {**_versions()},
        total.variants,
        {each.name: 0 for part in claim.parts for each in part.telling} | dict(total.telling),
        Coverage.of_parts(list(map(_coverage, claim.parts, tallies, reach))),
        () if found else _tightest(total),
        late,
    )


def _tightest(tally: Tally) -> tuple[Tight, ...]:
    """Among equals the smallest come first, but those without an edge last."""
    found = [Tight(from_word(each.word), each.margin, each.inequality) for each in tally.closest]
    found.sort(key=lambda each: (each.margin, not each.instance.m, each.instance.n))
    return tuple(found[:_TIGHTEST_SHOWN])


def _coverage(part: Part, tally: Tally, reach: Reach) -> Coverage:
    family, by_size, met = part.family, dict(tally.by_size), tally.premise_met
    if isinstance(family, Parametrised):
        # Whoever lists few parameters means the claim for those.
        different = max(met, ENOUGH * (met == family.count))
        tried = tally.checked, family.count
        return Coverage(None, by_size, met, different, parameters=tried, family=family.name)
    on_graphs = reach.complete is not None and family.kind == "graph"
    complete = reach.complete if on_graphs else None
    beyond = {n: count for n, count in by_size.items() if complete is None or n > complete}
    more = sum(beyond.values()) if on_graphs and by_size else met - tally.enumerated
    different = tally.enumerated + more
    if tally.inside:  # Random stages and walks repeat themselves where a premise leaves few.
        last = max(-1 if complete is None else complete, reach.within[1] if reach.within else -1)
        others = sum(each.n > last for each in tally.inside)
        different = tally.enumerated + others if on_graphs else max(tally.enumerated, others)
    size = None if on_graphs or reach.complete is None else reach.complete + 1
    return Coverage(complete, by_size, more, different, size, reach.within, family=family.name)


def smallest(
    claim: Claim,
    place: int,
    found: Counterexample,
    settings: Settings,
    passed: int | None,
    seconds: float = math.inf,
) -> Counterexample:
    """`found`, shrunk for as long as it shows the same fault. Sizes up to `passed` showed none."""
    part = limited_part(claim, place, settings.timeout)
    referee, seen = Referee(settings.oracles or claim.oracles), {}

    def fails(instance: Instance) -> bool:
        with suppress(TimedOut):
            failure = within(settings.timeout, _failure, claim, place, instance, referee)
            if failure is not None and failure.fault == found.fault:
                seen[instance] = failure
        return instance in seen

    try:
        small = shrink(
            found.instance,
            part.family,
            fails,
            passed=-1 if passed is None else passed,
            limit=min(ATLAS_VERTICES, default_limit(part) + 2),  # A failure is worth more time.
            seconds=seconds if settings.timeout is None else max(30, 3 * settings.timeout),
            effort=int(min(settings.effort_for(claim) or 0, DEFAULT_EFFORT) // 6),
        )
    except Stalled:  # The counterexample stands, however far it has come.
        small = min(seen, key=lambda each: (each.n, each.m), default=found.instance)
    return replace(seen.get(small, found), first_found=found.instance)


def _failure(_: Claim, part: Part, instance: Instance, referee: Referee) -> Counterexample | None:
    return failure_on(part, instance, referee)


def with_replay(
    claim: Claim, part: Part, found: Counterexample, settings: Settings
) -> Counterexample:
    """Add the command and the test that meet this failure again."""
    options = [f"oracles={settings.oracles!r}"] if settings.oracles else []
    if part.family.recognisable:
        words: list[str] | None = ["--replay", to_word(found.instance), *settings.oracle_words()]
        words = (
            (words or []) + ["--timeout", f"{settings.timeout:g}"] if settings.timeout else words
        )
        setup = f"    instance = {to_source(found.instance)}\n"
        options.append("input=[instance]")
    else:  # Only its generator can make the instance together with its model.
        words, setup = settings.words(), ""
        if settings.effort_for(claim) is None:
            options += ["exhaustive=0", f"random={settings.random_count}"]
        else:
            named = {key: getattr(settings, key) for key in ("random", "effort", "time")}
            options += [f"{key}={value}" for key, value in named.items() if value is not None]
        options.append(f"seed={settings.seed}")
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
