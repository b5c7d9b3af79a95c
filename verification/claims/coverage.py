"""How much of its class a claim was tried on, and where it came closest to failing."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...formats.text.labels_and_numbers import counted
from ...structures import Instance
from ..instances.replay import to_word

# With fewer different instances than this, "held" says next to nothing.
ENOUGH = 25


@dataclass(frozen=True)
class Coverage:
    """Every member with at most `complete_to` vertices was tried, and `more` instances besides.

    `by_size` maps n to how many instances met the premise. Hypergraphs are complete to a value of
    n + m instead. Where a premise picks a thin class, `within` names it and the n that it is
    complete to. `parameters` says how many choices of `over` were tried, and how many there are.
    `different` counts instances that are known to differ, as far as `ENOUGH`.
    """

    complete_to: int | None = None
    by_size: Mapping[int, int] = field(default_factory=dict, hash=False)
    more: int = 0
    different: int = 0
    complete_to_n_plus_m: int | None = None
    within: tuple[str, int] | None = None
    parameters: tuple[int, int] | None = None
    family: str | None = None
    parts: tuple[Coverage, ...] = ()

    @staticmethod
    def of_parts(parts: Sequence[Coverage]) -> Coverage:
        """A claim is complete as far as all those of its parts are that can be enumerated."""
        if len(parts) == 1:
            return parts[0]

        def least(key: str) -> int | None:
            return min((n for each in parts if (n := getattr(each, key)) is not None), default=None)

        by_size = sum((Counter(each.by_size) for each in parts), start=Counter[int]())
        return Coverage(
            least("complete_to"),
            dict(sorted(by_size.items())),
            sum(each.more for each in parts),
            sum(each.different for each in parts),
            least("complete_to_n_plus_m"),
            parts=tuple(parts),
        )

    @property
    def largest(self) -> int | None:
        """The most vertices of an instance that met the premise."""
        return max(self.by_size, default=None)

    @property
    def too_little(self) -> bool:
        return self.different < ENOUGH

    @property
    def in_full(self) -> str:
        """The sizes up to which every member was tried, in words; empty if there are none."""
        bounds = {"n": self.complete_to, "n + m": self.complete_to_n_plus_m}
        sizes = " and ".join(f"{size} = {n}" for size, n in bounds.items() if n is not None)
        listed = sum(bool(each.in_full) for each in self.parts)
        return sizes + f" in {listed} of {len(self.parts)} parts" * self.is_partial

    @property
    def is_partial(self) -> bool:
        """Whether some parts were enumerated, and others only sampled."""
        return len({bool(each.in_full) for each in self.parts}) > 1

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "complete_to": self.complete_to,
            "largest": self.largest,
            "by_size": {str(n): count for n, count in self.by_size.items()},
            "too_little": self.too_little,
            "summary": str(self),
        }
        optional = {
            "family": self.family,
            "complete_to_n_plus_m": self.complete_to_n_plus_m,
            "within": self.within and {"class": self.within[0], "complete_to": self.within[1]},
            "parameters": self.parameters
            and {"tried": self.parameters[0], "of": self.parameters[1]},
            "parts": [each.to_json() for each in self.parts] or None,
        }
        return data | {key: value for key, value in optional.items() if value is not None}

    def __str__(self) -> str:
        up_to = "" if self.largest is None else f" up to n = {self.largest:,}"
        if self.parameters is not None:
            tried, total = self.parameters
            some = "all" if tried == total else f"{tried:,} of"
            return f"{some} {counted(total, 'choice')} of parameters{up_to and ','}{up_to}"
        if not (complete := self.in_full):
            return f"no size in full{up_to and ';'}{up_to}"
        if self.within is not None:
            complete += ", and of the class {} to n = {}".format(*self.within)
        more = f"{self.more:,} more{up_to}" if self.more else "none larger"
        return f"all members to {complete}; {more}"


@dataclass(frozen=True)
class Tight:
    """An instance on which `inequality` held with `margin` to spare."""

    instance: Instance
    margin: float
    inequality: str

    def to_json(self) -> dict[str, Any]:
        word, margin = to_word(self.instance), self.margin
        return {
            "n": self.instance.n,
            "m": self.instance.m,
            "margin": margin if math.isfinite(margin) else None,
            "inequality": self.inequality,
            "instance" if '"' in word else "graph6": word,
        }

    def __str__(self) -> str:
        return f"{self.inequality} at n = {self.instance.n}, m = {self.instance.m}"
