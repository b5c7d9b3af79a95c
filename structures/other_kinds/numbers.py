"""Whole numbers and a target, as in subset sum."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from numbers import Integral
from typing import Any

from ...errors import InputError
from ..graph import is_networkx
from .outline import OtherInstance, nearer_zero, with_runs_dropped


class Numbers(OtherInstance):
    """Integers of any size and sign. The outline's vertices are their positions, from 0.

    A file may leave the `target` out, for the command line to give.
    """

    kind, nouns = "numbers", ("number", "")

    values: tuple[int, ...]
    target: int | None

    def __init__(self, values: Any, target: int | None = None) -> None:
        is_list = isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping)
        if not is_list or is_networkx(values):
            raise InputError(f"expected a list of whole numbers, not {reprlib.repr(values)}")
        listed = list(values)
        for number in [*listed, 0 if target is None else target]:
            if not isinstance(number, Integral) or isinstance(number, bool):
                raise InputError(f"{reprlib.repr(number)} is not a whole number")
        target = None if target is None else int(target)
        self._outline(range(len(listed)), values=tuple(map(int, listed)), target=target)

    def handed(self) -> tuple[list[int], int | None]:
        return list(self.values), self.target

    def arguments(self) -> tuple[Any, ...]:
        return self.handed()

    def content(self) -> Hashable:
        return self.values, self.target

    def source(self) -> str:
        target = "None" if self.target is None else digits(self.target)
        return f"effdom.Numbers([{', '.join(map(digits, self.values))}], {target})"

    def simpler(self) -> Iterator[Numbers]:
        """What is positive stays so, since most definitions want that."""
        values, target = self.values, self.target or 0
        candidates = [(kept, target) for kept in with_runs_dropped(values)]
        candidates += (
            (kept, target - sum(values) + sum(kept)) for kept in with_runs_dropped(values)
        )
        if any(value > 1 for value in values) and min(values) > 0:
            candidates.append(([value // 2 or 1 for value in values], target // 2))
        for place, value in enumerate(values):
            for smaller in filter(None, nearer_zero(value)):
                changed = [*values[:place], smaller, *values[place + 1 :]]
                candidates += [(changed, target), (changed, target - value + smaller)]
        candidates += ((list(values), smaller) for smaller in nearer_zero(target))
        return (Numbers(*each) for each in candidates if each[1] >= min(target, 0))


def digits(number: int) -> str:
    """`str` refuses more than 4,300 digits, and reductions to subset sum pass that."""
    return str(Decimal(number))
