"""`verify` and `check_reduction`, and finding the claims that a name stands for."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from types import FunctionType
from typing import Any

from ...errors import InputError
from ...problems import Problem
from ...reductions import REDUCTIONS, Reduction
from ..claims.claim import Claim, Origin
from ..claims.constraints_against_check import constraints_claim
from ..claims.define_reduction import USUAL_SIZES, as_claim
from ..claims.verdict import Verdict
from ..paper import CLAIMS
from ..user_code.arguments import is_defined_problem
from ..user_code.loading import load_file, shown_path, split_reference
from .campaign import run_campaign
from .settings import Input, Settings, as_names


def verify(
    claim: Claim | str | Callable[..., Any],
    *,
    exhaustive: int | None = None,
    random: int | None = None,
    seed: int = 0,
    oracles: Sequence[str] = (),
    input: Input | None = None,
    format: str | None = None,
    shrink: bool = True,
    jobs: int | None = 1,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[int], None] | None = None,
    effort: int | None = None,
    time: float | None = None,
    timeout: float | None = None,
) -> Verdict:
    """Test a claim on all small members of its class, on special and random ones, and by a search.

    `claim` is an id, "FILE.py:NAME", a `Claim` or a function under `@effdom.claim`. For a
    problem, the claim is that its constraints agree with its check.

    It may use `effort` instances, or go on for `time` seconds; `timeout` limits one instance. A
    call that names neither, but `exhaustive`, `random` or `input`, tries just every instance up to
    size `exhaustive` (7) and `random` ones (200), or those in the file or iterable `input`. The
    result is the same for any `jobs` (None: every core, if the job is long) or Dask `scheduler`.
    `progress` hears how many instances were checked so far.

    >>> verify("equation-1", exhaustive=5, random=10)
    <equation-1: held on 63 instances (all members to n = 5; ... more up to n = ...)>
    """
    settings = Settings(
        exhaustive=exhaustive,
        random=random,
        seed=seed,
        oracles=as_names(oracles),
        input=input,
        format=format,
        shrink=shrink,
        jobs=jobs,
        scheduler=scheduler,
        checkpoint=checkpoint,
        effort=effort,
        time=time,
        timeout=timeout,
    )
    report = None if progress is None else lambda _, count: progress(count)
    (verdict,) = run_campaign([_one_claim(claim)], settings, report)
    return verdict


def check_reduction(
    reduction: Reduction, *, sizes: tuple[int, int] = USUAL_SIZES, **options: Any
) -> Verdict:
    """Test every promise of a reduction; `fault` on the verdict names the one that broke.

    Instances up to size 7 get every solution mapped both ways. Random ones have `sizes` vertices.
    The other options are those of `verify`. The default `effort` is 2,000, and `exhaustive` is 6.

    >>> from effdom.reductions import ed_to_xc
    >>> check_reduction(ed_to_xc, exhaustive=3, random=5).status
    'holds'
    """
    if not isinstance(reduction, Reduction):
        raise InputError(
            f"check_reduction takes a reduction, not {reduction!r}; "
            "effdom.verification.define_reduction makes one from three functions"
        )
    return verify(as_claim(reduction, sizes), **options)


def find_claims(name: str) -> list[Claim]:
    """The claim with this id, or the claims and reductions in "FILE.py" or "FILE.py:NAME"."""
    if name in CLAIMS:
        return [CLAIMS[name]]
    reference = split_reference(name)
    if reference is None:
        near = (
            [f"{name}.py"] if os.path.isfile(f"{name}.py") else get_close_matches(name, CLAIMS, 1)
        )
        hint = "".join(f" (did you mean {each}?)" for each in near)
        raise InputError(f"unknown claim {name!r}{hint}; `effdom list claims` shows them all")
    path, wanted = reference
    found = {
        id(value): claim
        for variable, value in list(vars(load_file(path)).items())
        if (claim := _stated_in_file(path, variable, value))
        and wanted in (None, variable, claim.id)
    }
    if not found:
        what = "no claim or reduction" + (f" called {wanted!r}" if wanted else "")
        raise InputError(f"{path} has {what}; mark a function with @effdom.claim")
    return list(found.values())


def _stated_in_file(path: str, variable: str, value: object) -> Claim | None:
    reference, file = f"{shown_path(path)}:{variable}", os.path.realpath(path)
    origin = Origin(("verify", reference), f"effdom.verify({reference!r}", file)
    if isinstance(value, Reduction):
        return None if value in REDUCTIONS.values() else as_claim(value, origin=origin)
    if is_defined_problem(value):
        return constraints_claim(value, origin) if value.has_constraints else None
    claim = _unwrapped(value)
    return replace(claim, origin=origin) if isinstance(claim, Claim) else None


def _unwrapped(value: object) -> object:
    return vars(value).get("claim") if isinstance(value, FunctionType) else value


def _one_claim(given: object) -> Claim:
    if isinstance(given, str | os.PathLike):
        claims = find_claims(os.fspath(given))
        if len(claims) > 1:
            raise InputError(f"{given} has several claims; name one, as in {given}:{claims[0].id}")
        return claims[0]
    if isinstance(given, type) and issubclass(given, Problem):
        return constraints_claim(given)
    claim = _unwrapped(given)
    if not isinstance(claim, Claim):
        raise InputError(f"{given!r} is not a claim; mark a function with @effdom.claim")
    return claim
