"""Linear expressions, in which users write the constraints of their own problems.

PuLP's would do, but they compute in floating point, and PuLP takes long to import.
"""

from __future__ import annotations

import math
import reprlib
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any, NoReturn

import numpy as np

from ...errors import InputError
from ..common.weights import Number, exact_number
from .constraints import Constraints

_LARGEST_DENOMINATOR = 10**6


class Expression:
    """A sum of `parts` times their factors. A part is an expression, a variable, or None for 1.

    It is flattened once at the end, so that `sum` over many variables takes linear time.
    """

    __array_ufunc__ = None  # NumPy's numbers then leave the arithmetic to us.

    def __init__(self, *parts: tuple[Expression | int | None, Number]) -> None:
        self.parts = parts

    def __add__(self, other: Any) -> Expression:
        return Expression((self, 1), _part(other, 1))

    __radd__ = __add__

    def __sub__(self, other: Any) -> Expression:
        return Expression((self, 1), _part(other, -1))

    def __rsub__(self, other: Any) -> Expression:
        return Expression((self, -1), _part(other, 1))

    def __neg__(self) -> Expression:
        return Expression((self, -1))

    def __mul__(self, factor: Any) -> Expression:
        if isinstance(factor, Expression):
            raise InputError(
                "a product of variables is not linear; for x[a] * x[b] == 0, write x[a] + x[b] <= 1"
            )
        return Expression((self, _part(factor, 1)[1]))

    __rmul__ = __mul__

    def __truediv__(self, divisor: Any) -> Expression:
        if isinstance(divisor, Expression):
            raise InputError("a quotient of variables is not linear; multiply both sides instead")
        return Expression((self, 1 / Fraction(_part(divisor, 1)[1])))

    def __pos__(self) -> Expression:
        return self

    def __abs__(self) -> NoReturn:
        raise InputError("abs is not linear; for abs(s) <= 2, write s <= 2 and s >= -2")

    def __mod__(self, _: Any) -> NoReturn:
        raise InputError(
            "% and // are not linear; for s % 2 == 1, write s == 2 * x.integer(key, 0, most) + 1"
        )

    __floordiv__ = __mod__

    def __or__(self, _: Any = None) -> NoReturn:
        raise InputError(
            "|, &, ^ and ~ are not linear; for x[a] | x[b], write x[a] + x[b] >= 1, "
            "and for ~x[a], write 1 - x[a]"
        )

    __and__ = __xor__ = __invert__ = __or__

    def __le__(self, other: Any) -> Comparison:
        return Comparison(self - other, None, 0)

    def __ge__(self, other: Any) -> Comparison:
        return Comparison(self - other, 0, None)

    def __lt__(self, other: Any) -> Comparison:
        return Comparison(self - other, None, -1)

    def __gt__(self, other: Any) -> Comparison:
        return Comparison(self - other, 1, None)

    def __eq__(self, other: Any) -> Comparison:  # type: ignore[override]
        return Comparison(self - other, 0, 0)

    def __ne__(self, other: Any) -> NoReturn:
        raise InputError("!= is not linear; for x[a] != x[b], write x[a] + x[b] == 1")

    def __bool__(self) -> NoReturn:
        raise InputError(
            "a variable has no value yet, so if, and, or, not, any and all cannot test it; "
            "for any(x[u] for u in ...), write sum(x[u] for u in ...) >= 1"
        )

    def flattened(self) -> dict[int | None, int]:
        """The coefficients and, under None, the constant, scaled to whole numbers."""
        totals: dict[int | None, Number] = {None: 0}
        stack = list(self.parts)
        while stack:
            part, factor = stack.pop()
            if isinstance(part, Expression):
                stack += ((inner, factor * own) for inner, own in part.parts)
            else:
                totals[part] = totals.get(part, 0) + factor
        scale = math.lcm(*(total.denominator for total in totals.values()))
        return {part: int(total * scale) for part, total in totals.items()}


