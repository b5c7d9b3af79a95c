"""Running one claim."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Literal

from ..errors import CheckError, InputError, NotInClassError
from .claims import Claim, Violation
from .families import instance_of
from .paper import CLAIMS
from .referee import Referee, forget_answers
from .verdict import Counterexample, Verdict


def find_claim(name: str) -> Claim:
    if name not in CLAIMS:
        raise InputError(f"unknown claim {name!r}; `effdom list claims` shows them all")
    return CLAIMS[name]


def verify(
    claim: Claim | str,
    *,
    exhaustive: int | None = None,
    random: int = 200,
    seed: int = 0,
    oracles: Sequence[str] = (),
    progress: Callable[[int], None] | None = None,
) -> Verdict:
    """Test a claim on every instance up to size `exhaustive`, then on `random` random ones.

    >>> verify("equation-1", exhaustive=4, random=10)
    <equation-1: held on 29 instances>
    """
    claim = find_claim(claim) if isinstance(claim, str) else claim
    forget_answers()
    referee = Referee(oracles or claim.oracles)
    answers: Counter[bool | None] = Counter()
    checked, counterexample = 0, None
    status: Literal["holds", "refuted", "inconclusive"] = "holds" if claim.parts else "inconclusive"
    for part in claim.parts:
        met_before = answers.total()
        count = math.ceil(random * part.random_share)
        samples = (part.family.sample(seed, index) for index in range(count))
        cap = 7 if part.exhaustive_limit is None else part.exhaustive_limit
        limit = cap if exhaustive is None else exhaustive
        for instance in chain(part.family.exhaustive(limit) if limit else (), samples):
            checked += 1
            if progress is not None:
                progress(checked)
            try:
                if part.premise is None or part.premise(instance, referee):
                    answers[part.check(instance, referee)] += 1
            except (Violation, CheckError, NotInClassError) as failure:
                answers[None] += 1
                counterexample = Counterexample(instance_of(instance), str(failure))
                break
        if counterexample is not None:
            status = "refuted"
            break
        if answers.total() == met_before:
            status = "inconclusive"
    counts = checked, answers.total(), answers[True], answers[False]
    return Verdict(claim, status, *counts, tuple(sorted(referee.consulted)), seed, counterexample)
