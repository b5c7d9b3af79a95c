"""Exact weights: every number becomes an integer over one common denominator."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any

import numpy as np

from ...errors import InputError
from ...structures.labels import Labels
from ...structures.rows import Array

Number = int | Fraction

_SAFE_TOTAL = 2**62
# Up to so many numbers, Python is done before NumPy has started.
_FEW = 40


def exact_number(value: object) -> Number:
    """`value` as an int or Fraction. A float stands for the decimal it prints as: 0.1 is 1/10."""
    if type(value) is int or isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return simplest(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, float | np.floating | Decimal) and Decimal(str(value)).is_finite():
        return simplest(Fraction(str(value)))
    raise InputError(f"{value!r} is not a finite number")


def simplest(number: Fraction) -> Number:
    return number.numerator if number.denominator == 1 else number


def integer_array(values: Iterable[int] | Array, *, headroom: int = 1) -> Array:
    """64-bit integers if no sum of them, times `headroom`, can overflow; else Python integers."""
    given = values if isinstance(values, np.ndarray) else list(values)
    least, most = extremes(given)
    fits = (max(most, -least) + 1) * (len(given) + 1) * headroom < _SAFE_TOTAL
    result = np.asarray(given, dtype=np.int64 if fits else object).view()
    result.setflags(write=False)
    return result


def extremes(values: list[int] | Array) -> tuple[int, int]:
    """The least and the greatest; both 0 if there is none."""
    if isinstance(values, np.ndarray):
        if len(values) > _FEW:
            return int(values.min()), int(values.max())
        values = values.tolist()
    return (int(min(values)), int(max(values))) if len(values) else (0, 0)


@dataclass(frozen=True, eq=False)
class Weights:
    """Item `i` weighs `scaled[i] / denominator`."""

    scaled: Array
    denominator: int = 1

    @classmethod
    def exact(cls, values: Sequence[Any], labels: Labels, noun: str) -> Weights:
        if set(map(type, values)) <= {int}:
            return cls(integer_array(values))
        numbers = []
        for position, value in enumerate(values):
            try:
                numbers.append(exact_number(value))
            except InputError as error:
                raise InputError(f"the weight of {noun} {labels[position]!r}: {error}") from None
        denominator = math.lcm(*{number.denominator for number in numbers})
        return cls(integer_array(int(number * denominator) for number in numbers), denominator)

    @classmethod
    def ones(cls, count: int) -> Weights:
        scaled = np.empty(count, dtype=np.int64)
        scaled.fill(1)
        scaled.setflags(write=False)
        return cls(scaled)

    def total(self, positions: Array) -> int:
        """The scaled weight of these items."""
        picked = self.scaled.take(positions)
        return int(sum(picked.tolist()) if len(picked) <= _FEW else picked.sum())

    def unscaled(self, amount: int) -> Number:
        if self.denominator == 1:
            return amount
        return simplest(Fraction(amount, self.denominator))

    def numbers(self) -> list[Number]:
        return [self.unscaled(amount) for amount in self.scaled.tolist()]

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Weights)
            and self.denominator == other.denominator
            and np.array_equal(self.scaled, other.scaled)
        )

    def __hash__(self) -> int:
        return hash((self.denominator, *self.scaled.tolist()))
