"""Inequalities that know how close they come to failing."""

from __future__ import annotations

import math
import threading
from decimal import Decimal
from fractions import Fraction
from numbers import Complex, Integral, Rational
from typing import Any

import numpy as np

from ...errors import InputError

Number = int | Fraction | float

# An eigenvalue, or a sum of a few hundred terms, is off by far less than these.
_RELATIVE_ERROR, _ABSOLUTE_ERROR = 1e-11, 1e-12
# Whole floats are compared exactly up to this over their precision, which is 10¹³ for doubles.
_WHOLE_NUMBERS = 100
_LONGEST_SHOWN = 10**60


class _Watch(threading.local):
    tightest: Margin | None = None


_watch = _Watch()


class Margin(int):
    """The truth of `left relation right`. `slack` is the room left, and negative if it is false.

    It is 1 or 0 as a bool is, so that it compares and adds up as one.
    """

    left: Number
    relation: str
    right: Number
    slack: Number

    def __new__(cls, left: Number, relation: str, right: Number, slack: Number) -> Margin:
        margin = super().__new__(cls, slack >= 0)
        vars(margin).update(left=left, relation=relation, right=right, slack=slack)
        return margin

    def __bool__(self) -> bool:
        # `assert`, `and` and `all` keep only the truth, so the search learns of the slack here.
        if self.slack >= 0 and (_watch.tightest is None or self.slack < _watch.tightest.slack):
            _watch.tightest = self
        return self.slack >= 0

    def __and__(self, other: Any) -> Any:
        return bool(self) & (bool(other) if isinstance(other, Margin) else other)

    def __or__(self, other: Any) -> Any:
        return bool(self) | (bool(other) if isinstance(other, Margin) else other)

    def __xor__(self, other: Any) -> Any:
        return (self == 1) ^ (other == 1 if isinstance(other, Margin) else other)

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __reduce__(self) -> tuple[Any, ...]:
        return Margin, (self.left, self.relation, self.right, self.slack)

    def __str__(self) -> str:
        sides = [_shown(side, 6) for side in (self.left, self.right)]
        if self.slack and sides[0] == sides[1]:
            sides = [_shown(side, 15) for side in (self.left, self.right)]
        return f" {self.relation} ".join(sides)

    def __repr__(self) -> str:
        return f"<{self}: {self == 1}>"


def at_most(left: Any, right: Any) -> Margin:
    """Whether `left` ≤ `right`, with a margin that guides the search for a counterexample.

    It is exact on integers and fractions. Floats within rounding error count as equal.

    >>> at_most(9, 8), at_most(0.1 + 0.2, 0.3)
    (<9 <= 8: False>, <0.3 <= 0.3: True>)
    """
    low, high = _number(left, "at_most"), _number(right, "at_most")
    return Margin(low, "<=", high, _slack(low, high, _precision(left, right)))


def at_least(left: Any, right: Any) -> Margin:
    """Whether `left` ≥ `right`; see `at_most`."""
    high, low = _number(left, "at_least"), _number(right, "at_least")
    return Margin(high, ">=", low, _slack(low, high, _precision(left, right)))


def take_tightest() -> Margin | None:
    """The tightest margin that this thread has found true since the last call."""
    margin, _watch.tightest = _watch.tightest, None
    return margin


def as_float(number: Number) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _number(value: Any, caller: str) -> Number:
    if type(value) is int:
        return value
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value[()]
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    if isinstance(value, Complex | Decimal):
        # NumPy gives the eigenvalues of a symmetric matrix as complex numbers.
        both = complex(value)
        if not math.isnan(both.real) and abs(both.imag) <= 1e-7 * max(1, abs(both.real)):
            return both.real
    raise InputError(f"{caller} compares two real numbers, not {value!r}")


def _precision(*values: Any) -> float:
    kinds = (getattr(each, "dtype", None) for each in values)
    coarse = any(kind in ("float16", "float32", "complex64") for kind in kinds)
    return 1e-5 if coarse else _RELATIVE_ERROR


def _slack(low: Number, high: Number, precision: float) -> Number:
    if not isinstance(low, float) and not isinstance(high, float):
        return high - low
    least, most = as_float(low), as_float(high)
    if math.isinf(least) or math.isinf(most):
        return 0 if low == high else math.inf if low < high else -math.inf
    if all(each.is_integer() and abs(each) * precision < _WHOLE_NUMBERS for each in (least, most)):
        return most - least  # As in 2**n / 2, where a difference of 1 is no rounding error.
    near_zero = _ABSOLUTE_ERROR * precision / _RELATIVE_ERROR
    return 0 if math.isclose(least, most, rel_tol=precision, abs_tol=near_zero) else most - least


def _shown(number: Number, digits: int) -> str:
    if isinstance(number, float):
        return f"{number:.{digits}g}"
    if max(abs(number.numerator), number.denominator) < _LONGEST_SHOWN:
        return str(number)
    # Python refuses to spell an integer with thousands of digits.
    return f"{Decimal(number.numerator) / Decimal(number.denominator):.{digits}g}"