@dataclass(frozen=True, eq=False)
class Comparison:
    """`least` ≤ `expression` ≤ `most`, once that is scaled to whole numbers."""

    expression: Expression
    least: int | None
    most: int | None

    def __bool__(self) -> NoReturn:
        raise InputError(
            "a constraint is neither true nor false yet, so it cannot go into if, and, or, all or "
            "a chain such as 1 <= s <= 2; list each on its own, as in [s >= 1, s <= 2]"
        )

    # Python would compare two constraints by identity, and the row would be a plain True or False.
    def __eq__(self, _: Any = None) -> NoReturn:
        raise InputError(
            "a constraint cannot be compared with, added to or joined to anything; x[a] is itself "
            "1 or 0, so for (x[a] == 1) == (x[b] == 1), write x[a] == x[b]"
        )

    __ne__ = __le__ = __ge__ = __lt__ = __gt__ = __add__ = __radd__ = __eq__
    __or__ = __and__ = __xor__ = __invert__ = __eq__


class Variables:
    """The `x` of a user's constraints. `x[item]` is 1 if the item is chosen, and else 0.

    Any other key makes an auxiliary variable that is 0 or 1.
    """

    def __init__(self, find: Callable[[Any], int | None], count: int) -> None:
        self._find, self._count = find, count
        self._others: dict[Hashable, int] = {}
        self._integers: dict[Hashable, tuple[int, int]] = {}

    def __getitem__(self, key: Any) -> Expression:
        position = self._find(key)
        if position is None:
            if not isinstance(key, Hashable):
                raise InputError(f"x[{key!r}] needs a key that is hashable, such as a tuple")
            position = self._others.setdefault(key, self._count + len(self._others))
        return Expression((position, 1))

    def integer(self, key: Hashable, least: int, most: int) -> Expression:
        """An auxiliary variable that takes the whole numbers from `least` to `most`."""
        if not all(isinstance(each, Integral) for each in (least, most)) or least > most:
            raise InputError(f"x.integer({key!r}, ...) needs whole numbers with least <= most")
        least, most = int(least), int(most)
        if self._integers.setdefault(key, (least, most)) != (least, most):
            raise InputError(f"x.integer({key!r}, ...) is given two different ranges")
        steps = [1 << place for place in range((most - least).bit_length() - 1)]
        steps.append(most - least - sum(steps))
        digits = ((self[Variables, key, place], step) for place, step in enumerate(steps))
        return Expression((None, least), *digits)

    def __iter__(self) -> NoReturn:
        raise InputError("x cannot be looped over; write sum(x[item] for item in ...)")

    def constraints(self, stated: object, gains: list[int]) -> Constraints:
        """The rows for what a user's function has returned."""
        stated = [stated] if isinstance(stated, Comparison) else stated
        if not isinstance(stated, Iterable):
            raise InputError(f"constraints must return a list of comparisons, not {_shown(stated)}")
        rows = list(stated)  # A generator may yet ask for variables.
        others = len(self._others)
        constraints = Constraints(
            gains + [0] * others, determined=not others, item_count=self._count
        )
        for number, row in enumerate(rows, 1):
            if isinstance(row, bool | np.bool_):  # An empty sum was compared with a number.
                constraints.add({}, least=int(not row))
                continue
            if not isinstance(row, Comparison):
                raise InputError(
                    f"constraint {number} is {_shown(row)}; "
                    "write a comparison, such as x[u] + x[v] <= 1"
                )
            terms: dict[Any, int] = row.expression.flattened()
            constant = terms.pop(None)
            bounds = (None if each is None else each - constant for each in (row.least, row.most))
            constraints.add(terms, *bounds)
        return constraints


def _part(value: Any, sign: int) -> tuple[Expression | None, Number]:
    if isinstance(value, Expression):
        return value, sign
    try:
        return None, sign * (value if type(value) is int else _meant(value))
    except InputError:
        raise InputError(f"a constraint holds {_shown(value)} where a number belongs") from None


def _meant(value: Any) -> Number:
    """The float 1 / 3 means a third. Read as 0.3333333333333333, three of them are less than 1."""
    number = exact_number(value)
    if isinstance(value, float) and isinstance(number, Fraction):
        simple = number.limit_denominator(_LARGEST_DENOMINATOR)
        return simple if float(simple) == value else number
    return number


def _shown(value: object) -> str:
    if isinstance(value, Expression | Comparison):
        return "a sum" if isinstance(value, Expression) else "a comparison"
    return "a list" if isinstance(value, list) else reprlib.repr(value)
