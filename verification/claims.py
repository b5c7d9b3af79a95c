"""A claim is a value: a statement, the instances it speaks of, and a check that can fail."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from .families import Family
from .referee import Referee, Violation

__all__ = ["Check", "Claim", "Part", "Violation", "require"]

Check = Callable[[Any, Referee], bool | None]


@dataclass(frozen=True)
class Part:
    """One check over one family, on the instances that meet `premise`.

    `check(instance, referee)` raises `Violation` if the claim fails there. Otherwise it returns
    True for a yes-instance, False for a no-instance, or None if there is no such question.
    """

    family: Family
    check: Check
    premise: Check | None = None


@dataclass(frozen=True, repr=False)
class Claim:
    """`oracles` are consulted unless the run names others. A known error expects "refuted"."""

    id: str
    statement: str
    parts: tuple[Part, ...]
    expected: Literal["holds", "refuted"] = "holds"
    oracles: tuple[str, ...] = ("sat", "ilp")

    def __repr__(self) -> str:
        return f"<Claim {self.id}: {self.statement}>"


def require(condition: object, complaint: str) -> None:
    """Like `assert`, but it survives `python -O`."""
    if not condition:
        raise Violation(complaint)
