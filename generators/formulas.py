"""Formulas: random ones at the satisfiability threshold, and all small ones.

Every clause has a literal and no variable twice, and the variables are 1 to n, all of which occur.
"""

from collections.abc import Iterator, Sequence
from functools import cache, reduce
from itertools import chain, groupby, permutations, product
from operator import or_, xor
from random import Random

from ..errors import InputError
from ..structures import Formula

# Up to here a truth table, with 2^n bits, is small.
_LARGEST_TABULATED = 18
# Clauses a variable at the threshold, for three literals. Small formulas need a few more.
_RATIO, _ONE_IN_THREE_RATIO = 4.26, 1 / 3

# The lengths of clauses that `generate` gives each class of formulas.
LENGTHS = {"3-cnf": (3,), "formula": (2, 3, 4, 5)}

# For each variable: 0 if it is absent, 1 if it is negated, and 2 if it is not.
Row = tuple[int, ...]


def random_formula(
    n: int, rng: Random, lengths: Sequence[int] = (3,), *, one_in_three: bool = False
) -> Formula:
    """A formula on at most `n` variables that is about as likely to be satisfiable as not.

    Up to 18 variables, clauses with lengths drawn from `lengths` are added until no assignment is
    left, and half of the time the last is dropped. Beyond, clauses have three literals, and the
    threshold ratio gives their number. With `one_in_three`, a clause needs just one true literal.

    >>> random_formula(100, Random(0))
    Formula(n=100, m=431)
    """
    if not isinstance(n, int) or n < 0 or not lengths or min(lengths) < 1:
        raise InputError("a random formula needs a whole n from 0 up, and lengths from 1 up")

    def clause() -> list[int]:
        variables = rng.sample(range(1, n + 1), min(n, rng.choice(lengths)))
        return [variable * rng.choice((1, -1)) for variable in variables]

    if n > _LARGEST_TABULATED:
        lengths = (3,)
        m = _ONE_IN_THREE_RATIO * n + 7 if one_in_three else _RATIO * n + 5
        return Formula(Formula([clause() for _ in range(round(m))]).numbered)
    tables, left, clauses = _truth_tables(n), (1 << (1 << n)) - 1, []
    while n and left:
        clauses.append(clause())
        true = [tables[literal] for literal in clauses[-1]]
        if one_in_three:  # An odd number, and not three.
            left &= reduce(xor, true) & ~(true[0] & true[1] & true[2] if len(true) > 2 else 0)
        else:
            left &= reduce(or_, true)
    clauses = clauses[: len(clauses) - rng.randrange(2)]
    rng.shuffle(clauses)
    return Formula(Formula(clauses).numbered)


@cache
def _truth_tables(n: int) -> dict[int, int]:
    """For each literal, the assignments that make it true."""
    tables: dict[int, int] = {}
    for v in range(n):
        width = 1 << v
        tables = {literal: table | table << width for literal, table in tables.items()}
        tables |= {-v - 1: (1 << width) - 1, v + 1: (1 << width) - 1 << width}
    return tables


def all_formulas(size: int) -> Iterator[Formula]:
    """Those with n + m ≤ `size` and no repeated clause, by n + m.

    Each comes once, up to renaming and negating variables and reordering clauses.

    >>> [formula.handed() for formula in all_formulas(3)]
    [[], [[1]], [[1], [-1]], [[1, 2]]]
    """
    for n, m in ((n, total - n) for total in range(size + 1) for n in range(total + 1)):
        for rows in _classes(n, m):
            if all(any(row[v] for row in rows) for v in range(n)):
                yield Formula([v if s == 2 else -v for v, s in enumerate(r, 1) if s] for r in rows)


@cache
def _classes(n: int, m: int) -> list[tuple[Row, ...]]:
    """Sets of m clauses on n variables, which need not all occur."""
    if not m:
        return [()]
    rows = list(product(range(3), repeat=n))[1:]
    larger = ((*known, row) for known in _classes(n, m - 1) for row in rows if row not in known)
    return sorted(set(map(_canonical, larger)), reverse=True)


def _canonical(rows: tuple[Row, ...]) -> tuple[Row, ...]:
    """The best order of the clauses, each variable signed and placed by where it occurs."""
    columns = list(zip(*rows, strict=True))

    def invariant(row: Row) -> list[tuple[int, int]]:
        signs = zip(row, columns, strict=True)
        return sorted((column.count(sign), column.count(0)) for sign, column in signs if sign)

    alike = (group for _, group in groupby(sorted(rows, key=invariant), invariant))
    orders = (chain.from_iterable(each) for each in product(*map(permutations, alike)))
    best = max(sorted(map(_signed, zip(*each, strict=True)), reverse=True) for each in orders)
    return tuple(zip(*best, strict=True))


@cache
def _signed(column: Row) -> Row:
    return max(column, tuple(-sign % 3 for sign in column))
