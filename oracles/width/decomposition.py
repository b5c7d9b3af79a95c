"""Choosing among plans by their bounds, and what the rest of effdom asks of `width`."""

from contextlib import suppress

from ...errors import TooWideError
from ...problems.encodings.constraints import Constraints
from ...structures.limits import limit
from ..progress import Progress, Solution
from .elimination import eliminate
from .incidence import incidences
from .layout import Layout
from .optima import Ranking, count_optima, one_optimum
from .orderings import orderings
from .plan import OverBudgetError, Plan

# Planning a step takes about as long as this many pairs, so a cheaper plan is not worth a search.
_PAIRS_PER_STEP = 1_000
# Where other methods wait, orders wider than the first are not looked at.
_NARROW, _WIDEST = 28, 60
# Plans up to this many pairs are finished, so that a refusal can say what they need.
_MOST_PAIRS = 10**15


def decompose(
    constraints: Constraints, ties: bool, progress: Progress, budget: int | None = None
) -> Layout:
    """The cheapest plan found that fits the memory limit, and `budget` pairs if that is given."""
    widest, most = (_WIDEST, _MOST_PAIRS) if budget is None else (_NARROW, budget)
    allowed, widths, needs = limit("tables"), [], []
    best: Layout | None = None
    for graph in incidences(constraints, progress):
        if graph.is_hopeless:
            return Layout(Plan(graph, [], 1, progress), ties)
        for width, order in orderings(graph, widest, progress):
            widths.append(width)
            if width > min(widest, 2 * min(widths) + 2):
                continue
            with suppress(OverBudgetError):
                layout = Layout(Plan(graph, order, most, progress), ties)
                needs.append(layout.bytes)
                if layout.bytes <= allowed:
                    best, most = layout, layout.pairs - 1
                    if layout.pairs <= _PAIRS_PER_STEP * len(layout.steps):
                        return best
                else:
                    most = min(most, 4 * layout.pairs)
    if best is None:
        need = f"up to {min(needs):,} bytes" if needs else "far more"
        raise TooWideError(
            f"the narrowest tree decomposition found has width {min(widths):,}; the limit for its "
            f"tables is {allowed:,} bytes, but they would take {need}; "
            "use another method, or set EFFDOM_MAX_TABLES to allow more",
            min(widths),
        )
    return best


def solve_by_width(
    constraints: Constraints, progress: Progress, budget: int | None = None
) -> Solution | None:
    circuit = eliminate(decompose(constraints, False, progress, budget), progress)
    return circuit and [v for v in one_optimum(circuit) if v < constraints.size]


def count_by_width(constraints: Constraints, progress: Progress, budget: int | None = None) -> int:
    """The number of optimal assignments to all variables."""
    circuit = eliminate(decompose(constraints, True, progress, budget), progress)
    return count_optima(circuit, progress) if circuit else 0


def rank_by_width(
    constraints: Constraints, progress: Progress, budget: int | None = None
) -> Ranking | None:
    """Those assignments, in which variables past the constraints' own may occur."""
    circuit = eliminate(decompose(constraints, True, progress, budget), progress)
    return circuit and Ranking(circuit, progress)
