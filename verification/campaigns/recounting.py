"""A checkpoint of format 1 has no counts by size. They are made again, without the checks."""

import logging
from collections import Counter
from contextlib import suppress
from dataclasses import replace

from ..claims.claim import Claim, PremiseNotMet
from ..claims.referee import Referee
from ..instances.chunks import Chunk, Sought, Varied, is_enumerated
from ..instances.families import instance_of
from ..instances.walks import Walk
from .checkpoint import Progress

# Beyond this, making the instances again would be a campaign of its own.
_MOST_RECOUNTED = 300_000


class Recount:
    def __init__(self, claim: Claim, saved: Progress, oracles: tuple[str, ...]) -> None:
        self.claim, self.oracles = claim, oracles
        self.is_due = any(each.premise_met and not each.by_size for each in saved.tallies)
        self.is_feasible = sum(each.checked for each in saved.tallies) <= _MOST_RECOUNTED
        self.sizes = [Counter[int]() for _ in claim.parts]
        self.enumerated = [0] * len(claim.parts)

    def add(self, k: int, chunk: Chunk) -> None:
        if not (self.is_due and self.is_feasible) or isinstance(chunk, Sought | Walk):
            return
        part, referee = self.claim.parts[k], Referee(self.oracles)
        for case in (chunk.plain if isinstance(chunk, Varied) else chunk).cases(part.family):
            with suppress(PremiseNotMet):
                if case is not None and (part.premise is None or part.premise(case, referee)):
                    self.sizes[k][instance_of(case).n] += 1
                    self.enumerated[k] += is_enumerated(chunk)

    def completed(self, saved: Progress) -> Progress:
        """A check that calls `assume` leaves out instances that cannot be told without it."""
        if not self.is_due:
            return saved
        if [each.total() for each in self.sizes] != [each.premise_met for each in saved.tallies]:
            message = "%s keeps its work, but counts instances by size only from here on"
            logging.getLogger("effdom").warning(message, self.claim.id)
            return saved
        tallies = (
            replace(tally, by_size=tuple(sorted(sizes.items())), enumerated=enumerated)
            for tally, sizes, enumerated in zip(
                saved.tallies, self.sizes, self.enumerated, strict=True
            )
        )
        return replace(saved, tallies=tuple(tallies))
