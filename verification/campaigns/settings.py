"""What a campaign tries, and where it runs."""

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Any

from ...errors import InputError
from ...generators.exhaustive import ATLAS_VERTICES
from ..claims.claim import Claim, Part
from ..instances.replay import Replayed

Input = str | os.PathLike[str] | Iterable[Any]

DEFAULT_RANDOM = 200
DEFAULT_EFFORT = 40_000
_RANDOM_FOR_ONE_SOUGHT = 5


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The options of `verify`. `jobs` None takes every core once the job proves long."""

    exhaustive: int | None = None
    random: int | None = None
    seed: int = 0
    oracles: tuple[str, ...] = ()
    input: Input | None = None
    format: str | None = None
    shrink: bool = True
    jobs: int | None = 1
    scheduler: str | None = None
    checkpoint: str | os.PathLike[str] | None = None
    effort: int | None = None
    time: float | None = None
    timeout: float | None = None

    def __post_init__(self) -> None:
        for name, least in (("exhaustive", 0), ("random", 0), ("jobs", 1), ("effort", 1)):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, int) and value >= least):
                raise InputError(f"{name} must be a whole number from {least} up, not {value!r}")
        for name in ("time", "timeout"):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, Real) and 0 < float(value) < math.inf):
                raise InputError(f"{name} must be a positive number of seconds, not {value!r}")

    def effort_for(self, claim: Claim) -> float | None:
        """How many instances the deep stages may use, or None for the basic ones only."""
        if self.effort is not None:
            return self.effort
        if self.input is not None:
            return None
        if self.time is not None:
            return math.inf
        return claim.effort if self.exhaustive is None and self.random is None else None

    def limit_for(self, part: Part) -> int:
        """The size up to which `part` gets every instance; 0 for none at all."""
        if not part.family.recognisable:
            return 0
        if self.exhaustive is not None:
            return self.exhaustive
        return 0 if self.input is not None else default_limit(part)

    @property
    def random_count(self) -> int:
        if self.random is not None:
            return self.random
        return 0 if self.input is not None else DEFAULT_RANDOM

    @property
    def sought_count(self) -> int:
        """How many more random instances each telling case gets."""
        return math.ceil(self.random_count / _RANDOM_FOR_ONE_SOUGHT)

    @property
    def varies_input(self) -> bool:
        return self.input is not None and not isinstance(self.input, Replayed)

    def identity(self) -> dict[str, Any]:
        """The options that the result depends on, apart from what the input holds."""
        return {
            "exhaustive": self.exhaustive,
            "random": self.random_count,
            "seed": self.seed,
            "oracles": self.oracles,
            "input": self.input is not None,
            "effort": self.effort,
            "time": self.time and True,  # A resumed run may go on for any time.
        }

    def oracle_words(self) -> list[str]:
        return [word for name in self.oracles for word in ("--oracle", name)]

    def words(self) -> list[str] | None:
        """The same on the command line, or None if the input is no file."""
        if not isinstance(self.input, str | os.PathLike | None):
            return None
        keys = "exhaustive", "random", "effort", "time", "timeout", "format", "seed"
        named = {key: getattr(self, key) for key in keys}
        named["input"] = self.input and os.fspath(self.input)
        given = [(f"--{key}", str(value)) for key, value in named.items() if value is not None]
        return [*(word for pair in given for word in pair), *self.oracle_words()]


def as_names(names: Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def default_limit(part: Part) -> int:
    cap = part.exhaustive_limit
    return ATLAS_VERTICES if cap is None else min(cap, ATLAS_VERTICES)
