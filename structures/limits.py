"""Size limits, so that a wrong header or a quadratic construction is refused before it allocates.

They are kept in environment variables, which worker processes inherit.
"""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from ..errors import InputError

__all__ = ["DEFAULTS", "limit", "limited"]

DEFAULTS = {
    "vertices": 100_000_000,
    "edges": 500_000_000,
    "bytes": 2_000_000_000,
    "nesting": 100,
    "derived": 250_000_000,
    "tables": 2_000_000_000,
}
# Positions are 32-bit, a graph stores each edge twice, and Python's own stack bounds nesting.
_CEILINGS = {"vertices": 2**31 - 2, "edges": 2**30 - 1, "derived": 2**31 - 1, "nesting": 200}
_CEILINGS["tables"] = 80_000_000_000  # Keeps the states of one table within 32 bits too.
_AMOUNT = re.compile(r"([0-9]{1,30})(?:e([0-9]{1,2}))?")


def limit(name: str) -> int:
    """The limit in force: EFFDOM_MAX_<NAME> if it is set, else the default."""
    given = os.environ.get(_variable(name))
    if not given:
        return DEFAULTS[name]
    match = _AMOUNT.fullmatch(given.strip().lower().replace("_", ""))
    if not match:
        raise InputError(
            f"{_variable(name)} must be a whole number such as 5000 or 2e9, not {given!r}"
        )
    amount: int = int(match[1]) * 10 ** int(match[2] or 0)
    return min(amount, _CEILINGS.get(name, amount))


@contextmanager
def limited(**limits: int) -> Iterator[None]:
    """Use other limits inside the block.

    >>> with limited(vertices=10):
    ...     limit("vertices")
    10
    """
    before = {_variable(name): os.environ.get(_variable(name), "") for name in limits}
    os.environ.update({_variable(name): str(amount) for name, amount in limits.items()})
    try:
        yield
    finally:
        os.environ.update(before)


def require_within(name: str, amount: int, what: str) -> None:
    """Refuse an `amount` past a limit. `what` states it, with "{}" in place of the number."""
    most = limit(name)
    if amount > most:
        advice = (
            "effdom can hold no more"
            if most == _CEILINGS.get(name)
            else f"set {_variable(name)} to allow more"
        )
        stated = what.replace("{}", f"{amount:,}")
        raise InputError(f"{stated}, but the limit is {most:,}; {advice}")


def require_size(n: int, m: int, place: str = "") -> None:
    """Refuse an instance with too many vertices or edges; `place` opens the message."""
    require_within("vertices", n, place + "the instance has {} vertices")
    require_within("edges", m, place + "the instance has {} edges")


def require_derived_size(what: str, entries: int) -> None:
    """Call this before building `what`. An entry is one vertex in one edge or neighbour list."""
    require_within("derived", int(entries), what + " would have at least {} entries")


@cache
def _variable(name: str) -> str:
    if name not in DEFAULTS:
        raise InputError(f"there is no limit {name!r}; choose from {', '.join(DEFAULTS)}")
    return f"EFFDOM_MAX_{name.upper()}"
