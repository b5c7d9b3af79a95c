"""Sets that satisfy all but some rows. A solution that one row too many forbids is among them."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from random import Random
from typing import Any

from ...oracles.engines.python_sat import chosen_in, sat_solver
from ...problems.encodings.cnf import Formula
from ...problems.encodings.constraints import Constraints

# It keeps to the phases that it is given, and its cores are small.
_ENGINE = "glucose4"
_MOST_SHAPES, _TRIES = 12, 3


def nearly_allowed(constraints: Constraints, count: int) -> Iterator[list[int]]:
    """The items of random models, each without the rows of one shape or without a few rows.

    Rows that one line of a user's code has made tend to have one shape.
    """
    clauses: list[list[int]] = []
    shapes: dict[Hashable, list[int]] = {}
    top = constraints.size
    for shape, row in _rows(constraints):
        formula = Formula(replace(row, gains=[0] * top))
        top = switch = formula.fresh()
        clauses += ([-switch, *clause] for clause in formula.clauses)
        shapes.setdefault(shape, []).append(switch)
    rng, switches = Random(0), [switch for group in shapes.values() for switch in group]
    with sat_solver(_ENGINE, [*clauses, [top + 1]]) as solver:

        def model_without(dropped: set[int]) -> list[int]:
            share = rng.random()
            solver.set_phases([v if rng.random() < share else -v for v in range(1, count + 1)])
            while not solver.solve([-each if each in dropped else each for each in switches]):
                dropped.add(rng.choice([each for each in solver.get_core() if each > 0]))
            return chosen_in(solver.get_model(), count)

        for group in [[], *rng.sample(list(shapes.values()), min(len(shapes), _MOST_SHAPES))]:
            yield from (model_without({*group}) for _ in range(_TRIES))


def _rows(constraints: Constraints) -> Iterator[tuple[Hashable, Constraints]]:
    """Each row alone, with its shape: its kind, and its signs or roughly its length."""
    for kind in ("exactly_one", "at_most_one", "at_least_one", "never", "linear"):
        for row in getattr(constraints, kind):
            alone: dict[str, Any] = {kind: [row]}
            if kind == "linear":
                shape: Hashable = frozenset(c > 0 for _, c in row.terms)
            else:
                shape = 1 if kind == "never" else min(len(row), 3)
            yield (kind, shape), Constraints([], **alone)
