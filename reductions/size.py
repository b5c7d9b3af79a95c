"""Size bounds: polynomials in the source's n and m that compose.

SymPy would do, but it takes longer to import than most reductions take to run.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from ..structures.instance import Instance

Powers = tuple[int, int]


@dataclass(frozen=True)
class Polynomial:
    """A sum of terms `coefficient * n**i * m**j`. Build one from `N` and `M`.

    >>> print((N + M + 1) * N)
    n^2 + nm + n
    """

    terms: tuple[tuple[Powers, int], ...]

    @staticmethod
    def of(value: Polynomial | int) -> Polynomial:
        return value if isinstance(value, Polynomial) else _collected([((0, 0), value)])

    def __add__(self, other: Polynomial | int) -> Polynomial:
        return _collected(self.terms + Polynomial.of(other).terms)

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        return _collected(
            ((i + k, j + l), a * b)
            for (i, j), a in self.terms
            for (k, l), b in Polynomial.of(other).terms  # noqa: E741
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Polynomial:
        return math.prod([self] * exponent, start=Polynomial.of(1))

    def __call__(self, n: int, m: int) -> int:
        return int(sum(coefficient * n**i * m**j for (i, j), coefficient in self.terms))

    def substituted(self, n: Polynomial, m: Polynomial) -> Polynomial:
        terms = (coefficient * n**i * m**j for (i, j), coefficient in self.terms)
        return sum(terms, start=Polynomial.of(0))

    def __str__(self) -> str:
        spelled = []
        for powers, coefficient in self.terms:
            letters = " ".join(
                letter if power == 1 else f"{letter}^{power}"
                for letter, power in zip("nm", powers, strict=True)
                if power
            ).replace("n m", "nm")
            spelled.append(letters if letters and coefficient == 1 else f"{coefficient}{letters}")
        return " + ".join(spelled) or "0"


def _collected(terms: Iterable[tuple[Powers, int]]) -> Polynomial:
    totals: Counter[Powers] = Counter()
    for powers, coefficient in terms:
        totals[powers] += coefficient
    highest_first = sorted(totals, key=lambda powers: (sum(powers), powers), reverse=True)
    return Polynomial(tuple((powers, totals[powers]) for powers in highest_first if totals[powers]))


N = Polynomial((((1, 0), 1),))
M = Polynomial((((0, 1), 1),))


@dataclass(frozen=True)
class SizeBound:
    """The target has at most `n` vertices and `m` edges."""

    n: Polynomial
    m: Polynomial

    def then(self, later: SizeBound) -> SizeBound:
        return SizeBound(later.n.substituted(self.n, self.m), later.m.substituted(self.n, self.m))

    def holds(self, source: Instance, target: Instance) -> bool:
        return target.n <= self.n(source.n, source.m) and target.m <= self.m(source.n, source.m)

    def __str__(self) -> str:
        return f"n' <= {self.n}, m' <= {self.m}"
