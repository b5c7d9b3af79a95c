"""A claim is a value: a statement, the instances it speaks of, and a check that can fail."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ...structures import Instance
from ..instances.families import Family
from .margins import Margin
from .referee import Referee, Violation

__all__ = [
    "BatchOutcome",
    "Check",
    "Claim",
    "Origin",
    "Part",
    "Telling",
    "Violation",
    "assume",
    "require",
]

Check = Callable[[Any, Referee], bool | None]


@dataclass(frozen=True)
class BatchOutcome:
    """Counts for the graphs that a batch settled. The lines in `rerun` are not among them.

    `oracles` names those that the batch consulted, and `variants` counts its weightings. A
    weighting that failed goes back as one of the `suspects`, which are not counted either.
    """

    checked: int
    premise_met: int
    yes: int
    no: int
    rerun: Sequence[bytes] = ()
    oracles: tuple[str, ...] = ()
    variants: int = 0
    suspects: Sequence[Instance] = ()


@dataclass(frozen=True)
class Telling:
    """A kind of instance on which a claim says most, and which chance seldom brings.

    The verdict counts the instances on which `occurs(instance)` is true, and the random stage
    seeks more of them in `among`, or else in the part's own family. Without `occurs`, the check
    reports the case itself, through `referee.tell(name)`.
    """

    name: str
    occurs: Callable[[Any], object] | None = None
    among: Family | None = None


@dataclass(frozen=True)
class Part:
    """One check over one family, on the instances that meet `premise`.

    `check(instance, referee)` raises `Violation` if the claim fails there. Otherwise it returns
    True for a yes-instance, False for a no-instance, or None if there is no such question.

    A costly part caps the default exhaustive size at `exhaustive_limit` and takes `random_share`
    of the random instances. `batch(lines, oracles)` is a faster way through a chunk of graph6
    lines, members of the family or not; it returns None to decline the chunk.
    """

    family: Family
    check: Check
    premise: Check | None = None
    exhaustive_limit: int | None = None
    random_share: float = 1.0
    batch: Callable[[bytes, tuple[str, ...]], BatchOutcome | None] | None = None
    telling: tuple[Telling, ...] = ()


@dataclass(frozen=True)
class Origin:
    """How to ask for a claim again.

    `words` follow `effdom` in a command, and are empty if no command reaches the claim. `call` is
    a Python call without its closing bracket. `file` holds the user's code, and `digest` tells
    versions of it apart where there is no file.
    """

    words: tuple[str, ...]
    call: str
    file: str | None = None
    digest: str = ""


@dataclass(frozen=True, repr=False)
class Claim:
    """`oracles` are consulted unless the run names others. A known error expects "refuted".

    `variant_oracles` stand in for the claim's own on the weightings of an instance, to save time.
    `effort` is that of a run that names none; without it, such a run has the basic stages only.
    """

    id: str
    statement: str
    parts: tuple[Part, ...]
    expected: Literal["holds", "refuted"] = "holds"
    oracles: tuple[str, ...] = ("sat", "ilp")
    origin: Origin | None = None
    variant_oracles: tuple[str, ...] = ()
    effort: int | None = None

    def __repr__(self) -> str:
        return f"<Claim {self.id}: {self.statement}>"


class PremiseNotMet(Exception):  # noqa: N818
    """The instance turned out to lie outside the claim."""


def assume(condition: object) -> None:
    """A premise stated inside a check: unless it is true, the instance does not count."""
    # The margin of a premise must not be taken for that of the claim.
    if condition == 0 if isinstance(condition, Margin) else not condition:
        raise PremiseNotMet


def require(condition: object, complaint: str) -> None:
    """Like `assert`, but it survives `python -O`."""
    if not condition:
        raise Violation(complaint)
